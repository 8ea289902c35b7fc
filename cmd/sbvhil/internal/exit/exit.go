// Package exit gives each way in which a command can end its exit code.
package exit

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// Code is what the process ends with. CI jobs are written against these numbers.
type Code int

const (
	Pass       Code = 0
	Fail       Code = 1 // a rule failed
	Usage      Code = 2 // bad usage or a bad file; no device was touched
	Incomplete Code = 3 // inconclusive, not tested, interrupted, or the rig failed or was busy
)

// exitError gives an error its exit code. Any other error counts as bad usage, so a command
// must wrap every error that comes after it has touched a device.
type exitError struct {
	code  Code
	cause error // nil where the command has said everything already
}

func (e *exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

func (e *exitError) Unwrap() error { return e.cause }

func With(code Code, cause error) error { return &exitError{code, cause} }

// For ends a command with the exit code of a run's verdict.
func For(verdict record.Verdict) error {
	switch verdict {
	case record.Pass:
		return nil
	case record.Fail:
		return With(Fail, nil)
	default:
		return With(Incomplete, nil)
	}
}

func CodeOf(err error) Code {
	if err == nil {
		return Pass
	}
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.code
	}
	return Usage
}

// Guarded turns a panic into an error. Left to Go it would end the process with 2, which says that no device was touched.
func Guarded(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = With(Incomplete, fmt.Errorf("internal error: %v\n%s", cause, debug.Stack()))
		}
	}()
	return f()
}

// ForFolder gives an error from a run folder its exit code.
func ForFolder(err error) error {
	switch {
	case errors.Is(err, reports.ErrAltered):
		return With(Fail, err)
	case errors.Is(err, reports.ErrBusy), errors.Is(err, reports.ErrDiskFull):
		return With(Incomplete, err)
	default:
		return err
	}
}
