package sites_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const (
	slowApproach = "extends: generic/lights\nspeed: 20 km/h\ndirection2: {contact: 640 m, ues: 300 m}\n"
	shortWarning = "extends: generic/lights\nspeed: 60 km/h\ndirection1: {contact: 280 m, ues: 150 m}\n"
)

func exactly(d time.Duration) harness.Interval { return harness.Interval{Low: d, High: d} }

func TestALayoutThatFailsSaysWhatToChange(t *testing.T) {
	nearUeS := loadText(t, "extends: generic/lights\nspeed: 60 km/h\ndirection1: {contact: 600 m, ues: 75 m}")
	for want, got := range map[string]site.Assessment{
		"move the switch-on point in to at most 555 m before the crossing, or raise the speed to at least 24 km/h, " +
			"or set the reset time to at least 116 s": loadText(t, slowApproach).AssessApproachTime(2, exactly(100*time.Second)),
		"move the switch-on point out to at least 335 m before the crossing, " +
			"or lower the speed to at most 50 km/h": loadText(t, shortWarning).AssessWarningTime(1, exactly(100*time.Millisecond)),
		"move the ÜS out to at least 93 m before the crossing, or lower the speed to at most 54 km/h": nearUeS.AssessUeSDistance(1),
	} {
		if got.Verdict != harness.Fail || got.Advice.String() != want || !translated(got.Advice) || !translated(got.Expected) {
			t.Errorf("%s: %s, %q", got.Rule, got.Verdict, got.Advice)
		}
	}
}

