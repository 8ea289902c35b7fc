package due

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// moment is when something in the book happened.
type moment struct {
	at    time.Time
	entry int
}

// follows goes by the order of entry where the times leave it open, as those of one day may.
func (m moment) follows(other moment) bool {
	return logbook.Earlier(other.at, m.at) || !logbook.Earlier(m.at, other.at) && m.entry > other.entry
}

// caseKey has no name for real trains: the third passage of one recording is not the third of another.
type caseKey struct {
	rule, name string
	direction  harness.Direction
}

// breach is the latest failure of one case.
type breach struct {
	moment
	result logbook.Result
	run    *logbook.Run
	count  int
}

// history is the runs on the installation, and its repairs, up to a day.
type history struct {
	until   time.Time
	runs    []logbook.Entry
	repairs []logbook.Entry
	// book has every entry by its number, even one that a later one replaces or withdraws.
	book []logbook.Entry
}

// failuresUntil lists the failures that stand. Only a pass of the same case clears one, or a repair and then a pass of its rule.
func failuresUntil(day time.Time, standing []logbook.Entry, book *logbook.Book) (failures []Failure) {
	h := history{until: day, book: book.Entries}
	for _, e := range standing {
		if e.Run != nil && !e.Simulated() {
			h.runs = append(h.runs, e)
		} else if e.Kind == logbook.KindRepair && !logbook.Earlier(day, e.At) {
			h.repairs = append(h.repairs, e)
		}
	}
	for key, b := range h.breaches() {
		repairs := h.repairsOf(key.rule, b)
		if !slices.ContainsFunc(h.runs, func(e logbook.Entry) bool { return h.clears(e, key, b, repairs) }) {
			failures = append(failures, Failure{Rule: key.rule, Direction: key.direction, Day: logbook.Day(b.at), Entry: b.entry,
				Case: b.result.CaseIn(book.Language), Count: b.count, Repeatable: key.name != "", Repaired: len(repairs) > 0})
		}
	}
	slices.SortFunc(failures, func(a, b Failure) int {
		return cmp.Or(cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Direction, b.Direction), cmp.Compare(a.Case, b.Case))
	})
	return failures
}

// repairsOf lists the repairs that may have mended a breach. One that names a run in which the rule did not fail is of something else.
func (h history) repairsOf(rule string, b breach) (repairs []moment) {
	for _, e := range h.repairs {
		ofSomethingElse := e.OfRun && slices.ContainsFunc(h.book, func(run logbook.Entry) bool {
			return run.Number == e.Refers && run.Run != nil && !slices.ContainsFunc(run.Run.Results, func(r logbook.Result) bool { return r.Rule == rule && r.Verdict == harness.Fail })
		})
		if repair := (moment{e.At, e.Number}); repair.follows(b.moment) && !ofSomethingElse {
			repairs = append(repairs, repair)
		}
	}
	return repairs
}

func (h history) breaches() map[caseKey]breach {
	latest := map[caseKey]breach{}
	for _, e := range h.runs {
		ofRealTrains, counts := e.Run.OfRealTrains(), map[caseKey]int{}
		for _, r := range e.Run.Results {
			now := moment{failedAt(e, r), e.Number}
			if r.Verdict != harness.Fail || r.Summary || logbook.Earlier(h.until, now.at) {
				continue
			}
			key := caseKey{r.Rule, r.Case, r.Direction()}
			if ofRealTrains {
				key.name = ""
			}
			if counts[key]++; !latest[key].follows(now) {
				latest[key] = breach{now, r, e.Run, counts[key]}
			}
		}
	}
	return latest
}

func (h history) clears(e logbook.Entry, key caseKey, b breach, repairs []moment) bool {
	if slices.ContainsFunc(b.result.Offenders, func(signal harness.Signal) bool { return slices.Contains(e.Run.Absent, signal) }) {
		return false // the rig could not have seen it
	}
	played := key.name != "" && !e.Run.OfRealTrains()
	for _, r := range e.Run.Results {
		pass := moment{passedAt(e, r), e.Number}
		if r.Rule != key.rule || r.Verdict != harness.Pass || logbook.Earlier(h.until, pass.at) || !pass.follows(b.moment) {
			continue
		}
		sameWay := key.direction == 0 || r.Direction() == key.direction
		if played && (r.Case == key.name || b.result.During && replayed(e.Run, b)) || sameWay && slices.ContainsFunc(repairs, pass.follows) {
			return true
		}
	}
	return false
}

// replayed tells whether a run passed all the cases during which another rule had broken. That rule gets no result there if it is kept.
func replayed(run *logbook.Run, b breach) bool {
	hosts := 0
	for _, host := range b.run.Results {
		if host.During || host.Scenario != b.result.Scenario || host.Scenario == "" {
			continue
		}
		if hosts++; !slices.ContainsFunc(run.Results, func(r logbook.Result) bool {
			return r.Rule == host.Rule && r.Case == host.Case && r.Verdict == harness.Pass
		}) {
			return false
		}
	}
	return hosts > 0
}
