package harness

import (
	"slices"
	"time"
)

// Phases lists where the condition surely held. Each began no later than From and ended no earlier than
// To, so one that a single sample caught has To before From. The caller must not change the list.
func (c Condition) Phases() []Period { return c.on }

// Unwatched lists where the rig did not see one of the condition's signals. The caller must not change the list.
func (c Condition) Unwatched() []Period { return c.unwatched }

// Coincides tells whether exactly the same is known of both conditions, whatever they are called.
func (c Condition) Coincides(other Condition) bool {
	return c.End == other.End && slices.Equal(c.on, other.on) && slices.Equal(c.off, other.off) && slices.Equal(c.unwatched, other.unwatched) &&
		c.DarkPhase() == other.DarkPhase()
}

// Onset is the first instant from since on at which the condition holds.
// If it was never seen to, the instant is open-ended: Latest is Forever.
func (c Condition) Onset(since time.Duration) (at Instant, seen bool) {
	at = Instant{since, Forever}
	for _, p := range c.off {
		if p.From <= since && since <= p.To {
			at.Earliest = p.To
			break
		}
	}
	for _, p := range c.on {
		if p.To > since || (p.To == since && glimpsed(p)) {
			at.Latest = max(p.From, since)
			at.Earliest = min(at.Earliest, at.Latest)
			return at, true
		}
	}
	return at, false
}

// Onsets lists each instant at which the condition came about after it had been seen not to hold.
func (c Condition) Onsets() []Instant {
	var onsets []Instant
	off := c.off
	for _, p := range c.on {
		n := 0
		for n < len(off) && off[n].To <= p.From && off[n].From <= p.From && off[n].To <= p.To {
			n++
		}
		if n > 0 {
			onsets = append(onsets, Instant{off[n-1].To, p.From})
			off = off[n:]
		}
	}
	return onsets
}

// Throughout judges whether the condition held from one instant to the other, wherever in their
// bounds they lay. Unless it passes, at is where the condition broke, or where nothing is known.
func (c Condition) Throughout(from, to Instant) (verdict Verdict, at Instant) {
	if from.Earliest > to.Latest {
		return Inconclusive, from
	}
	for _, p := range c.off {
		if p.From < to.Earliest && p.To > from.Latest {
			return Fail, c.breachAt(p, from.Latest)
		}
	}
	known := from.Earliest
	for _, p := range c.on {
		if p.From <= known && known <= p.To {
			if known = p.To; known >= to.Latest {
				return Pass, Instant{}
			}
		}
	}
	return Inconclusive, Exactly(known)
}

// breachAt is the edge that leads into a stretch in which the condition did not hold, or else since.
func (c Condition) breachAt(breach Period, since time.Duration) Instant {
	if breach.From <= since {
		return Exactly(since)
	}
	at := Instant{since, breach.From}
	for _, p := range c.on {
		if p.To <= breach.From {
			at.Earliest = max(at.Earliest, p.To)
		}
	}
	return at
}
