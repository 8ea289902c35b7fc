package interlocking

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// spell is a time for which something may have held, such as a button being down. A deed is a short spell.
type spell struct{ from, until harness.Event }

// spells are in order, and do not overlap.
type spells []spell

// What held when the trace began has held since longAgo. What holds at its end lasts until never.
var (
	longAgo = harness.Exactly(-harness.Forever).Called("the case began")
	never   = harness.Exactly(harness.Forever).Called("the case ended")
	always  = spells{{longAgo, never}}
)

// anyOf holds where one of the lists does.
func anyOf(lists ...spells) spells {
	var all spells
	for _, ss := range lists {
		if len(all) == 0 {
			all = ss
		} else if len(ss) > 0 {
			all = slices.Concat(all, ss).sorted().joined(0)
		}
	}
	return all
}

func (ss spells) sorted() spells {
	slices.SortStableFunc(ss, func(a, b spell) int { return cmp.Compare(a.from.Earliest, b.from.Earliest) })
	return ss
}

// joined makes one spell of those that are no further apart than gap.
func (ss spells) joined(gap time.Duration) (joined spells) {
	for _, s := range ss {
		if last := len(joined) - 1; last < 0 || s.from.Earliest > joined[last].until.Latest+gap {
			joined = append(joined, s)
		} else if s.until.Latest > joined[last].until.Latest {
			joined[last].until = s.until
		}
	}
	return joined
}

func (ss spells) each(change func(spell) spell) spells {
	changed := make(spells, len(ss))
	for i, s := range ss {
		changed[i] = change(s)
	}
	return changed
}

// plus lets each spell last d longer, which is the time that the interlocking may take to get over it.
func (ss spells) plus(d time.Duration) spells {
	var last, words harness.Event
	return ss.each(func(s spell) spell {
		if s.until.What != last.What { // wording is dear, and most spells of a list share theirs
			last, words = s.until, s.until.Plus(d)
		}
		return spell{s.from, words.MovedTo(s.until.Add(d))}
	}).joined(0)
}

func (ss spells) starts() spells {
	return ss.each(func(s spell) spell { return spell{s.from, s.from} })
}

func (ss spells) ends() spells {
	return ss.where(func(s spell) bool { return s.until.Latest < never.Latest }).each(func(s spell) spell { return spell{s.until, s.until} })
}

func (ss spells) where(keep func(spell) bool) spells {
	return slices.DeleteFunc(slices.Clone(ss), func(s spell) bool { return !keep(s) })
}

// outside keeps the spells that touch none of the others.
func (ss spells) outside(others spells) spells {
	return ss.where(func(s spell) bool { return others.next(s.from.Earliest-1).from.Earliest > s.until.Latest })
}

// gaps are the times between the spells.
func (ss spells) gaps() (gaps spells) {
	from := longAgo
	for _, s := range append(slices.Clip(ss), spell{never, never}) {
		if s.from.Latest > from.Earliest {
			gaps = append(gaps, spell{from, s.from})
		}
		from = s.until
	}
	return gaps
}

// rest leaves out the spells that are surely over at t.
func (ss spells) rest(t time.Duration) spells {
	return ss[sort.Search(len(ss), func(i int) bool { return ss[i].until.Latest > t }):]
}

// next is the spell that may hold at t, or else the first after it. Without one, it begins never.
func (ss spells) next(t time.Duration) spell {
	if rest := ss.rest(t); len(rest) > 0 {
		return rest[0]
	}
	return spell{never, never}
}

// heldBefore tells whether a spell that began before an event may last up to it.
func (ss spells) heldBefore(e harness.Event) bool {
	return ss.next(e.Earliest).from.Latest < e.Earliest
}

// latchedUntil lets each spell last until the first of the ends that begins after it is over.
func (ss spells) latchedUntil(ends spells) spells {
	return ss.each(func(s spell) spell {
		i := sort.Search(len(ends), func(i int) bool { return ends[i].from.Latest >= s.until.Earliest })
		if s.until = never; i < len(ends) {
			s.until = ends[i].until
		}
		return s
	}).joined(0)
}
