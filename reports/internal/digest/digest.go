// Package digest sorts a record the way every document shows it: site, rule, case. It gives each planned
// case that has no result a place too, so that no document can forget one.
package digest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Verdicts lists what a case can come to, worst first.
var Verdicts = []harness.Verdict{harness.Fail, harness.Inconclusive, words.NotRun, harness.NotTested, harness.Pass}

// VerdictOf is a result's verdict. One that this release does not know counts as inconclusive.
func VerdictOf(result *record.Result) harness.Verdict {
	if slices.Contains(Verdicts, result.Verdict) {
		return result.Verdict
	}
	return harness.Inconclusive
}

// Counts is the number of cases with each verdict.
type Counts map[harness.Verdict]int

// Total is the number of all cases.
func (c Counts) Total() (total int) {
	for _, n := range c {
		total += n
	}
	return total
}

// Digest is a run, sorted.
type Digest struct {
	*record.Run
	BySite []*Site
	Counts Counts
}

// Site is one site with its rules.
type Site struct {
	record.Site
	Rules  []*Rule
	Checks []checklist.Entry
	Counts Counts
}

// Rule is one rule at one site with its cases.
type Rule struct {
	record.Rule
	Cases []*record.Result
}

// Of sorts a run. Sites and rules keep the plan's order, whatever failed first. Cases come in the order in which they ran.
func Of(run *record.Run) *Digest {
	d := &Digest{Run: run, Counts: Counts{}}
	catalogue := map[string]record.Rule{}
	for _, rule := range run.Rules {
		catalogue[rule.ID] = rule
	}
	sites, rules := map[string]*Site{}, map[[2]string]*Rule{}
	siteFor := func(s record.Site) *Site {
		if sites[s.ID] == nil {
			sites[s.ID] = &Site{Site: s, Checks: checklist.Entries(s, run.Checks), Counts: Counts{}}
			d.BySite = append(d.BySite, sites[s.ID])
		}
		return sites[s.ID]
	}
	ruleFor := func(id record.CaseID) (*Site, *Rule) {
		site, key := siteFor(record.Site{ID: id.Site}), [2]string{id.Site, id.Rule}
		if rules[key] == nil {
			rules[key] = &Rule{Rule: cmp.Or(catalogue[id.Rule], record.Rule{ID: id.Rule})}
			site.Rules = append(site.Rules, rules[key])
		}
		return site, rules[key]
	}
	place := func(result *record.Result) {
		site, rule := ruleFor(result.CaseID)
		rule.Cases = append(rule.Cases, result)
		site.Counts[VerdictOf(result)]++
		d.Counts[VerdictOf(result)]++
	}
	for _, s := range run.Sites {
		siteFor(s)
	}
	for _, id := range run.Planned {
		ruleFor(id)
	}
	for i := range run.Results {
		place(&run.Results[i])
	}
	for _, id := range run.Missing() {
		place(&record.Result{CaseID: id, Title: run.Titles[id.Case], Verdict: words.NotRun, Reason: "the run ended before this case"})
	}
	return d
}

// DeviationText lists the site's deviations from the SbV on one line, in English. It is empty if there are none.
func (s *Site) DeviationText() string {
	var all []string
	for _, d := range s.Deviations {
		all = append(all, d.Key+" is "+d.Site+" where the SbV has "+d.SbV)
	}
	return strings.Join(all, "; ")
}
