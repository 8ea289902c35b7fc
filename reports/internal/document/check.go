package document

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Check is one item of the checklist with its answer.
type Check struct {
	Outcome record.Outcome
	// Clause ends with the item's interval.
	Text, Clause   string
	Reading, Limit string
	// Remarks holds the note, who answered and when, and any earlier answers.
	Remarks string
}

func checkOf(l words.Language, entry checklist.Entry) Check {
	check := Check{
		Outcome: entry.Answer.Outcome, Text: words.Plain(l.Pick(entry.Text, entry.German)), Limit: l.Limit(entry.Measurement(0)),
		Clause: l.Say("%v, every %v months", entry.Clause, entry.Months),
	}
	if entry.Months == 1 {
		check.Clause = l.Say("%v, monthly", entry.Clause)
	}
	if m := entry.Answer.Reading; m != nil {
		check.Reading, check.Limit = l.Value(*m), l.Limit(*m)
	}
	remarks := []string{attribution(l, entry.Answer)}
	for _, earlier := range entry.Earlier {
		reading := ""
		if earlier.Reading != nil {
			reading = l.Value(*earlier.Reading)
		}
		remarks = append(remarks, l.Say("earlier: %v", joined(", ", l.Outcome(earlier.Outcome), reading, attribution(l, earlier))))
	}
	check.Remarks = words.Plain(joined("; ", remarks...))
	return check
}

func attribution(l words.Language, check record.Check) string {
	return joined(", ", check.Note, check.By, l.Day(check.At))
}

// CheckTally counts a site's checks by outcome.
func (d *Document) CheckTally(site *Site) string {
	var parts []string
	for _, outcome := range []record.Outcome{record.Failed, record.Open, record.OK, record.NotApplicable} {
		if n := site.Outcomes[outcome]; n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", d.Outcome(outcome)))
		}
	}
	return strings.Join(parts, ", ")
}

// ListsChecks tells whether a site's checklist is printed. A compact document only counts one that nobody has begun.
func (d *Document) ListsChecks(site *Site) bool {
	return len(site.Checks) > 0 && (!d.Compact() || site.Outcomes[record.Open] < len(site.Checks))
}

// OpenChecks counts the items of the checklist that have no answer.
func (d *Document) OpenChecks() (open int) {
	for _, site := range d.Sites {
		open += site.Outcomes[record.Open]
	}
	return open
}
