package crossing

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// longAgo is before every trace.
const longAgo = -harness.Forever / 2

// actuation is a time for which a signal was away from rest. It began longAgo if it was there
// from the start, and ends Forever if it still is.
type actuation struct{ begin, end harness.Instant }

func (a actuation) longest() time.Duration { return a.end.Latest - a.begin.Earliest }

// began is the beginning, or that of the trace.
func (a actuation) began() harness.Instant {
	return harness.Instant{Earliest: max(a.begin.Earliest, 0), Latest: max(a.begin.Latest, 0)}
}

// lasted tells whether the rig's bounds allow a length, and the begin is on record.
func (a actuation) lasted(least time.Duration) bool {
	return a.longest() >= least && a.begin.Latest > longAgo
}

// actuations are in the order of their beginnings.
type actuations []actuation

func actuationsOf(trace *harness.Trace, wires ...harness.Signal) (all actuations) {
	for _, wire := range wires {
		channel := trace.Channel(wire)
		if channel == nil {
			continue
		}
		active := false
		all = slices.Grow(all, (len(channel.Edges)+1)/2)
		change := func(edge harness.Edge) {
			switch away := edge.Level != channel.Role.Rest(); {
			case away && !active:
				all, active = append(all, actuation{edge.At, harness.Exactly(harness.Forever)}), true
			case !away && active:
				all[len(all)-1].end, active = edge.At, false
			}
		}
		change(harness.Edge{At: harness.Exactly(longAgo), Level: channel.Initial})
		for _, edge := range channel.Edges {
			change(edge)
		}
	}
	slices.SortStableFunc(all, func(a, b actuation) int { return cmp.Compare(a.begin.Latest, b.begin.Latest) })
	return all
}

// joined makes one of those that may be less than gap apart: the axles of a train, or the flashes of a lamp.
func (all actuations) joined(gap time.Duration) (bursts actuations) {
	for _, a := range all {
		last := len(bursts) - 1
		if last < 0 || a.begin.Earliest-bursts[last].end.Latest >= gap {
			bursts = append(bursts, a)
		} else if a.end.Latest >= bursts[last].end.Latest {
			bursts[last].end = a.end
		}
	}
	return bursts
}

// next is the first that is not over by t, among actuations that do not overlap. If there is none, it begins Forever.
func (all actuations) next(t time.Duration) actuation {
	if i := sort.Search(len(all), func(i int) bool { return all[i].end.Latest > t }); i < len(all) {
		return all[i]
	}
	return actuation{harness.Exactly(harness.Forever), harness.Exactly(harness.Forever)}
}

func (all actuations) anyDuring(from, to time.Duration) bool {
	return all.next(from).begin.Earliest <= to
}

func (all actuations) throughout(from, to time.Duration) bool {
	a := all.next(from)
	return a.begin.Latest <= from && a.end.Earliest >= to
}

// wheel is one actuation of a track sensor: an axle on a contact, a train on a loop, a wheel on both systems of a counter.
type wheel struct {
	actuation
	// evident is from when on no good plant can have missed it. Bouncing and creeping put that off.
	evident time.Duration
	// unclear marks one that a good plant may miss or misread, since it was too brief.
	unclear bool
	// went is the direction in which it passed a counter, or 0 if it rolled back.
	went direction
}

// axles is what the wheel adds to a count in direction d.
func (w wheel) axles(d direction) int {
	switch w.went {
	case 0:
		return 0
	case d:
		return 1
	default:
		return -1
	}
}

func (h *history) wheelsAt(point harness.Signal) []wheel {
	wires := h.Site.Detection.Signals(point)
	if h.Site.Detection == site.AxleCounter {
		return countedWheels(actuationsOf(h.trace, wires[0]), actuationsOf(h.trace, wires[1]), h.limits.CounterPhase)
	}
	var wheels []wheel
	for _, pulse := range actuationsOf(h.trace, wires...) {
		if last := len(wheels) - 1; last < 0 || pulse.begin.Latest-wheels[last].end.Earliest >= h.limits.ContactPulse {
			wheels = append(wheels, wheel{actuation: pulse, unclear: true})
		}
		w := &wheels[len(wheels)-1]
		if w.end = pulse.end; w.unclear && pulse.lasted(h.limits.ContactPulse) {
			w.unclear, w.evident = false, pulse.begin.Earliest
		}
	}
	return wheels
}

// countedWheels follows each wheel over a counter's two systems. Four steps one way make a passage.
func countedWheels(one, two actuations, shortestPhase time.Duration) (wheels []wheel) {
	type step struct {
		at     harness.Instant
		system int
	}
	var steps []step
	for system, pulses := range []actuations{one, two} {
		for _, pulse := range pulses {
			steps = append(steps, step{pulse.begin, system}, step{pulse.end, system})
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(a.at.Latest, b.at.Latest) })
	var covered [2]bool
	var w wheel
	way := 0
	for i, s := range steps {
		if covered == [2]bool{} {
			w, way = wheel{actuation: actuation{begin: s.at}, unclear: s.at.Latest == longAgo}, 0
		} else if before := steps[i-1].at; s.at.Latest < harness.Forever {
			w.unclear = w.unclear || s.at.Latest-before.Earliest < shortestPhase || s.at == before
		}
		// In direction 1, system 1 changes to differ from system 2, and system 2 to equal it.
		if covered[s.system] = !covered[s.system]; (covered[0] != covered[1]) == (s.system == 0) {
			way++
		} else {
			way--
		}
		if covered == [2]bool{} {
			w.end, w.evident = s.at, s.at.Earliest
			if w.end.Latest < harness.Forever && way != 0 {
				w.went = harness.Direction1
				if way < 0 {
					w.went = harness.Direction2
				}
			}
			wheels = append(wheels, w)
		}
	}
	return wheels
}

// state is the condition that a driven signal is away from rest. What is not on record was left alone.
func (h *history) state(wire harness.Signal) harness.Condition {
	if c, known := h.states[wire]; known {
		return c
	}
	channel := harness.Channel{Signal: wire}
	if recorded := h.trace.Channel(wire); recorded != nil {
		channel = *recorded
		channel.Unwatched = nil // a gap in sampling spoils its own passage, and says nothing of later ones
	}
	only := harness.Trace{End: h.trace.End, Channels: []harness.Channel{channel}}
	h.states[wire] = only.Where(wire, func(level harness.Level) bool { return level != channel.Role.Rest() })
	return h.states[wire]
}

// mayBeAway tells whether a driven signal may have been away from rest at some time from one time to another.
func (h *history) mayBeAway(wire harness.Signal, from, to time.Duration) bool {
	channel := h.trace.Channel(wire)
	leftAlone := channel == nil || (len(channel.Edges) == 0 && channel.Initial == channel.Role.Rest()) // most are, and that is quick to see
	return !leftAlone && possibly(h.state(wire), from, to)
}

// surely tells whether a condition held from one time to another, as far as the trace reaches.
func surely(c harness.Condition, from, to time.Duration) bool {
	if from < 0 && slices.ContainsFunc(c.Not().Phases(), func(p harness.Period) bool { return p.From <= 0 }) {
		return false // it came about only as the trace began
	}
	from, to = min(max(from, 0), c.End), min(to, c.End)
	phases := c.Phases()
	i := sort.Search(len(phases), func(i int) bool { return phases[i].From > from }) - 1
	return i >= 0 && phases[i].To >= max(from, to)
}

// possibly tells whether a condition may have held at some time from one time to another.
func possibly(c harness.Condition, from, to time.Duration) bool { return !surely(c.Not(), from, to) }
