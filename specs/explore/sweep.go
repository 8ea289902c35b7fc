package explore

import (
	"slices"

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Axis is one way in which the sweep varies its histories.
type Axis int

// The axes, in the order played.
const (
	EventsInPhases Axis = iota
	Histories
	Vehicles
	Faults
	LongTimes
)

// Phrase is the axis's name.
func (a Axis) Phrase() phrase.Phrase {
	return []phrase.Phrase{
		phrase.Of("each input in each phase"), phrase.Of("each ending before each start"), phrase.Of("how vehicles move"),
		phrase.Of("faults alone and in pairs"), phrase.Of("long times"),
	}[a]
}

// SweepID is the rule under which the sweep's own result enters the record. A duty that fails adds a result of its own rule.
const SweepID = "sweep"

func init() {
	specs.RegisterSweep(func(s *site.Site) (specs.Rule, bool) {
		e, err := New(s, nil)
		return specs.Rule{
			ID:     SweepID,
			Text:   "The selected rules hold in every history that the sweep makes from the site.",
			German: "Die gewählten Regeln gelten in jedem Ablauf, den die systematische Prüfung aus der Anlage ableitet.",
			Clause: "those of the selected rules", Basis: record.Derived,
			Cases: func(*site.Site) []specs.Case {
				title := phrase.Of("all histories")
				return []specs.Case{{Name: title.String(), Title: title, Generated: true, Prelude: e.meetTheClocksWrap, Run: e.sweep}}
			},
		}, err == nil && e.stage.Sweep != nil
	})
}

// Sweep lists the site's histories, axis by axis.
func (e *Explorer) Sweep() []Scenario {
	if e.stage.Sweep == nil {
		return nil
	}
	histories := e.stage.Sweep()
	for _, counter := range wrapPhases() {
		if counter != wrapOfTheClock && len(e.stage.AcrossWrap) > 0 {
			histories = append(histories, e.acrossWrap(counter))
		}
	}
	for i := range histories {
		histories[i].Site = e.site.ID
	}
	slices.SortStableFunc(histories, func(a, b Scenario) int { return int(a.Axis - b.Axis) })
	return histories
}

// sweeping is a sweep in progress.
type sweeping struct {
	specs.Batch
	stage     *Stage
	session   *specs.Session
	causes    []*cause
	undecided phrase.Phrase
}

// meetTheClocksWrap comes before all cases, or the one wrap that a run may see would pass during any of them.
func (e *Explorer) meetTheClocksWrap(s *specs.Session) {
	if _, reachable := timeToWrap(s, wrapOfTheClock); reachable && len(e.stage.AcrossWrap) > 0 {
		w := &sweeping{Batch: s.Batch(), stage: e.stage, session: s}
		w.play(e.acrossWrap(wrapOfTheClock), phrase.Of("the wrap of the controller's clock"))
		w.enterCauses()
	}
}

func (e *Explorer) sweep(s *specs.Session) {
	w := &sweeping{Batch: s.Batch(), stage: e.stage, session: s}
	played, unwired, stopped := 0, 0, false
	for left := e.Sweep(); len(left) > 0 && !stopped; {
		covered := record.Coverage{Axis: left[0].Axis.Phrase()}
		ginkgo.By(specs.Text("the sweep plays its histories on %v", covered.Axis))
		for axis := left[0].Axis; len(left) > 0 && left[0].Axis == axis && !stopped; left = left[1:] {
			outcome := w.play(left[0], phrase.Of("history %v of the sweep", played+unwired+1))
			if stopped = outcome.CutShort || (len(w.causes) > 0 && w.FailFast()); outcome.Unwired {
				unwired++
			} else if !outcome.CutShort {
				covered.Histories, played = covered.Histories+1, played+1
			}
		}
		w.Cover(covered)
	}
	w.enterCauses()
	if !w.undecided.IsZero() {
		s.GiveUp(w.undecided)
	}
	s.Report(harness.NewFinding(harness.Pass, phrase.Phrase{},
		phrase.Of("%v histories were played, and %v left out for signals that the rig lacks", played, unwired)))
}

func (w *sweeping) play(history Scenario, name phrase.Phrase) specs.Outcome {
	if !w.session.Wired(history.signals()...) {
		return specs.Outcome{Unwired: true}
	}
	outcome := w.try(history, name)
	if w.undecided.IsZero() && !outcome.Undecided.IsZero() {
		w.undecided = phrase.Of("%v (%v): %v", name, history.Name, outcome.Undecided)
	}
	for _, broken := range outcome.Broken {
		w.note(history, name, broken)
	}
	return outcome
}

func (w *sweeping) try(history Scenario, name phrase.Phrase) specs.Outcome {
	return w.Try(name, func() { w.stage.Play(w.session, history.Steps) })
}
