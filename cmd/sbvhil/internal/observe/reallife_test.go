package observe_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/crossing"
)

func recordingOf(t *testing.T, model string, scripts ...harness.Script) *harness.Trace {
	bench := lineBench(t, siteOf(t, knauber), model, time.Hour, scripts...)
	NewWithT(t).Expect(bench.Wait(12 * time.Minute)).To(Succeed())
	return bench.Trace()
}

// summary lists the cases in order, each with the rules that did not pass.
func summary(results []record.Result) string {
	var text, last string
	for _, r := range results {
		if r.Case != last {
			text, last = text+"; "+r.Case, r.Case
		}
		if r.Verdict != harness.Pass {
			text += " " + map[harness.Verdict]string{harness.Fail: "!", harness.Inconclusive: "?", harness.NotTested: "-"}[r.Verdict] + r.Rule
		} else if r.Rule == "lockout" || r.Rule == "auto-reset" {
			text += " +" + r.Rule
		}
	}
	return strings.TrimPrefix(text, "; ")
}

func TestRealLife(t *testing.T) {
	s := siteOf(t, knauber)
	type scripts = []harness.Script
	const (
		first   = "passage 1, direction 1"
		nothing = " ?switch-on ?yellow-phase ?red-aspect ?ues-proceed ?ues-only-when-red ?switch-off ?barriers"
	)
	exact := func(t *harness.Trace) *harness.Trace { return t }
	without := func(signal harness.Signal) func(*harness.Trace) *harness.Trace {
		return func(t *harness.Trace) *harness.Trace {
			t.Channels = slices.DeleteFunc(t.Channels, func(c harness.Channel) bool { return c.Signal == signal })
			return t
		}
	}
	lampTest := func(from, phase time.Duration, flashes int) func(*harness.Trace) *harness.Trace {
		return func(t *harness.Trace) *harness.Trace {
			red := t.Channel("s1.red")
			for i := range 2 * flashes {
				red.Edges = slices.Insert(red.Edges, i, harness.Edge{At: harness.Exactly(from + time.Duration(i)*phase), Level: harness.LevelOf(i%2 == 0)})
			}
			return t
		}
	}
	train, approaching := through(s, 1, 10), over(s, site.K1, 1, 10)
	for name, c := range map[string]struct {
		model   string
		scripts scripts
		view    func(*harness.Trace) *harness.Trace
		want    string
	}{
		"a train each way":   {"", scripts{train, through(s, 2, 400)}, inTheField, first + " +lockout; passage 2, direction 2 +lockout"},
		"a following train":  {"", scripts{train, through(s, 1, 100)}, inTheField, first + "; passage 2, direction 1 +lockout"},
		"two in the section": {"", scripts{train, through(s, 1, 26)}, inTheField, first + " ?red-aspect ?switch-off ?barriers"},
		"a train that stops": {"", scripts{approaching}, inTheField, first + " +auto-reset"},
		"HET alone":          {"", scripts{held("het", 20, 1), over(s, site.K3, 1, 40), held("hat", 80, 1)}, exact, ""},
		"HET holds":          {"", scripts{train, held("het", 30, 1), held("hat", 200, 1)}, exact, first + " ?red-aspect ?switch-off ?barriers"},
		"HET unrecorded":     {"", scripts{train, held("het", 30, 1), held("hat", 200, 1)}, inTheField, first + " ?switch-off ?barriers"},
		"HAT unrecorded":     {"", scripts{approaching, held("hat", 50, 1)}, inTheField, first + " ?auto-reset"},
		"under US":           {"", scripts{held("us", 5, 60), over(s, site.K2, 2, 10)}, exact, ""},
		"a main filament":    {"", scripts{train, held("fault.s2.main", 1, 900)}, inTheField, first + " ?ues-proceed ?ues-only-when-red +lockout"},
		"both filaments": {"", scripts{train, held("fault.s2.main", 30, 900), held("fault.s2.reserve", 30, 900)}, inTheField,
			first + " ?red-aspect ?ues-proceed ?switch-off +lockout"},
		"shunting over K3": {"", scripts{approaching, over(s, site.K3, 1, 70), over(s, site.K3, 2, 82)}, inTheField, first + " ?red-aspect ?switch-off ?barriers"},
		"slow sampling":    {"", scripts{train}, func(t *harness.Trace) *harness.Trace { return sampled(t, 50*time.Millisecond) }, first + nothing},
		"lost axles": {"", scripts{train}, func(t *harness.Trace) *harness.Trace {
			return sampled(from(t, -20*time.Millisecond), 50*time.Millisecond)
		}, first + " ?switch-off +lockout"},
		"cut by the start":           {"", scripts{train}, func(t *harness.Trace) *harness.Trace { return from(t, 30*time.Second) }, first + nothing},
		"lamps flicker at the start": {"", scripts{train}, lampTest(time.Millisecond, 50*time.Millisecond, 20), first + " +lockout"},
		"lamps are tested after it":  {"", scripts{train}, lampTest(time.Second, time.Second, 1), first + " +lockout"},
		"lamps are lit at the start": {"", scripts{train}, lampTest(0, time.Second, 1),
			"passage 1, direction unknown" + nothing + "; passage 2, direction 1 +lockout"},
		"cut by the end":    {"", scripts{train}, func(t *harness.Trace) *harness.Trace { return t.Until(72 * time.Second) }, first + " ?red-aspect ?switch-off ?barriers"},
		"only a departure":  {"", scripts{train}, func(t *harness.Trace) *harness.Trace { return from(t, 110*time.Second) }, ""},
		"a channel missing": {"", scripts{train}, without("barrier.up"), first + " -barriers +lockout"},

		"a lamp missing": {"switch-off-early", scripts{train}, without("s4.red"),
			first + " -switch-on -yellow-phase -red-aspect -ues-only-when-red !switch-off -barriers -lockout"},
		"a late switch-off":  {"switch-off-late", scripts{train}, inTheField, first + " !switch-off +lockout"},
		"no lockout":         {"lockout-missing", scripts{train}, inTheField, first + " !lockout"},
		"an early reset":     {"reset-early", scripts{approaching}, inTheField, first + " !auto-reset"},
		"the ÜS without red": {"ues-under-yellow", scripts{held("het", 20, 1), held("hat", 80, 1)}, exact, "between passages, at 20.1 s !ues-only-when-red"},
	} {
		t.Run(name, func(t *testing.T) {
			trace := c.view(recordingOf(t, c.model, c.scripts...))
			for _, length := range []time.Duration{time.Second, time.Hour} {
				NewWithT(t).Expect(summary(judge(t, s, crossing.Circumstances{}, inPieces(trace, length)...))).To(Equal(c.want))
			}
		})
	}
}

