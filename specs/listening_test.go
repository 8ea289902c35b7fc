package specs_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

var waysToRun = map[string]func(*specs.Plan, context.Context, specs.Runner) error{
	"Run": (*specs.Plan).Run, "RunDirectly": (*specs.Plan).RunDirectly,
}

func planOf(declare func(*specs.Session)) *specs.Plan {
	rule, at := specs.Rule{ID: "own"}, &site.Site{Kind: boxKind}
	specs.Describe(&rule, declare)
	return specs.PlanOf(at, rule, rule.Cases(at)...)
}

// pressAndKeep is a case that passes.
func pressAndKeep(s *specs.Session) {
	pressHET(s)
	Expect(s).To(specs.Keep(lampFollows))
}

func inGoroutine(f func()) {
	var done sync.WaitGroup
	done.Go(func() {
		defer GinkgoRecover()
		f()
	})
	done.Wait()
}

func TestWhatGinkgoHearsOfEntersTheVerdict(t *testing.T) {
	lit := func(s *specs.Session) func() bool { return func() bool { return s.On("s1.red") } }
	for name, c := range map[string]struct {
		// before, body and after are the nodes around pressAndKeep. The body comes just before it.
		before, body, after func(*specs.Session)
		verdict             harness.Verdict
		reason              string
	}{
		"nothing":                     {verdict: harness.Pass},
		"Expect in a cleanup":         {body: func(*specs.Session) { DeferCleanup(func() { Expect(1).To(Equal(2)) }) }, verdict: harness.Fail, reason: "to equal"},
		"Fail in a cleanup":           {body: func(*specs.Session) { DeferCleanup(func() { Fail("boom") }) }, verdict: harness.Fail, reason: "boom"},
		"an error from a cleanup":     {body: func(*specs.Session) { DeferCleanup(func() error { return errors.New("boom") }) }, verdict: harness.Fail, reason: "boom"},
		"a panic in a cleanup":        {body: func(*specs.Session) { DeferCleanup(func() { panic("boom") }) }, verdict: harness.Inconclusive, reason: "boom"},
		"a cleanup that acts":         {body: func(s *specs.Session) { DeferCleanup(func() { s.Press("het") }) }, verdict: harness.Pass},
		"Fail in a goroutine":         {body: func(*specs.Session) { inGoroutine(func() { Fail("boom") }) }, verdict: harness.Fail, reason: "boom"},
		"a panic in a goroutine":      {body: func(*specs.Session) { inGoroutine(func() { panic("boom") }) }, verdict: harness.Inconclusive, reason: "boom"},
		"an AfterEach that acts":      {after: func(s *specs.Session) { s.Press("het") }, verdict: harness.Pass},
		"Fail in an AfterEach":        {after: func(*specs.Session) { Fail("boom") }, verdict: harness.Fail, reason: "boom"},
		"a BeforeEach that is undone": {before: func(s *specs.Session) { s.Set("het", true) }, verdict: harness.Inconclusive, reason: "would undo"},
		"Fail, and then a missing wire": {body: func(*specs.Session) { Fail("boom") }, after: func(s *specs.Session) { s.Press("hat") },
			verdict: harness.Fail, reason: "boom"},
		"Fail in a duty": {body: func(s *specs.Session) {
			pressHET(s)
			Expect(s).To(specs.Keep(specs.Rule{Duty: func(*specs.Session) { Fail("boom") }}))
		}, verdict: harness.Fail, reason: "boom"},
		"a reading of the future": {body: func(s *specs.Session) {
			s.Wait(time.Second)
			Expect(s.Trace().Channel("het")).To(match.Read("het", 0, 0, harness.Period{To: time.Hour}))
		}, verdict: harness.Inconclusive, reason: "the trace ends before"},
		"Eventually":   {body: func(s *specs.Session) { Eventually(lit(s), time.Minute).Should(BeTrue()) }, verdict: harness.Inconclusive, reason: "WaitUntil"},
		"Consistently": {body: func(s *specs.Session) { Consistently(lit(s), time.Minute).Should(BeFalse()) }, verdict: harness.Inconclusive, reason: "WaitUntil"},
		"Consistently on a trace": {body: func(s *specs.Session) { Consistently(s.Signal("s1.red"), time.Minute).Should(match.StayOff()) },
			verdict: harness.Inconclusive, reason: "WaitUntil"},
		"Eventually on something else": {body: func(s *specs.Session) {
			polls := 0
			s.Signal("s1.red")
			Eventually(func() int { polls++; return polls }, time.Minute).Should(Equal(3))
			s.Each("s1.red", "s1.red")
		}, verdict: harness.Pass},
		"Eventually whose first polls fail": {body: func(s *specs.Session) {
			s.Start(harness.Pulse("het", time.Minute).After(3 * time.Second))
			Eventually(func(g Gomega) { s.Wait(time.Second); g.Expect(s.Signal("s1.red")).To(match.ComeOnAndStay()) }, time.Minute).Should(Succeed())
		}, verdict: harness.Pass},
		"an AfterEach that acts and judges": {after: func(s *specs.Session) { s.Set("het", true); Expect(s).To(specs.Keep(lampFollows)) },
			verdict: harness.Inconclusive, reason: "in no trace"},
		"Skip without a word": {after: func(*specs.Session) { Skip("") }, verdict: harness.NotTested, reason: "ended early"},
		"Fail in a goroutine, then a Judge that skips": {body: func(s *specs.Session) {
			inGoroutine(func() { Fail("boom") })
			specs.Judge(s.Site, &harness.Trace{}, func(*specs.Session) { Skip("no") })
		}, verdict: harness.Fail, reason: "boom"},
		"another duty under a known id": {after: func(s *specs.Session) {
			Expect(s).To(specs.Keep(specs.Rule{ID: lampFollows.ID, Duty: func(*specs.Session) { Fail("boom") }}))
		}, verdict: harness.Fail, reason: "boom"},
		"a peak of which little was seen": {body: func(s *specs.Session) {
			s.Wait(time.Second)
			Expect(s.Trace().Channel("het")).To(match.Peak("het", 1, 1, harness.Period{To: time.Hour}))
		}, verdict: harness.Inconclusive, reason: "the trace ends before"},
		"Eventually that waits": {body: func(s *specs.Session) {
			s.Start(harness.Pulse("het", time.Minute).After(3 * time.Second))
			Eventually(func() bool { s.Wait(time.Second); return s.On("s1.red") }, time.Minute).Should(BeTrue())
		}, verdict: harness.Pass},
	} {
		for way, run := range waysToRun {
			t.Run(name+", "+way, func(t *testing.T) {
				g := NewWithT(t)
				var results []record.Result
				g.Expect(run(planOf(func(s *specs.Session) {
					node := func(f func(*specs.Session)) func() {
						return func() {
							if f != nil {
								f(s)
							}
						}
					}
					Describe("", func() {
						BeforeEach(node(c.before))
						AfterEach(node(c.after))
						It("first", func() { node(c.body)(); pressAndKeep(s) })
					})
					It("next", func() { pressAndKeep(s) })
				}), t.Context(), (&lampBox{}).runner(&results))).To(Succeed())
				g.Expect(verdictsOf(results)).To(Equal([]string{"own, first: " + string(c.verdict), "own, next: pass"}))
				g.Expect(results[0].Reason).To(ContainSubstring(c.reason))
				g.Expect(results[1].Steps).To(Equal([]string{"het is pressed"}))
			})
		}
	}
}

