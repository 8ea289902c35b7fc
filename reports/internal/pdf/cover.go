package pdf

import (
	"math"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// cover is the first page, which must stand alone. Where there is too much to say, every part of it is cut shorter.
func (p protocol) cover() {
	c := cover{p, 1}
	for c.share > 0.2 && !p.fits(c.write) {
		c.share *= 0.8
	}
	c.write()
}

type cover struct {
	protocol
	// share is how much each part keeps of the most that it may have.
	share float64
}

func (p cover) most(full int) int { return int(math.Ceil(float64(full) * p.share)) }

func (p cover) write() {
	p.paragraph(p.title()+": "+shortened(p.Subject, 90), style{16, true, diagram.Ink})
	p.y += 2
	p.twoColumns(p.Item(), p.Circumstances())

	p.heading(p.Say("Result"))
	p.paragraph(p.Result, p.verdictStyle(10.5))
	mostNamed := p.most(4)
	for _, defect := range p.Defects[:min(len(p.Defects), mostNamed)] {
		p.row(cell{55, alarm, defect.Heading}, cell{width - 55, body, shortened(defect.Found, p.most(220))})
	}
	if more := len(p.Defects) - mostNamed; more > 0 {
		p.row(cell{55, body, ""}, cell{width - 55, body, p.Say("and %v more in the list of defects", more)})
	}
	p.row(cell{width, strong, p.RetestText()})
	for _, alert := range p.Alerts {
		p.row(cell{width, alarm, shortened(alert, p.most(300))})
	}
	p.headlines()

	p.heading(p.Say("Limits of this test"))
	for _, fact := range p.Reservations() {
		p.row(cell{labelWidth, label, fact.Label}, cell{width - labelWidth, style{8, false, diagram.Ink}, shortened(fact.Text, p.most(850))})
		p.y += 2
	}
	p.assumptions()
	p.y += 4
	p.row(cell{width, small, p.Say("Defects, measuring equipment and signatures follow. The annexes hold the site's data and assumptions in full, every result, and the method.")})
}

// assumptions fill what is left of the page.
func (p cover) assumptions() {
	const half, values, footnote = width / 2, 62.0, 60
	all := p.Assumptions()
	if len(all) == 0 {
		p.row(cell{labelWidth, label, p.Say("Assumed, not in the SbV")}, cell{width - labelWidth, body, p.Say("nothing")})
		return
	}
	p.y += 3
	p.row(cell{width, label, p.Say("Assumed, not in the SbV") + ":"})
	p.y += 1
	for len(all) > 0 && p.y < bottom-footnote {
		var cells []cell
		for _, fact := range all[:min(len(all), 2)] {
			cells = append(cells, cell{half - values, resultFont, shortened(fact.Label, 90)}, cell{values, resultFont, shortened(fact.Text, 30)})
		}
		p.row(cells...)
		all = all[len(cells)/2:]
	}
	if len(all) > 0 {
		p.row(cell{width, resultFont, p.Say("and %v more, in annex A", len(all))})
	}
}

// twoColumns puts two lists of facts side by side, row by row.
func (p cover) twoColumns(first, second []document.Fact) {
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
			cells = append(cells, cell{labels, label, fact.Label}, cell{half - labels, body, shortened(fact.Text, max(p.most(160), leastKept))})
		}
		p.row(cells...)
		for _, x := range blanks {
			p.stroke(diagram.Line{Points: []diagram.Point{{X: x + labels}, {X: x + half - 2*gutter}}, Width: 0.3, Colour: diagram.Muted})
		}
		p.y += 3
	}
}

func (p cover) headlines() {
	headlines := p.Headlines()
	if len(headlines) == 0 {
		return
	}
	widths := columns{160, 115, 125, 95}
	p.y += 4
	p.table(widths.cells(small, small, p.Say("Measurement"), p.Say("Measured, over all cases"), p.Say("Limit (tolerance)"), p.Say("Verdict")), func() {
		for _, h := range headlines[:min(len(headlines), p.most(16))] {
			font := alarm
			if h.Verdict == harness.Pass {
				font = body
			}
			p.row(widths.cells(body, font, shortened(h.Name, 60), shortened(h.Value.Value, 40), shortened(h.Limit, 40), p.Verdict(h.Verdict))...)
			p.y += 1
		}
	})
}
