package crossing

import (
	"slices"
	"sort"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// recent is the recent past of an observation, on the observation's own time.
type recent struct {
	harness.Trace
	// gaps holds the longest gap in sampling, and the bounces, of each piece.
	gaps []samplingGap
}

type samplingGap struct {
	during  harness.Period
	longest time.Duration
	bounces int
}

// add tells whether the piece had any edge.
func (h *recent) add(piece *harness.Trace) (changed bool) {
	first := h.Channels == nil
	for _, c := range piece.Channels {
		if first && c.Role != harness.Analogue {
			h.Channels = append(h.Channels, harness.Channel{Signal: c.Signal, Role: c.Role, ByHand: c.ByHand, Initial: c.Initial})
		}
		if ours := h.Channel(c.Signal); ours != nil {
			ours.Edges, ours.Unwatched = append(ours.Edges, c.Edges...), append(ours.Unwatched, c.Unwatched...)
			changed = changed || len(c.Edges) > 0
		}
	}
	h.gaps = append(h.gaps, samplingGap{harness.Period{From: h.End, To: piece.End}, piece.LongestGap, piece.Bounces})
	h.Upsets, h.End = append(h.Upsets, piece.Upsets...), piece.End
	h.WorstLateness = max(h.WorstLateness, piece.WorstLateness)
	return changed
}

func (h *recent) forget(before time.Duration) {
	for i := range h.Channels {
		c := &h.Channels[i]
		if old := edgesBefore(c, before); old > 0 {
			c.Initial, c.Edges = c.Edges[old-1].Level, c.Edges[old:]
		}
		c.Unwatched = slices.DeleteFunc(c.Unwatched, func(p harness.Period) bool { return p.To < before })
	}
	h.Upsets = slices.DeleteFunc(h.Upsets, func(u harness.Upset) bool { return u.To < before })
	h.gaps = slices.DeleteFunc(h.gaps, func(g samplingGap) bool { return g.during.To < before })
}

func edgesBefore(c *harness.Channel, t time.Duration) int {
	return sort.Search(len(c.Edges), func(i int) bool { return c.Edges[i].At.Latest >= t })
}

func (h *recent) size() int {
	size := len(h.Upsets) + len(h.gaps)
	for _, c := range h.Channels {
		size += len(c.Edges) + len(c.Unwatched)
	}
	return size
}

// busySince tells whether a vehicle has been on a sensor since t.
func (h *recent) busySince(t time.Duration) bool {
	return slices.ContainsFunc(h.Channels, func(c harness.Channel) bool {
		return c.Role == harness.Detector && edgesBefore(&c, t) < len(c.Edges)
	})
}

// excerpt is a copy of one stretch as a trace of its own, whose time is zero at from.
func (h *recent) excerpt(from, to time.Duration, debounce bool) *harness.Trace {
	t := &harness.Trace{End: to - from, WorstLateness: h.WorstLateness, Channels: make([]harness.Channel, 0, len(h.Channels))}
	moved := func(p harness.Period) harness.Period { return harness.Period{From: p.From - from, To: p.To - from} }
	for _, c := range h.Channels {
		part, first := harness.Channel{Signal: c.Signal, Role: c.Role, ByHand: c.ByHand, Initial: c.Initial}, edgesBefore(&c, from)
		if first > 0 {
			part.Initial = c.Edges[first-1].Level
		}
		for _, edge := range c.Edges[first:] {
			if edge.At.Earliest > to {
				break
			}
			part.Edges = append(part.Edges, harness.Edge{At: edge.At.Add(-from), Level: edge.Level})
		}
		if debounce && c.Role == harness.Indication {
			part.Edges = withoutBounces(part.Edges)
		}
		for _, p := range c.Unwatched {
			if p.To > from && p.From < to {
				part.Unwatched = append(part.Unwatched, moved(p))
			}
		}
		t.Channels = append(t.Channels, part)
	}
	for _, u := range h.Upsets {
		if u.To >= from && u.From < to {
			u.Period = moved(u.Period)
			t.Upsets = append(t.Upsets, u)
		}
	}
	for _, g := range h.gaps {
		if g.during.To >= from && g.during.From <= to {
			t.LongestGap, t.Bounces = max(t.LongestGap, g.longest), t.Bounces+g.bounces
		}
	}
	return t
}

// relayBounce is how soon after an edge further changes belong to that edge, as on a rig.
const relayBounce = 10 * time.Millisecond

// withoutBounces makes one wider edge of a relay's bouncing. A dropout with no edge before it stays.
func withoutBounces(edges []harness.Edge) []harness.Edge {
	kept := edges[:0]
	for i := 0; i < len(edges); i++ {
		edge := edges[i]
		for began := edge.At.Latest; i+2 < len(edges) && edges[i+2].At.Latest-began <= relayBounce; i += 2 {
			edge.At.Latest = edges[i+2].At.Latest
		}
		kept = append(kept, edge)
	}
	return kept
}
