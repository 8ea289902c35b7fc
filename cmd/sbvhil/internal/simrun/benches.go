package simrun

import (
	"context"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

// Benches gives each site a fresh controller of this model, with the signals that wired tells of (nil means all).
// Such a bench holds nothing that needs closing.
func Benches(model string, wired func(harness.Signal) bool) func(*site.Site) (*harness.Bench, error) {
	return func(s *site.Site) (*harness.Bench, error) {
		controller, err := sim.New(s, model)
		if err != nil {
			return nil, err
		}
		return controller.Bench(wired)
	}
}

// Estimate is the rig time that each case of the plan, other than those done, takes with the reference controller.
func Estimate(ctx context.Context, plan *specs.Plan, wired func(harness.Signal) bool, done []record.CaseID) (map[record.CaseID]time.Duration, error) {
	expected := map[record.CaseID]time.Duration{}
	err := plan.Run(ctx, specs.Runner{
		Bench: Benches("", wired),
		Done:  done,
		Finished: func(result record.Result) error {
			expected[result.CaseID] = time.Duration(result.RigSeconds * float64(time.Second))
			return nil
		},
	})
	return expected, err
}
