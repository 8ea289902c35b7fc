package specs_test

import (
	"context"
	"errors"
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
	g, callers := NewWithT(t), Default
	result := specs.Judge(&site.Site{}, &harness.Trace{}, func(*specs.Session) { Expect(1).To(Equal(2)) })
	g.Expect(result.Verdict).To(Equal(harness.Fail))
	g.Expect(Default).To(BeIdenticalTo(callers))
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
