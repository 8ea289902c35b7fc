package specs

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Session is what the body of a case holds. Whatever goes wrong with the rig ends the case on the
// spot, as inconclusive, so no method returns an error.
type Session struct {
	Site *site.Site
	*attempt
}

// attempt is one try at one case, or one duty's look at a trace.
type attempt struct {
	siteRun  *siteRun // nil where a trace is only judged
	scenario phrase.Phrase
	needs    []harness.Signal
	number   int
	homing   bool

	played   *playedScenario
	view     *harness.Trace // what is judged; nil until asked for, and again after each action
	examined *examination   // of the view, where that is not a whole scenario

	steps    []phrase.Phrase
	findings []harness.Finding
	// lacking lists sensed signals that were wanted and are not wired. They withhold a pass, but no failure.
	lacking  []harness.Signal
	coverage []record.Coverage
	// entered are the results of other rules that the case has brought about.
	entered []record.Result
	// explained tells Gomega's fail handler that the failure it is about to hear of is a finding already.
	explained bool
	// acted and lookedInVain say what a poll of Eventually or Consistently did: the latter saw what only an action can change.
	acted, lookedInVain bool
	// seenUntil is the end of the trace that was handed out last.
	seenUntil time.Duration
	// nested marks an attempt inside another's body, and overheard is what a goroutine told Ginkgo before such a one began.
	nested    bool
	overheard *halt
	// actedAside says that an AfterEach or a cleanup has acted after a shared scenario, which no trace shows.
	actedAside bool
	// prepared says that a BeforeEach has acted.
	prepared bool
	stopped  *halt
}

// halt ends a case early. It travels as a panic, as Gomega's failures do.
type halt struct {
	verdict harness.Verdict
	reason  phrase.Phrase
	cause   haltCause
	// lacking goes with it to each case that shares the scenario.
	lacking []harness.Signal
}

type haltCause int

const (
	bySpec haltCause = iota
	// byRig marks what another attempt might mend.
	byRig
	byPanic
	// byGinkgo is a call of its Fail or Skip.
	byGinkgo
)

// GiveUp ends the case as inconclusive, unless something has failed already.
func (s *Session) GiveUp(why phrase.Phrase) {
	panic(&halt{verdict: harness.Inconclusive, reason: why})
}

// Abandon is GiveUp with words that are not translated.
func (s *Session) Abandon(format string, args ...any) {
	s.GiveUp(phrase.Verbatim(fmt.Sprintf(format, args...)))
}

func (s *Session) check(err error) {
	if err != nil {
		panic(&halt{verdict: harness.Inconclusive, reason: wordsOf(err), cause: byRig})
	}
}

func wordsOf(err error) phrase.Phrase {
	if speaker, ok := err.(phrase.Speaker); ok {
		return speaker.Phrase()
	}
	return phrase.Of(err.Error())
}

func (s *Session) mustHaveRig() {
	if s.siteRun == nil {
		s.GiveUp(phrase.Of("a recording can only be judged"))
	}
}

// Need ends the case as not tested if the rig lacks the signal. Whatever drives a signal calls it.
func (s *Session) Need(signal harness.Signal) {
	if !s.Wired(signal) {
		s.lack(signal)
		panic(&halt{verdict: harness.NotTested, lacking: s.lacking})
	}
}

func (s *Session) lack(signals ...harness.Signal) {
	for _, signal := range signals {
		if !slices.Contains(s.lacking, signal) {
			s.lacking = append(slices.Clip(s.lacking), signal)
		}
	}
}

// Wired tells whether the rig has all these signals.
func (s *Session) Wired(signals ...harness.Signal) bool {
	return !slices.ContainsFunc(signals, func(signal harness.Signal) bool {
		if s.siteRun == nil {
			return s.played.trace.Channel(signal) == nil
		}
		return !s.siteRun.bench.Wired(signal)
	})
}

func driven(signal harness.Signal) bool {
	definition, _ := signal.Definition()
	return definition.Role.Driven()
}

// Wants tells whether the run has a case of this rule at this site. A shared scenario asks, to leave out
// an ending that nobody will judge; what comes before that ending must not depend on the answer.
func (s *Session) Wants(rule string) bool {
	return slices.ContainsFunc(s.siteRun.cases, func(c planned) bool { return c.rule.ID == rule || c.With == rule })
}

// Needs lists the signals that the running case needs. The sweep has none.
func (s *Session) Needs() []harness.Signal { return s.needs }

// Plant is the value that the site's kind registered, as it stands after the cases so far. A recording has none.
func (s *Session) Plant() Plant {
	switch {
	case s.siteRun != nil:
		return s.siteRun.plant
	case s.played.examined != nil:
		return s.played.examined.plant
	}
	return nil
}
