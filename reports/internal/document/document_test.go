package document_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/document"
	"github.com/sbvhil/sbvhil/reports/internal/sample"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

func worded(lang words.Language, change func(*record.Run)) *document.Document {
	run := sample.Run()
	change(run)
	run.Verdict = run.Judge()
	return document.Of(digest.Of(run), lang)
}

func cabinet(outcome record.Outcome) record.Check {
	return record.Check{Site: sample.SiteID, Item: "cabinet", Outcome: outcome}
}

func TestOnlyAWholePassOnARealControllerCanBeSignedOff(t *testing.T) {
	g := NewWithT(t)
	g.Expect(worded(words.English, func(*record.Run) {}).NoSignOffText()).To(BeEmpty())
	for reason, change := range map[string]func(*record.Run){
		"simulated":             func(r *record.Run) { r.Rig.Simulated = true },
		"lockstep":              func(r *record.Run) { r.Clock = harness.Lockstep },
		"virtual":               func(r *record.Run) { r.Clock = harness.Virtual },
		"partial":               func(r *record.Run) { r.Sites[0].LeftOut = []string{"home"} },
		"a rule failed":         func(r *record.Run) { sample.Plan(r, sample.SwitchOff("x", time.Second)) },
		"incomplete":            func(r *record.Run) { r.Stopped = "interrupted" },
		"is incomplete":         func(r *record.Run) { sample.Plan(r, sample.Unwired("x")) },
		"run is incomplete":     func(r *record.Run) { r.Results = r.Results[:1] },
		"the run is incomplete": func(r *record.Run) { r.Rig.NotAtRest = []harness.Signal{"het"} },
		"(an example only)":     func(r *record.Run) { r.Sites[0].NoSignOff = "an example only" },
		"rig: t2.k1":            func(r *record.Run) { r.Sites[0].Unwired = []harness.Signal{"t2.k1"} },
		"only watched":          func(r *record.Run) { r.Rig.Recording = true },
		"checklist failed":      func(r *record.Run) { r.Checks = []record.Check{cabinet(record.Failed)} },
	} {
		g.Expect(worded(words.English, change).NoSignOff).To(ConsistOf(ContainSubstring(reason)))
		g.Expect(worded(words.German, change).NoSignOffText()).To(HavePrefix("KEINE ABNAHME: "))
	}
}

func TestAMendedDefectStaysInTheChecklist(t *testing.T) {
	g := NewWithT(t)
	d := worded(words.English, func(r *record.Run) {
		r.Sites[0].Checklist, r.Checks = []string{"cabinet", "acid-level"}, []record.Check{cabinet(record.Failed), cabinet(record.OK)}
	})
	g.Expect(d.NoSignOff).To(BeEmpty())
	g.Expect(d.Sites[0].Checks).To(HaveExactElements(
		And(HaveField("Outcome", record.OK), HaveField("Remarks", "earlier: FAILED")),
		And(HaveField("Outcome", record.Open), HaveField("Limit", "≥ 5 mm"))))
}

func TestGermanWordsAFailureOfAnEarlierRelease(t *testing.T) {
	g := NewWithT(t)
	d := worded(words.German, func(r *record.Run) {
		sample.Plan(r, sample.Interrupted("direction 1"), sample.SwitchOff("direction 2", 2700*time.Millisecond))
	})
	g.Expect(d.Tally).To(Equal("1 nicht bestanden, 1 ohne Aussage, 2 bestanden"))
	g.Expect(d.Defects).To(HaveExactElements(And(HaveField("Case.Name", "Richtung 2"),
		HaveField("Found", "Rot am Straßensignal S1, Rot am Straßensignal S2: Ausschaltzeit 2,69 bis 2,71 s; zulässig sind 3 bis 5 s (±0,1)."))))
	g.Expect(d.Gaps).To(HaveExactElements(HaveField("Reason", "Wortlaut der Meldung: „device plc did not answer for 8 s“")))
}

func TestAPrintedIntervalStillHoldsTheTrueValue(t *testing.T) {
	d := worded(words.English, func(r *record.Run) {
		r.Results[0].Measurements[0].Low, r.Results[0].Measurements[0].High = 5.0998, 5.1001
	})
	NewWithT(t).Expect(d.Sites[0].Rules[0].Cases[0].Values).To(ConsistOf(
		document.Value{Name: "switch-off delay", Value: "5.099 to 5.101 s", Limit: "3 to 5 s (±0.1)", Margin: "-0.001 s"}))
}
