package qualify

import (
	"fmt"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

const format = 1

// Report is the whole evidence, as it is written to JSON.
type Report struct {
	Format  int            `json:"format"`
	Tool    string         `json:"tool"`
	Verdict record.Verdict `json:"verdict"`
	Scope   Scope          `json:"scope,omitzero"`
	// Problems are the reasons for a verdict of fail.
	Problems   []string        `json:"problems"`
	Rules      []RuleRow       `json:"rules"`
	Defects    []DefectRow     `json:"defects"`
	Conforming []ConformingRow `json:"conforming"`
}

// RuleRow lists the defects that made a rule fail.
type RuleRow struct {
	ID       string   `json:"id"`
	FailedBy []string `json:"failed_by"`
}

// DefectRow is one row of the matrix.
type DefectRow struct {
	sim.Defect
	Kind site.Kind `json:"kind"`
	// Caught says that the defect's own rule failed when run alone, in this Case and for this Reason.
	Caught bool   `json:"caught"`
	Case   string `json:"case,omitempty"`
	Reason string `json:"reason,omitempty"`
	// Verdicts are those of a run of all the site's rules.
	Verdicts map[string]harness.Verdict `json:"verdicts"`
}

// ConformingRow is one conforming controller, over all sites.
type ConformingRow struct {
	sim.Variant
	Sites []string `json:"sites"`
	// Swept lists the sites at which it ran at depth full.
	Swept       []string     `json:"swept"`
	Cases       int          `json:"cases"`
	FalseAlarms []FalseAlarm `json:"false_alarms,omitempty"`
}

// FalseAlarm is anything but a pass for a conforming controller.
type FalseAlarm struct {
	record.CaseID
	Verdict harness.Verdict `json:"verdict"`
	Reason  string          `json:"reason"`
}

func (r *Report) conclude(rules []specs.Rule) {
	r.Problems = []string{}
	problem := func(format string, args ...any) { r.Problems = append(r.Problems, fmt.Sprintf(format, args...)) }
	for _, d := range r.Defects {
		switch {
		case !d.Caught:
			problem("defect %s survived: %s did not fail when run alone", d.Name, d.Rule)
		case d.Verdicts[d.Rule] != harness.Fail:
			problem("defect %s survived: %s did not fail among the other rules", d.Name, d.Rule)
		}
	}
	for _, rule := range rules {
		row := RuleRow{ID: rule.ID, FailedBy: []string{}}
		for _, d := range r.Defects {
			if d.Verdicts[rule.ID] == harness.Fail {
				row.FailedBy = append(row.FailedBy, d.Name)
			}
		}
		if r.Rules = append(r.Rules, row); len(row.FailedBy) == 0 && !r.Scope.partial() {
			problem("rule %s has never failed", rule.ID)
		}
	}
	for _, c := range r.Conforming {
		for _, alarm := range c.FalseAlarms {
			problem("conforming controller %s at %s: %s, %s: %s: %s", c.Name, alarm.Site, alarm.Rule, alarm.Case, alarm.Verdict, alarm.Reason)
		}
	}
	if r.Verdict = record.Pass; len(r.Problems) > 0 {
		r.Verdict = record.Fail
	}
}
