package qualify

import (
	"bytes"
	"context"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

const serveArgument = "serve-a-share"

func TestMain(m *testing.M) {
	if !slices.Contains(os.Args, serveArgument) {
		os.Exit(m.Run())
	}
	if err := Serve(context.Background(), os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func TestTheSpecsQualify(t *testing.T) {
	report, err := Run(t.Context(), Scope{}, serveArgument)
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range report.Problems {
		t.Error(problem)
	}
	perKind, names := map[site.Kind]int{}, map[string]bool{}
	for _, d := range report.Defects {
		if perKind[d.Kind]++; names[d.Name] {
			t.Errorf("two defects are called %s", d.Name)
		}
		names[d.Name] = true
	}
	if perKind[site.KindCrossing] < 100 || perKind[site.KindPoints]+perKind[site.KindInterlocking] < 60 {
		t.Errorf("too few defects: %v", perKind)
	}
}

func TestEachKindOfGapFailsTheQualification(t *testing.T) {
	fails := map[string]harness.Verdict{"a": harness.Fail}
	caught := DefectRow{Defect: sim.Defect{Name: "d", Rule: "a"}, Kind: site.KindCrossing, Caught: true, Verdicts: fails}
	missedAlone, missedTogether := caught, caught
	missedAlone.Caught = false
	missedTogether.Verdicts = map[string]harness.Verdict{"a": harness.Inconclusive}
	alarm := ConformingRow{Variant: sim.Variant{Name: "v"}, FalseAlarms: []FalseAlarm{{Verdict: harness.Inconclusive}}}

	for want, c := range map[string]struct {
		report Report
		rules  []specs.Rule
	}{
		"PASS":                    {Report{Defects: []DefectRow{caught}}, []specs.Rule{{ID: "a"}}},
		"when run alone":          {Report{Defects: []DefectRow{missedAlone}}, []specs.Rule{{ID: "a"}}},
		"among the other rules":   {Report{Defects: []DefectRow{caught, missedTogether}}, []specs.Rule{{ID: "a"}}},
		"rule b has never failed": {Report{Defects: []DefectRow{caught}}, []specs.Rule{{ID: "a"}, {ID: "b"}}},
		"conforming controller v": {Report{Defects: []DefectRow{caught}, Conforming: []ConformingRow{alarm}}, []specs.Rule{{ID: "a"}}},
	} {
		c.report.conclude(c.rules)
		var printed bytes.Buffer
		c.report.Print(&printed)
		if passed := c.report.Verdict == record.Pass; passed != (want == "PASS") || !strings.Contains(printed.String(), want) {
			t.Errorf("%s: verdict %s, printed:\n%s", want, c.report.Verdict, &printed)
		}
	}
}

// A rule id is a promise to users, and a lost spec must show up in a diff.
func TestTheCatalogueHasEveryRule(t *testing.T) {
	want := strings.Fields(`
		home switch-on yellow-phase red-aspect ues-proceed ues-only-when-red hold-under-train switch-off barriers lockout lockout-release
		following-train auto-reset signal-coming advance-signals road-junction het-on het-no-auto-off het-auto-off hat-off auto-het auto-hat
		he-key et-on at-off rs-shunting es-hold us-inhibit armed-contact twin-off gt-home signal-dependency filament-main filament-both
		filament-in-service filament-switch mains-loss power-loss power-up charger axle-missing axle-rocking
		filament-reserve approach-time warning-time ues-distance second-track ues-magnet panel-indicators signal-fault
		eow-throw eow-occupied eow-disturbed eow-wht eow-no-end-position eow-preferred advance-indicator route-panel route-by-axle
		route-correction spring-points eow-release-key eow-derailer local-operation local-area gate pzb-magnet
		tram-automatic tram-blocked no-conflict signal-a signal-b k3-replacement route-release caution-signal caution-timeout halt-button
		emergency-release panel-dark-alarm panel-dark-routes dc-60v-loss points-power-off`)
	var got []string
	for _, rule := range specs.Rules() {
		got = append(got, rule.ID)
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("the catalogue has\n%v, want\n%v", got, want)
	}
}
