package specs

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Trace is what the case has to judge: the scenario it shared last, or its own actions so far.
func (s *Session) Trace() *harness.Trace {
	switch s.lookedInVain = true; {
	case s.actedAside:
		s.GiveUp(phrase.Of("what is done after a shared scenario is in no trace: do it inside the scenario"))
	case s.view != nil:
	case s.played.isOver():
		s.view = s.played.trace
	default:
		acted := s.acted
		s.view, s.acted = s.acting().Trace(), acted
	}
	s.seenUntil = s.view.End
	return s.view
}

// JudgeUntil leaves out the rest of a shared scenario, which is there for other rules.
func (s *Session) JudgeUntil(event harness.Event) { s.view = s.Trace().Until(event.Latest) }

// Signal is the condition that a signal is on. Of one that is not wired nothing is known, and the case can give no pass.
func (s *Session) Signal(signal harness.Signal) harness.Condition {
	if !s.Wired(signal) {
		s.lack(signal)
	}
	return s.examination().signal(signal)
}

// Each is that condition for several signals.
func (s *Session) Each(signals ...harness.Signal) harness.Each {
	each := make(harness.Each, len(signals))
	for i, signal := range signals {
		each[i] = s.Signal(signal)
	}
	return each
}

// Given is Expect for what the rule takes for granted, such as that a lamp can light at all. Where that
// is not so, the rule has been neither kept nor broken, and the case ends as inconclusive.
func (s *Session) Given(subject any, matcher match.Matcher) {
	if f := s.withinTrace(matcher.Judge(subject)); f.Verdict != harness.Pass {
		s.GiveUp(phrase.Of("the rule could not be put to the test: %v", f))
	}
}

// Report adds a finding that no matcher made.
func (s *Session) Report(f harness.Finding) { s.findings = append(s.findings, f) }
