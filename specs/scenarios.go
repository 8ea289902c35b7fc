package specs

import (
	"cmp"
	"errors"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// playedScenario is a scenario as it was played once, from a verified home state.
type playedScenario struct {
	scenario phrase.Phrase
	steps    []phrase.Phrase
	trace    *harness.Trace // nil while it is being played
	examined *examination
	marks    any
	halt     *halt
}

// A case that has yet to act has no scenario, and that is neither under way nor over.
func (t *playedScenario) isUnderWay() bool { return t != nil && t.trace == nil }
func (t *playedScenario) isOver() bool     { return t != nil && t.trace != nil }

// Share plays a scenario from home, once for each site, and makes its trace the one that the case judges.
// Later cases that name it get the same trace, steps and marks at no cost in rig time. So play only acts: it may
// call Given or Abandon, which then ends every such case, but it must not Expect.
//
// A case is judged on its last scenario. Earlier ones can only be prerequisites, checked with Given.
func Share[Marks any](s *Session, scenario string, play func() Marks) Marks {
	if s.mustHaveRig(); s.prepared {
		s.GiveUp(phrase.Of("a shared scenario starts from home, which would undo what BeforeEach did: act inside the scenario"))
	}
	s.leaveScenario()
	shared := s.siteRun.shared[scenario]
	// A further attempt plays it anew, but only if the rig spoiled it before.
	i := slices.IndexFunc(shared[:min(s.number, len(shared))], func(t *playedScenario) bool { return !t.spoiled() })
	if i < 0 && s.number < len(shared) {
		i = s.number
	}
	if i >= 0 {
		s.played = shared[i]
		s.steps = append(s.steps, s.played.steps...)
	} else {
		before := len(s.steps)
		s.playScenario(phraseOf(scenario), func() { s.played.marks = play() })
		s.played.steps = slices.Clone(s.steps[before:])
		s.siteRun.shared[scenario] = append(shared, s.played)
	}
	if s.played.halt != nil {
		panic(s.played.halt)
	}
	return s.played.marks.(Marks)
}

// playScenario plays from home, and notes whatever ended that early.
func (s *Session) playScenario(scenario phrase.Phrase, play func()) {
	stopped := catch(func() {
		s.begin(scenario, true)
		play()
	})
	if stopped != nil && stopped.cause == byGinkgo { // so that each case which shares it hears why
		stopped = s.hearGinkgo(stopped)
	}
	s.endScenario()
	s.played.halt = stopped
}

func (t *playedScenario) spoiled() bool {
	return (t.halt != nil && t.halt.cause == byRig) || (t.trace != nil && len(t.trace.Upsets) > 0)
}

// runAndTidy runs a body, and then its AfterEach nodes and cleanups, whatever ended it. The first ending stands.
func (s *Session) runAndTidy(body func(), after []ginkgotree.Body) {
	stopped := s.hearGinkgo(catch(body))
	tidy := func(nodes []ginkgotree.Body) {
		for _, node := range nodes {
			// A shared scenario is over, and must stay the one that the case is judged on.
			s.homing = s.played.isOver()
			stopped = cmp.Or(stopped, s.hearGinkgo(catch(func() { node(s.siteRun.spec) })))
		}
	}
	tidy(after)
	tidy(ginkgotree.TakeCleanups(s.siteRun.spec))
	if s.homing = false; stopped != nil {
		panic(stopped)
	}
}

// BeginAnyway starts the case's trace even if the plant cannot be brought home, for the rule that judges just that.
func (s *Session) BeginAnyway() {
	s.leaveScenario()
	s.begin(s.scenario, false)
}

// acting gives the bench to an action. The case's first action starts its own scenario.
func (s *Session) acting() *harness.Bench {
	s.mustHaveRig()
	if !s.homing && (!s.played.isUnderWay() || s.played.halt != nil) {
		s.leaveScenario()
		s.begin(s.scenario, true)
	}
	s.acted, s.actedAside = true, s.homing && s.played.isOver()
	if s.view = nil; s.siteRun.Stepped != nil {
		s.noteSteps()
	}
	return s.siteRun.bench
}

func (s *Session) begin(scenario phrase.Phrase, mustBeHome bool) {
	// Until it has begun, the scenario stands as halted, and so gets no trace.
	s.played = &playedScenario{scenario: scenario, halt: &halt{}}
	s.homing = true
	defer func() {
		s.noteSteps()
		s.homing = false
	}()
	err := s.siteRun.plant.Home(s)
	if broken, seen := errors.AsType[NotHome](err); seen {
		s.enterNotHome(broken)
	}
	if err != nil && mustBeHome {
		s.GiveUp(phrase.Of("the plant could not be brought home, so nothing was played: %v", wordsOf(err)))
	}
	s.siteRun.bench.Begin()
	s.played.halt, s.view = nil, nil
}

// endScenario closes the scenario that is being played, for the duties to judge.
func (s *Session) endScenario() {
	s.noteSteps()
	if t := s.played; t.isUnderWay() && t.halt == nil {
		t.trace, t.steps = s.siteRun.bench.Trace(), slices.Clip(s.steps)
		s.siteRun.unjudged = append(s.siteRun.unjudged, t)
	}
}

// leaveScenario puts the present scenario aside for another. If anything was amiss in it, the case ends there.
func (s *Session) leaveScenario() {
	s.endScenario()
	if slices.ContainsFunc(s.findings, func(f harness.Finding) bool { return f.Verdict != harness.Pass }) {
		panic(&halt{verdict: harness.Inconclusive})
	}
	s.played, s.view, s.findings = nil, nil, nil
}
