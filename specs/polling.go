package specs

import (
	"context"
	"reflect"

	"github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// caseGomega is Gomega for one session. It keeps Eventually and Consistently from judging a plant whose time stands still.
type caseGomega struct {
	gomega.Gomega
	s *Session
}

// Inner is how Gomega's own functions get at a Gomega that has been wrapped.
func (g caseGomega) Inner() gomega.Gomega { return g.Gomega }

func (g caseGomega) Eventually(actual any, args ...any) types.AsyncAssertion {
	return g.EventuallyWithOffset(0, actual, args...)
}

func (g caseGomega) Consistently(actual any, args ...any) types.AsyncAssertion {
	return g.ConsistentlyWithOffset(0, actual, args...)
}

func (g caseGomega) EventuallyWithOffset(offset int, actual any, args ...any) types.AsyncAssertion {
	actual, args = g.s.guardPolling(actual, args)
	return g.Gomega.EventuallyWithOffset(offset, actual, args...)
}

func (g caseGomega) ConsistentlyWithOffset(offset int, actual any, args ...any) types.AsyncAssertion {
	actual, args = g.s.guardPolling(actual, args)
	return g.Gomega.ConsistentlyWithOffset(offset, actual, args...)
}

// guardPolling ends the case once a poll has only looked again at what cannot have changed. Of the polls' findings the last stand.
func (s *Session) guardPolling(actual any, args []any) (any, []any) {
	refuse := func() {
		s.GiveUp(phrase.Of("Eventually and Consistently let no time pass for the controller: wait with the session's WaitUntil, and then judge the trace"))
	}
	switch actual.(type) {
	case harness.Condition, harness.Each, *harness.Channel, sessionHolder:
		refuse()
	case context.Context:
		if len(args) > 0 {
			polled, rest := s.guardPolling(args[0], args[1:])
			return actual, append([]any{polled}, rest...)
		}
	}
	poll := reflect.ValueOf(actual)
	if poll.Kind() != reflect.Func {
		return actual, args
	}
	call := poll.Call
	if poll.Type().IsVariadic() {
		call = poll.CallSlice
	}
	findings, again := len(s.findings), false
	return reflect.MakeFunc(poll.Type(), func(in []reflect.Value) []reflect.Value {
		if again && s.lookedInVain && !s.acted {
			refuse()
		}
		s.findings, s.explained = s.findings[:min(findings, len(s.findings))], false
		s.lookedInVain, s.acted, again = false, false, true
		return call(in)
	}).Interface(), args
}
