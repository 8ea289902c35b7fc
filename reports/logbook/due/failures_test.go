package due_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
	"github.com/sbvhil/sbvhil/reports/logbook/due"
)

func ran(day string, results ...logbook.Result) logbook.Entry {
	return run(day, func(r *logbook.Run) {
		r.Results = results
		for _, result := range results {
			if result.Verdict == harness.Fail {
				r.Verdict = record.Fail
			}
		}
	})
}

func TestOnlyTheSameCaseOrARepairAndAPassClearAFailure(t *testing.T) {
	const first, second, third = "2026-03-01", "2026-03-02", "2026-03-03"
	type entries = []logbook.Entry
	result := func(rule, name string, verdict harness.Verdict) logbook.Result {
		return logbook.Result{Rule: rule, Case: name, Verdict: verdict, Toward: new(harness.Direction1), Scenario: name}
	}
	behind, behindAgain := result("switch-off", "behind a following train", harness.Fail), result("switch-off", "behind a following train", harness.Pass)
	host, during := result("het-on", "from home", harness.Pass), result("switch-off", "during from home", harness.Fail)
	during.During, during.Scenario = true, host.Scenario
	otherWay := result("switch-off", "back", harness.Pass)
	otherWay.Toward = new(harness.Direction2)
	seen := func(verdict harness.Verdict) logbook.Result {
		return logbook.Result{Rule: "switch-off", Case: "passage 1, direction 1", Verdict: verdict}
	}
	repair := func(day string) logbook.Entry { return logbook.Entry{Kind: logbook.KindRepair, At: date(day)} }
	repairOfRun := func(number int) logbook.Entry {
		return logbook.Entry{Kind: logbook.KindRepair, At: date(second), OfRun: true, Refers: number}
	}
	behind.Offenders = []harness.Signal{"s4.red"}
	blind := ran(second, behindAgain)
	blind.Run.Absent = behind.Offenders
	barriers, barriersAgain := result("barriers", "down", harness.Fail), result("barriers", "down", harness.Pass)
	for name, c := range map[string]struct {
		entries entries
		stands  bool
	}{
		"a monthly run":                   {entries{ran(first, behind), run(second, nil)}, true},
		"the same case":                   {entries{ran(first, behind), ran(second, behindAgain)}, false},
		"the same case, before":           {entries{ran(second, behind), ran(first, behindAgain)}, true},
		"the same case in the same run":   {entries{ran(first, behind, behindAgain)}, true},
		"a repair alone":                  {entries{ran(first, behind), repair(second)}, true},
		"a repair, then a pass":           {entries{ran(first, behind), repair(second), run(third, nil)}, false},
		"the repair of its run":           {entries{ran(first, behind), ran(second, barriers), repairOfRun(1), ran("2026-03-04", barriersAgain), run(third, nil)}, false},
		"the repair of another run":       {entries{ran(first, behind), ran(second, barriers), repairOfRun(2), ran("2026-03-04", barriersAgain), run(third, nil)}, true},
		"the same case, without the wire": {entries{ran(first, behind), blind}, true},
		"the repair of another run, since withdrawn": {entries{ran(first, behind), ran(second, barriers), repairOfRun(2),
			{Kind: logbook.KindCorrection, Refers: 2, Withdraws: true}, run(third, nil)}, true},
		"a pass, then a repair":         {entries{ran(first, behind), run(second, nil), repair(third)}, true},
		"a repair before the failure":   {entries{repair(first), ran(second, behind), run(third, nil)}, true},
		"a pass the other way":          {entries{ran(first, behind), repair(second), ran(third, otherWay)}, true},
		"during a case, not played":     {entries{ran(first, host, during), run(second, nil)}, true},
		"played, its rule not selected": {entries{ran(first, host, during), ran(second, host)}, true},
		"played, its rule selected":     {entries{ran(first, host, during), ran(second, host, behindAgain)}, false},
		"played, and broken again":      {entries{ran(first, host, during), ran(second, host, behindAgain, during)}, true},
		"another real train":            {entries{ran(first, seen(harness.Fail)), ran(second, seen(harness.Pass))}, true},
		"a real train after a repair":   {entries{ran(first, seen(harness.Fail)), repair(second), ran(third, seen(harness.Pass))}, false},
	} {
		if l := list("2026-03-10", nil, c.entries...); l.Clear() == c.stands {
			t.Errorf("%s: failures %+v", name, l.Failures)
		}
	}
}

func TestEachDirectionCountsForTheDayOfItsLastTrain(t *testing.T) {
	recording := run("2026-03-09", func(r *logbook.Run) {
		r.Recording, r.Results = "hash", r.Results[:6]
		for i := range r.Results {
			r.Results[i].PassedAt = date("2026-02-01").AddDate(0, i/3, 0).Add(time.Hour)
		}
	})
	NewWithT(t).Expect(list("2026-03-10", []string{"train-observed"}, recording).Duties).To(HaveExactElements(
		And(HaveField("Direction", harness.Direction1), HaveField("Status", due.Overdue)), HaveField("Next", date("2026-04-01"))))
}

func TestRouteCardsFallDueOnTheFirstOfJanuaryAndJuly(t *testing.T) {
	for done, next := range map[string]string{
		"2026-01-01": "2026-07-01", "2026-05-31": "2026-07-01", "2026-06-01": "2027-01-01", "2026-07-20": "2027-01-01", "2026-11-30": "2027-01-01", "2026-12-20": "2027-07-01",
	} {
		NewWithT(t).Expect(list(next, []string{"route-cards"}, answer(done, "route-cards", record.OK)).Duties).To(
			ConsistOf(And(HaveField("Next", date(next)), HaveField("Status", due.Due))), done)
	}
}

func TestTheListInGerman(t *testing.T) {
	e := answer("2026-01-31", "acid-level", record.OK)
	e.Number = 1
	var text strings.Builder
	book := &logbook.Book{Site: logbook.Site{Checklist: []string{"acid-level"}}, Entries: []logbook.Entry{e}, Language: words.German}
	NewWithT(t).Expect(due.On(date("2026-03-02"), book).Write(&text, false)).To(Succeed())
	NewWithT(t).Expect(text.String()).To(MatchRegexp(`ÜBERFÄLLIG +Säurestand +1 Monat +31.01.2026 \(Eintrag 1\) +28.02.2026, vor 2 Tagen`))
}
