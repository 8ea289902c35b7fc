package simrun_test

import (
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

func ruleVerdict(t *testing.T, ref, model, rule string, unwired ...harness.Signal) harness.Verdict {
	t.Helper()
	trial := simrun.Trial{Site: load(t, ref), Model: model, Selection: record.Selection{Rules: []string{rule}},
		Wired: func(s harness.Signal) bool { return !slices.Contains(unwired, s) }}
	return simrun.WorstByRule(run(t, trial))[rule]
}

// A duty starts from what the rig did, so an output that never comes is as wrong as one that goes too early.
func TestInAYardWhatNeverShowsFails(t *testing.T) {
	for _, c := range []struct{ site, defect, rule string }{
		{"generic/eow", "indicator-blue-dead", "eow-disturbed"},
		{"generic/eow", "indicator-white-dead", "eow-throw"},
		{"generic/eow", "white-after-wht", "eow-occupied"},
		{"hgk/berzdorf-basell", "gate-stays-open", "gate"},
		{"hgk/godorf-eow-80", "derailer-left-off", "eow-derailer"},
	} {
		if got := ruleVerdict(t, c.site, c.defect, c.rule); got != harness.Fail {
			t.Errorf("%s with %s: %s, want a failure", c.rule, c.defect, got)
		}
	}
}

func TestAYardThatNeverComesHomeFails(t *testing.T) {
	for _, defect := range []string{"yard-reset-dead", "indicator-blue-stuck"} {
		for _, rule := range []string{"eow-throw", "eow-disturbed", "eow-occupied"} {
			if got := ruleVerdict(t, "generic/eow", defect, rule); got != harness.Fail {
				t.Errorf("%s with %s: %s, want a failure", rule, defect, got)
			}
		}
	}
}

func TestInAYardAMissingLampOnlyWithholdsThePass(t *testing.T) {
	for model, want := range map[string]harness.Verdict{"": harness.NotTested, "throw-under-vehicle": harness.Fail, "indicator-blue-dead": harness.Fail} {
		if got := ruleVerdict(t, "generic/eow", model, "eow-occupied", "points.1.white.right"); got != want {
			t.Errorf("%q: %s, want %s", model, got, want)
		}
	}
}

// A machine that lacks a wire cannot be played, and the controller rightly takes it for broken.
func TestNoMissingWireOfAMachineFailsAGoodYard(t *testing.T) {
	ofAMachine := regexp.MustCompile(`\.(motor|detect|lock)\b`)
	for _, s := range loadAll(t, "generic/eow", "hgk/berzdorf-basell", "hgk/ville-nord-w91", "hgk/godorf-eow-80", "hgk/godorf-eow-3") {
		for _, missing := range s.Signals() {
			if !ofAMachine.MatchString(string(missing)) {
				continue
			}
			results := run(t, simrun.Trial{Site: s, Wired: func(signal harness.Signal) bool { return signal != missing }})
			if i := slices.IndexFunc(results, func(r record.Result) bool { return r.Verdict == harness.Fail }); i >= 0 {
				t.Errorf("%s without %s: %s, %s: %s", s.ID, missing, results[i].Rule, results[i].Case, results[i].Reason)
			}
		}
	}
}

func TestOneFaultyOrUnwiredEOWLeavesTheOthersTested(t *testing.T) {
	for name, trial := range map[string]simrun.Trial{
		"faulty":  {Model: "sides-crossed"},
		"unwired": {Wired: func(s harness.Signal) bool { return s != "counter.93-toe.sys1" }},
	} {
		trial.Site, trial.Selection = load(t, "hgk/kendenich-ville"), record.Selection{Rules: []string{"eow-no-end-position"}}
		verdicts := map[string]harness.Verdict{}
		for _, r := range run(t, trial) {
			verdicts[r.Case] = r.Verdict
		}
		if sound, other := verdicts["EOW 761, power lost in mid-throw"], verdicts["EOW 93, power lost in mid-throw"]; sound != harness.Pass || other == harness.Pass {
			t.Errorf("with EOW 93 %s, EOW 761 is %s and EOW 93 is %s", name, sound, other)
		}
	}
}

func TestEachYardsSweepIsValidTheSameEachTimeAndOnEveryAxis(t *testing.T) {
	for _, ref := range append(site.InOrder(yardRules), worksYard) {
		explorer, err := explore.New(load(t, ref), nil)
		if err != nil {
			t.Fatal(err)
		}
		histories, axes := explorer.Sweep(), map[explore.Axis]bool{}
		for _, history := range append(slices.Clip(histories), explorer.Draw(1, 1)) {
			axes[history.Axis] = true
			if err := explorer.Check(history); err != nil {
				t.Fatalf("%s: %v", ref, err)
			}
		}
		if !reflect.DeepEqual(histories, explorer.Sweep()) {
			t.Errorf("%s: the sweep differs from one call to the next", ref)
		}
		if !axes[explore.Histories] || !axes[explore.Faults] || !axes[explore.LongTimes] || (ref == "generic/eow" && !axes[explore.Vehicles]) {
			t.Errorf("%s: the sweep has only the axes %v", ref, axes)
		}
	}
}

func TestTheRigTimeOfYards(t *testing.T) {
	for ref, minutes := range map[string]float64{"generic/eow": 15, "hgk/kendenich-ville": 100} {
		var seconds float64
		for _, r := range run(t, simrun.Trial{Site: load(t, ref)}) {
			seconds += r.RigSeconds
		}
		if seconds > minutes*60 {
			t.Errorf("%s takes %.0f s of rig time, which is over %v min", ref, seconds, minutes)
		}
	}
}
