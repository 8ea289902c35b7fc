package recorder

import (
	"context"
	"errors"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// Hold is hold.Rig for a recorded run. The rig is put to rest even if work hangs after an interrupt, and rest that
// could not be confirmed goes into the record. The result is for finish.
func (r *Recorder) Hold(ctx context.Context, file *rigs.File, options rigs.Options, work func(*rigs.Bench) error) (err error) {
	r.left = livepage.Unopened
	options.Out = r.console.Prompts(options.Out)
	panicked := exit.Guarded(func() error {
		err = hold.Rig(ctx, file, options, func(bench *rigs.Bench) error {
			r.run.Rig.NotAtRest = nil // what an earlier sitting left is this one's to put right
			r.left = livepage.AtRest
			defer func() { r.run.Rig.Devices = bench.Devices() }()
			defer r.console.Halt()
			defer func() { _ = hold.CloseSurely(bench) }() // before anything that may wait for the console; hold.Rig tells how it went
			return hold.UntilInterrupted(ctx, func() error { return work(bench) }, func(cause error) {
				bench.Abort(cause)
				_ = hold.CloseSurely(bench)
			})
		})
		return nil
	})
	if panicked != nil { // in a driver, while the rig was opened
		err = &harness.NotAtRestError{Signals: hold.DrivenAmong(file.Wired(options.Interactive)), Cause: panicked}
		hold.WarnNotAtRest(options.Out, err)
	}
	if restless, found := errors.AsType[*harness.NotAtRestError](err); found {
		r.run.Rig.NotAtRest = restless.Signals
	}
	return err
}
