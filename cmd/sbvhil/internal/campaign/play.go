package campaign

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/reports/summary"
)

// Player plays a campaign's rows.
type Player struct {
	// Program is the sbvhil that plays each row, and Out the campaign's folder.
	Program, Out string
	// Grace is how long a process may take to stop when it is asked to.
	Grace time.Duration
	// Note tells how the campaign is getting on. It is called from several goroutines.
	Note func(format string, args ...any)
}

// turn is a row while it is played.
type turn struct {
	*Player
	row     *Row
	outcome *summary.Row
	// home is the campaign file's folder.
	home string
}

// Play plays the rows of s, and notes there what went wrong. When ctx ends it stops every run, and starts no more.
func (p *Player) Play(ctx context.Context, c *Campaign, s *summary.Summary) {
	s.Started = time.Now()
	// The built-in simulator takes all the processor that it gets, and a real rig beside it must not be kept waiting.
	simulators := make(chan struct{}, max(1, runtime.GOMAXPROCS(0)/2))
	var rigs sync.WaitGroup
	for _, rig := range c.rigsOf(s.Shard.Index) {
		rigs.Go(func() {
			if rig[0].Facts.Rig == nil {
				simulators <- struct{}{}
				defer func() { <-simulators }()
			}
			var unprepared *Row
			for _, row := range rig {
				i := slices.IndexFunc(s.Rows, func(r *summary.Row) bool { return r.Number == row.number })
				unprepared = turn{p, row, s.Rows[i], c.dir}.playRow(ctx, unprepared)
			}
		})
	}
	rigs.Wait()
	s.Finished = time.Now()
}

// playRow plays the row. unprepared is the last row on this rig with a before, if that did not succeed: until another does,
// nobody knows which firmware is on the rig. The result is the same for the next row.
func (t turn) playRow(ctx context.Context, unprepared *Row) *Row {
	if len(t.row.Before) > 0 {
		unprepared = t.row
	}
	var err error
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case unprepared != nil && unprepared != t.row:
		err = fmt.Errorf("the before of %q did not succeed on this rig, so its firmware may be stale", unprepared.Name)
	default:
		err = t.play(ctx)
	}
	if err == nil {
		unprepared = nil
	} else {
		t.outcome.Trouble("not run: %v", err)
	}
	t.outcome.Judge(t.Out)
	t.Note("%s", t.outcome.Line())
	return unprepared
}

// play fails if the run was not started. It holds the rig from before the first command until the run has ended.
func (t turn) play(ctx context.Context) error {
	if err := os.MkdirAll(t.path(), 0o777); err != nil {
		return err
	}
	handOver := func() {}
	if rig := t.row.Facts.Rig; rig != nil {
		// The wait starts once the rig is found busy: a deadline of zero would cut short the look-up of its host names.
		waiting, stop := context.WithCancel(ctx)
		defer stop()
		reservation, err := rig.Reserve(waiting, func(busy error) {
			if time.AfterFunc(t.row.Wait, stop); t.row.Wait > 0 {
				t.Note("%-10s  %q, for up to %s: %v", "waiting", t.row.Name, t.row.Wait, busy)
			}
		})
		if err != nil {
			return errors.Join(context.Cause(ctx), fmt.Errorf("%w; the key wait says how long to wait for it", err))
		}
		defer reservation.Release()
		handOver = reservation.HandOver
	}
	t.Note("%-10s  %q, about %s of rig time", "started", t.row.Name, t.row.Facts.Expected.Round(time.Second))
	if err := t.prepare(ctx); err != nil {
		return err
	}
	handOver()
	return t.run(ctx)
}

func (t turn) path(names ...string) string {
	return filepath.Join(t.Out, t.outcome.Folder(), filepath.Join(names...))
}
