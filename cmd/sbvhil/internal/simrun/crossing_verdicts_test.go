package simrun_test

import (
	"cmp"
	"context"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

// stuck is the reference controller, some of whose outputs stick from the moment that one signal is on.
type stuck struct {
	*sim.Controller
	sensed  []harness.Wire
	trigger harness.Signal
	levels  map[harness.Signal]harness.Level
	// mendedBy, if set, frees the outputs again.
	mendedBy harness.Signal
	sticks   bool
	// site is rske/knauber-markt, if empty.
	site string
}

func (d *stuck) Read(into []harness.Sample) error {
	d.sticks = (d.sticks || d.trigger == "" || d.Input(d.trigger) || d.Output(d.trigger) == harness.On) && !d.Input(d.mendedBy)
	for i, wire := range d.sensed {
		level, affected := d.levels[wire.Signal]
		if !affected || !d.sticks {
			level = d.Output(wire.Signal)
		}
		into[i].Level = level
	}
	return nil
}

func (d *stuck) Write(_ context.Context, settings []harness.Setting) error {
	for _, setting := range settings {
		d.Set(setting.Signal, setting.Level != harness.Off)
	}
	return nil
}

func (d *stuck) Advance(limit time.Duration) (harness.Step, error) {
	return harness.Step{Elapsed: d.Controller.Advance(limit)}, nil
}

func (*stuck) Close() error { return nil }

func (d *stuck) run(t *testing.T, rules ...string) []record.Result {
	t.Helper()
	s := load(t, cmp.Or(d.site, "rske/knauber-markt"))
	controller, err := sim.New(s, "")
	if err != nil {
		t.Fatal(err)
	}
	port := portOf(s, 0)
	d.Controller, d.sensed, d.sticks, port.Device = controller, port.Sensed, false, d
	return runOn(t, s, harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{port}}, rules...)
}

func TestBarriersThatStayUpAfterHETFail(t *testing.T) {
	plant := &stuck{trigger: site.ButtonHET, mendedBy: site.ButtonGT, levels: map[harness.Signal]harness.Level{site.BarrierUp: harness.On, site.BarrierDown: harness.Off}}
	for _, rule := range []string{"barriers", "het-no-auto-off"} {
		NewWithT(t).Expect(fails(plant.run(t, rule), rule)).To(BeTrue(), rule)
	}
}

func TestAPlantThatNeverSwitchesOffFails(t *testing.T) {
	plant := &stuck{trigger: "s1.red", levels: map[harness.Signal]harness.Level{"s1.red": harness.On}}
	all := plant.run(t)
	for _, rule := range []string{"switch-off", "gt-home"} {
		NewWithT(t).Expect(fails(all, rule)).To(BeTrue(), "%s among all rules", rule)
		NewWithT(t).Expect(fails(plant.run(t, rule), rule)).To(BeTrue(), "%s alone", rule)
	}
}

func TestAPlantThatNeverLeavesAWrongStateFails(t *testing.T) {
	plant := &stuck{levels: map[harness.Signal]harness.Level{site.BarrierUp: harness.Off}}
	for _, rule := range []string{"home", "gt-home"} {
		NewWithT(t).Expect(fails(plant.run(t, rule), rule)).To(BeTrue(), rule)
	}
}

func TestAnOutputThatSticksFailsTheRuleThatSpeaksOfIt(t *testing.T) {
	type levels = map[harness.Signal]harness.Level
	for name, c := range map[string]struct {
		plant stuck
		rule  string
	}{
		"red that never ends":             {stuck{trigger: "s1.red", levels: levels{"s1.red": harness.On}}, "home"},
		"barriers that never come up":     {stuck{trigger: site.BarrierDown, levels: levels{site.BarrierUp: harness.Off}}, "home"},
		"barriers that report down still": {stuck{trigger: site.BarrierDown, levels: levels{site.BarrierDown: harness.On}}, "barriers"},
		"a G signal that is always lit":   {stuck{site: "rske/pastor-boehm-strasse", levels: levels{site.SignalComing(harness.Direction1): harness.On}}, "signal-coming"},
	} {
		NewWithT(t).Expect(fails(c.plant.run(t, c.rule), c.rule)).To(BeTrue(), name)
	}
}