func TestADarkUeSFailsOnlyWhereNoFilamentCanBeTheCause(t *testing.T) {
	g, s := NewWithT(t), siteOf(t, knauber)
	trace := recordingOf(t, "ues2-dead", through(s, 2, 10))
	g.Expect(summary(judge(t, s, crossing.Circumstances{}, trace))).To(ContainSubstring("!ues-proceed"))
	g.Expect(summary(judge(t, s, crossing.Circumstances{}, inTheField(trace)))).To(ContainSubstring("?ues-proceed"))
	g.Expect(summary(judge(t, s, crossing.Circumstances{Undisturbed: true}, inTheField(trace)))).To(ContainSubstring("!ues-proceed"))
}

func TestAnObservedPassagesTraceGivesItsVerdictAgain(t *testing.T) {
	g, s := NewWithT(t), siteOf(t, knauber)
	for _, model := range []string{"", "reset-early", "switch-off-late", "lockout-missing", "yellow-short"} {
		trace := sampled(recordingOf(t, model, through(s, 1, 10), over(s, site.K2, 2, 400)), 10*time.Millisecond)
		for _, observed := range judge(t, s, crossing.Circumstances{}, trace) {
			g.Expect(crossing.WasObserved(observed.Scenario)).To(BeTrue())
			g.Expect(judge(t, s, crossing.Circumstances{}, observed.Trace)).To(ContainElement(And(
				HaveField("Rule", observed.Rule), HaveField("Verdict", observed.Verdict), HaveField("Measurements", observed.Measurements))), "%s: %v", model, observed.CaseID)
		}
	}
}
