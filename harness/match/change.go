package match

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// change is the kind of edge that a Timing looks for, and words what was seen of it.
type change struct {
	claim harness.Claim
	verb  string
}

var (
	begin = change{harness.Begins, "begin"}
	end   = change{harness.Ends, "end"}
	cease = change{harness.Ends, "end for good"}
)

// The formats with numbered places say how long before or after; "%v after %v" is the name of an event.

// happened words an edge that came so long after the event: briefly for Seen, and as a sentence.
func (ch change) happened(c harness.Condition, delay harness.Interval, event harness.Event) (seen string, words phrase.Phrase) {
	seen, when := "it "+ch.verb+" after "+delay.String(), phrase.Of("%[1]v after %[2]v", delay, event)
	if delay.High < 0 {
		lead := harness.Interval{Low: -delay.High, High: -delay.Low}
		seen, when = "it "+ch.verb+" "+lead.String()+" before", phrase.Of("%[1]v before %[2]v", lead, event)
	}
	switch {
	case ch == begin && c.IsLight():
		return seen, phrase.Of("%v came on %v", c, when)
	case ch == begin:
		return seen, phrase.Of("%v began %v", c, when)
	case c.IsLight():
		return seen, phrase.Of("%v went out %v", c, when)
	default:
		return seen, phrase.Of("%v ended %v", c, when)
	}
}

// outstanding words an edge that had not come so long after the event.
func (ch change) outstanding(c harness.Condition, waited time.Duration, event harness.Event) (seen string, words phrase.Phrase) {
	after, when := "", phrase.Of("when last seen, after %v", event)
	if waited > 0 {
		after, when = " after "+harness.Seconds(waited), phrase.Of("%[1]v after %[2]v", waited, event)
	}
	switch {
	case ch == begin:
		return "it still missing" + after, phrase.Of("%v was still missing %v", c, when)
	case c.IsLight():
		return "it still going on" + after, phrase.Of("%v was still lit %v", c, when)
	default:
		return "it still going on" + after, phrase.Of("%v still held %v", c, when)
	}
}
