package console

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/specs"
)

// mostSitesInFull is the most sites at which every rule gets a line. Beyond it a site gets one, and only what did not pass is listed.
const mostSitesInFull = 3

// table gathers results until a rule's verdict at a site is in.
type table struct {
	sites     []*siteRows
	clauses   map[string]string
	pending   map[record.CaseID]bool
	ruleWidth int
	brief     bool
	spread    bool
	// headed is the site whose heading was printed last.
	headed *siteRows
}

type siteRows struct {
	record.Site
	rows []*row
	owed int
}

// row is a rule at a site, with the results that are not printed yet.
type row struct {
	rule    string
	results []record.Result
	owed    int
	// shown is the verdict that it was printed with, if it was.
	shown harness.Verdict
}

func (t *table) row(id record.CaseID) (*siteRows, *row) {
	i := slices.IndexFunc(t.sites, func(s *siteRows) bool { return s.ID == id.Site })
	if i < 0 {
		i, t.sites = len(t.sites), append(t.sites, &siteRows{Site: record.Site{ID: id.Site}})
	}
	s := t.sites[i]
	j := slices.IndexFunc(s.rows, func(r *row) bool { return r.rule == id.Rule })
	if j < 0 {
		j, s.rows = len(s.rows), append(s.rows, &row{rule: id.Rule})
	}
	return s, s.rows[j]
}

// Begin takes the record as it stands and the cases that are still to come. What a resumed run has settled is shown again.
func (c *Console) Begin(run *record.Run, pending []record.CaseID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.table = table{clauses: map[string]string{}, pending: map[record.CaseID]bool{},
		brief: len(run.Sites) > mostSitesInFull && !c.Verbose, spread: run.Selection.Repeat > 1}
	c.lang = reports.Language(run.Language)
	t := &c.table
	for _, s := range run.Sites {
		t.sites = append(t.sites, &siteRows{Site: s})
	}
	for _, rule := range run.Rules {
		t.clauses[rule.ID], t.ruleWidth = rule.Clause, max(t.ruleWidth, len(rule.ID))
	}
	for _, id := range run.Planned {
		t.row(id)
	}
	for _, id := range pending {
		s, r := t.row(id)
		s.owed, r.owed, t.pending[id] = s.owed+1, r.owed+1, true
	}
	for _, result := range run.Results {
		if !t.pending[result.CaseID] {
			_, r := t.row(result.CaseID)
			r.results = append(r.results, result)
		}
	}
	for _, s := range t.sites {
		c.printSettled(s)
	}
}

// Add takes a result, and prints what it settles. One that was not planned is printed at once, unless its site has cases to come.
func (c *Console) Add(result record.Result) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s, r := c.table.row(result.CaseID)
	r.results = append(r.results, result)
	if c.table.pending[result.CaseID] {
		delete(c.table.pending, result.CaseID)
		s.owed, r.owed = s.owed-1, r.owed-1
	}
	if result.Verdict == harness.Fail {
		c.progress.failed++
	}
	c.printSettled(s)
}

func (c *Console) printSettled(s *siteRows) {
	c.printRows(s, func(r *row) bool {
		// Any rule can fail in another's case. That gets one more line, when the site is done.
		// A rule that is always watched does so most, so its only line waits.
		rule, _ := specs.Find(r.rule)
		return s.owed == 0 || !c.table.brief && r.owed == 0 && r.shown == "" && rule.Watch == nil && !rule.Always
	})
}

func (c *Console) printRows(s *siteRows, ready func(*row) bool) {
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r *row) bool { return len(r.results) == 0 || !ready(r) || r.repeatsItself() })
	if len(rows) == 0 {
		return
	}
	if c.table.brief {
		c.printSiteLine(s, rows)
	} else if c.table.headed != s {
		c.printHeading(s)
	}
	for _, r := range rows {
		if !c.table.brief || r.verdict() != harness.Pass {
			c.printRow(s, r)
		}
		r.shown, r.results = r.verdict(), nil
	}
}

// repeatsItself tells whether a rule that was shown to fail has only failed in other rules' cases since.
func (r *row) repeatsItself() bool {
	return r.shown == harness.Fail && !slices.ContainsFunc(r.results, func(result record.Result) bool { return !result.During })
}

// verdict is the worst of the results. A rule with cases that never ran has not passed.
func (r *row) verdict() harness.Verdict {
	worst := harness.Pass
	if r.owed > 0 {
		worst = harness.Inconclusive
	}
	for _, result := range r.results {
		if result.Verdict.WorseThan(worst) {
			worst = result.Verdict
		}
	}
	return worst
}
