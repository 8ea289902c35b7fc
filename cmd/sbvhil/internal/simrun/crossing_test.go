package simrun_test

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

func TestEquipmentThatNoBuiltInSiteCombinesPasses(t *testing.T) {
	bases := []string{"rske/knauber-markt", "rske/spicher-strasse", "rske/am-schildchen", "rske/hitzbroicher-weg", "rske/johannesstrasse",
		"rske/evonik-2", "rske/pastor-boehm-strasse", "hgk/siegburger-strasse", "hgk/werkstrasse-degussa", "generic/flashing"}
	n := 0
	for _, base := range bases {
		for _, aspect := range site.Aspect("").Choices() {
			for _, detection := range site.Detection("").Choices() {
				n++
				text := fmt.Sprintf("extends: %s\naspect: %s\ndetection: %s\nbarriers: %s\nhet: %s\ngt: %d\n",
					base, aspect, detection, site.Barriers("").Choices()[n/2%3], site.HET("").Choices()[n%4], n/4%3)
				s := usersSite(t, text)
				variants := sim.Variants(s)
				for _, model := range []string{"", variants[n%len(variants)].Name} {
					t.Run(fmt.Sprint(n, model), func(t *testing.T) {
						t.Log(text)
						wantPasses(t, "", runPlan(t, wholePlan(t, s, nil), simrun.Benches(model, nil)))
					})
				}
			}
		}
	}
}

func TestOddEquipmentPassesWithTheControllersThatTryItMost(t *testing.T) {
	for model, text := range map[string]string{
		"he-alone":        "extends: rske/am-schildchen\ndetection: axle-counter\n",
		"shortest-timers": "extends: rske/hitzbroicher-weg\naspect: steady\n",
		"scan-37-ms":      "extends: generic/bleckede\naspect: flashing\ndetection: axle-counter\nbarriers: none\nhet: none\ngt: 0\n",
	} {
		wantPasses(t, model, run(t, simrun.Trial{Site: usersSite(t, text), Model: model}))
	}
}

// qualify sweeps each conforming controller at one site only.
func TestConformingControllersPassTheSweepAtTheSitesThatTryThemMost(t *testing.T) {
	for model, id := range map[string]string{"debounced-inputs": "rske/johannesstrasse", "staggered-outputs": "generic/bleckede", "he-alone": "rske/kapellenstrasse"} {
		wantPasses(t, model, run(t, simrun.Trial{Site: load(t, id), Model: model, Selection: record.Selection{Depth: record.Full}}))
	}
}

func TestOddLimitsNeverFailAControllerThatKeepsThem(t *testing.T) {
	for _, text := range []string{
		"limits: {reset: {min: 6s, max: 8s}}",
		"limits: {reset: {min: 20s, max: 30s}}",
		"limits: {reset: {min: 60s, max: 180s}}",
		"limits: {reset: {min: 10min, max: 12min}}",
		"limits: {switch_off: {min: 500ms, max: 1s}, yellow: {min: 300ms, max: 500ms}, reset: {min: 3s, max: 4s}}",
		"limits: {switch_off: {min: 20s, max: 40s}, barriers_up: 60s}",
		"limits: {tolerance: 0s}",
		"speed: 3 km/h",
		"speed: 120 km/h",
		"direction1: {contact: 900 m}",
		"gt_clears_lockout: false\nbattery: false\nroad_signals: 1",
	} {
		s := usersSite(t, "extends: rske/knauber-markt\n"+text)
		passes := 0
		for _, r := range runPlan(t, wholePlan(t, s, nil), simrun.Benches("", nil)) {
			switch {
			case r.Verdict == harness.Pass:
				passes++
			case r.Rule == "approach-time": // 900 m are too far for any controller
			case r.Verdict == harness.Fail || r.Rule == "switch-off" || r.Rule == "auto-reset":
				t.Errorf("%s: %s, %s: %s: %s", text, r.Rule, r.Case, r.Verdict, r.Reason)
			}
		}
		if passes == 0 {
			t.Errorf("%s: nothing passed", text)
		}
	}
}

func rigSeconds(t *testing.T, selection record.Selection) (total float64) {
	t.Helper()
	results, err := simrun.Trial{Site: load(t, "rske/knauber-markt"), Selection: selection}.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range results {
		total += r.RigSeconds
	}
	return total
}

// This is time on the virtual clock, so load does not change it.
func TestRigTime(t *testing.T) {
	if all := rigSeconds(t, record.Selection{}); all > 55*60 {
		t.Errorf("all rules take %.0f s", all)
	}
	if monthly := rigSeconds(t, record.Selection{Profile: "monthly"}); monthly > 10*60 {
		t.Errorf("the monthly test takes %.0f s", monthly)
	}
}

func TestARuleAloneLosesCasesOnlyToSaveRigTime(t *testing.T) {
	casesOf := func(clock harness.Clock, selection record.Selection) (names []string) {
		plan, err := specs.NewPlan([]*site.Site{load(t, "rske/knauber-markt")}, selection, clock, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, id := range plan.Cases() {
			if id.Rule == "switch-off" {
				names = append(names, id.Case)
			}
		}
		return names
	}
	g, alone := NewWithT(t), record.Selection{Rules: []string{"switch-off"}}
	all := casesOf(harness.Real, record.Selection{})
	g.Expect(all).To(ContainElements("following train, direction 1", "longest train, direction 1"))
	g.Expect(casesOf(harness.Virtual, alone)).To(Equal(all))
	g.Expect(casesOf(harness.Lockstep, alone)).To(Equal(all))
	g.Expect(casesOf(harness.Real, alone)).To(HaveExactElements("direction 1", "direction 2"))
	g.Expect(casesOf(harness.Lockstep, record.Selection{Skip: []string{"following-train"}})).NotTo(ContainElement(HavePrefix("following")))
}

func TestRigTimeWithoutGT(t *testing.T) {
	results, total := run(t, simrun.Trial{Site: usersSite(t, "extends: rske/knauber-markt\ngt: 0")}), 0.0
	for _, r := range results {
		total += r.RigSeconds
	}
	if wantPasses(t, "", results); total > 2*60*60 {
		t.Errorf("all rules take %.0f s", total)
	}
}
