package match

import (
	"fmt"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Last judges how long the condition's first phase lasts, and records that as a measurement.
// A condition that surely never held has lasted no time at all.
func Last(limit harness.Limit, measurement string) Matcher {
	return New(func(c harness.Condition) harness.Finding {
		f := harness.Finding{Claim: harness.Ends, Expected: fmt.Sprintf("%s to last %s", c.Name, limit)}
		begin, seen := c.Onset(0)
		if !seen {
			f.Verdict, f.Claim, f.Seen = harness.Inconclusive, harness.Begins, "it stay off"
			f.Words = phrase.Of("%v never came about; it is to last %v", c, limit)
			if begin.Earliest >= c.End && limit.Judge(harness.Interval{}) == harness.Fail {
				f.Verdict = harness.Fail
			}
			return f
		}
		end := endOf(c, c.Phases()[0])
		value := end.Sub(begin)
		value.Low = max(value.Low, 0)
		if off := c.Not().Phases(); len(off) == 0 || off[0].From > begin.Latest {
			value.High = harness.Forever // it may have begun before the trace
		}
		f.Verdict, f.Window, f.Seen = limit.Judge(value), permitted(begin, limit, c.End), "it last "+value.String()
		f.Words = phrase.Of("%v lasted %v; the limit is %v", c, value, limit)
		if end.Latest != harness.Forever && value.High != harness.Forever {
			f.At = &end
			measure(&f, c, measurement, value, limit)
		}
		return f
	})
}
