package specs

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

var sweepAt func(*site.Site) (Rule, bool)

// RegisterSweep says which rule, outside the catalogue, depth full adds at a site. Package explore calls it.
func RegisterSweep(at func(*site.Site) (sweep Rule, has bool)) { sweepAt = at }

// Batch lets one case play many histories, each from home, and keep nothing of those that broke no rule.
type Batch struct{ s *Session }

// Batch is for a case that is marked Generated.
func (s *Session) Batch() Batch {
	s.mustHaveRig()
	return Batch{s}
}

// Outcome is what came of one history.
type Outcome struct {
	// Broken are the failures that the duties found. They are not yet on record.
	Broken []record.Result
	// Unwired says that the rig lacks a signal which the history drives.
	Unwired bool
	// Undecided, unless empty, says what the rig did wrong, or why the history was CutShort.
	Undecided phrase.Phrase
	CutShort  bool
}

// Try plays a history from home, and has the duties judge it.
func (b Batch) Try(name phrase.Phrase, play func()) (outcome Outcome) {
	s := b.s
	steps := s.steps
	s.played, s.steps = nil, nil
	s.playScenario(name, play)
	if stopped := s.played.halt; stopped != nil && stopped.verdict == harness.NotTested {
		outcome.Unwired = true
	} else if stopped != nil {
		outcome.Undecided, outcome.CutShort = stopped.reason, true
	} else if upset, found := spoiling(s.played.trace.Upsets, false); found {
		outcome.Undecided = describeUpset(upset)
	}
	s.played, s.view, s.steps, s.lacking = nil, nil, steps, nil
	outcome.Broken = s.siteRun.judgePlayed(s)
	return outcome
}

// Enter puts a result on record, ahead of the case's own.
func (b Batch) Enter(result record.Result) { b.s.entered = append(b.s.entered, result) }

// Cover notes in the case's own result how many histories were played along an axis.
func (b Batch) Cover(covered record.Coverage) { b.s.coverage = append(b.s.coverage, covered) }

// FailFast tells whether the run is to end at its first failure.
func (b Batch) FailFast() bool { return b.s.siteRun.FailFast }

// CostsRigTime tells whether a history takes as long to play as it lasts.
func (b Batch) CostsRigTime() bool { return b.s.siteRun.bench.Clock() == harness.Real }

// ControllerTime is the clock of a controller in lockstep. No other controller tells its time.
func (s *Session) ControllerTime() (now time.Duration, known bool) {
	return s.siteRun.bench.ControllerTime()
}
