// Package hold opens a rig for a command, and sees that it is at rest afterwards, whatever ends the command.
package hold

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// hungPatience is how long work may take to notice that it was interrupted, once the rig is at rest.
const hungPatience = 3 * time.Second

// CloseSurely takes a driver's panic for what it leaves behind: a rig that may not be at rest.
func CloseSurely(bench *rigs.Bench) (err error) {
	panicked := exit.Guarded(func() error {
		err = bench.Close()
		return nil
	})
	if panicked != nil {
		return &harness.NotAtRestError{Signals: DrivenAmong(bench.Signals()), Cause: panicked}
	}
	return err
}

// DrivenAmong keeps the signals that a rig drives.
func DrivenAmong(signals []harness.Signal) []harness.Signal {
	return slices.DeleteFunc(signals, func(s harness.Signal) bool {
		definition, _ := s.Definition()
		return !definition.Role.Driven()
	})
}

// UntilInterrupted runs work. At an interrupt it calls stop, and waits only a little longer.
func UntilInterrupted(ctx context.Context, work func() error, stop func(cause error)) error {
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = exit.Guarded(work)
	}()
	select {
	case <-done:
		if err == nil || ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
	}
	cause := fmt.Errorf("interrupted: %w", context.Cause(ctx))
	stop(cause)
	select {
	case <-done:
	case <-time.After(hungPatience):
	}
	return cause
}

// Rig opens a rig, works it until that ends or a signal comes, and closes it even after a panic.
func Rig(ctx context.Context, rig *rigs.File, options rigs.Options, work func(*rigs.Bench) error) (err error) {
	defer func() {
		if err != nil {
			WarnNotAtRest(options.Out, err)
			err = exit.With(exit.Incomplete, err)
		}
	}()
	OutliveTerminal()
	bench, err := rig.Open(ctx, options)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(CloseSurely(bench), err) }()
	defer context.AfterFunc(ctx, func() { bench.Abort(ErrInterrupted) })()
	return work(bench)
}

// ErrInterrupted is why a bench ends when a signal comes.
var ErrInterrupted = errors.New("interrupted")

// WarnNotAtRest says loudly which signals may still be active after an error of opening or closing a rig.
func WarnNotAtRest(w io.Writer, err error) {
	restless, found := errors.AsType[*harness.NotAtRestError](err)
	if !found {
		return
	}
	bar := strings.Repeat("!", 78)
	fmt.Fprintf(w, "\n%s\n!! THE RIG IS NOT CONFIRMED AT REST. These signals may still be active:\n", bar)
	for _, s := range restless.Active {
		fmt.Fprintf(w, "!!   %s  (was driven away from rest)\n", s)
	}
	if doubtful := slices.DeleteFunc(slices.Clone(restless.Signals), func(s harness.Signal) bool { return slices.Contains(restless.Active, s) }); len(doubtful) > 0 {
		fmt.Fprintf(w, "!!   %s\n", strings.Trim(fmt.Sprint(doubtful), "[]"))
	}
	fmt.Fprintf(w, "!! Switch the rig off or disconnect it, and check the plant before you release it.\n%s\n\n", bar)
}
