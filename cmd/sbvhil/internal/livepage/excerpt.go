package livepage

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// excerpt is the part of a trace around what went wrong, in seconds.
type excerpt struct {
	From    float64          `json:"from"`
	To      float64          `json:"to"`
	Signals []harness.Signal `json:"signals"`
	Changes []change         `json:"changes"`
	// Window is where the claim had to hold, and At the place that offends.
	Window []float64 `json:"window,omitempty"`
	At     *float64  `json:"at,omitempty"`
}

func (o *outcome) excerpt() *excerpt {
	const mostLanes, before, after = 14, 40 * time.Second, 15 * time.Second
	if o.Trace == nil {
		return nil
	}
	e, shown := &excerpt{}, harness.Period{To: o.Trace.End}
	if findings := o.decisive(); len(findings) > 0 {
		f := findings[0]
		e.Signals = slices.Clone(f.Signals[:min(len(f.Signals), mostLanes/2)])
		if f.Window != nil {
			e.Window = []float64{f.Window.From.Seconds(), f.Window.To.Seconds()}
		}
		if f.At != nil {
			e.At, shown = new(f.At.Latest.Seconds()), harness.Period{From: max(f.At.Earliest-before, 0), To: min(f.At.Latest+after, o.Trace.End)}
		}
	}
	e.From, e.To = shown.From.Seconds(), shown.To.Seconds()
	for _, c := range o.Trace.Channels {
		moves := slices.ContainsFunc(c.Edges, func(edge harness.Edge) bool { return edge.At.Latest >= shown.From && edge.At.Earliest <= shown.To })
		if moves && len(e.Signals) < mostLanes && !slices.Contains(e.Signals, c.Signal) {
			e.Signals = append(e.Signals, c.Signal)
		}
		if slices.Contains(e.Signals, c.Signal) {
			e.Changes = append(e.Changes, changesOf(c, shown.To)...)
		}
	}
	return e
}

// changesOf lists a channel up to a time. What was not watched is unknown.
func changesOf(c harness.Channel, until time.Duration) []change {
	changes := []change{{c.Signal, 0, c.Initial, harness.Current}}
	for _, edge := range c.Edges {
		if edge.At.Earliest <= until {
			changes = append(changes, change{c.Signal, edge.At.Latest.Seconds(), edge.Level, harness.Current})
		}
	}
	known := slices.Clone(changes)
	for _, gap := range c.Unwatched {
		next, _ := slices.BinarySearchFunc(known, gap.To.Seconds()+1e-9, func(c change, t float64) int { return cmp.Compare(c.At, t) })
		level := known[max(next-1, 0)].Level
		changes = append(changes, change{c.Signal, gap.From.Seconds(), level, harness.Unsure}, change{c.Signal, gap.To.Seconds(), level, harness.Current})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.At, b.At) })
	return changes
}
