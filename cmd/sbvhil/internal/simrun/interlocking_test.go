package simrun_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

const (
	pollSite     = "hgk/poll-salmstrasse"
	rhensSite    = "db/rhens"
	junctionFile = "testdata/interlocking-junction.yaml"
)

func TestInterlockingRulesFollowFromTheEquipment(t *testing.T) {
	poll := []string{"tram-automatic", "tram-blocked", "no-conflict", "signal-a", "signal-b", "k3-replacement",
		"route-release", "caution-signal", "caution-timeout", "halt-button", "emergency-release"}
	rhens := []string{"panel-dark-alarm", "panel-dark-routes", "dc-60v-loss", "points-power-off"}
	for ref, want := range map[string][]string{pollSite: append(slices.Clip(poll), "panel-indicators", "signal-fault"), rhensSite: rhens, junctionFile: slices.Concat(poll, rhens)} {
		if got := rulesAt(load(t, ref)); !slices.Equal(got, want) {
			t.Errorf("%s has the rules %v, want %v", ref, got, want)
		}
	}
}

func TestConformingInterlockingsPassInAnyOrder(t *testing.T) {
	for _, ref := range []string{pollSite, rhensSite, junctionFile} {
		s := load(t, ref)
		var all []specs.Case
		for _, rule := range specs.Rules() {
			for _, c := range rule.CasesAt(s) {
				c.Name = rule.ID + ", " + c.Name
				all = append(all, c)
			}
		}
		for seed, variant := range append(sim.Variants(s), sim.Variant{}) {
			rand.New(rand.NewPCG(uint64(seed), 0)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
			plan := specs.PlanOf(s, specs.Rule{ID: "shuffled"}, all...)
			wantPasses(t, variant.Name, runPlan(t, plan, simrun.Benches(variant.Name, nil)))
		}
	}
}

func TestAUsersOwnInterlockingCanFail(t *testing.T) {
	s := load(t, junctionFile)
	for model, rule := range map[string]string{
		"poll-caution-against-route":      "no-conflict",
		"poll-caution-long":               "caution-timeout",
		"poll-b-waits-for-crossing":       "signal-b",
		"rhens-points-move-under-vehicle": "signal-a",
	} {
		results := run(t, simrun.Trial{Site: s, Model: model, Selection: record.Selection{Rules: []string{rule}}})
		if !fails(results, rule) {
			t.Errorf("%s does not fail %s", model, rule)
		}
	}
}

func TestInterlockingCasesNeedOnlyWhatTheyList(t *testing.T) {
	for _, ref := range []string{pollSite, rhensSite, junctionFile} {
		s := load(t, ref)
		for _, rule := range specs.Rules() {
			for _, c := range rule.CasesAt(s) {
				wired := func(signal harness.Signal) bool { return slices.Contains(c.Needs, signal) }
				again := c
				again.Name += ", again" // so that it has to come home with those wires too
				wantPasses(t, "", runPlan(t, specs.PlanOf(s, rule, c, again), simrun.Benches("", wired)))
			}
		}
	}
}

func TestAnInterlockingWithRealMachinesLacksOnlyTheirFaults(t *testing.T) {
	s := load(t, rhensSite)
	s.Interlocking.Machines = site.Watched
	results := run(t, simrun.Trial{Site: s})
	tested := slices.DeleteFunc(slices.Clone(results), func(r record.Result) bool { return r.Verdict == harness.NotTested })
	wantPasses(t, "", tested)
	if untested, want := len(results)-len(tested), 4*len(s.Interlocking.Points); untested != want {
		t.Errorf("%d cases are not tested, want %d", untested, want)
	}
}

func BenchmarkInterlockings(b *testing.B) {
	poll, rhens := load(b, pollSite), load(b, rhensSite)
	for b.Loop() {
		run(b, simrun.Trial{Site: poll})
		run(b, simrun.Trial{Site: rhens})
	}
}

func BenchmarkInterlockingSweeps(b *testing.B) {
	poll, rhens := load(b, pollSite), load(b, rhensSite)
	for b.Loop() {
		run(b, simrun.Trial{Site: poll, Selection: record.Selection{Depth: record.Full}})
		run(b, simrun.Trial{Site: rhens, Selection: record.Selection{Depth: record.Full}})
	}
}
