package match

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// StayOn expects the condition to hold throughout the window, all of which was watched.
func StayOn() *Span { return newSpan(staysOn) }

// ComeOnAndStay expects the condition to come about in the window, and then to hold to its end.
func ComeOnAndStay() *Span {
	return newSpan(func(c harness.Condition, from, until harness.Event) harness.Finding {
		onset, _ := c.Onset(max(from.Earliest, 0))
		f := harness.Finding{Claim: harness.Begins, Verdict: harness.Inconclusive, Seen: notKnown, Words: undecided(c, over(from, until))}
		switch {
		case from.Earliest > until.Latest:
		case onset.Latest <= until.Earliest && mayHaveEndedBefore(c, onset, from, until):
		case onset.Latest <= until.Earliest:
			f = staysOn(c, harness.Exactly(onset.Latest).Called("it began"), until)
			f.Window = &harness.Period{From: onset.Latest, To: until.Latest}
		case onset.Earliest > until.Latest || (onset.Earliest == until.Latest && onset.Latest == harness.Forever):
			f.Verdict, f.Seen = harness.Fail, "it stay off"
			f.Words = phrase.Of("%v did not come about %v, as it must", c, over(from, until))
		}
		f.Expected = c.Name + " to come on and stay on"
		return f
	})
}

// mayHaveEndedBefore tells whether a phase broke off only within the bounds of the window's start.
func mayHaveEndedBefore(c harness.Condition, onset harness.Instant, from, until harness.Event) bool {
	again, _ := c.Onset(from.Latest)
	if onset.Latest >= from.Latest || again.Latest == from.Latest || again.Earliest > until.Latest || again.Latest == harness.Forever {
		return false
	}
	verdict, _ := c.Throughout(harness.Exactly(again.Latest), until.Instant)
	return verdict != harness.Fail
}

func staysOn(c harness.Condition, from, until harness.Event) harness.Finding {
	f := harness.Finding{Claim: harness.Stays, Expected: c.Name + " to stay on", Seen: "it stay on"}
	f = throughout(c, from.Instant, until.Instant, f, "it off")
	switch when := over(from, until); {
	case f.Verdict == harness.Inconclusive:
		f.Words = undecided(c, when)
	case f.Verdict == harness.Pass && c.IsLight():
		f.Words = phrase.Of("%v stayed lit %v", c, when)
	case f.Verdict == harness.Pass:
		f.Words = phrase.Of("%v held %v", c, when)
	case c.IsLight():
		f.Words = phrase.Of("%v did not stay lit %v, as it must", c, when)
	default:
		f.Words = phrase.Of("%v did not hold all the time %v, as it must", c, when)
	}
	return f
}

func throughout(c harness.Condition, from, until harness.Instant, f harness.Finding, breach string) harness.Finding {
	var at harness.Instant
	switch f.Verdict, at = c.Throughout(from, until); f.Verdict {
	case harness.Pass:
	case harness.Fail:
		f.Seen, f.At = breach, &at
	default:
		f.Seen, f.At = notKnown, &at
	}
	return f
}