func TestTheLayoutIsJudgedAtItsLimits(t *testing.T) {
	const ms = time.Millisecond
	slow, short := loadText(t, slowApproach), loadText(t, "extends: generic/lights\nspeed: 36 km/h\ndirection1: {contact: 210 m}")
	ues := func(metres int) harness.Verdict {
		return loadText(t, fmt.Sprintf("extends: rske/knauber-markt\ndirection1: {contact: 450 m, ues: %d m}", metres)).AssessUeSDistance(1).Verdict
	}
	got := []harness.Verdict{
		slow.AssessApproachTime(2, exactly(115200*ms)).Verdict, slow.AssessApproachTime(2, exactly(115201*ms)).Verdict,
		slow.AssessApproachTime(2, harness.Interval{Low: 115100 * ms, High: 115300 * ms}).Verdict,
		short.AssessWarningTime(1, exactly(1101*ms)).Verdict, short.AssessWarningTime(1, exactly(1100*ms)).Verdict, ues(299), ues(300),
	}
	fail, pass := harness.Fail, harness.Pass
	if want := []harness.Verdict{fail, pass, harness.Inconclusive, fail, pass, fail, pass}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestTheLimitsAloneAnswerWhereDistancesAreStated(t *testing.T) {
	for text, want := range map[string]string{
		slowApproach: "approach-time can fail", shortWarning: "warning-time will fail",
		"extends: generic/lights\ndirection1: {contact: 800 m}":                                         "approach-time will fail",
		"extends: generic/bleckede\ndirection1: {contact: 480 m, ues: 350 m}":                           "ues-distance will fail",
		"extends: rske/magdalenenstrasse":                                                               "",
		shortWarning + "assumed: [direction1.contact]":                                                  "",
		"extends: hgk/salierweg\ndirection1: {contact: 2000 m, ues: 1 m}":                               "",
		"extends: hgk/salierweg\ndirection1: {contact: 400 m}\nlimits: {warning_time: 60 s}":            "warning-time will fail",
		"extends: rske/hitzbroicher-weg\ndirection1: {contact: 240 m}\nlimits: {reset: {max: 100 s}}\n": "approach-time will fail",
	} {
		var got []string
		for _, w := range sites.Warnings(loadText(t, text)) {
			got = append(got, w.Text)
		}
		if len(got) > 1 || (len(got) == 0) != (want == "") || !strings.HasPrefix(strings.Join(got, ""), want) {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestTheResetTimeFollowsTheAspect(t *testing.T) {
	for text, want := range map[string]string{
		"extends: rske/knauber-markt":                                       "90 s borrowed from RSKE WV III 6, 132 s assumed",
		"extends: generic/flashing":                                         "90 s , 120 s ",
		"extends: generic/flashing\naspect: lights":                         "90 s borrowed from RSKE WV III 6, 132 s assumed",
		"extends: rske/knauber-markt\naspect: flashing":                     "90 s , 120 s ",
		"extends: hgk/trierer-strasse":                                      "90 s borrowed from RSKE WV III 6, 120 s borrowed from RSKE WV III 6",
		"extends: rske/knauber-markt\nlimits: {reset: {min: 90s, max: 2m}}": "90 s , 120 s ",
	} {
		s := loadText(t, text)
		var got []string
		for _, v := range s.Values {
			if strings.HasPrefix(v.Key, "limits.reset.") {
				got = append(got, v.Text+" "+v.Origin().String())
			}
		}
		if strings.Join(got, ", ") != want || len(s.Deviations) > 0 {
			t.Errorf("%s\ngot %q, deviations %v", text, got, s.Deviations)
		}
	}
}

func TestLooserLayoutLimitsAreDeviations(t *testing.T) {
	for text, want := range map[string]string{
		"extends: rske/knauber-markt\nbraking_distance: 200 m":          "[{braking_distance 300 m 200 m}]",
		"extends: rske/knauber-markt\nbraking_distance: 0 m":            "[{braking_distance 300 m 11 m}]",
		"extends: rske/knauber-markt\nbraking_distance: 400 m":          "[]",
		"extends: rske/magdalenenstrasse\nlimits: {warning_time: 15 s}": "[{limits.warning_time 20 s 15 s}]",
		"extends: rske/magdalenenstrasse\nlimits: {warning_time: 30 s}": "[]",
	} {
		s := loadText(t, text)
		if expectRoundTrip(t, s); fmt.Sprint(s.Deviations) != want {
			t.Errorf("%s\ngot %v", text, s.Deviations)
		}
	}
}

func TestSenselessNewKeysAreRefusedAtTheirLine(t *testing.T) {
	for _, line := range []string{
		"tracks: 0", "tracks: 3", "braking_distance: -5 m", "limits: {warning_time: 0 s}", "notes_de: [allein]",
		"tracks: 2\ndirection1: {switch_on: key}", "citations: {home: {basis: guessed}}",
	} {
		path := filepath.Join(t.TempDir(), "mine.yaml")
		if err := os.WriteFile(path, []byte("extends: generic/lights\n"+line), 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := sites.Load(path); err == nil || !strings.Contains(err.Error(), "mine.yaml:2") {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestTheSecondTrackHasItsOwnSignals(t *testing.T) {
	for id, want := range map[string]string{
		"generic/double-track": "[t2.k1 t2.k2 t2.k3 t2.ues1 t2.ues2]", "hgk/salierweg": "[t2.k3 t2.request]",
	} {
		second := slices.DeleteFunc(load(t, id).Signals(), func(s harness.Signal) bool { return !strings.HasPrefix(string(s), "t2.") })
		if fmt.Sprint(sorted(second)) != want {
			t.Errorf("%s: %v", id, second)
		}
	}
}

func TestABasisBelongsToRuleAndSite(t *testing.T) {
	const reset = "RSKE WV III 6; RSKE DA I 1.2; HGK Deutz 5.5 (2.5; summary)"
	for _, c := range []struct {
		site, rule, clause string
		basis              site.Basis
		want               string
	}{
		{"rske/knauber-markt", "switch-off", "RSKE DA I 1.2; RSKE BA Vb", site.Stated, "{RSKE DA I 1.2 stated}"},
		{"rske/magdalenenstrasse", "us-inhibit", "RSKE DA I 1.2; RSKE BA Vb, VI", site.Stated, "{RSKE DA I 1.2; RSKE BA Vb stated}"},
		{"hgk/trierer-strasse", "switch-on", "RSKE DA I 1.2", site.Stated, "{RSKE DA I 1.2 borrowed}"},
		{"rske/knauber-markt", "auto-reset", reset, site.StatedAndDerived, "{RSKE WV III 6; RSKE DA I 1.2 derived}"},
		{"hgk/siegburger-strasse", "auto-reset", reset, site.StatedAndDerived, "{HGK Deutz 5.5 (2.5; summary) stated}"},
		{"hgk/auf-dem-sandberg", "auto-reset", reset, site.StatedAndDerived, "{RSKE DA I 1.2; RSKE WV III 6 borrowed}"},
		{"hgk/bergerstrasse", "et-on", "RSKE DA I 1.2", site.Stated, "{HGK Süd 2.4.2 stated}"},
		{"generic/bleckede", "at-off", "Bleckeder Kleinbahn, zu FV-NE § 27 (7)", site.Stated, "{Bleckeder Kleinbahn, zu FV-NE § 27 (7) stated}"},
		{"db/rhens", "dc-60v-loss", "Rhens 3.3.1", site.Stated, "{Rhens 3.3.1 stated}"},
		{"hgk/salierweg", "our-own", "Data sheet 4", site.Stated, "{Data sheet 4 stated}"},
	} {
		if got := fmt.Sprint(load(t, c.site).Cite(c.rule, c.clause, c.basis)); got != c.want {
			t.Errorf("%s at %s: %s", c.rule, c.site, got)
		}
	}
}

func TestAUserSaysWhichSbVBinds(t *testing.T) {
	for sbv, want := range map[string]site.Basis{"rske": site.Stated, "Hafenbahn Nord": site.Borrowed, "HGK": site.Borrowed} {
		s := loadText(t, "extends: generic/lights\nsbv: "+sbv)
		if got := s.Cite("switch-on", "RSKE DA I 1.2", site.Stated); got.Basis != want {
			t.Errorf("%s: %v", sbv, got)
		}
	}
	s := loadText(t, "extends: generic/lights\ncitations: {Switch-On: {clause: Anweisung 3, basis: Derived}}")
	if got := s.Cite("switch-on", "RSKE DA I 1.2", site.Stated); got != (site.Citation{Clause: "Anweisung 3", Basis: site.Derived}) {
		t.Errorf("got %v", got)
	}
}

func TestAYardThatExtendsNothingIsNotTakenToSetACrossingsReset(t *testing.T) {
	expectRoundTrip(t, loadText(t, "kind: points\nyard:\n  machines: played\n  points: {1: {operation: eow}}\n"+
		"  limits: {throw: 6 s, reaction: 2 s, boot: 5 s, gate: 30 s, gate_stop: 500 ms}"))
}
