package match

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Begin judges when the condition first holds, from the event on. If it holds already, the time is zero.
func Begin(limit harness.Limit) *Timing {
	return newTiming(begin, limit, func(c harness.Condition, after harness.Event) (harness.Instant, phrase.Phrase) {
		since := max(after.Earliest, 0)
		edge, _ := c.Onset(since)
		if edge.Latest == since && after.Latest > since { // it held already, but may have ended before the event came
			again, _ := c.Onset(after.Latest)
			if again.Latest > after.Latest {
				edge.Latest = again.Latest
			}
		}
		return edge, phrase.Phrase{}
	})
}

// FirstBegin judges when the condition first holds in the whole trace, which may be before the event.
func FirstBegin(limit harness.Limit) *Timing {
	return newTiming(begin, limit, func(c harness.Condition, _ harness.Event) (harness.Instant, phrase.Phrase) {
		edge, _ := c.Onset(0)
		return edge, phrase.Phrase{}
	})
}

// BeginBefore expects the condition to have held at some time up to the event.
func BeginBefore(event harness.Event) *Timing { return FirstBegin(harness.AtMost(0)).After(event) }
