package specs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Judge has a body, such as a rule's duty, judge a recording as a case judges its own trace. The result has no case id yet.
// Outside a Ginkgo spec, the body must not call By.
func Judge(s *site.Site, trace *harness.Trace, body func(*Session)) record.Result {
	judge := &Session{Site: s, attempt: &attempt{played: &playedScenario{trace: trace}}}
	if trace != nil {
		judge.seenUntil = trace.End
	}
	return judge.run(body)
}

// run runs a body, and draws the verdict.
func (s *Session) run(body func(*Session)) record.Result {
	s.listen(body)
	view := s.view
	if s.played.isUnderWay() {
		view = nil // the final trace also has what went wrong since the case last looked
	}
	if s.stopped = cmp.Or(s.stopped, catch(s.endScenario)); s.played != nil {
		view = cmp.Or(view, s.played.trace)
	}
	return s.conclude(view)
}

func (a *attempt) breached() bool {
	return slices.ContainsFunc(a.findings, func(f harness.Finding) bool { return f.Verdict == harness.Fail })
}

func (a *attempt) rigAtFault() bool {
	return (a.stopped != nil && a.stopped.cause == byRig) || (a.played != nil && a.played.spoiled())
}

// conclude draws the verdict. A failure stands only if it was seen before the rig did anything wrong, and a pass
// only if the rig did nothing wrong and lacked nothing, nothing ended the case early, and something was judged.
func (a *attempt) conclude(trace *harness.Trace) record.Result {
	result := record.Result{Measurements: []harness.Measurement{}, Finished: time.Now(), Trace: trace, Coverage: a.coverage, Verdict: harness.Pass}
	if result.Steps, result.StepPhrases = stepsOf(a.steps, a.played); a.played != nil {
		result.Scenario = a.played.scenario.String()
	}
	result.Panicked = a.stopped != nil && a.stopped.cause == byPanic
	var upsets []harness.Upset
	if trace != nil {
		upsets = trace.Upsets
		describeRig(&result)
	}
	for _, f := range a.findings {
		if f = discount(f, upsets); f.Measurement != nil {
			result.Measurements = append(result.Measurements, *f.Measurement)
		}
		if result.Findings = append(result.Findings, f); f.Verdict.WorseThan(result.Verdict) {
			result.Verdict = f.Verdict
		}
	}
	if result.Lacking = a.missed(trace); result.Verdict != harness.Fail {
		result.Verdict, result.Why = a.withheld(result, upsets)
	}
	reasons := []string{result.Why.String()}
	for _, f := range result.Findings {
		if f.Verdict == result.Verdict && f.Verdict != harness.Pass {
			reasons = append(reasons, f.String())
		}
	}
	result.Reason = strings.Join(slices.DeleteFunc(reasons, func(reason string) bool { return reason == "" }), ". Also: ")
	return result
}

// withheld gives the verdict of a case in which nothing failed, and the reason if no finding gives it.
func (a *attempt) withheld(result record.Result, upsets []harness.Upset) (harness.Verdict, phrase.Phrase) {
	var stopped halt
	if a.stopped != nil {
		stopped = *a.stopped
	}
	upset, spoiled := spoiling(upsets, a.stopped != nil || result.Verdict == harness.Inconclusive)
	switch {
	case spoiled && stopped.reason == wordsOfUpset(upset):
		return harness.Inconclusive, describeUpset(upset)
	case spoiled:
		return harness.Inconclusive, phrase.Join(". Also: ", describeUpset(upset), stopped.reason)
	case len(result.Lacking) > 0 && stopped.cause == bySpec:
		return harness.NotTested, phrase.Of("the rig lacks %v", signalNames(result.Lacking))
	case !stopped.reason.IsZero() && !result.Verdict.WorseThan(stopped.verdict):
		return stopped.verdict, stopped.reason
	case a.stopped != nil && result.Verdict == harness.Pass:
		return stopped.verdict, phrase.Of("the spec ended early")
	case len(a.findings) == 0:
		return harness.Inconclusive, phrase.Of("the spec judged nothing: only a matcher of the package match, or Keep, can show that a rule was kept")
	}
	return result.Verdict, phrase.Phrase{}
}

// missed lists the signals that the case wanted, or that left a finding undecided, and that the trace lacks.
func (a *attempt) missed(trace *harness.Trace) []harness.Signal {
	s := Session{attempt: &attempt{lacking: a.lacking}}
	if a.stopped != nil {
		s.lack(a.stopped.lacking...)
	}
	for _, f := range a.findings {
		for _, signal := range f.Signals {
			if f.Verdict == harness.Inconclusive && trace != nil && trace.Channel(signal) == nil {
				s.lack(signal)
			}
		}
	}
	return s.lacking
}

// signalNames lists signals as a rig file has them.
func signalNames(signals []harness.Signal) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(signals), "[]"), " ", ", ")
}
