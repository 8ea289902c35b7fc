package match

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Cease judges when the condition holds for the last time: a lamp that goes out and stays out.
// One that holds no more at the event ceased at once. Watch for long enough beyond the limit.
func Cease(limit harness.Limit) *Timing {
	return newTiming(cease, limit, func(c harness.Condition, after harness.Event) (harness.Instant, phrase.Phrase) {
		if c.End <= after.Latest+limit.Highest() {
			return harness.Instant{}, phrase.Of("the trace end before the time was up")
		}
		edge := harness.Instant{Earliest: after.Earliest, Latest: harness.Forever}
		if on := c.Phases(); len(on) > 0 {
			edge.Earliest = max(edge.Earliest, on[len(on)-1].To)
		}
		if off := c.Not().Phases(); len(off) > 0 && off[len(off)-1].To >= c.End {
			edge.Latest = max(off[len(off)-1].From, after.Latest, edge.Earliest)
		}
		return edge, phrase.Phrase{}
	})
}
