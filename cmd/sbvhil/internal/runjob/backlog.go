package runjob

import (
	"context"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness/record"
)

const longestBacklog = 256

// withBacklog lets play go on while add records its results, in order, on another processor. It is for the simulator,
// where recording takes as long as playing, and a run that is lost is repeated in a moment.
// An error from add reaches play with a later result, and comes before play's own.
func withBacklog(add func(record.Result) error, play func(finished func(record.Result) error) error) (err error) {
	backlog, drained := make(chan record.Result, longestBacklog), make(chan struct{})
	recording, fail := context.WithCancelCause(context.Background())
	defer fail(nil)
	go func() {
		defer close(drained)
		for result := range backlog {
			if recording.Err() != nil {
				continue
			}
			if err := exit.Guarded(func() error { return add(result) }); err != nil {
				fail(err)
			}
		}
	}()
	defer func() {
		close(backlog)
		if <-drained; recording.Err() != nil {
			err = context.Cause(recording)
		}
	}()
	return play(func(result record.Result) error {
		backlog <- result
		return context.Cause(recording)
	})
}
