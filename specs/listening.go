package specs

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// listen runs a body with Gomega and Ginkgo reporting to the session, and afterwards to whoever listened before.
func (s *Session) listen(body func(*Session)) {
	a, outer := s.attempt, gomega.Default
	if around, nested := outer.(caseGomega); nested {
		around.s.overheard, a.nested = around.s.hearGinkgo(nil), true // so that this body is not blamed for it
	}
	stopListening := match.Listen(func(f harness.Finding) {
		a.findings, a.explained = append(a.findings, a.withinTrace(f)), f.Verdict != harness.Pass
	})
	inner := innermost(outer)
	outersHandler, outersHelper := inner.Fail, inner.THelper
	gomega.Default = caseGomega{inner.ConfigureWithFailHandler(a.gomegaFailed), s}
	a.stopped = a.hearGinkgo(catch(func() { body(s) }))
	stopListening()
	gomega.Default, inner.Fail, inner.THelper = outer, outersHandler, outersHelper
}

func innermost(g gomega.Gomega) *gomega.WithT {
	if wrapper, wrapped := g.(interface{ Inner() gomega.Gomega }); wrapped {
		return innermost(wrapper.Inner())
	}
	return g.(*gomega.WithT)
}

// withinTrace undoes a reading that reaches beyond the trace, unless a value was seen to be too high.
// Its matcher has only the channel, which does not know where that ends.
func (a *attempt) withinTrace(f harness.Finding) harness.Finding {
	if f.Claim != harness.Reads || f.Window == nil || f.Window.To <= a.seenUntil || (f.Window.To >= harness.Forever && f.Window.From <= a.seenUntil) {
		return f
	}
	if m := f.Measurement; breachedAt(f) <= a.seenUntil && m != nil && m.Max != nil && m.High > *m.Max {
		return f
	}
	f.Verdict, f.Measurement = harness.Inconclusive, nil
	return f.Adding(phrase.Of("the trace ends before the time of the reading does"))
}

// gomegaFailed lets a case go on after a trace matcher, since everything else in the trace is worth
// judging too. After any other matcher it ends the case, as Gomega's users expect.
func (a *attempt) gomegaFailed(message string, _ ...int) {
	if a.explained {
		a.explained = false
		return
	}
	panic(a.failWith(strings.Join(strings.Fields(message), " ")))
}

// failWith is for a failure that no trace matcher found. Only those know that a missing wire shows nothing.
func (a *attempt) failWith(message string) *halt {
	if len(a.lacking) == 0 {
		a.findings = append(a.findings, harness.Finding{Verdict: harness.Fail, Claim: harness.Other, Seen: message})
	}
	return &halt{verdict: harness.Inconclusive, reason: phrase.Verbatim(message)}
}

// hearGinkgo adds what Ginkgo was told to how a body ended.
func (a *attempt) hearGinkgo(stopped *halt) *halt {
	calledGinkgo := stopped != nil && stopped.cause == byGinkgo
	if !calledGinkgo && a.siteRun == nil && !a.nested { // whatever it holds may be of the caller's own spec
		return stopped
	}
	switch state, failure := ginkgotree.TakeOutcome(); state {
	case types.SpecStateFailed:
		if failed := a.failWith(failure.Message); calledGinkgo {
			return failed
		}
	case types.SpecStateSkipped:
		return &halt{verdict: harness.NotTested, reason: phrase.Verbatim(failure.Message)}
	case types.SpecStatePanicked:
		return panicked(failure.ForwardedPanic, failure.Location.FullStackTrace)
	case types.SpecStateAborted:
		if a.siteRun != nil {
			a.siteRun.bench.Abort(errors.New(failure.Message))
		}
		return &halt{verdict: harness.Inconclusive, reason: phrase.Verbatim(failure.Message)}
	}
	return cmp.Or(stopped, a.overheard)
}

func catch(f func()) (stopped *halt) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *halt:
			stopped = cause
		case types.GinkgoError:
			stopped = &halt{verdict: harness.Inconclusive, cause: byGinkgo, reason: phrase.Of("the spec called Ginkgo's Fail or Skip at %v", cause.CodeLocation.String())}
		default:
			stopped = panicked(fmt.Sprint(cause), string(debug.Stack()))
		}
	}()
	f()
	return nil
}

func panicked(cause, stack string) *halt {
	return &halt{verdict: harness.Inconclusive, cause: byPanic, reason: phrase.Of("the spec panicked: %v", cause+"\n"+stack)}
}
