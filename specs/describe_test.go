package specs_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// lampBox lights s1.red for as long as HET is pressed, unless it is dead.
type lampBox struct{ pressed, dead bool }

func (b *lampBox) Read(samples []harness.Sample) error {
	samples[0].Level = harness.LevelOf(b.pressed && !b.dead)
	return nil
}
func (*lampBox) Close() error                                  { return nil }
func (*lampBox) Advance(d time.Duration) (harness.Step, error) { return harness.Step{Elapsed: d}, nil }
func (b *lampBox) Write(_ context.Context, settings []harness.Setting) error {
	for _, setting := range settings {
		b.pressed = setting.Level == harness.On
	}
	return nil
}

// boxKind is a kind of site with no rules but those of these tests.
const boxKind site.Kind = "box"

var (
	lampFollows = specs.Rule{ID: "lamp-follows", Duty: func(s *specs.Session) {
		for _, pressed := range s.Signal("het").Onsets() {
			Expect(s.Each("s1.red")).To(Begin(harness.AtMost(time.Second)).After(pressed.Named("HET")).As("delay"))
		}
	}}
	onlyPresses = specs.Rule{ID: "only-presses"}
	brokenDuty  = specs.Rule{ID: "broken-duty", Duty: func(*specs.Session) { panic("oops") }}
	failingDuty = specs.Rule{ID: "failing-duty", Duty: func(*specs.Session) { Fail("boom") }}
)

func pressHET(s *specs.Session) {
	specs.Share(s, "HET", func() bool {
		By(specs.Text("%v is pressed", harness.Signal("het")))
		s.Wait(time.Second)
		s.Press("het")
		s.Wait(2 * time.Second)
		return true
	})
}

func init() {
	specs.RegisterPlant(boxKind, func(*site.Site) specs.Plant { return restingPlant{} })
	specs.Describe(&lampFollows, func(s *specs.Session) {
		DescribeTable("by hand", specs.Needs("het", "s1.red"), func() {
			pressHET(s)
			By("the lamp follows")
			Expect(s).To(specs.Keep(lampFollows))
		}, Entry("first", specs.Monthly), Entry("with a second lamp", specs.Needs("s2.red"), specs.Toward(harness.Direction2)))
	})
	for _, rule := range []*specs.Rule{&onlyPresses, &brokenDuty, &failingDuty} {
		specs.Describe(rule, func(s *specs.Session) {
			It("once", func() {
				pressHET(s)
				Expect(s.Signal("het")).To(FirstBegin(harness.AtMost(time.Minute)))
			})
		})
	}
	for _, rule := range []specs.Rule{onlyPresses, lampFollows, brokenDuty, failingDuty} {
		rule.Kinds = []site.Kind{boxKind}
		specs.Register(rule)
	}
}

func runOnBox(plan *specs.Plan, box *lampBox, failFast bool) (results []record.Result, err error) {
	runner := box.runner(&results)
	runner.FailFast = failFast
	err = plan.Run(context.Background(), runner)
	return results, err
}

func (b *lampBox) runner(results *[]record.Result) specs.Runner {
	return specs.Runner{
		Finished: func(r record.Result) error { *results = append(*results, r); return nil },
		Bench: func(*site.Site) (*harness.Bench, error) {
			return harness.NewBench(harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{{
				Device: b, Driven: []harness.Wire{{Signal: "het"}}, Sensed: []harness.Wire{{Signal: "s1.red"}}}}})
		},
	}
}

func boxPlan(g Gomega, rules ...string) *specs.Plan {
	plan, err := specs.NewPlan([]*site.Site{{Kind: boxKind}}, record.Selection{Rules: rules}, harness.Virtual, nil)
	g.Expect(err).NotTo(HaveOccurred())
	return plan
}

func verdictsOf(results []record.Result) (lines []string) {
	for _, r := range results {
		lines = append(lines, r.Rule+", "+r.Case+": "+string(r.Verdict))
	}
	return lines
}

func TestADutyJudgesOtherCasesOnlyWhereItsRuleIsSelected(t *testing.T) {
	g := NewWithT(t)
	results, err := runOnBox(boxPlan(g, "only-presses"), &lampBox{dead: true}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{"only-presses, once: pass"}))

	results, err = runOnBox(boxPlan(g, "only-presses", "lamp-follows"), &lampBox{dead: true}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{"lamp-follows, during HET: fail", "only-presses, once: pass",
		"lamp-follows, by hand, first: fail", "lamp-follows, by hand, with a second lamp: fail"}))
	g.Expect(results[0].During).To(BeTrue())
	g.Expect(results[0].Steps).To(Equal([]string{"het is pressed"}))
}

func TestAMissingWireWithholdsAPassAndASharedScenarioLendsItsSteps(t *testing.T) {
	g := NewWithT(t)
	results, err := runOnBox(boxPlan(g, "lamp-follows"), &lampBox{}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{"lamp-follows, by hand, first: pass", "lamp-follows, by hand, with a second lamp: not-tested"}))
	g.Expect(results[1].Reason).To(Equal("the rig lacks s2.red"))
	g.Expect(results[1].Direction).To(Equal(harness.Direction2))
	for _, result := range results {
		g.Expect(result.Steps).To(Equal([]string{"het is pressed", "the lamp follows"}))
	}
}

func TestADutyThatPanicsIsOnRecord(t *testing.T) {
	g := NewWithT(t)
	results, err := runOnBox(boxPlan(g, "broken-duty"), &lampBox{}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{"broken-duty, during HET: inconclusive", "broken-duty, once: pass"}))
	g.Expect(results[0].Reason).To(ContainSubstring("oops"))
}

func TestFailFastEndsAfterTheFirstFailure(t *testing.T) {
	g := NewWithT(t)
	results, err := runOnBox(boxPlan(g, "lamp-follows"), &lampBox{dead: true}, true)
	g.Expect(errors.Is(err, specs.ErrFailedFast)).To(BeTrue())
	g.Expect(verdictsOf(results)).To(Equal([]string{"lamp-follows, by hand, first: fail"}))
}

func TestGinkgosOwnNodesWorkInARule(t *testing.T) {
	g := NewWithT(t)
	var order []string
	note := func(what string) func() { return func() { order = append(order, what) } }
	rule := specs.Rule{ID: "own"}
	specs.Describe(&rule, func(s *specs.Session) {
		When("nested", func() {
			AfterEach(note("after"))
			JustBeforeEach(note("just before"))
			BeforeEach(note("before"))
			It("is due nothing", func(SpecContext) {
				DeferCleanup(note("cleanup"))
				s.Wait(time.Second)
				Expect(s).To(specs.Keep(lampFollows))
			})
		})
		It("fails", func() { Fail("by hand") })
		It("skips", func() { Skip("not today") })
		PIt("is pending")
	})
	at := &site.Site{Kind: boxKind}
	results, err := runOnBox(specs.PlanOf(at, rule, rule.Cases(at)...), &lampBox{}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{
		"own, when nested, is due nothing: inconclusive", "own, fails: fail", "own, skips: not-tested", "own, is pending: not-tested"}))
	g.Expect(order).To(Equal([]string{"before", "just before", "after", "cleanup"}))
	g.Expect(results[1].Reason).To(Equal("by hand"))
	g.Expect(slices.ContainsFunc(results, func(r record.Result) bool { return r.Steps == nil })).To(BeFalse())
}
