package points

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// spells is the time for which something is so, as periods in order that do not touch.
// What holds as the trace begins has held for ever, and what holds as it ends goes on. Lists are shared, so none is ever changed.
type spells []harness.Period

const forever = harness.Forever

var always = between(-forever, forever)

func between(from, to time.Duration) spells {
	if from >= to {
		return nil
	}
	return spells{{From: from, To: to}}
}

// moment is the shortest spell, for something that happens rather than lasts.
func moment(t time.Duration) spells { return between(t, t+time.Millisecond) }

func (a spells) isAlways() bool { return len(a) == 1 && a[0] == always[0] }

// followedBy adds a period to a list that is being made. It drops an empty one, and joins one that touches the last.
func (a spells) followedBy(from, to time.Duration) spells {
	switch last := len(a) - 1; {
	case from >= to:
	case last >= 0 && from <= a[last].To:
		a[last].To = max(a[last].To, to)
	default:
		a = append(a, harness.Period{From: from, To: to})
	}
	return a
}

func (a spells) mapped(change func(from, to time.Duration) (time.Duration, time.Duration)) spells {
	b := make(spells, 0, len(a))
	for _, p := range a {
		b = b.followedBy(change(p.From, p.To))
	}
	return slices.Clip(b)
}

// moved moves the start and the end of each period.
func (a spells) moved(start, end time.Duration) spells {
	if a.isAlways() {
		return a
	}
	move := func(t, by time.Duration) time.Duration {
		if t.Abs() >= forever {
			return t
		}
		return t + by
	}
	return a.mapped(func(from, to time.Duration) (time.Duration, time.Duration) { return move(from, start), move(to, end) })
}

// after is where a has held for d, and lingering is where it holds or did within the last d.
func (a spells) after(d time.Duration) spells     { return a.moved(d, 0) }
func (a spells) lingering(d time.Duration) spells { return a.moved(0, d) }

// until lets each period go on to the next time that stop holds.
func (a spells) until(stop spells) spells {
	return a.mapped(func(from, to time.Duration) (time.Duration, time.Duration) { return from, stop.next(to) })
}

func (a spells) starts() spells {
	return a.mapped(func(from, _ time.Duration) (time.Duration, time.Duration) { return from, from + time.Millisecond })
}

// or also takes lists that are out of order.
func (a spells) or(others ...spells) spells {
	if a.isAlways() || slices.ContainsFunc(others, spells.isAlways) {
		return always
	}
	all := slices.Concat(append(others, a)...)
	slices.SortFunc(all, func(p, q harness.Period) int { return cmp.Compare(p.From, q.From) })
	joined := all[:0]
	for _, p := range all {
		joined = joined.followedBy(p.From, p.To)
	}
	return slices.Clip(joined)
}

func (a spells) not() spells {
	switch {
	case len(a) == 0:
		return always
	case a.isAlways():
		return nil
	}
	gaps, since := make(spells, 0, len(a)+1), -forever
	for _, p := range a {
		gaps, since = gaps.followedBy(since, p.From), p.To
	}
	return slices.Clip(gaps.followedBy(since, forever))
}

func (a spells) and(others ...spells) spells {
	for _, b := range others {
		a = both(a, b)
	}
	return a
}

func both(a, b spells) spells {
	switch {
	case len(a) == 0 || b.isAlways():
		return a
	case len(b) == 0 || a.isAlways():
		return b
	}
	common := make(spells, 0, len(a)+len(b)-1)
	for len(a) > 0 && len(b) > 0 {
		if common = common.followedBy(max(a[0].From, b[0].From), min(a[0].To, b[0].To)); a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return slices.Clip(common)
}

func (a spells) but(others ...spells) spells {
	for _, b := range others {
		if len(a) > 0 && len(b) > 0 {
			a = both(a, b.not())
		}
	}
	return a
}

// next is the first time from t on at which a holds.
func (a spells) next(t time.Duration) time.Duration {
	if i := sort.Search(len(a), func(i int) bool { return a[i].To > t }); i < len(a) {
		return max(a[i].From, t)
	}
	return forever
}

// lastsTill is the end of the period that reaches t. Without one, it is before any time.
func (a spells) lastsTill(t time.Duration) time.Duration {
	if i := sort.Search(len(a), func(i int) bool { return a[i].To >= t }); i < len(a) && a[i].From <= t {
		return a[i].To
	}
	return -forever
}

func (a spells) holdsAt(t time.Duration) bool  { return a.lastsTill(t) >= t }
func (a spells) covers(p harness.Period) bool  { return a.lastsTill(p.From) >= p.To }
func (a spells) touches(p harness.Period) bool { return a.next(p.From) < p.To }