func TestTheSignOffJudgesYellowAndBarriersUnderABrokenFilament(t *testing.T) {
	for defect, rule := range map[string]string{"yellow-needs-main-filament": "yellow-phase", "barriers-need-main-filament": "barriers"} {
		NewWithT(t).Expect(fails(run(t, simrun.Trial{Site: load(t, "rske/knauber-markt"), Model: defect}), rule)).To(BeTrue(), defect)
	}
}

func TestADefectOfOtherEquipmentIsRefused(t *testing.T) {
	_, err := sim.New(load(t, "rske/knauber-markt"), "first-k3-opens-road")
	NewWithT(t).Expect(err).To(MatchError(ContainSubstring("cannot run at the site")))
}

func TestWhatTheOtherWiresShowStillFails(t *testing.T) {
	for _, c := range []struct {
		site, defect, rule string
		unwired            harness.Signal
	}{
		{"generic/flashing", "float-voltage-low", "charger", site.ChargerAmps},
		{"rske/knauber-markt", "stays-on-after-het-and-hat", "switch-off", "s4.red"},
		{"rske/knauber-markt", "yellow-short-after-het", "yellow-phase", "s4.red"},
		{"rske/knauber-markt", "ues-ignores-dark-lamp", "ues-only-when-red", "s4.red"},
	} {
		NewWithT(t).Expect(ruleVerdict(t, c.site, c.defect, c.rule, c.unwired)).To(Equal(harness.Fail), c.defect)
		NewWithT(t).Expect(ruleVerdict(t, c.site, "", c.rule, c.unwired)).To(Equal(harness.NotTested), c.rule)
	}
}

func TestAFlickeringLampTestFailsNoFlashingPlant(t *testing.T) {
	const model = "lamp-test-at-power-up"
	selection := record.Selection{Rules: []string{"power-up", "red-aspect", "switch-off"}}
	wantPasses(t, model, run(t, simrun.Trial{Site: load(t, "generic/flashing"), Model: model, Selection: selection}))
}

func TestAMissingLampWithholdsOnlyAPass(t *testing.T) {
	for model, want := range map[string]harness.Verdict{"": harness.NotTested, "switch-off-early": harness.Fail} {
		results := run(t, simrun.Trial{
			Site: load(t, "rske/knauber-markt"), Model: model, Selection: record.Selection{Rules: []string{"switch-off"}},
			Wired: func(s harness.Signal) bool { return s != "s4.red" },
		})
		NewWithT(t).Expect(results).To(HaveEach(HaveField("Verdict", want)), model)
	}
}

func TestNoMissingLampFailsAGoodPlant(t *testing.T) {
	s := load(t, "rske/knauber-markt")
	for _, missing := range [][]harness.Signal{
		{"s1.yellow", "s2.yellow", "s3.yellow", "s4.yellow"}, {"s1.red", "s2.red", "s3.red", "s4.red"}, {"s1.red"},
		{site.BarrierDown}, {site.BarrierUp}, {"ues1"}, {site.ButtonGT}, {site.K3},
	} {
		for _, r := range run(t, simrun.Trial{Site: s, Wired: func(s harness.Signal) bool { return !slices.Contains(missing, s) }}) {
			if r.Verdict == harness.Fail || r.Verdict == harness.Inconclusive {
				t.Errorf("without %v: %s, %s: %s: %s", missing, r.Rule, r.Case, r.Verdict, r.Reason)
			}
		}
	}
}

func TestAFaultyLayoutSaysWhatToChange(t *testing.T) {
	for rule, c := range map[string]struct{ site, advice string }{
		"approach-time": {"speed: 20 km/h\ndirection2: {contact: 640 m, ues: 300 m}", "move the switch-on point in to at most 577 m"},
		"warning-time":  {"speed: 60 km/h\ndirection1: {contact: 280 m, ues: 150 m}", "move the switch-on point out to at least 33"},
		"ues-distance":  {"braking_distance: 300 m\ndirection1: {contact: 400 m, ues: 150 m}", "move the ÜS out to at least 300 m"},
	} {
		results := run(t, simrun.Trial{Site: usersSite(t, "extends: generic/lights\n"+c.site), Selection: record.Selection{Rules: []string{rule}}})
		NewWithT(t).Expect(results).To(HaveEach(And(HaveField("Verdict", harness.Fail), HaveField("Reason", ContainSubstring(c.advice)))), rule)
	}
}
