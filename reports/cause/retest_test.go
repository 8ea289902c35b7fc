package cause_test

import (
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/cause"
)

func realRun(results ...record.Result) *record.Run {
	return &record.Run{ID: "run", Clock: harness.Real, Sites: []record.Site{{ID: "a"}}, Results: results}
}

func judged(rule, name string, verdict harness.Verdict) record.Result {
	return record.Result{CaseID: record.CaseID{Site: "a", Rule: rule, Case: name}, Verdict: verdict}
}

func TestADefectIsClosedOnlyWhereItWasSeenToBeGone(t *testing.T) {
	own := failed("off", "long train", timed("off", 2))
	during, swept := own, own
	during.During, swept.During, swept.Count = true, true, 5
	same, other := judged("off", "long train", harness.Pass), judged("off", "short train", harness.Pass)
	partial := func(r *record.Run) { r.Sites[0].LeftOut = []string{"off"} }
	for name, c := range map[string]struct {
		earlier, now record.Result
		change       func(*record.Run)
		want         cause.State
	}{
		"its case passes":          {own, same, partial, cause.Closed},
		"it fails in another":      {own, failed("off", "short train", timed("off", 1)), nil, cause.StillOpen},
		"its case fails otherwise": {own, failed("off", "long train", timed("off", 9)), nil, cause.NotRetested},
		"its case is undecided":    {own, judged("off", "long train", harness.Inconclusive), nil, cause.NotRetested},
		"its case was left out":    {own, other, partial, cause.NotRetested},
		"on the simulator":         {own, same, func(r *record.Run) { r.Rig.Simulated = true }, cause.NotRetested},
		"in passing, all again":    {during, other, nil, cause.Closed},
		"in passing, some again":   {during, other, partial, cause.NotRetested},
		"swept, and not again":     {swept, other, nil, cause.NotRetested},
		"swept again":              {swept, other, func(r *record.Run) { r.Selection.Depth = record.Full }, cause.Closed},
	} {
		run := realRun(c.now)
		if run.Identity.Follows = cause.Predecessor(realRun(c.earlier)); c.change != nil {
			c.change(run)
		}
		if got := cause.Retests(run); len(got) != 1 || got[0].State != c.want {
			t.Errorf("%s: %+v, want %s", name, got, c.want)
		}
	}
}

func TestADefectThatWasNotRetestedIsHandedOn(t *testing.T) {
	first := realRun()
	first.ID, first.Checks = "first", []record.Check{{Site: "a", Item: "cabinet", Outcome: record.Failed}}
	second, third := realRun(), realRun()
	second.Identity.Follows = cause.Predecessor(first)
	third.Identity.Follows, third.Checks = cause.Predecessor(second), []record.Check{{Site: "a", Item: "cabinet", Outcome: record.OK}}
	if got := cause.Retests(third); len(got) != 1 || got[0].Run != "first" || got[0].State != cause.Closed {
		t.Errorf("%+v", got)
	}
}
