package document_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/internal/document"
	"github.com/sbvhil/sbvhil/reports/internal/sample"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

func fact(label, part string) OmegaMatcher {
	return ContainElement(And(HaveField("Label", label), HaveField("Text", ContainSubstring(part))))
}

func TestOneCauseIsOneDefectWhereverItShowed(t *testing.T) {
	g := NewWithT(t)
	d := worded(words.English, func(r *record.Run) {
		during, swept, sweep := sample.SwitchOff("during", 2700*time.Millisecond), sample.SwitchOff("swept", 2700*time.Millisecond), sample.Unwired("all")
		during.During, swept.During, swept.Count, swept.ReplayFile = true, true, 31, "scenarios/x.yaml"
		sweep.Rule, sweep.Verdict, sweep.Summary = "sweep", harness.Fail, true
		sweep.Coverage = []record.Coverage{{Axis: phrase.Verbatim("faults"), Histories: 200}}
		r.Selection.Depth, r.Sites[0].Requirements = record.Full, map[string]phrase.Phrase{"switch-off": phrase.Verbatim("this site's 3 to 5 s")}
		r.Sites[0].Bases = map[string]site.Citation{"switch-off": {Clause: "DA I", Basis: site.Borrowed}}
		sample.Plan(r, during, sample.SwitchOff("own", 2700*time.Millisecond), swept, sweep)
	})
	g.Expect(d.Result).To(Equal("The controller does not meet 1 of the 1 requirements tested; 1 defect was found."))
	g.Expect(d.Defects).To(HaveLen(1))
	g.Expect(d.Defects[0].Facts).To(And(
		fact("Required", "this site's"), fact("Clause", "DA I, borrowed"), fact("Worst case", "own"), fact("To repeat it", "scenarios/x.yaml"),
		fact("Showed in", "no. 1 (own); passages played for other requirements: 1; generated histories: 31")))
	g.Expect(d.Circumstances()).To(fact("Depth", "200 generated histories"))
	g.Expect(d.Provenance()).To(fact("Generated histories", "faults: 200"))
	g.Expect(d.Headlines()).To(HaveExactElements(document.Headline{
		Value: document.Value{Name: "switch-off delay", Value: "2.69 to 4.51 s", Limit: "3 to 5 s (±0.1)", Margin: "-0.21 s"}, Verdict: harness.Fail}))
}

func TestAssumedDistancesShowNothingAndStatedOnesAreToScale(t *testing.T) {
	g := NewWithT(t)
	d := worded(words.English, func(r *record.Run) {
		r.Results[0].Direction = harness.Direction1
		r.Sites[0].Facts.Layout = &site.Layout{Reset: site.Range{Min: 90 * time.Second, Max: 2 * time.Minute}, Approaches: []site.LayoutApproach{
			{Direction: 1, Speed: 36, Contact: 400, UeS: 100}, {Direction: 2, Speed: 36, Contact: 600, UeS: 300, ContactAssumed: true},
		}}
	})
	g.Expect(d.Reservations()).To(And(fact("Not shown", "reset (direction 2)"), Not(fact("Not shown", "ÜS"))))
	drawing, at := d.Layout(d.Sites[0], 500), map[string]float64{}
	for _, label := range drawing.Labels {
		at[label.Text] = label.X
	}
	road := at["crossing, K3"]
	g.Expect((at["switch-on point: 600 m, assumed"] - road) / (road - at["ÜS: 100 m"])).To(BeNumerically("~", 6, 1e-6))
	g.Expect(at).To(And(HaveKey("train at the road after 40 s"), HaveKey("red after 4.2 s"), HaveKey("no red was measured in this run")))
}

func TestTheEquipmentSaysWhatWasNotMeasured(t *testing.T) {
	g := NewWithT(t)
	d := worded(words.English, func(r *record.Run) {
		r.Rig.Devices = []record.Device{
			{Name: "gateway", StalenessFrom: record.NotMeasured}, {Name: "plc", StalenessFrom: record.FromLoopBack, StalenessSeconds: 0.5},
		}
		r.Results[0].Scenario, r.Results[0].Bounces, r.Results[1].Scenario, r.Results[1].Bounces = "shared", 3, "shared", 4
	})
	g.Expect(d.Instruments()).To(And(fact("gateway", "not measured"), fact("plc", "500 ms old")))
	g.Expect(d.Accuracy()).To(And(fact("Contact bounces", "4;"), fact("Uncertainty of times", "±10 ms")))
}

func TestARecordingIsDatedByItself(t *testing.T) {
	d := worded(words.German, func(r *record.Run) {
		r.Rig.Recording, r.Results[0].PassedAt = true, time.Date(2025, 3, 4, 5, 0, 0, 0, time.UTC)
	})
	NewWithT(t).Expect(d.Circumstances()).To(And(fact("Aufgezeichnet", "04.03.2025"), fact("Ausgewertet", "20.12.2026")))
}
