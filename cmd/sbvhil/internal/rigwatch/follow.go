package rigwatch

import (
	"context"
	"errors"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// Follow shows what happens on the bench until ctx ends or, unless it is zero, limit has passed.
func Follow(ctx context.Context, bench *rigs.Bench, display *Display, limit time.Duration) error {
	const refresh = 50 * time.Millisecond
	defer display.finish()
	for start := bench.Now(); ; {
		trace := bench.Trace()
		if ctx.Err() != nil && bench.Err() != nil {
			return nil // the trace's last words are about the interrupt
		}
		if err := display.show(trace); err != nil {
			return err
		}
		step := refresh
		if limit > 0 {
			step = min(step, start+limit-bench.Now())
		}
		if step <= 0 || ctx.Err() != nil {
			return nil
		}
		if bench.Clock() != harness.Real {
			time.Sleep(step) // a person is watching
		}
		if err := bench.Wait(step); err != nil && !errors.Is(err, hold.ErrInterrupted) {
			return err
		}
	}
}
