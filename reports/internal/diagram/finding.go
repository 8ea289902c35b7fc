package diagram

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Findings are a case's findings as a diagram may show them. Where the case is inconclusive although none of them
// is, the rig spoilt it, and none may look like a pass or like the controller's failure.
func Findings(result *record.Result) []harness.Finding {
	focus := Focus(result.Findings)
	if result.Verdict != harness.Inconclusive || focus < 0 || result.Findings[focus].Verdict == harness.Inconclusive {
		return result.Findings
	}
	findings := slices.Clone(result.Findings)
	for i := range findings {
		findings[i].Verdict = harness.Inconclusive
	}
	return findings
}

// Focus is the index of the finding that a diagram is about: the worst, and of equals the last that measured
// something, since earlier ones only set the scene. It is -1 if there is none.
func Focus(findings []harness.Finding) int {
	focus := -1
	for i, f := range findings {
		if focus < 0 || f.Verdict.WorseThan(findings[focus].Verdict) ||
			f.Verdict == findings[focus].Verdict && (f.Measurement != nil || findings[focus].Measurement == nil) {
			focus = i
		}
	}
	return focus
}

// Origin is the moment from which a finding's time was measured, if it measured one.
func Origin(f harness.Finding) (at time.Duration, measured bool) {
	m := f.Measurement
	if m == nil || m.Unit != "s" || f.At == nil || f.At.Latest >= harness.Forever/2 {
		return 0, false
	}
	return (f.At.Earliest+f.At.Latest)/2 - time.Duration((m.Low+m.High)/2*float64(time.Second)), true
}

// Closeup is the stretch of a trace that shows a finding best.
func Closeup(f harness.Finding, end time.Duration) harness.Period {
	if f.At == nil && f.Window == nil {
		return harness.Period{To: end}
	}
	around := harness.Period{From: end}
	include := func(from, to time.Duration) {
		around = harness.Period{From: min(around.From, from), To: max(around.To, min(to, end))}
	}
	if f.At != nil {
		include(f.At.Earliest, f.At.Latest)
	}
	if f.Window != nil && (f.At == nil || aboutAnEdge(f)) {
		include(f.Window.From, f.Window.To)
	}
	if origin, measured := Origin(f); measured {
		include(origin, origin)
	}
	margin := max(around.Length()/5, 1500*time.Millisecond)
	return harness.Period{From: max(around.From-margin, 0), To: min(around.To+margin, end)}
}

func aboutAnEdge(f harness.Finding) bool { return f.Claim == harness.Begins || f.Claim == harness.Ends }

// Mark is the place to point at: the judged edge or, for one that failed to come, the end of its window.
func Mark(f harness.Finding) *harness.Instant {
	if f.At == nil && f.Window != nil && f.Verdict == harness.Fail && aboutAnEdge(f) {
		return new(harness.Exactly(f.Window.To))
	}
	return f.At
}

// Caption is what stands over a finding's mark.
func Caption(f harness.Finding, lang words.Language) string {
	switch m := f.Measurement; {
	case m != nil:
		return words.Plain(lang.Say("%v: %v, limit %v", lang.Verdict(f.Verdict), lang.Value(*m), lang.Limit(*m)))
	case f.At == nil:
		return lang.Say("%v: due by here", lang.Verdict(f.Verdict))
	default:
		return lang.Verdict(f.Verdict)
	}
}
