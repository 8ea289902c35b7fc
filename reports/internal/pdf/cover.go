package pdf

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// cover is the first page, which must stand alone. So each part of it is cut to the room that it has.
func (p protocol) cover() {
	p.paragraph(p.title()+": "+shortened(p.Subject, 90), style{16, true, diagram.Ink})
	p.y += 2
	p.twoColumns(p.Item(), p.Circumstances())

	p.heading(p.Say("Result"))
	p.paragraph(p.Result, p.verdictStyle(10.5))
	const mostNamed = 3
	for _, defect := range p.Defects[:min(len(p.Defects), mostNamed)] {
		p.row(cell{55, alarm, defect.Heading}, cell{width - 55, body, shortened(defect.Found, 220)})
	}
	if more := len(p.Defects) - mostNamed; more > 0 {
		p.row(cell{55, body, ""}, cell{width - 55, body, p.Say("and %v more in the list of defects", more)})
	}
	p.row(cell{width, strong, p.RetestText()})
	for _, alert := range p.Alerts {
		p.row(cell{width, alarm, shortened(alert, 300)})
	}
	p.headlines()

	p.heading(p.Say("Limits of this test"))
	for _, fact := range p.Reservations() {
		p.row(cell{labelWidth, label, fact.Label}, cell{width - labelWidth, style{8, false, diagram.Ink}, shortened(fact.Text, 850)})
		p.y += 2
	}
	p.y += 4
	p.paragraph(p.Say("Defects, measuring equipment and signatures follow. The annexes hold the site's data and assumptions in full, every result, and the method."), small)
}

// twoColumns puts two lists of facts side by side, row by row.
func (p protocol) twoColumns(first, second []document.Fact) {
	const half, labels = width / 2, 74.0
	for i := range max(len(first), len(second)) {
		var cells []cell
		var blanks []float64
		for column, facts := range [][]document.Fact{first, second} {
			var fact document.Fact
			if i < len(facts) {
				if fact = facts[i]; fact.Text == "" {
					blanks = append(blanks, float64(column)*half)
				}
			}
			cells = append(cells, cell{labels, label, fact.Label}, cell{half - labels, body, shortened(fact.Text, 160)})
		}
		p.row(cells...)
		for _, x := range blanks {
			p.stroke(diagram.Line{Points: []diagram.Point{{X: x + labels}, {X: x + half - 2*gutter}}, Width: 0.3, Colour: diagram.Muted})
		}
		p.y += 3
	}
}

func (p protocol) headlines() {
	headlines := p.Headlines()
	if len(headlines) == 0 {
		return
	}
	widths := columns{160, 115, 125, 95}
	p.y += 4
	p.table(widths.cells(small, small, p.Say("Measurement"), p.Say("Measured, over all cases"), p.Say("Limit (tolerance)"), p.Say("Verdict")), func() {
		for _, h := range headlines {
			font := alarm
			if h.Verdict == harness.Pass {
				font = body
			}
			p.row(widths.cells(body, font, shortened(h.Name, 60), shortened(h.Value.Value, 40), shortened(h.Limit, 40), p.Verdict(h.Verdict))...)
			p.y += 1
		}
	})
}
