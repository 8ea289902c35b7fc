// Package compare says what changed between two runs, and whether any of it is a regression.
//
// Cases are matched by site, rule and name, with their rounds folded into one. Each difference is a [Change].
// A regression is a verdict that got worse, a case that is no longer tested, or a passing timing that moved
// by more than its uncertainty and lost margin. Everything else is only reported.
package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// format is the version of the JSON form.
const format = 1

// Comparison is everything that differs between two runs.
type Comparison struct {
	Format     int  `json:"format"`
	Regression bool `json:"regression"`
	Old        Side `json:"old"`
	New        Side `json:"new"`
	// Compared counts the cases that passed or failed in both runs.
	Compared int `json:"compared"`
	// Changes are in the order of their kinds, regressions first.
	Changes []Change `json:"changes"`
}

// Side names one of the two runs.
type Side struct {
	ID       string         `json:"id"`
	Verdict  record.Verdict `json:"verdict"`
	Clock    harness.Clock  `json:"clock"`
	Firmware string         `json:"firmware,omitempty"`
	Started  time.Time      `json:"started,omitzero"`
}

// Runs compares two runs. It refuses runs that have nothing in common, since no regression could show in them.
func Runs(older, newer *record.Run, accepted Loss) (*Comparison, error) {
	before, after := casesOf(older), casesOf(newer)
	if !slices.ContainsFunc(before.order, func(id record.CaseID) bool { return after.byID[id] != nil }) {
		return nil, fmt.Errorf("the runs have no case in common: the old one has %s, the new one %s; compare runs of the same site and rules", scope(older), scope(newer))
	}
	c := &Comparison{Format: format, Old: sideOf(older), New: sideOf(newer), Changes: []Change{}}
	for _, id := range union(before.order, after.order) {
		then, now := before.get(id), after.get(id)
		known := len(c.Changes)
		c.add(id, verdictChanges(then, after.standIn(then, now))...)
		if judged(then.verdict) && judged(now.verdict) {
			c.Compared++
			c.add(id, measurementChanges(then, now, accepted)...)
		}
		for i := known; i < len(c.Changes); i++ {
			c.Changes[i].title = cmp.Or(now.title, then.title)
		}
	}
	if !c.Regression {
		c.add(record.CaseID{}, endingChanges(older, newer)...)
	}
	if !c.Regression && c.Compared == 0 {
		return nil, fmt.Errorf("no case passed or failed in both runs, so there is nothing to compare: the old run is %s, the new one %s", c.Old.Verdict, c.New.Verdict)
	}
	c.addSetupChanges(older, newer)
	slices.SortStableFunc(c.Changes, func(a, b Change) int { return a.Kind.rank() - b.Kind.rank() })
	return c, nil
}

func (c *Comparison) add(id record.CaseID, changes ...Change) {
	for _, change := range changes {
		change.Site, change.Rule, change.Case = id.Site, id.Rule, id.Case
		change.Regression = sections[change.Kind.rank()].regression
		c.Regression = c.Regression || change.Regression
		c.Changes = append(c.Changes, change)
	}
}

func sideOf(run *record.Run) Side {
	return Side{run.ID, run.Judge(), run.Clock, run.Identity.Firmware, run.Started}
}

// scope names the first sites and rules of a run.
func scope(run *record.Run) string {
	var sites, rules []string
	for _, id := range casesOf(run).order {
		sites, rules = append(sites, id.Site), append(rules, id.Rule)
	}
	if len(sites) == 0 {
		return "no cases"
	}
	return words.Plain(firstFew(union(rules)) + " at " + firstFew(union(sites)))
}

func firstFew(names []string) string {
	const few = 3
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
	}
	return strings.Join(names, ", ")
}

// union keeps the first of each value.
func union[T comparable](lists ...[]T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(slices.Concat(lists...), func(v T) bool {
		again := seen[v]
		seen[v] = true
		return again
	})
}
