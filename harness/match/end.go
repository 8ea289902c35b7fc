package match

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// End judges when the condition stops holding. The phase that counts is the last one to begin before
// the event, so an end that came too early is measured too, or else the first one after it.
// A condition that never held cannot be judged.
func End(limit harness.Limit) *Timing {
	return newTiming(end, limit, func(c harness.Condition, after harness.Event) (harness.Instant, phrase.Phrase) {
		phases := c.Phases()
		if len(phases) == 0 {
			return harness.Instant{}, phrase.Of("that it never began, so there is nothing to judge")
		}
		if after.Earliest > c.End {
			return harness.Instant{}, phrase.Of("the trace end before the time was up")
		}
		counts := 0
		for counts+1 < len(phases) && phases[counts+1].From <= after.Earliest {
			counts++
		}
		edge := endOf(c, phases[counts])
		for _, later := range phases[counts+1:] {
			if onset, _ := c.Onset(min(edge.Latest, later.From)); onset.Earliest >= after.Latest {
				break
			}
			edge.Latest = max(edge.Latest, endOf(c, later).Latest) // it may have begun before the event too
		}
		return edge, phrase.Phrase{}
	})
}

func endOf(c harness.Condition, phase harness.Period) harness.Instant {
	edge, _ := c.Not().Onset(phase.To)
	return edge
}
