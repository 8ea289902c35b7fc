package harness

import (
	"slices"
	"time"
)

// Flashing says how to read a flashing lamp as one unbroken aspect.
type Flashing struct {
	// Slowest is the longest permitted time from one flash to the next.
	Slowest time.Duration
	// Tolerance is how much longer than the lamp's usual dark phase one may be before it is a dropout.
	Tolerance time.Duration
}

// Shown holds from a lamp's first flash to its last. The aspect may have begun, or gone on, unseen in a
// dark phase, so for one dark phase on either side, as measured in that spell of flashing, it is unknown.
func (f Flashing) Shown(lamp Condition) Condition {
	spells := f.spells(lamp)
	aspect := lamp
	aspect.on, aspect.off = nil, f.darkOutside(lamp.off, spells)
	for _, s := range spells {
		aspect.on, aspect.darkPhase = append(aspect.on, s.Period), max(aspect.darkPhase, s.darkBefore, s.darkAfter)
	}
	aspect.on = except(aspect.on, lamp.unwatched)
	return aspect
}

// ShownOrDark is Shown, but counts the dark phase on either side as part of the aspect.
func (f Flashing) ShownOrDark(lamp Condition) Condition {
	spells := f.spells(lamp)
	aspect := lamp
	aspect.on, aspect.off = nil, f.darkOutside(lamp.off, spells)
	flashes := false
	for _, s := range spells {
		aspect.on, flashes = append(aspect.on, Period{s.From - s.darkBefore, s.To + s.darkAfter}), flashes || s.darkAfter > 0
	}
	aspect.on = except(unite(aspect.on, nil), lamp.unwatched)
	if flashes {
		aspect.off = slices.DeleteFunc(aspect.off, glimpsed)
	}
	return aspect
}

// spell is flashes that follow each other without a dropout, and the dark phase at either end.
type spell struct {
	Period
	darkBefore, darkAfter time.Duration
}

// pause is the time between two flashes: at least sure, and at most possible.
type pause struct{ sure, possible time.Duration }

// neighbours is how many pauses on either side tell what a lamp's usual dark phase is just then.
// They are few, so that the flicker of a lamp test has no say in the flashing that follows it.
const neighbours = 4

func (f Flashing) spells(lamp Condition) (spells []spell) {
	pauses := pausesOf(lamp)
	for first := 0; first < len(lamp.on); {
		last := first
		for last < len(pauses) && pauses[last].sure < f.Slowest {
			last++
		}
		spells = f.splitAtDropouts(spells, lamp.on[first:last+1], pauses[first:last])
		first = last + 1
	}
	return spells
}

// splitAtDropouts adds the spells of flashes between which every pause is short enough to be a dark phase.
func (f Flashing) splitAtDropouts(spells []spell, flashes []Period, pauses []pause) []spell {
	if len(pauses) == 0 {
		if flashes[0].Length() >= f.Slowest {
			return append(spells, spell{Period: flashes[0]}) // steady light
		}
		// A single flash shows no dark phase to measure, so the longest that there can be counts.
		return append(spells, spell{flashes[0], f.Slowest, f.Slowest})
	}
	var darkBefore time.Duration
	for i, flash := range flashes {
		dark := f.darkPhaseAt(flashes, pauses, i)
		if i == 0 || (pauses[i-1].sure > max(darkBefore, dark)+f.Tolerance && !f.repeats(pauses, i-1)) {
			spells = append(spells, spell{flash, dark, dark})
		} else {
			s := &spells[len(spells)-1]
			if s.Period == flashes[i-1] {
				s.darkBefore = max(s.darkBefore, pauses[i-1].sure)
			}
			s.To, s.darkAfter = flash.To, max(dark, pauses[i-1].sure)
		}
		darkBefore = dark
	}
	return spells
}

// darkPhaseAt is the dark phase that goes with one flash: the usual one, or as much longer as the flash itself is.
func (f Flashing) darkPhaseAt(flashes []Period, pauses []pause, at int) time.Duration {
	dark := medianAround(pauses, at, func(p pause) time.Duration { return p.possible })
	lit := flashes[at].Length()
	if lit <= f.Tolerance || lit >= f.Slowest {
		return dark
	}
	if usual := medianAround(flashes[:len(pauses)], at, Period.Length); usual > 0 && lit > usual+f.Tolerance {
		return max(dark, min(time.Duration(float64(dark)*float64(lit)/float64(usual)), f.Slowest-lit))
	}
	return dark
}

// repeats tells whether a pause next to this one is as long. Then the lamp has changed its rate, and not missed a flash.
func (f Flashing) repeats(pauses []pause, at int) bool {
	asLong := func(i int) bool { return i >= 0 && i < len(pauses) && pauses[i].sure+f.Tolerance >= pauses[at].sure }
	return asLong(at-1) || asLong(at+1)
}

// medianAround is the median length of the neighbours of one phase. At either end, the window slides inwards.
func medianAround[Phase any](phases []Phase, at int, length func(Phase) time.Duration) time.Duration {
	var window [2*neighbours + 1]time.Duration
	from := max(min(at-neighbours, len(phases)-len(window)), 0)
	lengths := window[:min(len(window), len(phases))]
	for i := range lengths {
		lengths[i] = length(phases[from+i])
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// darkOutside is what a lamp's dark stretches prove of its aspect.
func (f Flashing) darkOutside(dark []Period, spells []spell) (off []Period) {
	next := 0
	for _, p := range dark {
		for next < len(spells) && spells[next].From < p.From && spells[next].To <= p.From {
			next++
		}
		follows, precedes := next > 0, next < len(spells)
		if precedes && spells[next].From < p.To && p.From < spells[next].To {
			continue
		}
		outside := p
		if follows {
			outside.From += spells[next-1].darkAfter
		}
		if precedes {
			outside.To -= spells[next].darkBefore
		}
		// Between two spells it is a dropout however little is left of it; at an end of the trace it may be a dark phase, and a long one.
		if outside == p || outside.Length() > f.Tolerance || (follows && precedes) {
			off = append(off, outside)
		}
	}
	return off
}

func pausesOf(lamp Condition) []pause {
	pauses := make([]pause, 0, len(lamp.on))
	off := lamp.off
	for i := 1; i < len(lamp.on); i++ {
		before, after := lamp.on[i-1], lamp.on[i]
		gap := pause{possible: after.From - before.To}
		for len(off) > 0 && off[0].To <= after.From && off[0].From <= after.From {
			if off[0].From >= before.To && off[0].To >= before.From {
				gap.sure = max(gap.sure, off[0].Length())
			}
			off = off[1:]
		}
		pauses = append(pauses, gap)
	}
	return pauses
}
