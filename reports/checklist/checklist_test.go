package checklist_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

var crossing = &site.Site{ID: "rske/knauber-markt", Crossing: site.Crossing{Control: site.ByTrain, Detection: site.Contact, Battery: true}}

func load(t *testing.T, text string, sites ...*site.Site) ([]record.Check, error) {
	path := filepath.Join(t.TempDir(), "checks.yaml")
	NewWithT(t).Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
	return checklist.Load(path, append(sites, crossing)...)
}

func TestReadingsAreJudgedAgainstInclusiveLimits(t *testing.T) {
	for line, want := range map[string]record.Outcome{
		"acid-level: 5 mm": record.OK, "acid-level: 4,9 mm": record.Failed, "acid-level: 0,5 cm": record.OK,
		"acid-density: 1,22": record.OK, "acid-density: 1.28 kg/l": record.OK, "acid-density: 1,29": record.Failed, "acid-density: 1.21 g/cm³": record.Failed,
		"acid-level: 18": record.OK, "float-current: 20": record.OK, "acid-density: 1,240": record.OK, "acid-density: 1.290 kg/l": record.Failed, "acid-density: 1240 g/l": record.OK,
		"reset-timed: 104,500": record.OK, "reset-timed: 1:29": record.Failed, "reset-timed: 1 min 45 s": record.OK, "battery-voltage: 33,200": record.OK,
		"reset-timed: 1,5 min": record.OK, "reset-timed: 89.9 s": record.Failed,
		"float-current: 0,05 A": record.OK, "float-current: 51mA": record.Failed, "boost-current: 3100 mA": record.Failed,
		"touch-voltage: 0 V": record.OK, "touch-voltage: 230 v": record.Failed, "contact-preload: 9 Rasten": record.OK,
		"acid-level: entfällt": record.NotApplicable, "acid-level: Mangel": record.Failed,
		"Cabinet: i. O.": record.OK, "cabinet: n.i.O.": record.Failed, "cabinet: JA": record.OK, "cabinet: no": record.Failed,
	} {
		NewWithT(t).Expect(load(t, "answers:\n  "+line)).To(ConsistOf(HaveField("Outcome", want)), line)
	}
}

func TestADoubtfulAnswerIsRefusedWithItsLine(t *testing.T) {
	for line, want := range map[string]string{
		"acid-level: ok":          "needs a reading",
		"acid-density: 1240":      "more than can be",
		"boost-current: 3.100 mA": "ambiguous",
		"float-current: 20 V":     "with its unit",
		"touch-voltage: -230 V":   "negative",
		"touch-voltage: NaN":      "with its unit",
		"light-range: 1,200":      "ambiguous",
		"cabinet: maybe":          "no answer",
		"cabinett: ok":            `did you mean "cabinet"`,
		"junction-colours: ok":    "road junction",
	} {
		NewWithT(t).Expect(load(t, "answers:\n  "+line)).Error().To(MatchError(And(ContainSubstring("checks.yaml:2: "), ContainSubstring(want))), line)
	}
}

func TestAFileMustSayWhichOfSeveralSitesItIsFor(t *testing.T) {
	g := NewWithT(t)
	other := &site.Site{ID: "other"}
	g.Expect(load(t, "answers: {cabinet: ok}", other)).Error().To(MatchError(ContainSubstring("several sites")))
	g.Expect(load(t, "site: Other\nanswers: {cabinet: ok}", other)).To(ConsistOf(HaveField("Site", "other")))
	g.Expect(load(t, "site: other\nanswers: {cabinet: ok}")).Error().To(MatchError(ContainSubstring(`no site "other"`)))
}

func TestAFileOfFormat1StillLoads(t *testing.T) {
	g := NewWithT(t)
	checks, err := checklist.Load("testdata/format-1.yaml", crossing)
	g.Expect(checks, err).To(And(HaveLen(7), HaveEach(And(HaveField("By", "Prüfer 1"), HaveField("At.Day()", 20)))))
	g.Expect(checks[5]).To(And(HaveField("Outcome", record.Failed), HaveField("Note", "Streuscheibe an S2 gesprungen, Tür klemmt")))
}

