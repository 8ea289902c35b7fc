package specs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// Describe gives a rule its cases: the Ginkgo specs that declare makes with It, Describe and DescribeTable.
// A case's name is its texts, joined by commas, and numbered if another has it. The texts of its By calls become its steps.
//
// declare is called for each site, with s.Site set. Where it makes no spec, the rule does not apply.
// The session acts and judges only inside a spec. Call Describe before [Register].
func Describe(rule *Rule, declare func(s *Session)) bool {
	described := types.NewCodeLocation(1)
	rule.Cases = func(at *site.Site) (cases []Case) {
		handle, namesakes := &Session{Site: at}, map[string]int{}
		for _, spec := range ginkgotree.Collect(func() { declare(handle) }) {
			c := caseOf(spec, handle)
			if namesakes[c.Name]++; namesakes[c.Name] > 1 {
				c.Title = phrase.Join(" ", c.Title, phrase.Verbatim(fmt.Sprintf("(%d)", namesakes[c.Name])))
				c.Name = c.Title.String()
			}
			c.described = described
			cases = append(cases, c)
		}
		return cases
	}
	return true
}

func caseOf(spec ginkgotree.Spec, handle *Session) Case {
	var texts []phrase.Phrase
	for _, text := range spec.Texts {
		texts = append(texts, phraseOf(text))
	}
	title := phrase.Join(", ", texts...)
	c := Case{Name: title.String(), Title: title, spec: &spec, Run: func(s *Session) {
		s.mustHaveRig()
		if spec.Pending {
			panic(&halt{verdict: harness.NotTested, reason: phrase.Of("the spec is marked as pending")})
		}
		handle.attempt = s.attempt
		defer func() { handle.attempt = nil }() // the plan outlives the case, and must not keep its traces
		s.runAndTidy(func() {
			for _, before := range spec.Before() {
				before(s.siteRun.spec)
			}
			s.prepared = s.played.isUnderWay()
			spec.Body(s.siteRun.spec)
		}, spec.After())
	}}
	for _, label := range spec.Labels {
		c.apply(label)
	}
	return c
}

// The decorators are Ginkgo labels, so that an Entry can carry them. --label-filter can select by all but Needs.
const (
	monthlyLabel, extraLabel = "monthly", "extra"
	needsKey, withKey        = "needs:", "with:"
	directionKey             = "direction:"
)

// Decorators for a spec or a container. [Case] says what each means.
var (
	Monthly = ginkgo.Label(monthlyLabel)
	Extra   = ginkgo.Label(extraLabel)
)

// Needs is the decorator for the signals without which a case gives no pass.
func Needs(signals ...harness.Signal) ginkgo.Labels {
	labels := make(ginkgo.Labels, len(signals))
	for i, signal := range signals {
		labels[i] = needsKey + string(signal)
	}
	return labels
}

// With is the decorator for a case that takes a further look at another rule's passage.
func With(rule string) ginkgo.Labels { return ginkgo.Label(withKey + rule) }

// Toward is the decorator for the direction of a case's train.
func Toward(d harness.Direction) ginkgo.Labels {
	return ginkgo.Label(directionKey + strconv.Itoa(int(d)))
}

func (c *Case) apply(label string) {
	if signal, is := strings.CutPrefix(label, needsKey); is {
		if !slices.Contains(c.Needs, harness.Signal(signal)) {
			c.Needs = append(c.Needs, harness.Signal(signal))
		}
		return // too many to show under ginkgo -v
	}
	if rule, is := strings.CutPrefix(label, withKey); is {
		c.With = rule
	}
	for _, d := range harness.Directions() {
		if label == Toward(d)[0] {
			c.Direction = d
		}
	}
	c.Monthly, c.Extra = c.Monthly || label == monthlyLabel, c.Extra || label == extraLabel
	c.labels = append(c.labels, label)
}

// phrases holds what stands behind each text that went through Ginkgo, which takes only strings.
var phrases sync.Map

// Text is a text with values in it, for By, It or Entry. The reports can say it in German, as [phrase.Of] describes.
func Text(format string, args ...any) string {
	words := phrase.Of(format, args...)
	text := words.String()
	phrases.Store(text, words)
	return text
}

func phraseOf(text string) phrase.Phrase {
	if words, made := phrases.Load(text); made {
		return words.(phrase.Phrase)
	}
	return phrase.Of(text)
}
