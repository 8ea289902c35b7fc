package crossing_test

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/crossing"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// An observer has the rules' duties judge a trace that no spec played. This controller switches off too early.
func ExampleObserver() {
	s := must(sites.Load("rske/knauber-markt"))
	engineOver := func(contact harness.Signal, at time.Duration) harness.Script {
		return train.SensorAt(contact, s.Detection, s.Limits).Passing(train.LightEngine(), 20, harness.Direction1).After(at)
	}
	bench := must(must(sim.New(s, "switch-off-early")).Bench(nil))
	bench.Begin()
	bench.Start(harness.Together(engineOver(site.K1, time.Minute), engineOver(site.K3, 2*time.Minute)))
	_ = bench.Wait(3 * time.Minute)

	observer := must(crossing.NewObserver(s, crossing.Circumstances{Undisturbed: true}, func(seen crossing.Sighting) error {
		for _, result := range seen.Results {
			if result.Verdict != harness.Pass {
				fmt.Printf("%s: %s: %s\n", seen.What, result.Rule, result.Verdict)
			}
		}
		return nil
	}))
	_ = observer.Add(bench.Trace())
	_ = observer.End()
	// Output: passage 1, direction 1: switch-off: fail
}
