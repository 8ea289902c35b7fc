package console

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

const detailIndent = "      "

func (c *Console) columns(verdict, rule, value, limit, margin, name string) string {
	return strings.TrimRight(fmt.Sprintf("  %s  %-*s  %-20s  %-13s  %-10s  %s", verdict, c.table.ruleWidth, rule, value, limit, margin, name), " ")
}

func (c *Console) printHeading(s *siteRows) {
	c.table.headed = s
	heading := c.paint(bold, printable(s.ID))
	if s.Name != s.ID {
		heading += "  " + printable(c.lang.Phrase(s.Facts.Name.Or(s.Name)))
	}
	c.printf("\n%s", heading)
	c.printf("%s", c.paint(faint, c.columns(fmt.Sprintf("%-*s", verdictWidth, c.lang.Say("verdict")),
		c.lang.Say("rule"), c.lang.Say("value"), c.lang.Say("limit"), c.lang.Say("margin"), c.lang.Pick("of", c.lang.Say("Measurement")))))
}

func (c *Console) printSiteLine(s *siteRows, rows []*row) {
	var all row
	all.owed = s.owed
	for _, r := range rows {
		all.results = append(all.results, r.results...)
	}
	c.printf("%s  %-36s  %s, %s", c.verdict(all.verdict()), printable(s.ID), Count(len(rows), "rule"), Count(len(all.results), "case"))
}

func (c *Console) printRow(s *siteRows, r *row) {
	if m, measured := r.closest(); measured {
		c.printf("%s", c.columns(c.verdict(r.verdict()), r.rule, c.lang.Value(m), c.limit(m), c.lang.Margin(m), c.lang.Pick(m.Name, c.lang.Measurement(m.Name))))
	} else {
		c.printf("%s", c.columns(c.verdict(r.verdict()), r.rule, "", "", "", ""))
	}
	if c.table.spread {
		c.printSpread(r.results)
	}
	c.printReasons(r.results)
	if r.owed > 0 {
		c.detail(c.lang.Pick(Count(r.owed, "case")+" did not run", c.lang.Say("%v not run", r.owed)))
	}
	if clause := cmp.Or(s.Bases[r.rule].Clause, c.table.clauses[r.rule]); r.verdict() == harness.Fail && clause != "" {
		c.detail(c.lang.Say("clause: %v", clause))
	}
}

func (c *Console) detail(text string) { c.paragraph(detailIndent, len(detailIndent), text) }

// closest has the least margin of the rule's first kind of measurement, unless another kind is beyond its limit.
// A rule that failed for another cause shows no value that is in order.
func (r *row) closest() (closest harness.Measurement, found bool) {
	for _, result := range r.results {
		for _, m := range result.Measurements {
			if !found || m.Margin() < closest.Margin() && (m.Name == closest.Name || m.Margin() < 0) {
				closest, found = m, true
			}
		}
	}
	return closest, found && (r.verdict() != harness.Fail || closest.Margin() < 0)
}

func caseName(id record.CaseID) string {
	if id.Round > 0 {
		return fmt.Sprintf("%s, round %d", id.Case, id.Round)
	}
	return id.Case
}