func TestADutyThatCallsFailFailsInOtherRulesCases(t *testing.T) {
	g := NewWithT(t)
	results, err := runOnBox(boxPlan(g, "only-presses", "failing-duty"), &lampBox{}, false)
	g.Expect(verdictsOf(results), err).To(Equal([]string{"failing-duty, during HET: fail", "only-presses, once: pass", "failing-duty, once: pass"}))
}

func TestJudgeLeavesTheCallersGomegaAlone(t *testing.T) {
	g, callers, heard := NewWithT(t), Default, 0
	RegisterFailHandler(func(string, ...int) { heard++ })
	defer RegisterFailHandler(nil)
	result := specs.Judge(&site.Site{}, &harness.Trace{}, func(*specs.Session) { callers.Expect(1).To(Equal(2)) })
	g.Expect(result.Verdict).To(Equal(harness.Fail))
	Expect(1).To(Equal(2))
	g.Expect(heard).To(Equal(1))
}

func TestTwoSitesWithOneIDAreBothPlayed(t *testing.T) {
	for way, run := range waysToRun {
		g := NewWithT(t)
		plan, err := specs.NewPlan([]*site.Site{{Kind: boxKind}, {Kind: boxKind}}, record.Selection{Rules: []string{"only-presses"}}, harness.Virtual, nil)
		g.Expect(err).NotTo(HaveOccurred())
		var results []record.Result
		g.Expect(run(plan, t.Context(), (&lampBox{}).runner(&results))).To(Succeed(), way)
		g.Expect(results).To(HaveLen(2), way)
	}
}

// The caller's specs and reporters stand in Ginkgo's globals, as those of a package with a suite do.
func TestAPlanLeavesTheCallersOwnSpecsAndCleanupsAlone(t *testing.T) {
	g := NewWithT(t)
	var heard []string
	ginkgotree.Aside(func() {
		ReportAfterEach(func(report SpecReport) { heard = append(heard, report.LeafNodeText) })
		It("the caller's", func() {
			runner := (&lampBox{}).runner(nil)
			runner.Finished = func(record.Result) error {
				DeferCleanup(func() { heard = append(heard, "cleanup") })
				return nil
			}
			g.Expect(boxPlan(g, "lamp-follows").RunDirectly(t.Context(), runner)).To(Succeed())
			heard = append(heard, "ran")
		})
		boxPlan(g, "only-presses").Test(t, (&lampBox{}).runner(new([]record.Result)))
	})
	g.Expect(heard).To(ContainElement("once"))
	g.Expect(slices.DeleteFunc(heard, func(text string) bool { return text == "once" })).To(Equal([]string{"ran", "cleanup", "cleanup", "the caller's"}))
}

func TestNamesakesAreNumbered(t *testing.T) {
	cases := planOf(func(*specs.Session) {
		It("twin", func() {})
		It("twin", func() {})
	}).Cases()
	NewWithT(t).Expect([]string{cases[0].Case, cases[1].Case}).To(Equal([]string{"twin", "twin (2)"}))
}

func TestAPanicOfTheRunnersOwnIsNotLost(t *testing.T) {
	g := NewWithT(t)
	runner := (&lampBox{}).runner(nil)
	runner.Finished = func(record.Result) error { panic("boom") }
	g.Expect(boxPlan(g, "only-presses").Run(t.Context(), runner)).To(MatchError(ContainSubstring("boom")))
	g.Expect(func() { _ = boxPlan(g, "only-presses").RunDirectly(t.Context(), runner) }).To(PanicWith("boom"))
}
