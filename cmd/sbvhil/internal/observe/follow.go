// Package observe feeds what a bench senses to an observer of passages, for as long as is asked.
package observe

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// stride is how often the bench's trace is taken and begun afresh.
const stride = 2 * time.Second

// Watch follows one bench. It drives nothing.
type Watch struct {
	Bench *harness.Bench
	// For, unless zero, ends it after that much of the bench's time.
	For time.Duration
	// Lag, if set, tells how long after it was sensed a signal may have reached the controller.
	Lag func(harness.Signal) time.Duration
	// Each gets what is new since the piece before, on the watch's own time. An error from it ends the watch.
	Each func(piece *harness.Trace) error
	// Link, if set, is told when a device stops answering, and with nil when it is back.
	Link func(error)

	// levels are those at the end of the last piece, and end is that end.
	levels []harness.Level
	end    time.Duration
}

// Run watches until the time is up or the bench is aborted. A lost link does not end it, but is its error if it lasts to the end.
func (w *Watch) Run() (lost error) {
	b := w.Bench
	b.Begin()
	start := b.Elapsed() - b.Now()
	for origin, last := time.Duration(0), false; !last; {
		step := stride
		if left := w.For - (b.Elapsed() - start); w.For > 0 && left <= stride {
			step, last = left, true
		}
		failure := b.Wait(step)
		piece := b.Trace()
		b.Begin()
		next := b.Elapsed() - b.Now() - start
		if b.Err() != nil { // the trace's last words are about the abort, and its last moments were not sampled
			piece, failure, last = piece.Until(max(piece.End-b.MaxGap(), 0)), lost, true
		}
		if (failure == nil) != (lost == nil) && w.Link != nil {
			w.Link(failure)
		}
		if err := w.Each(w.joined(piece, origin)); err != nil {
			return err
		}
		origin, lost = next, failure
	}
	return lost
}

// joined moves a piece onto the watch's time, and accounts for the seam: what the bench sampled
// after the last piece was taken and before this one began shows only as a changed level.
func (w *Watch) joined(piece *harness.Trace, origin time.Duration) *harness.Trace {
	seam := harness.Period{From: w.end, To: max(origin, w.end)}
	out := &harness.Trace{End: max(origin+piece.End, w.end), LongestGap: max(piece.LongestGap, seam.Length()), Bounces: piece.Bounces}
	moved := func(p harness.Period) harness.Period {
		return harness.Period{From: max(origin+p.From, seam.From-stride), To: origin + p.To}
	}
	var blind []harness.Period
	if seam.Length() > w.Bench.MaxGap() {
		blind = []harness.Period{seam}
		out.Upsets = []harness.Upset{{Period: seam, Reason: fmt.Sprintf("nothing was recorded for %s: check the link, and take load off the host", harness.Seconds(seam.Length()))}}
	}
	for _, u := range piece.Upsets {
		u.Period = moved(u.Period)
		out.Upsets = append(out.Upsets, u)
	}
	for i, c := range piece.Channels {
		if i == len(w.levels) {
			w.levels = append(w.levels, c.Initial)
		}
		moving := harness.Channel{Signal: c.Signal, Role: c.Role, Initial: w.levels[i], Unwatched: blind}
		if c.Initial != w.levels[i] {
			w.addEdge(&moving, harness.Edge{At: harness.Instant{Earliest: seam.From, Latest: seam.To}, Level: c.Initial})
		}
		w.levels[i] = c.Initial
		for _, edge := range c.Edges {
			w.addEdge(&moving, harness.Edge{At: edge.At.Add(origin), Level: edge.Level})
			w.levels[i] = edge.Level
		}
		for _, p := range c.Unwatched {
			moving.Unwatched = append(moving.Unwatched, moved(p))
		}
		out.Channels = append(out.Channels, moving)
	}
	w.end = out.End
	return out
}

func (w *Watch) addEdge(c *harness.Channel, edge harness.Edge) {
	if w.Lag != nil {
		edge.At.Latest += w.Lag(c.Signal)
	}
	c.Edges = append(c.Edges, edge)
}