func TestAnUntouchedTemplateAnswersNothing(t *testing.T) {
	g := NewWithT(t)
	for _, lang := range []words.Language{words.English, words.German} {
		var text strings.Builder
		g.Expect(checklist.Template(&text, record.Site{}, lang)).To(Succeed())
		g.Expect(strings.Count(text.String(), "  # ")).To(Equal(len(checklist.Items())))
		g.Expect(load(t, text.String())).To(BeEmpty())
	}
}

func TestAReadingIsHeldAgainstTheSitesLimits(t *testing.T) {
	s := record.Site{ID: "a", Checklist: []string{"reset-timed", "float-current"}, Values: []site.Value{
		{Key: "limits.reset.min", Text: "210 s"}, {Key: "limits.reset.max", Text: "4 min 30 s"}, {Key: "limits.tolerance", Text: "100 ms"}, {Key: "limits.float_amps.max", Text: "0.2"},
	}}
	entries := checklist.Entries(s, nil)
	for answer, want := range map[string]record.Outcome{"209,9": record.Failed, "210": record.OK, "270.1 s": record.OK, "271": record.Failed} {
		NewWithT(t).Expect(entries[0].Judge(answer)).To(HaveField("Outcome", want), answer)
	}
	NewWithT(t).Expect(entries[1].Judge("200")).To(HaveField("Outcome", record.OK))
}

func TestAGermanInterviewComplainsInGerman(t *testing.T) {
	var out strings.Builder
	interview := checklist.Interview{In: strings.NewReader("gut\n1,24\n"), Out: &out, Language: words.German, Keep: func(...record.Check) error { return nil }}
	NewWithT(t).Expect(interview.Ask(t.Context(), checklist.Entries(record.Site{Checklist: []string{"acid-density"}}, nil))).To(Succeed())
	NewWithT(t).Expect(out.String()).To(And(ContainSubstring("Säuredichte"), ContainSubstring("kein Messwert in passender Einheit; bitte etwa 1,22 kg/l"), ContainSubstring(": 1,24 kg/l")))
	for _, item := range checklist.Items() {
		NewWithT(t).Expect(item.Name(words.German)).NotTo(Equal(item.ID))
	}
}

func TestItemsFollowTheEquipment(t *testing.T) {
	g := NewWithT(t)
	g.Expect(checklist.IDsFor(crossing)).To(And(ContainElements("acid-level", "contact-preload"), Not(ContainElement("loops-undamaged"))))
	g.Expect(checklist.IDsFor(&site.Site{Crossing: site.Crossing{Junction: site.Buestra}})).To(And(ContainElement("junction-times"), Not(ContainElement("acid-level"))))
	g.Expect(checklist.IDsFor(&site.Site{Kind: site.KindInterlocking, Interlocking: &site.Interlocking{RouteCard: []site.TrainRouteID{"a"}}})).To(ConsistOf("route-cards"))
	g.Expect(checklist.For(&site.Site{Kind: site.KindPoints})).To(BeEmpty())
	g.Expect(checklist.Items()).To(HaveEach(And(HaveField("Months", BeElementOf(1, 3, 6, 12, 24)), HaveField("Clause", MatchRegexp("^(RSKE|Rhens) ")))))
}

func TestAnInterviewAsksAgainAfterASlipAndSkipsWhatIsSettled(t *testing.T) {
	g := NewWithT(t)
	s := record.Site{ID: "a", Checklist: []string{"mains-supply", "acid-level", "cabinet", "lamps-sound", "signal-heads"}}
	var kept []record.Check
	interview := checklist.Interview{In: strings.NewReader("18 V\n18\n\nfailed; S1\n"), Out: io.Discard, Keep: func(c ...record.Check) error {
		kept = append(kept, c...)
		return nil
	}}
	g.Expect(interview.Ask(t.Context(), checklist.Entries(s, []record.Check{{Site: "a", Item: "mains-supply", Outcome: record.OK}}))).To(Succeed())
	g.Expect(kept).To(HaveExactElements(HaveField("Reading.Low", 18.0), And(HaveField("Item", "lamps-sound"), HaveField("Site", "a"), HaveField("Note", "S1"))))

	silent, keyboard := io.Pipe()
	defer keyboard.Close()
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	interview.In = silent
	g.Expect(interview.Ask(interrupted, checklist.Entries(s, nil))).To(Succeed())
	g.Expect(kept).To(HaveLen(2))
}
