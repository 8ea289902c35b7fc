package explore_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func simulated(model string, wired func(harness.Signal) bool) func(*site.Site) (*harness.Bench, error) {
	return func(s *site.Site) (*harness.Bench, error) {
		controller, err := sim.New(s, model)
		if err != nil {
			return nil, err
		}
		return controller.Bench(wired)
	}
}

func sweepKnauber(t *testing.T, model, rule string, wired func(harness.Signal) bool) (s *site.Site, results []record.Result) {
	g := NewWithT(t)
	s, err := sites.Load("rske/knauber-markt")
	g.Expect(err).NotTo(HaveOccurred())
	plan, err := specs.NewPlan([]*site.Site{s}, record.Selection{Rules: []string{rule}, Depth: record.Full}, harness.Virtual, wired)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(plan.Run(t.Context(), specs.Runner{Bench: simulated(model, wired), Finished: func(r record.Result) error {
		results = append(results, r)
		return nil
	}})).To(Succeed())
	return s, results
}

func TestEveryCrossingsSweepIsValidTheSameEachTimeAndOnEveryAxis(t *testing.T) {
	g := NewWithT(t)
	all, err := sites.Select([]string{"all"})
	g.Expect(err).NotTo(HaveOccurred())
	for _, s := range all {
		if s.Kind != site.KindCrossing || s.Control == site.ByTrafficSignal {
			continue // yards and interlockings have tests of their own, and a traffic signal has no sweep
		}
		e, err := explore.New(s, nil)
		g.Expect(err).NotTo(HaveOccurred(), s.ID)
		histories, again, axes := e.Sweep(), e.Sweep(), map[explore.Axis]bool{}
		g.Expect(again).To(HaveLen(len(histories)))
		for i, history := range histories {
			if err := e.Check(history); err != nil || history.String() != again[i].String() {
				t.Fatalf("%s, %s: %v; then %s", s.ID, history, err, again[i])
			}
			axes[history.Axis] = true
		}
		g.Expect(axes).To(HaveLen(int(explore.LongTimes)+1), s.ID)
	}
}

func TestOneCauseIsOneResultWhoseScenarioShowsItAgain(t *testing.T) {
	g := NewWithT(t)
	const defect = "het-lost-in-lockout"
	s, results := sweepKnauber(t, defect, "het-on", nil)
	failed := slices.DeleteFunc(slices.Clone(results), func(r record.Result) bool { return r.Verdict == harness.Pass })
	g.Expect(failed).To(HaveLen(2))
	cause, own := failed[0], failed[1]
	g.Expect([]any{cause.Rule, cause.During, own.Rule, own.Summary}).To(Equal([]any{"het-on", true, explore.SweepID, true}))
	g.Expect(cause.Count).To(BeNumerically(">", 1))
	g.Expect(own.Trace).To(BeNil())
	g.Expect(own.Coverage).To(HaveLen(int(explore.LongTimes) + 1))

	path := filepath.Join(t.TempDir(), "shrunk.yaml")
	g.Expect(os.WriteFile(path, []byte(cause.Replay), 0o666)).To(Succeed())
	scenario, err := explore.Load(path)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(len(scenario.Steps)).To(Equal(3), cause.Replay) // in, over, HET
	e, err := explore.New(s, nil)
	g.Expect(err).NotTo(HaveOccurred())
	for model, breaks := range map[string]bool{defect: true, "": false} {
		replayed, err := e.Try(t.Context(), simulated(model, nil), scenario)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(slices.ContainsFunc(replayed, func(r record.Result) bool { return r.Rule == "het-on" && r.Verdict == harness.Fail })).To(Equal(breaks))
	}
}

func TestHistoriesThatNeedAMissingWireAreLeftOutAndCounted(t *testing.T) {
	g := NewWithT(t)
	_, results := sweepKnauber(t, "", "switch-on", func(s harness.Signal) bool { return s != site.KeyUS })
	own := results[len(results)-1]
	g.Expect(own.Verdict).To(Equal(harness.Pass), own.Reason)
	g.Expect(own.Findings[0].Seen).To(MatchRegexp(`^\d{3,} histories were played, and [1-9]\d+ left out`))
}

func TestAScenarioOfTheSecondFormatIsReadAsItIsWritten(t *testing.T) {
	g := NewWithT(t)
	const path = "testdata/format-2.yaml"
	scenario, err := explore.Load(path)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.ReadFile(path)).To(BeEquivalentTo(scenario.File()))
}
