package simrun_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

const worksYard = "testdata/points-works-yard.yaml"

// yardRules is the rules that each built-in yard gets.
var yardRules = map[string]string{
	"generic/eow":         eowRules,
	"hgk/kendenich-ville": eowRules + " eow-preferred advance-indicator route-panel route-by-axle route-correction pzb-magnet",
	"hgk/ville-nord-w91":  "spring-points",
	"hgk/godorf-eow-3":    eowRules + " eow-release-key",
	"hgk/godorf-eow-80":   eowRules + " eow-derailer",
	"hgk/godorf-hafen":    eowRules + " route-panel local-area",
	"hgk/bruehl-ost-w953": "route-panel local-operation local-area pzb-magnet",
	"hgk/berzdorf-basell": "route-panel local-area gate pzb-magnet",
	"hgk/wesseling":       "route-panel local-area pzb-magnet",
}

const eowRules = "eow-throw eow-occupied eow-disturbed eow-wht eow-no-end-position"

// expectConformingToPass runs the reference and the variants that differ from it most. A case for which untested holds must be not tested.
func expectConformingToPass(t *testing.T, s *site.Site, untested func(record.Result) bool) {
	furthest := slices.DeleteFunc(sim.Variants(s), func(v sim.Variant) bool {
		return !slices.Contains([]string{"yard-every-freedom", "slow-points-in-reverse", "slow-machines", "fast-machines"}, v.Name)
	})
	for _, variant := range append(furthest, sim.Variant{}) {
		for _, r := range run(t, simrun.Trial{Site: s, Model: variant.Name}) {
			want := harness.Pass
			if untested != nil && untested(r) {
				want = harness.NotTested
			}
			if r.Verdict != want {
				t.Errorf("%s %s: %s, %s: %s, want %s: %s", s.ID, variant.Name, r.Rule, r.Case, r.Verdict, want, r.Reason)
			}
		}
	}
}

func TestEachYardGetsTheRulesOfItsEquipment(t *testing.T) {
	for id, want := range yardRules {
		if got := strings.Join(rulesAt(load(t, id)), " "); got != want {
			t.Errorf("%s gets %s, want %s", id, got, want)
		}
	}
}

func TestAUsersOwnYardNeedsOnlyASiteFile(t *testing.T) {
	s := load(t, worksYard)
	if rules := rulesAt(s); len(rules) != 17 {
		t.Errorf("the yard has every kind of equipment, but gets only %v", rules)
	}
	expectConformingToPass(t, s, nil)
}

func TestWithRealMachinesOnlyTheirFaultsGoUntested(t *testing.T) {
	faults := []string{"detection lost", "both contacts closed", "trailed", "obstructed", "each set of points wrong", "not open and locked", "suspends the return"}
	for _, ref := range []string{worksYard, "hgk/ville-nord-w91", "hgk/godorf-eow-80", "hgk/berzdorf-basell"} {
		s := load(t, ref)
		s.Yard.Machines = site.Watched
		expectConformingToPass(t, s, func(r record.Result) bool {
			return slices.ContainsFunc(faults, func(fault string) bool { return strings.Contains(r.Case, fault) })
		})
	}
}

func TestRealMachinesStillShowDefects(t *testing.T) {
	for _, name := range []string{"throw-late", "indicator-early", "throw-under-vehicle", "route-omits-points", "derailer-order-reversed", "gate-not-in-route"} {
		defect, err := sim.FindDefect(name)
		if err != nil {
			t.Fatal(err)
		}
		s := load(t, defect.Site)
		s.Yard.Machines = site.Watched
		results := run(t, simrun.Trial{Site: s, Model: name, Selection: record.Selection{Rules: []string{defect.Rule}}})
		if !fails(results, defect.Rule) {
			t.Errorf("%s survived", name)
		}
	}
}

func BenchmarkYardSweeps(b *testing.B) {
	for _, id := range site.InOrder(yardRules) {
		s := load(b, id)
		b.Run(id, func(b *testing.B) {
			for b.Loop() {
				if results := run(b, simrun.Trial{Site: s, Selection: record.Selection{Depth: record.Full}}); fails(results, "sweep") {
					b.Fatal("the reference fails the sweep")
				}
			}
		})
	}
}

func BenchmarkYards(b *testing.B) {
	for _, id := range site.InOrder(yardRules) {
		s := load(b, id)
		b.Run(id, func(b *testing.B) {
			var results []record.Result
			for b.Loop() {
				results = run(b, simrun.Trial{Site: s})
			}
			var rig float64
			for _, r := range results {
				rig += r.RigSeconds
			}
			b.ReportMetric(float64(len(results)), "cases")
			b.ReportMetric(rig/60, "rig-min")
		})
	}
}
