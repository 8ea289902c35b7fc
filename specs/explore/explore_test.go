package explore_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const knauber = "rske/knauber-markt"

func explorerAt(t *testing.T, id string) *explore.Explorer {
	t.Helper()
	selected, err := sites.Select([]string{id})
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	explorer, err := explore.New(selected[0], nil)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return explorer
}

func load(t *testing.T, text []byte) (explore.Scenario, error) {
	path := filepath.Join(t.TempDir(), "scenario.yaml")
	NewWithT(t).Expect(os.WriteFile(path, text, 0o666)).To(Succeed())
	return explore.Load(path)
}

// usUnderRed is a controller with a fault that is not among the seeded ones: turning US while it is on switches it off.
type usUnderRed struct {
	*sim.Controller
	sensed []harness.Signal
}

func (c usUnderRed) Write(_ context.Context, settings []harness.Setting) error {
	for _, s := range settings {
		if c.Set(s.Signal, s.Level != harness.Off); s.Signal == site.KeyUS && s.Level == harness.On {
			c.Set(site.ButtonHAT, true)
			c.Set(site.ButtonHAT, false)
		}
	}
	return nil
}

func (c usUnderRed) Read(into []harness.Sample) error {
	for i, s := range c.sensed {
		into[i].Level = c.Output(s)
	}
	return nil
}

func (c usUnderRed) Advance(limit time.Duration) (harness.Step, error) {
	return harness.Step{Elapsed: c.Controller.Advance(limit)}, nil
}

func (usUnderRed) Close() error { return nil }

func benchOfUSUnderRed(s *site.Site) (*harness.Bench, error) {
	controller, err := sim.New(s, "")
	if err != nil {
		return nil, err
	}
	driven, sensed := controller.Signals()
	wires := func(signals []harness.Signal) (wires []harness.Wire) {
		for _, s := range signals {
			wires = append(wires, harness.Wire{Signal: s})
		}
		return wires
	}
	return harness.NewBench(harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{{Device: usUnderRed{controller, sensed}, Driven: wires(driven), Sensed: wires(sensed)}}})
}

func TestDefectsAreFoundShrunkAndReplayed(t *testing.T) {
	for name, c := range map[string]struct {
		site, rule string
		steps      int
	}{
		"US under red":          {knauber, "red-aspect", 2},
		"k2-isolated":           {knauber, "switch-on", 1},
		"k3-not-retriggered":    {knauber, "switch-off", 1},
		"reset-early":           {knauber, "auto-reset", 1},
		"ues-outlasts-reset":    {knauber, "ues-only-when-red", 3},
		"ues-ignores-dark-lamp": {knauber, "ues-only-when-red", 3},
		"uel-under-yellow":      {"generic/bleckede", "ues-only-when-red", 1},
		"poll-route-ignores-f":  {"hgk/poll-salmstrasse", "no-conflict", 4},
	} {
		t.Run(name, func(t *testing.T) {
			g, explorer, bench := NewWithT(t), explorerAt(t, c.site), benchOf(name)
			if name == "US under red" {
				bench = benchOfUSUnderRed
			}
			breaks := func(s explore.Scenario) bool {
				results, err := explorer.Try(t.Context(), bench, s)
				g.Expect(err).NotTo(HaveOccurred())
				return slices.ContainsFunc(results, func(r record.Result) bool { return r.Rule == c.rule && r.Verdict == harness.Fail })
			}
			number := 1
			for ; !breaks(explorer.Draw(1, number)); number++ {
				g.Expect(number).To(BeNumerically("<", 300), "it was not found")
			}
			short, err := explorer.Narrow(t.Context(), bench, explorer.Draw(1, number), c.rule, 300, func(explore.Scenario, []record.Result) error { return nil })
			g.Expect(err).NotTo(HaveOccurred())
			t.Logf("sequence %d: %s", number, short)
			g.Expect(len(short.Steps)).To(BeNumerically("<=", c.steps))

			loaded, err := load(t, short.File("a remark\nover two lines"))
			g.Expect(err).NotTo(HaveOccurred())
			g.Expect(explorer.Check(loaded)).To(Succeed())
			g.Expect(loaded.String()).To(Equal(short.String()))
			g.Expect(breaks(loaded)).To(BeTrue())
		})
	}
}

func TestASeedGivesTheSameSequenceInEveryRelease(t *testing.T) {
	g, explorer := NewWithT(t), explorerAt(t, knauber)
	kept, err := explore.Load("testdata/format-1.yaml")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(explorer.Draw(7, 1).Steps).To(Equal(kept.Steps))
	g.Expect(explorer.Draw(8, 1).Steps).NotTo(Equal(kept.Steps))
}

func TestABadScenarioIsRefusedWithItsLine(t *testing.T) {
	explorer := explorerAt(t, knauber)
	for step, complaint := range map[string]string{
		"{press: [hett]}":               `scenario.yaml:2: "hett" is nothing that a step can work`,
		"{turn_on: s1.red}":             "nothing that a step can work",
		"{turn_on: k3}":                 "nothing that a step can work",
		"{press: [het], turn_on: us}":   "several things",
		"{train: short}":                "needs direction 1 or 2",
		"{train: shrot, direction: 1}":  `did you mean "short"`,
		"{wait: 5, press: [het]}":       "has no unit",
		"{wait: 49 h}":                  "out of range",
		"{pres: [het]}":                 `did you mean "press"`,
		"{press: [het]}\nversion: 2222": "use a newer sbvhil",
	} {
		scenario, err := load(t, []byte("steps:\n  - "+step+"\n"))
		if err == nil {
			err = explorer.Check(scenario)
		}
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(complaint)), step)
	}
}
