package pdf

import (
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// columns gives a table's cells their widths.
type columns []float64

var (
	resultColumns = columns{140, 85, 74, 94, 42, 60}
	checkColumns  = columns{280, 60, 90, 65}
)

// cells pairs texts with the columns. The last is the verdict, in a font of its own.
func (widths columns) cells(font, last style, texts ...string) []cell {
	cells := make([]cell, len(texts))
	for i, text := range texts {
		cells[i] = cell{widths[i], font, text}
	}
	cells[len(cells)-1].font = last
	return cells
}

func (p protocol) listed(c *document.Case) bool {
	return !c.Result.During && (!p.Compact() || c.Verdict != harness.Pass || len(c.Remarks) > 0)
}

func (p protocol) results(site *document.Site) {
	rules := slices.DeleteFunc(slices.Clone(site.Rules), func(r *document.Rule) bool {
		return !slices.ContainsFunc(r.Cases, func(c *document.Case) bool { return p.listed(c) || c.Result.During })
	})
	if len(rules) == 0 {
		return
	}
	p.subheading(site)
	heads := resultColumns.cells(small, small, p.Say("Case"), p.Say("Measurement"), p.Say("Value"), p.Say("Limit (tolerance)"), p.Say("Margin"), p.Say("Verdict"))
	p.table(heads, func() {
		for _, rule := range rules {
			p.need(50)
			p.row(cell{42, strong, rule.Number}, cell{width - 42, style{8, true, body.colour}, rule.Text})
			p.row(cell{width: 42, font: small}, cell{width - 42, small, strings.TrimSpace(rule.Clause + " [" + rule.ID + "]")})
			p.y += 1
			p.cases(rule)
			p.elsewhere(rule)
			p.separator()
		}
	})
}

// cases gives one row to all that passed with nothing to show.
func (p protocol) cases(rule *document.Rule) {
	var plain []*document.Case
	for _, c := range rule.Cases {
		switch {
		case !p.listed(c):
		case c.Verdict == harness.Pass && len(c.Values)+len(c.Remarks) == 0:
			plain = append(plain, c)
		default:
			p.result(c)
		}
	}
	if len(plain) > 0 {
		names := make([]string, len(plain))
		for i, c := range plain {
			names[i] = c.Name
		}
		verdict := p.verdict(plain[0])
		p.row(cell{width - verdict.width, resultFont, strings.Join(names, "; ")}, verdict)
	}
}

var resultFont, flaggedFont = style{7.5, false, body.colour}, style{7.5, true, alarm.colour}

// verdict sends the reader to the list of defects, where a failure is explained once.
func (p protocol) verdict(c *document.Case) cell {
	last := resultColumns[len(resultColumns)-1]
	switch {
	case c.Verdict == harness.Pass:
		return cell{last, resultFont, p.Verdict(c.Verdict)}
	case len(c.Defects) > 0:
		return cell{last, flaggedFont, p.DefectsOf(c)}
	default:
		return cell{last, flaggedFont, p.Verdict(c.Verdict)}
	}
}

func (p protocol) result(c *document.Case) {
	name, verdict := c.Name, p.verdict(c)
	// A defect must not stand beside a value that is in order.
	outOfLimits := slices.ContainsFunc(c.Result.Measurements, func(m harness.Measurement) bool { return m.Margin() < 0 })
	if len(c.Values) == 0 || len(c.Defects) > 0 && !outOfLimits || len(p.wrap(name, resultFont, resultColumns[0]-gutter)) > 2 {
		p.row(cell{width - verdict.width, resultFont, name}, verdict)
		name, verdict.text = "", ""
	}
	for _, v := range c.Values {
		p.row(resultColumns.cells(resultFont, verdict.font, name, v.Name, v.Value, v.Limit, v.Margin, verdict.text)...)
		name, verdict.text = "", ""
	}
	for _, remark := range c.Remarks {
		p.row(cell{width: 12, font: small}, cell{width - 12, small, remark})
	}
}

// elsewhere sums up a rule's failures in other rules' cases, of which one defect may bring dozens.
func (p protocol) elsewhere(rule *document.Rule) {
	var order []cell
	counts := map[cell]int{}
	for _, c := range rule.Cases {
		if !c.Result.During {
			continue
		}
		verdict := p.verdict(c)
		if counts[verdict] == 0 {
			order = append(order, verdict)
		}
		counts[verdict] += max(c.Result.Count, 1)
	}
	for _, verdict := range order {
		p.row(cell{width - verdict.width, resultFont, p.Say("other passages and generated histories: %v", counts[verdict])}, verdict)
	}
}

func (p protocol) checklist(site *document.Site) {
	p.subheading(site)
	heads := checkColumns.cells(small, small, p.Say("Item"), p.Say("Reading"), p.Say("Limit"), p.Say("Outcome"))
	p.table(heads, func() {
		for _, check := range site.Checks {
			font := map[record.Outcome]style{record.OK: body, record.NotApplicable: body, record.Open: strong, record.Failed: alarm}[check.Outcome]
			p.need(35)
			p.row(checkColumns.cells(body, font, check.Text, check.Reading, check.Limit, p.Outcome(check.Outcome))...)
			p.row(cell{width, small, strings.TrimSuffix(check.Clause+" · "+check.Remarks, " · ")})
			p.separator()
		}
	})
}
