package qualify

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

const legend = "X fails, and is the defect's own rule   x fails too   ? inconclusive   . passes   (blank) does not apply   ! survived"

// Print writes the rule × defect matrix for each kind of site, then the conforming controllers and the verdict.
func (r *Report) Print(w io.Writer) {
	for _, kind := range site.Kind("").Choices() {
		rows := slices.DeleteFunc(slices.Clone(r.Defects), func(d DefectRow) bool { return string(d.Kind) != kind })
		if len(rows) > 0 {
			r.printMatrix(w, kind, rows)
		}
	}
	fmt.Fprintf(w, "%s\n\nConforming controllers\n", legend)
	cases := 0
	for _, c := range r.Conforming {
		cases += c.Cases
		fmt.Fprintf(w, "  %-32s %3d sites (%2d swept) %6d cases %4d not passed   %s\n", c.Name, len(c.Sites), len(c.Swept), c.Cases, len(c.FalseAlarms), c.Difference)
	}
	fmt.Fprintln(w)
	for _, problem := range r.Problems {
		fmt.Fprintln(w, problem)
	}
	if r.Scope.partial() {
		fmt.Fprintln(w, "This is only a part of the qualification.")
	}
	fmt.Fprintf(w, "%s: %d rules, %d defects, %d conforming controllers in %d cases, %d problems\n",
		strings.ToUpper(string(r.Verdict)), len(r.Rules), len(r.Defects), len(r.Conforming), cases, len(r.Problems))
}

func (r *Report) printMatrix(w io.Writer, kind string, rows []DefectRow) {
	columns := slices.DeleteFunc(slices.Clone(r.Rules), func(rule RuleRow) bool {
		return !slices.ContainsFunc(rows, func(d DefectRow) bool { return d.Verdicts[rule.ID] != "" })
	})
	width := 0
	for _, d := range rows {
		width = max(width, len(d.Name))
	}
	fmt.Fprintf(w, "Rules × defects: %s\n", kind)
	// Each column's name stands at the top of a line that runs down to it.
	for i, rule := range columns {
		fmt.Fprintf(w, "  %*s %s%s (%d)\n", width, "", strings.Repeat("|", i), rule.ID, len(rule.FailedBy))
	}
	for _, d := range rows {
		cells := make([]byte, len(columns))
		for i, rule := range columns {
			cells[i] = d.cell(rule.ID)
		}
		fmt.Fprintf(w, "  %-*s %s %s\n", width, d.Name, cells, d.Rule)
	}
	fmt.Fprintln(w)
}

func (d DefectRow) cell(rule string) byte {
	switch verdict := d.Verdicts[rule]; {
	case rule == d.Rule && d.Caught && verdict == harness.Fail:
		return 'X'
	case rule == d.Rule:
		return '!'
	case verdict == harness.Fail:
		return 'x'
	case verdict == harness.Pass:
		return '.'
	case verdict == "":
		return ' '
	default:
		return '?'
	}
}
