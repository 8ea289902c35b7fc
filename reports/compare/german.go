package compare

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// SummaryIn is Summary in either language.
func (c *Comparison) SummaryIn(l words.Language) string {
	if l != words.German {
		return c.Summary()
	}
	var counts []string
	for _, s := range sections[:StillUntested.rank()+1] {
		if n := len(c.of(s.kind)); n > 0 {
			counts = append(counts, l.Say("%v: %v", s.heading, n))
		}
	}
	outcome := l.Say("No regression")
	if c.Regression {
		outcome = l.Say("REGRESSION")
	}
	return fmt.Sprintf("%s (%s)", outcome, strings.Join(append(counts, l.Say("judged in both runs: %v", c.Compared)), "; "))
}

// TextIn is the text form in either language. German leaves the reasons to the run's own report.
func (c *Comparison) TextIn(l words.Language) string {
	var out strings.Builder
	if l != words.German {
		c.writeText(&out)
		return out.String()
	}
	for _, s := range sections {
		for i, change := range c.of(s.kind) {
			if i == 0 {
				fmt.Fprintln(&out, l.Phrase(s.heading))
			}
			fmt.Fprintln(&out, "  "+words.Plain(change.in(l)))
		}
	}
	return out.String()
}

func (c Change) in(l words.Language) string {
	c.Case = l.Case(&record.Result{CaseID: record.CaseID{Case: c.Case}, Title: c.title})
	switch {
	case c.OldValue != nil && c.NewValue != nil:
		c.Subject, c.Old, c.New = l.Measurement(c.NewValue.Name), l.Value(*c.OldValue), l.Value(*c.NewValue)
	case c.Subject == "":
		c.Old, c.New = verdictIn(l, c.Old), verdictIn(l, c.New)
	case c.Rule != "":
		c.Subject = l.Measurement(c.Subject)
	default:
		before, after := site.Value{Key: c.Subject, Text: c.Old}, site.Value{Key: c.Subject, Text: c.New}
		c.Subject, c.Old, c.New = l.Say(l.Phrase(before.Label())), l.Say(l.Phrase(before.Reading())), l.Say(l.Phrase(after.Reading()))
	}
	return fmt.Sprintf("%s: %s → %s", strings.TrimPrefix(c.Site+", "+c.what(), ", "), c.Old, c.New)
}

func verdictIn(l words.Language, verdict string) string {
	if verdict == string(absent) {
		return l.Say("not planned")
	}
	return l.Verdict(harness.Verdict(verdict))
}
