package specs

import (
	"errors"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// take is one scenario as it was played, from a verified home state.
type take struct {
	scenario phrase.Phrase
	steps    []phrase.Phrase
	trace    *harness.Trace // nil while it is being played
	examined *examination
	marks    any
	halt     *halt
}

// Share plays a scenario from home, once for each site, and makes its trace the one that the case judges.
// Later cases that name it get the same trace, steps and marks at no cost in rig time. So play only acts: it may
// call Given or Abandon, which then ends every such case, but it must not Expect.
//
// A case is judged on its last scenario. Earlier ones can only be prerequisites, checked with Given.
func Share[Marks any](s *Session, scenario string, play func() Marks) Marks {
	s.mustHaveRig()
	s.leaveTake()
	takes := s.stay.takes[scenario]
	// Each attempt gets a take of its own, but only in place of one that the rig spoiled.
	i := slices.IndexFunc(takes[:min(s.number, len(takes))], func(t *take) bool { return !t.spoiled() })
	if i < 0 && s.number < len(takes) {
		i = s.number
	}
	if i >= 0 {
		s.take = takes[i]
		s.steps = append(s.steps, s.take.steps...)
	} else {
		before := len(s.steps)
		s.playTake(phraseOf(scenario), func() { s.take.marks = play() })
		s.take.steps = slices.Clone(s.steps[before:])
		s.stay.takes[scenario] = append(takes, s.take)
	}
	if s.take.halt != nil {
		panic(s.take.halt)
	}
	return s.take.marks.(Marks)
}

// playTake plays from home, and leaves in the take whatever ended that early.
func (s *Session) playTake(scenario phrase.Phrase, play func()) {
	stopped := catch(func() {
		s.begin(scenario, true)
		play()
	})
	s.endTake()
	s.take.halt = stopped
}

func (t *take) spoiled() bool {
	return (t.halt != nil && t.halt.cause == byRig) || (t.trace != nil && len(t.trace.Upsets) > 0)
}

// BeginAnyway starts the case's trace even if the plant cannot be brought home, for the rule that judges just that.
func (s *Session) BeginAnyway() {
	s.leaveTake()
	s.begin(s.scenario, false)
}

// acting gives the bench to an action. The case's first action starts its own take.
func (s *Session) acting() *harness.Bench {
	s.mustHaveRig()
	if !s.homing && (s.take == nil || s.take.trace != nil || s.take.halt != nil) {
		s.leaveTake()
		s.begin(s.scenario, true)
	}
	if s.view = nil; s.stay.Stepped != nil {
		s.noteSteps()
	}
	return s.stay.bench
}

func (s *Session) begin(scenario phrase.Phrase, mustBeHome bool) {
	// Until it has begun, the take stands as halted, and so gets no trace.
	s.take = &take{scenario: scenario, halt: &halt{}}
	s.homing = true
	defer func() {
		s.noteSteps()
		s.homing = false
	}()
	err := s.stay.plant.Home(s)
	if broken, seen := errors.AsType[NotHome](err); seen {
		s.enterNotHome(broken)
	}
	if err != nil && mustBeHome {
		s.GiveUp(phrase.Of("the plant could not be brought home, so nothing was played: %v", wordsOf(err)))
	}
	s.stay.bench.Begin()
	s.take.halt, s.view = nil, nil
}

// endTake closes the take that is being played, for the duties to judge.
func (s *Session) endTake() {
	s.noteSteps()
	if t := s.take; t != nil && t.trace == nil && t.halt == nil {
		t.trace, t.steps = s.stay.bench.Trace(), slices.Clip(s.steps)
		s.stay.unjudged = append(s.stay.unjudged, t)
	}
}

// leaveTake puts the present take aside for another. If anything was amiss in it, the case ends there.
func (s *Session) leaveTake() {
	s.endTake()
	if slices.ContainsFunc(s.findings, func(f harness.Finding) bool { return f.Verdict != harness.Pass }) {
		panic(&halt{verdict: harness.Inconclusive})
	}
	s.take, s.view, s.findings = nil, nil, nil
}
