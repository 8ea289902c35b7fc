package logcmd

import (
	"slices"
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/logbook"
	"github.com/sbvhil/sbvhil/reports/logbook/due"
	"github.com/sbvhil/sbvhil/specs"
	_ "github.com/sbvhil/sbvhil/specs/builtin"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Package due knows the rules only by their ids, so this holds it to the catalogue.
func TestTheMonthlyProfileDoesTheMonthlyTestAtEveryCrossing(t *testing.T) {
	all, err := sites.Select([]string{"all"})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range all {
		site := logbook.SiteOf(s)
		if !slices.Contains(site.Checklist, "train-observed") {
			continue
		}
		results, err := simrun.Trial{Site: s, Selection: record.Selection{Profile: specs.ProfileMonthly}}.Run(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		run := &record.Run{Results: results}
		run.Upgrade()
		asIfReal := &logbook.Run{Verdict: run.Judge(), Clock: harness.Real}
		for _, r := range results {
			asIfReal.Results = append(asIfReal.Results, logbook.Result{Rule: r.Rule, Case: r.Case, Verdict: r.Verdict, Toward: &r.Direction})
		}
		book := &logbook.Book{Site: site, Entries: []logbook.Entry{{Number: 1, Kind: logbook.KindRun, At: time.Now(), Run: asIfReal}}}
		for _, d := range due.On(time.Now(), book).Duties {
			if byRun := d.ID == "train-observed" || d.ID == "reset-timed"; byRun != (d.Status == due.Done) {
				t.Errorf("%s: %s, direction %d: %s", s.ID, d.ID, d.Direction, d.Status)
			}
		}
	}
}
