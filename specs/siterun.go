package specs

import (
	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// siteRun is one round of cases at a site, in progress.
type siteRun struct {
	visit
	Runner
	bench  *harness.Bench
	plant  Plant
	shared map[string][]*playedScenario
	// unjudged are the scenarios that the duties have yet to judge.
	unjudged []*playedScenario
	// notHome marks the rules that have failed on the way home.
	notHome map[string]bool

	begun bool

	// spec is the running Ginkgo spec, and eventsRead is how many of its events have been taken for steps.
	spec       ginkgo.SpecContext
	eventsRead int
}

// play runs a case until it has a verdict that another attempt would not mend. Its own result comes last:
// that tells a later sitting that nothing is owed.
func (r *siteRun) play(c planned) (results []record.Result) {
	began := r.bench.Elapsed()
	results = r.playPreludes()
	var earlier []record.Result
	for number := 0; ; number++ {
		s := &Session{Site: r.site, attempt: &attempt{siteRun: r, scenario: phrase.Join(", ", phrase.Verbatim(c.rule.ID), c.title()), needs: c.Needs, number: number}}
		own := s.run(c.runIfWired)
		own.CaseID, own.Title, own.Direction = r.id(c), c.title(), c.Direction
		results = append(results, s.entered...)
		if own.Verdict == harness.Inconclusive && s.rigAtFault() && number < r.Retries && r.bench.Err() == nil {
			earlier = append(earlier, own)
			continue
		}
		own.Attempts, own.RigSeconds = earlier, (r.bench.Elapsed() - began).Seconds()
		for _, broken := range r.judgePlayed(s) {
			if broken.Scenario == own.Scenario {
				broken.Direction = own.Direction
			}
			if broken.Rule != own.Rule || broken.Scenario != own.Scenario || own.Verdict != harness.Fail {
				results = append(results, broken)
			}
		}
		if c.Generated {
			sumUp(&own, results)
		}
		return append(results, own)
	}
}

func (r *siteRun) playPreludes() (broken []record.Result) {
	for _, c := range r.cases {
		if c.Prelude != nil && !r.begun {
			s := &Session{Site: r.site, attempt: &attempt{siteRun: r}}
			s.run(c.Prelude)
			broken = append(broken, s.entered...)
		}
	}
	r.begun = true
	return broken
}

// judgePlayed has every duty judge what has been played since they last did. It gives their failures,
// and says so where a duty panicked. What a duty cannot decide is for its own cases to report.
func (r *siteRun) judgePlayed(s *Session) (broken []record.Result) {
	for _, t := range r.unjudged {
		if t.examined == nil {
			t.examined = s.examine(t.trace)
			t.examined.duties = make(map[dutyID]*attempt, len(r.rules))
		}
		for _, rule := range r.rules {
			if rule.duty() == nil {
				continue
			}
			judged := t.examined.judge(s, rule)
			panicked := judged.stopped != nil && judged.stopped.cause == byPanic
			if !panicked && !judged.breached() {
				continue
			}
			if result := r.during(rule.ID, t, judged); panicked || result.Verdict == harness.Fail {
				broken = append(broken, result)
			}
		}
	}
	r.unjudged = nil
	return broken
}

// during is a rule's result for a scenario that is not its own.
func (r *siteRun) during(rule string, t *playedScenario, judged *attempt) record.Result {
	only := attempt{played: t, steps: t.steps, stopped: judged.stopped}
	for _, f := range judged.findings {
		if f.Verdict == harness.Fail {
			only.findings = append(only.findings, f)
		}
	}
	result := only.conclude(t.trace)
	result.Title, result.During = phrase.Of("during %v", t.scenario), true
	result.CaseID = record.CaseID{Site: r.site.ID, Rule: rule, Case: result.Title.String(), Round: r.round}
	return result
}

// sumUp gives a case that only played the worst verdict of the duties that judged it.
func sumUp(own *record.Result, others []record.Result) {
	var rules []phrase.Phrase
	worst := harness.Pass
	for _, other := range others {
		if other.Verdict.WorseThan(worst) {
			worst, rules = other.Verdict, nil
		}
		if rule := phrase.Verbatim(other.Rule); other.Verdict == worst && (len(rules) == 0 || rules[len(rules)-1] != rule) {
			rules = append(rules, rule)
		}
	}
	if worst.WorseThan(own.Verdict) {
		own.Verdict, own.Summary, own.Why = worst, true, phrase.Of("see the results of %v", phrase.Join(", ", rules...))
		own.Reason = own.Why.String()
	}
}
