package specs

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// examination is what has been worked out from one trace, so that many rules and cases pay for it once.
type examination struct {
	trace *harness.Trace
	plant Plant
	// reader is the session that the derived values hold. It stands for whoever asked for one last.
	reader  *Session
	signals map[harness.Signal]*harness.Condition
	derived map[reflect.Type]any
	duties  map[dutyID]*attempt
}

// dutyID tells a rule from a copy of it that was given another duty.
type dutyID struct {
	rule string
	code uintptr
}

func (s *Session) examine(trace *harness.Trace) *examination {
	return &examination{trace: trace, plant: s.Plant(), reader: &Session{},
		signals: map[harness.Signal]*harness.Condition{}, derived: map[reflect.Type]any{}, duties: map[dutyID]*attempt{}}
}

func (e *examination) signal(s harness.Signal) harness.Condition {
	c := e.signals[s]
	if c == nil {
		c = new(e.trace.Signal(s))
		e.signals[s] = c
	}
	return *c
}

// examination is that of the trace which the session judges now.
func (s *Session) examination() *examination {
	trace := s.Trace()
	if s.played.examined == nil || s.played.examined.trace != trace {
		if trace != s.played.trace { // a part of it, or one that still grows
			if s.examined == nil || s.examined.trace != trace {
				s.examined = s.examine(trace)
			}
			return s.examined
		}
		s.played.examined = s.examine(trace)
	}
	return s.played.examined
}

// Derive is what derive makes of the session's trace, such as the history that the duties of one kind of plant share.
// It is worked out once for each trace and type, and may keep the session that it is given.
func Derive[T any](s *Session, derive func(*Session) T) T {
	e, key := s.examination(), reflect.TypeFor[T]()
	*e.reader = *s
	if _, known := e.derived[key]; !known {
		// A history reads every signal. Only those that a duty goes on to judge are missed.
		lacking := s.lacking
		e.derived[key] = derive(e.reader)
		s.lacking = lacking
	}
	return e.derived[key].(T)
}

// judge has a rule's duty judge the trace.
func (e *examination) judge(s *Session, rule *Rule) *attempt {
	id := dutyID{rule.ID, reflect.ValueOf(rule.duty()).Pointer()}
	judged := e.duties[id]
	if judged == nil || rule.ID == "" {
		judge, before := &Session{Site: s.Site, attempt: &attempt{played: &playedScenario{trace: e.trace, examined: e}, seenUntil: e.trace.End}}, *e.reader
		judge.listen(rule.duty())
		judge.findings = fewest(judge.findings)
		judged, e.duties[id], *e.reader = judge.attempt, judge.attempt, before
	}
	return judged
}

// mostBreaches is how many findings of each verdict but pass a duty keeps for one trace.
const mostBreaches = 3

// fewest keeps the first breaches, and of the passes that expected the same, the narrowest. It works in place.
func fewest(findings []harness.Finding) []harness.Finding {
	kept, passes, counts := findings[:0], map[string]int{}, map[harness.Verdict]int{}
	slices.SortStableFunc(findings, func(a, b harness.Finding) int { return cmp.Compare(breachedAt(a), breachedAt(b)) })
	for _, f := range findings {
		i, again := passes[f.Expected]
		switch {
		case f.Verdict != harness.Pass:
			if counts[f.Verdict]++; counts[f.Verdict] <= mostBreaches {
				kept = append(kept, f)
			}
		case !again:
			passes[f.Expected], kept = len(kept), append(kept, f)
		case f.Measurement != nil && (kept[i].Measurement == nil || f.Measurement.Margin() < kept[i].Measurement.Margin()):
			kept[i] = f
		}
	}
	return kept
}

// Keep expects a session's trace to keep the rule's duty, and makes the duty's findings those of the case.
// A trace in which nothing fell due shows nothing, so the case is then inconclusive.
//
//	Expect(s).To(Keep(switchOff))
func Keep(rule Rule) types.GomegaMatcher { return &keeping{rule: rule} }

type keeping struct {
	rule     Rule
	breaches []string
}

// sessionHolder is a Session, or anything that embeds one.
type sessionHolder interface{ session() *Session }

func (s *Session) session() *Session { return s }

func (k *keeping) Match(subject any) (bool, error) {
	holder, ok := subject.(sessionHolder)
	if !ok || k.rule.duty() == nil {
		panic(fmt.Sprintf("Keep needs a *specs.Session and a rule with a duty, but was given %T and %q", subject, k.rule.ID))
	}
	s := holder.session()
	judged := s.examination().judge(s, &k.rule)
	s.lack(judged.lacking...)
	for _, f := range judged.findings {
		if s.Report(f); f.Verdict != harness.Pass {
			k.breaches = append(k.breaches, f.String())
		}
	}
	switch {
	case judged.stopped != nil:
		panic(judged.stopped)
	case len(judged.findings) == 0:
		s.GiveUp(phrase.Of("the rule could not be put to the test: nothing fell due in what was played"))
	}
	return len(k.breaches) == 0, nil
}

// FailureMessage is asked for only when the assertion has failed, and the case has the findings by then.
func (k *keeping) FailureMessage(subject any) string {
	subject.(sessionHolder).session().explained = true
	return strings.Join(k.breaches, ". Also: ")
}

func (k *keeping) NegatedFailureMessage(any) string {
	return "did not expect " + k.rule.ID + " to be kept"
}
