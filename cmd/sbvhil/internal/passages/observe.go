package passages

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/observe"
	"github.com/sbvhil/sbvhil/rigs"
)

// Until says when an observation ends by itself. Zero is no limit.
type Until struct {
	Time     time.Duration
	Passages int
}

// Observe judges what passes on the rig, and finishes the run folder. The page may be nil.
func (j *Job) Observe(ctx context.Context, options rigs.Options, until Until, page *livepage.Page) error {
	j.addNote("These passages were observed. Nothing was driven.")
	if err := j.open(j.File.Warnings()); err != nil {
		return err
	}
	j.rec.ShowOn(page, livepage.Undriven)
	j.wanted = until.Passages
	return j.rec.Finish(exit.Guarded(func() error {
		return hold.Rig(ctx, j.File, options, func(bench *rigs.Bench) error {
			page.Show(ctx, j.Sites[0], bench.Bench)
			return j.follow(bench, until.Time)
		})
	}))
}

func (j *Job) follow(bench *rigs.Bench, limit time.Duration) error {
	j.began = time.Now()
	j.warnOfLacking(bench.Wired)
	j.console.Note("Observing on %s, driving nothing, into %s. Ctrl-C ends it.", j.File.Name(), j.rec.Folder().Dir())
	watch := observe.Watch{Bench: bench.Bench, For: limit, Lag: j.File.Lag, Each: j.observer.Add, Link: func(lost error) {
		if now := time.Now().Format(time.DateTime); lost != nil {
			j.console.Warn(fmt.Sprintf("%s: %v; trains pass unseen until it is back", now, lost))
		} else {
			j.console.Note("%s: the link is back", now)
		}
	}}
	err := watch.Run()
	if cause := bench.Err(); err == nil && !errors.Is(cause, hold.ErrInterrupted) {
		err = cause
	}
	return j.end(err)
}
