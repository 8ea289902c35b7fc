package due

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// The two items that a run can do, and the rule that does the second.
const (
	trainItem = "train-observed"
	resetItem = "reset-timed"
	resetRule = "auto-reset"
)

// passageRules judge an ordinary train. A run that left one of them out has not shown that the plant works.
var passageRules = []string{"switch-on", "yellow-phase", "red-aspect", "ues-proceed", "barriers", "switch-off", "signal-coming"}

// subject is an item, in one direction where that matters.
type subject struct {
	item      string
	direction harness.Direction
}

func subjectsOf(item string) []subject {
	if item == trainItem {
		return []subject{{item: item, direction: harness.Direction1}, {item: item, direction: harness.Direction2}}
	}
	return []subject{{item: item}}
}

type finding struct {
	at     time.Time
	entry  int
	failed bool
	text   string
}

// evidence gathers the latest finding on each subject.
type evidence struct {
	until     time.Time
	lang      words.Language
	latest    map[subject]finding
	uncounted int
}

func (v *evidence) note(s subject, f finding) {
	if last, known := v.latest[s]; !logbook.Earlier(v.until, f.at) && (!known || !logbook.Earlier(f.at, last.at)) {
		v.latest[s] = f
	}
}

func (v *evidence) weigh(e logbook.Entry) {
	passed := e.Run == nil || e.Run.Verdict == record.Pass
	if (e.Simulated() || !passed) && !logbook.Earlier(v.until, e.At) {
		v.uncounted++
	}
	if e.Simulated() {
		return
	}
	if e.Run != nil {
		v.takeRun(e)
	}
	for _, check := range e.Checks {
		// The monthly test cannot be waived, nor vouched for on top of a run that did not pass.
		if (check.Item == trainItem || check.Item == resetItem) && check.Outcome != record.Failed && (check.Outcome != record.OK || !passed) {
			continue
		}
		for _, s := range subjectsOf(check.Item) {
			// An answer that was given before its run began is still not overruled by it.
			f := finding{check.At, e.Number, check.Outcome == record.Failed, logbook.AnswerIn(check, v.lang)}
			if f.failed && v.latest[s].entry == e.Number && logbook.Earlier(f.at, e.At) && v.latest[s].at.Equal(e.At) {
				f.at = e.At
			}
			v.note(s, f)
		}
	}
}

// passedAt dates a pass at the run's start, and failedAt a failure at its end, so that neither errs in the plant's favour.
// A real train has its own time.
func passedAt(e logbook.Entry, r logbook.Result) time.Time { return cmp.Or(r.PassedAt, e.At) }

func failedAt(e logbook.Entry, r logbook.Result) time.Time {
	if e.Run.Recording != "" {
		return passedAt(e, r)
	}
	return cmp.Or(r.PassedAt, e.Run.Finished, e.At)
}

// itemOf is the part of the monthly test that a result speaks of, if any.
func itemOf(r logbook.Result) (subject, bool) {
	if r.Rule == resetRule {
		return subject{item: resetItem}, true
	}
	return subject{trainItem, r.Direction()}, slices.Contains(passageRules, r.Rule)
}

func (v *evidence) takeRun(e logbook.Entry) {
	done := map[subject]bool{{item: resetItem}: true}
	for _, s := range subjectsOf(trainItem) {
		done[s] = sawTrain(e.Run, s.direction)
	}
	passed, broken := v.lang.Say("run passed"), map[subject]finding{}
	for _, r := range e.Run.Results {
		switch s, concerned := itemOf(r); {
		case !concerned:
		case r.Verdict == harness.Fail:
			if at := failedAt(e, r); !logbook.Earlier(v.until, at) && !at.Before(broken[s].at) {
				broken[s] = finding{at, e.Number, true, v.lang.Say("%v failed", r.Rule)}
			}
		case e.Run.Verdict == record.Pass && done[s]:
			v.note(s, finding{at: passedAt(e, r), entry: e.Number, text: passed})
		}
	}
	for s, f := range broken {
		v.note(s, f)
	}
}

// sawTrain tells whether a run followed a train of that direction from switch-on to switch-off.
func sawTrain(run *logbook.Run, d harness.Direction) bool {
	anywhere, passed := map[string]bool{}, map[string]bool{}
	for _, r := range run.Results {
		anywhere[r.Rule] = true
		passed[r.Rule] = passed[r.Rule] || r.Direction() == d && r.Verdict == harness.Pass
	}
	if slices.ContainsFunc(run.LeftOut, func(rule string) bool { return slices.Contains(passageRules, rule) && !anywhere[rule] }) {
		return false
	}
	// A crossing that a road traffic signal protects has only signal-coming.
	return passed["switch-on"] && passed["red-aspect"] && passed["switch-off"] || passed["signal-coming"] && !anywhere["red-aspect"]
}
