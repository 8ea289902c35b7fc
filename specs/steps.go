package specs

import (
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// noteSteps takes over the By texts that Ginkgo has heard since it was last asked.
// Those on the way home are left out, as that is no part of the case.
func (s *Session) noteSteps() {
	if s.siteRun == nil {
		return
	}
	events := ginkgo.CurrentSpecReport().SpecEvents
	for _, event := range events[min(s.siteRun.eventsRead, len(events)):] {
		if event.SpecEventType == types.SpecEventByStart && !s.homing {
			s.step(phraseOf(event.Message))
		}
	}
	s.siteRun.eventsRead = len(events)
}

func (s *Session) step(words phrase.Phrase) {
	s.steps = append(s.steps, words)
	if s.siteRun.Stepped != nil {
		s.siteRun.Stepped(words)
	}
}

// mostSteps keeps a history that repeats itself hundreds of times from filling the reports.
const mostSteps = 150

// stepsOf says what was done in a scenario. One that was played without By has its name for a step.
func stepsOf(steps []phrase.Phrase, t *playedScenario) ([]string, []phrase.Phrase) {
	if len(steps) == 0 && t.isOver() && !t.scenario.IsZero() {
		steps = []phrase.Phrase{t.scenario}
	}
	if len(steps) > mostSteps {
		steps = append(slices.Clip(steps[:mostSteps]), phrase.Of("%v more steps follow", len(steps)-mostSteps))
	}
	texts := make([]string, len(steps))
	for i, step := range steps {
		texts[i] = step.String()
	}
	return texts, steps
}
