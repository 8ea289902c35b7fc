package interlocking

import (
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
)

// occasion is one time that something falls due: within a limit after its cause, and from then on until it is free again.
type occasion struct {
	// began is the first moment at which the interlocking may have answered, and cause is what the limit counts from.
	began, cause harness.Event
	limit        harness.Limit
	from, until  harness.Event
}

type occasions []occasion

// shortestWatch is the least time that an occasion must last to be judged. It covers a poll and the delays of a rig's wiring.
const shortestWatch = 500 * time.Millisecond

// after has something fall due within a limit after each deed. The list is complete only once until has been called.
func (h *history) after(deeds spells, limit time.Duration) (all occasions) {
	within, end := h.Site.Limits.AtMost(limit), never.MovedTo(harness.Exactly(h.Trace().End))
	for _, deed := range deeds {
		from := longAgo.MovedTo(harness.Exactly(0))
		if deed.until.Latest >= 0 {
			from = deed.until.Plus(within.Highest())
		}
		all = append(all, occasion{deed.from, deed.until, within, from, end})
	}
	return all
}

// during has something fall due within a limit after each spell begins, for as long as that lasts.
func (h *history) during(ss spells, limit time.Duration) occasions {
	all := h.after(ss.starts(), limit)
	for i := range all {
		all[i].began, all[i].until = all[i].from, earlier(all[i].until, ss[i].until)
	}
	return all.until()
}

func earlier(a, b harness.Event) harness.Event {
	if b.Earliest < a.Earliest {
		return b
	}
	return a
}

func later(a, b harness.Event) harness.Event {
	if b.Earliest > a.Earliest {
		return b
	}
	return a
}

func (all occasions) keep(change func(*occasion) bool) (kept occasions) {
	for _, o := range all {
		if change(&o) {
			kept = append(kept, o)
		}
	}
	return kept
}

// unless drops the occasions at whose beginning any of this held already.
func (all occasions) unless(lists ...spells) occasions {
	for _, ss := range lists {
		all = all.keep(func(o *occasion) bool { return !ss.heldBefore(o.began) })
	}
	return all
}

// until ends each occasion when any of this holds, and drops it if that is before it fell due.
func (all occasions) until(lists ...spells) occasions {
	return all.keep(func(o *occasion) bool {
		for _, ss := range lists {
			o.until = earlier(o.until, ss.next(o.began.Earliest).from)
		}
		return o.until.Earliest > max(o.from.Latest, o.cause.Latest)+shortestWatch
	})
}

// once puts an occasion off until a spell that holds when it falls due is over. So it forbids only a new beginning.
func (all occasions) once(ss spells) occasions {
	return all.keep(func(o *occasion) bool {
		if s := ss.next(o.from.Earliest); s.from.Earliest <= o.from.Latest {
			o.from = s.until.MovedTo(harness.Exactly(s.until.Latest))
			o.began = o.from
		}
		return true
	}).until()
}

// metBy binds the interlocking from the moment that it answers, where that is before the limit.
func (all occasions) metBy(shown spells) occasions {
	return all.keep(func(o *occasion) bool {
		if s := shown.next(o.began.Earliest); s.from.Latest >= o.began.Earliest && s.from.Latest < o.from.Earliest {
			o.from = s.from.MovedTo(harness.Exactly(s.from.Latest))
		}
		return true
	})
}

func (all occasions) spells() (ss spells) {
	for _, o := range all {
		ss = append(ss, spell{o.from, o.until})
	}
	return ss.joined(0)
}

// provided drops all occasions unless something is so, such as that the rig has a wire.
func (all occasions) provided(so bool) occasions { return when(so, all...) }

// each is the matcher that judges a condition at every occasion. Each makes a finding of its own.
func (all occasions) each(matcher func(occasion) match.Matcher) types.GomegaMatcher {
	return Satisfy(func(c harness.Condition) bool {
		for _, o := range all {
			Expect(c).To(matcher(o))
		}
		return true
	})
}

func stayOn(due occasions) types.GomegaMatcher {
	return due.each(func(o occasion) match.Matcher { return o.throughout(match.StayOn()) })
}

func stayOff(due occasions) types.GomegaMatcher {
	return due.each(func(o occasion) match.Matcher { return o.throughout(match.StayOff()) })
}

func beginInTime(due occasions, measurement string) types.GomegaMatcher {
	return due.each(func(o occasion) match.Matcher { return match.Begin(o.limit).After(o.cause).As(measurement) })
}

func neverLastOver(d time.Duration, due occasions) types.GomegaMatcher {
	return due.each(func(o occasion) match.Matcher { return match.NeverLastOver(d).From(o.from).Until(o.until) })
}

// endForGood is stayOff, with the time that the condition took to end as a measurement.
func endForGood(due occasions, measurement string) types.GomegaMatcher {
	return due.each(func(o occasion) match.Matcher {
		return match.New(func(c harness.Condition) harness.Finding { return o.ending(c, measurement) })
	})
}

// throughout judges the occasion to its end. On a polled rig, the answer to what ends it may be seen a little early.
func (o occasion) throughout(span *match.Span) match.Matcher {
	return match.New(func(c harness.Condition) harness.Finding {
		if f := span.From(o.from).Until(o.until).Judge(c); f.Verdict != harness.Inconclusive {
			return f
		}
		return span.Until(o.until.MovedTo(harness.Exactly(o.until.Earliest - shortestWatch))).Judge(c)
	})
}

func (o occasion) ending(c harness.Condition, measurement string) harness.Finding {
	off, end := o.throughout(match.StayOff()).Judge(c), o.until.Earliest-shortestWatch/2
	if onset, seen := c.Onset(o.cause.Earliest - longestAxleGap); !seen || onset.Latest > o.cause.Latest {
		return off
	}
	timed := match.Cease(o.limit).After(o.cause).As(measurement).Judge(c.Except(harness.Period{From: end, To: harness.Forever}))
	if timed.Verdict != off.Verdict || timed.At == nil || timed.At.Latest >= end {
		return off
	}
	return timed
}
