package match

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// StayOff expects the condition not to hold anywhere in the window, however briefly.
func StayOff() *Span {
	return newSpan(func(c harness.Condition, from, until harness.Event) harness.Finding {
		f := harness.Finding{Claim: harness.Never, Expected: c.Name + " to stay off", Seen: "it stay off"}
		f = throughout(c.Not(), from.Instant, until.Instant, f, "it on")
		switch when := over(from, until); {
		case f.Verdict == harness.Inconclusive:
			f.Words = undecided(c, when)
		case f.Verdict == harness.Pass:
			f.Words = phrase.Of("%v did not occur %v", c, when)
		case c.IsLight():
			f.Words = phrase.Of("%v was lit %v, which is not permitted", c, when)
		default:
			f.Words = phrase.Of("%v occurred %v, which is not permitted", c, when)
		}
		return f
	})
}

// NeverLastOver expects the condition not to hold for longer than tolerance at a stretch. It suits a
// combination of signals that change together, where one is always seen a little before the other.
func NeverLastOver(tolerance time.Duration) *Span {
	return newSpan(func(c harness.Condition, from, until harness.Event) harness.Finding {
		f := harness.Finding{Verdict: harness.Pass, Claim: harness.Never, Seen: "none",
			Expected: fmt.Sprintf("no %s for longer than %s", c.Name, harness.Seconds(tolerance))}
		for _, p := range c.Phases() {
			if p.From, p.To = max(p.From, from.Latest), min(p.To, until.Earliest); p.Length() > tolerance {
				f.Verdict, f.Seen = harness.Fail, "it for at least "+harness.Seconds(p.Length())
				f.At = &harness.Instant{Earliest: p.From, Latest: p.From + tolerance}
				f.Words = phrase.Of("%v lasted %v; the limit is %v", c, harness.AtLeast(p.Length()), harness.AtMost(tolerance))
				return f
			}
		}
		f.Words = phrase.Of("%v never lasted longer than %v", c, tolerance)
		if at, found := firstDoubt(c, from.Earliest, until.Latest, tolerance); found {
			f.Verdict, f.At = harness.Inconclusive, new(harness.Exactly(at))
			f.Seen = "a longer stretch in which it cannot be ruled out: poll faster or shorten the rig's delays"
			f.Words = phrase.Of("it cannot be ruled out that %v lasted longer than %v: poll faster or shorten the rig's delays", c, tolerance)
		}
		return f
	})
}

// firstDoubt finds the first stretch longer than tolerance in which c is not surely false.
func firstDoubt(c harness.Condition, from, until, tolerance time.Duration) (at time.Duration, found bool) {
	known := from
	for _, p := range c.Not().Phases() {
		if min(p.From, until)-known > tolerance {
			return known, true
		}
		known = max(known, p.To)
	}
	return known, until-known > tolerance || until <= from
}
