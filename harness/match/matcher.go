package match

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Matcher is a Gomega matcher that can also give its whole finding.
type Matcher interface {
	types.GomegaMatcher
	Judge(subject any) harness.Finding
}

var listener atomic.Pointer[func(harness.Finding)]

// Listen hands each finding that an assertion makes to hear, until stop is called.
// Like Gomega's fail handler, there is one listener for the process.
func Listen(hear func(harness.Finding)) (stop func()) {
	previous := listener.Swap(&hear)
	return func() { listener.Store(previous) }
}

func tell(f harness.Finding) {
	if hear := listener.Load(); hear != nil {
		(*hear)(f)
	}
}

// judging makes a Matcher of a function.
type judging func(subject any) harness.Finding

// New makes a matcher of a function that judges one condition.
func New(judge func(harness.Condition) harness.Finding) Matcher { return overConditions(judge) }

// overDistinct spares a judge that goes by times alone all but the first of lamps that did the same.
func overDistinct(judge func(harness.Condition) harness.Finding) judging {
	overAll := overConditions(judge)
	return func(subject any) harness.Finding {
		if each, ok := subject.(harness.Each); ok && len(each) > 1 && !slices.ContainsFunc(each[1:], func(c harness.Condition) bool { return !c.Coincides(each[0]) }) {
			subject = each[:1]
		}
		return overAll(subject)
	}
}

func overConditions(judge func(harness.Condition) harness.Finding) judging {
	return func(subject any) harness.Finding {
		each, ok := subject.(harness.Each)
		if one, isOne := subject.(harness.Condition); isOne {
			each, ok = harness.Each{one}, true
		}
		if !ok || len(each) == 0 {
			return cannotJudge(subject, "at least one harness.Condition")
		}
		var worst harness.Finding
		for i, c := range each {
			f := judge(c)
			f.Signals = c.Signals
			if i == 0 || worse(f, worst) {
				worst = f
			}
		}
		return worst
	}
}

func cannotJudge(subject any, wanted string) harness.Finding {
	return harness.NewFinding(harness.Inconclusive, phrase.Phrase{}, phrase.Of("the matcher needs %v, but was given %v", wanted, fmt.Sprintf("%T", subject)))
}

func worse(a, b harness.Finding) bool {
	if a.Verdict != b.Verdict {
		return a.Verdict.WorseThan(b.Verdict)
	}
	return a.Measurement != nil && b.Measurement != nil && a.Measurement.Margin() < b.Measurement.Margin()
}

// Judge gives the finding, and tells no listener.
func (j judging) Judge(subject any) harness.Finding { return j(subject) }

// Match tells the listener of anything but a failure, which NotTo would turn into a success.
func (j judging) Match(subject any) (bool, error) {
	f := j(subject)
	if f.Verdict == harness.Fail {
		return false, nil
	}
	tell(f)
	if f.Verdict != harness.Pass {
		return false, errors.New("inconclusive: " + f.String())
	}
	return true, nil
}

// FailureMessage is asked for only when an assertion has failed, so it tells the listener.
func (j judging) FailureMessage(subject any) string {
	f := j(subject)
	tell(f)
	return f.String()
}

// NegatedFailureMessage says what held although it should not.
func (j judging) NegatedFailureMessage(subject any) string {
	return "did not expect " + j(subject).Expected
}
