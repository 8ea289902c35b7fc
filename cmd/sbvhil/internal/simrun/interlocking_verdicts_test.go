package simrun_test

import (
	"slices"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs/explore"
)

func allBut(lacking ...harness.Signal) func(harness.Signal) bool {
	return func(signal harness.Signal) bool { return !slices.Contains(lacking, signal) }
}

// Each of these was once only taken for granted by a case, or judged only if the controller showed something first.
func TestAnInterlockingsDutyStartsFromWhatTheRigDid(t *testing.T) {
	for _, c := range []struct{ site, model, rule string }{
		{pollSite, "poll-crossing-deaf-for-b", "k3-replacement"},
		{pollSite, "poll-trams-blocked-after-fht", "tram-automatic"},
		{rhensSite, "rhens-deaf-after-60v", "dc-60v-loss"},
		{rhensSite, "rhens-motor-runs-on", "panel-dark-routes"},
	} {
		if !fails(run(t, simrun.Trial{Site: load(t, c.site), Model: c.model}), c.rule) {
			t.Errorf("%s does not fail %s", c.model, c.rule)
		}
	}
}

func TestAnInterlockingThatNeverComesHomeFails(t *testing.T) {
	s := load(t, pollSite)
	stuck := simrun.Trial{Site: s, Model: "poll-tram-signal-sticks", Selection: record.Selection{Rules: []string{"tram-automatic"}}}
	if !fails(run(t, stuck), "tram-automatic") {
		t.Error("a tram signal that nothing puts back does not fail tram-automatic")
	}
	stuck.Model, stuck.Selection.Rules = "poll-route-never-released", []string{"signal-b", "emergency-release"}
	if !fails(run(t, stuck), "emergency-release") {
		t.Error("a route that nothing releases does not fail emergency-release, whose own cases cannot even start")
	}
	if stuck.Wired = allBut("fht"); fails(run(t, stuck), "emergency-release") {
		t.Error("emergency-release fails although the rig has no FHT to try")
	}
}

func TestAMissingWireOfAnInterlockingOnlyWithholdsAPass(t *testing.T) {
	for _, c := range []struct {
		site, model, rule string
		lacking           harness.Signal
	}{
		{pollSite, "poll-k3-slow", "k3-replacement", "signal.b.hp0"},
		{pollSite, "poll-a-dead", "signal-a", "route.a.set"},
		{pollSite, "poll-a-ignores-crossing", "signal-a", "s1.red"},
		{pollSite, "poll-fat-without-mwt", "route-release", "signal.b.hp1"},
		{pollSite, "poll-fht-isolated", "emergency-release", "fht.counter"},
		{rhensSite, "rhens-60v-silent", "dc-60v-loss", "panel.60e"},
		{rhensSite, "rhens-route-omits-section", "panel-dark-routes", "signal.w13.sh1"},
	} {
		trial := simrun.Trial{Site: load(t, c.site), Model: c.model, Wired: allBut(c.lacking), Selection: record.Selection{Rules: []string{c.rule}}}
		if !fails(run(t, trial), c.rule) {
			t.Errorf("without %s, %s does not fail %s", c.lacking, c.model, c.rule)
		}
		trial.Model = ""
		if got := simrun.WorstByRule(run(t, trial))[c.rule]; got != harness.NotTested {
			t.Errorf("without %s, the reference controller gets %s for %s, want not-tested", c.lacking, got, c.rule)
		}
	}
}

func TestNoMissingWireFailsAGoodInterlocking(t *testing.T) {
	for ref, wires := range map[string][]harness.Signal{
		pollSite:  {"signal.a.hp0", "signal.b.hp1", "signal.a.zs7", "signal.c.hp1", "route.a.set", "route.b.set", "s1.red", "fht.counter", "panel.alarm", "tram.f.exit", "fht", "hagt"},
		rhensSite: {"signal.a1.hp1", "route.f.set", "points.13.motor.left", "points.2.detect.left", "panel.alarm", "panel.lit", "wut"},
	} {
		for _, wire := range wires {
			for _, r := range run(t, simrun.Trial{Site: load(t, ref), Wired: allBut(wire)}) {
				if r.Verdict == harness.Fail {
					t.Errorf("without %s, %s, %s fails: %s", wire, r.Rule, r.Case, r.Reason)
				}
			}
		}
	}
}

func TestPollPassesOnARigWithoutItsNewerSignals(t *testing.T) {
	s := load(t, pollSite)
	wired := func(signal harness.Signal) bool { return !s.AddedSinceRelease(signal) }
	wantPasses(t, "", run(t, simrun.Trial{Site: s, Wired: wired, Selection: record.Selection{Depth: record.Full}}))
}

func TestAnInterlockingsSweepIsValidAndHasEveryAxis(t *testing.T) {
	for _, ref := range []string{pollSite, rhensSite, junctionFile} {
		explorer, err := explore.New(load(t, ref), nil)
		if err != nil {
			t.Fatal(err)
		}
		axes := map[explore.Axis]bool{}
		for _, history := range explorer.Sweep() {
			axes[history.Axis] = true
			if err := explorer.Check(history); err != nil {
				t.Fatal(err)
			}
		}
		if len(axes) != 5 {
			t.Errorf("%s has histories on %d axes", ref, len(axes))
		}
	}
}

// The junction has what neither built-in site has, so only this sweeps a duty over all equipment at once.
func TestAUsersOwnInterlockingPassesTheSweep(t *testing.T) {
	wantPasses(t, "", run(t, simrun.Trial{Site: load(t, junctionFile), Selection: record.Selection{Depth: record.Full}}))
}
