package specs

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"
	gomegatypes "github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// listen runs a body with Gomega and Ginkgo reporting to the session, and afterwards to whoever listened before.
func (s *Session) listen(body func(*Session)) {
	a, outer := s.attempt, gomega.Default
	stopListening := match.Listen(func(f harness.Finding) {
		a.findings, a.explained = append(a.findings, withinTrace(f, a.view)), f.Verdict != harness.Pass
	})
	gomega.Default = caseGomega{gomega.NewGomega(a.gomegaFailed), a}
	a.stopped = a.hearGinkgo(catch(func() { body(s) }))
	stopListening()
	gomega.Default = outer
}

// withinTrace undoes a reading that reaches beyond the trace. Its matcher has only the channel, which does not know the end.
func withinTrace(f harness.Finding, trace *harness.Trace) harness.Finding {
	if f.Claim != harness.Reads || trace == nil || f.Window == nil || f.Window.To <= trace.End || breachedAt(f) <= trace.End {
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
	a.failWith(strings.Join(strings.Fields(message), " "))
	panic(&halt{verdict: harness.Inconclusive})
}

// failWith is for a failure that no trace matcher found. Only those know that a missing wire shows nothing.
func (a *attempt) failWith(message string) {
	if len(a.lacking) == 0 {
		a.findings = append(a.findings, harness.Finding{Verdict: harness.Fail, Claim: harness.Other, Seen: message})
	}
}

// hearGinkgo adds what Ginkgo was told to how a body ended.
func (a *attempt) hearGinkgo(stopped *halt) *halt {
	calledGinkgo := stopped != nil && stopped.cause == byGinkgo
	if calledGinkgo {
		stopped = &halt{verdict: harness.Inconclusive, reason: stopped.reason}
	} else if a.siteRun == nil { // a case's own goroutine may fail without ending it, but a duty has none
		return stopped
	}
	switch state, failure := ginkgotree.TakeOutcome(); state {
	case types.SpecStateFailed:
		a.failWith(failure.Message)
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
	return stopped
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

// caseGomega is Gomega for one attempt. It tells the attempt when Gomega begins to poll.
type caseGomega struct {
	gomega.Gomega
	a *attempt
}

// Inner is how Gomega's own functions get at a Gomega that has been wrapped.
func (g caseGomega) Inner() gomega.Gomega { return g.Gomega }

func (g caseGomega) Eventually(actual any, args ...any) gomegatypes.AsyncAssertion {
	return g.EventuallyWithOffset(0, actual, args...)
}

func (g caseGomega) Consistently(actual any, args ...any) gomegatypes.AsyncAssertion {
	return g.ConsistentlyWithOffset(0, actual, args...)
}

func (g caseGomega) EventuallyWithOffset(offset int, actual any, args ...any) gomegatypes.AsyncAssertion {
	g.a.polled = map[harness.Signal]bool{}
	return g.Gomega.EventuallyWithOffset(offset, actual, args...)
}

func (g caseGomega) ConsistentlyWithOffset(offset int, actual any, args ...any) gomegatypes.AsyncAssertion {
	g.a.polled = map[harness.Signal]bool{}
	return g.Gomega.ConsistentlyWithOffset(offset, actual, args...)
}

// refusePolling ends a case that has Gomega look at a signal again while the controller's time stands still.
func (s *Session) refusePolling(signal harness.Signal) {
	if s.polled == nil || (s.siteRun != nil && s.siteRun.bench.Clock() == harness.Real) {
		return
	}
	if s.polled[signal] {
		s.GiveUp(phrase.Of("Eventually and Consistently let no time pass for the controller: wait with the session's WaitUntil, and then judge the trace"))
	}
	s.polled[signal] = true
}
