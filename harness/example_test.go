package harness_test

import (
	"context"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// delayedLamp is a controller on the virtual clock. It shows red 4 s after HET was pressed.
type delayedLamp struct{ now, redAt time.Duration }

func (c *delayedLamp) Write(_ context.Context, settings []harness.Setting) error {
	if settings[0].Level == harness.On {
		c.redAt = c.now + 4*time.Second
	}
	return nil
}

func (c *delayedLamp) Read(into []harness.Sample) error {
	into[0].Level = harness.LevelOf(c.now >= c.redAt)
	return nil
}

func (c *delayedLamp) Advance(limit time.Duration) (harness.Step, error) {
	if c.now < c.redAt {
		limit = min(limit, c.redAt-c.now)
	}
	c.now += limit
	return harness.Step{Elapsed: limit}, nil
}

func (*delayedLamp) Close() error { return nil }

// A bench acts on a controller and records a trace. A time is then read from that trace, as an interval.
func Example() {
	bench, err := harness.NewBench(harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{{
		Name:   "controller",
		Device: &delayedLamp{redAt: harness.Forever},
		Driven: []harness.Wire{{Signal: "het", Delay: 10 * time.Millisecond}}, // through a relay
		Sensed: []harness.Wire{{Signal: "s1.red"}},
	}}})
	if err != nil {
		panic(err)
	}
	defer bench.Close()

	pressed, _ := bench.Set("het", harness.On)
	_ = bench.Wait(time.Minute)
	red, _ := bench.Trace().Signal("s1.red").Onset(0)
	fmt.Println("red came after", red.Sub(pressed))
	// Output: red came after 3.99 to 4 s
}
