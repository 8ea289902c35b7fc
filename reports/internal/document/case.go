package document

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Case is one case in words.
type Case struct {
	// Number counts through the whole document, from 1.
	Number       int
	Site         *Site
	Rule         *Rule
	Result       *record.Result
	Verdict      harness.Verdict
	Name, Reason string
	// Values has one entry for each kind of measurement, and spans all that the case took of it.
	Values []Value
	// Remarks tell of the train's date, of steps done by hand, and of earlier attempts.
	Remarks []string
	// Defects are those that it failed by.
	Defects []*Defect
}

// Value is one measurement.
type Value struct{ Name, Value, Limit, Margin string }

func (d *Document) caseOf(result *record.Result, site *Site, rule *Rule) *Case {
	c := &Case{Number: len(d.cases) + 1, Site: site, Rule: rule, Result: result, Verdict: digest.VerdictOf(result),
		Name: words.Plain(d.Case(result)), Reason: words.Plain(d.Reason(result))}
	d.cases[result] = c
	var all series
	for _, m := range result.Measurements {
		all.include(m, harness.Pass)
	}
	for _, s := range all {
		c.Values = append(c.Values, d.valueOf(s))
	}
	remark := func(text string) { c.Remarks = append(c.Remarks, words.Plain(text)) }
	if !result.PassedAt.IsZero() {
		remark(d.Say("Recorded on %v", d.Time(result.PassedAt)))
	}
	if len(result.ByHand) > 0 {
		remark(d.Say("Worked by hand: %v", d.Signals(result.ByHand)))
	}
	for i, attempt := range result.Attempts {
		remark(d.Say("Earlier attempt %v, %v: %v", i+1, d.Verdict(attempt.Verdict), d.Reason(&attempt)))
	}
	return c
}

// StepsOf says what was done in a case.
func (d *Document) StepsOf(c *Case) []string {
	var steps []string
	for _, step := range d.Steps(c.Result) {
		steps = append(steps, words.Plain(step))
	}
	return steps
}

// DefectsOf names the defects that a case failed by.
func (d *Document) DefectsOf(c *Case) string {
	var numbers []phrase.Phrase
	for _, defect := range c.Defects {
		numbers = append(numbers, phrase.Of("%v", defect.Number))
	}
	return d.Say("Defect %v", phrase.Join(", ", numbers...))
}
