package pdf

import (
	"github.com/sbvhil/sbvhil/reports/cause"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// With defects at dozens of sites, the diagrams of the later ones are left to the HTML report.
const mostDiagrams = 20

func (p protocol) defects() {
	p.heading(p.Say("List of defects"))
	if len(p.Defects) == 0 {
		p.paragraph(p.Say("No defect was found."), body)
	}
	for i, defect := range p.Defects {
		var drawing *diagram.Drawing
		if i < mostDiagrams {
			drawing = p.Diagram(defect, width)
		}
		p.defect(defect, drawing)
	}
	if len(p.Defects) > mostDiagrams {
		p.paragraph(p.Say("The diagrams from defect %v on are in report.html.", mostDiagrams+1), strong)
	}
}

func (p protocol) defect(defect *document.Defect, drawing *diagram.Drawing) {
	p.need(170)
	title := defect.Heading
	if len(p.Sites) > 1 {
		title += ": " + defect.Site.Name
	}
	p.paragraph(title, style{10, true, diagram.Alarm})
	p.facts(defect.Facts)
	p.fields(20, cell{width / 2, small, p.Say("To be mended by")}, cell{width / 4, small, p.Say("Due by")}, cell{width / 4, small, p.Say("Mended on, initials")})
	p.y += 6
	if drawing != nil {
		p.need(drawing.Height + 12)
		p.row(cell{width, small, p.Say("%v: the worst case", defect.Heading)})
		p.paint(drawing)
	}
	p.separator()
	p.y += 4
}

func (p protocol) retests() {
	if p.RetestText() == "" {
		return
	}
	earlier := p.Run.Identity.Follows
	p.heading(p.Say("Retest"))
	p.facts([]document.Fact{{Label: p.Say("Retest of"), Text: p.Say("protocol %v of %v", earlier.ID, p.Day(earlier.Started))}})
	p.paragraph(p.RetestText(), body)
	for _, retest := range p.Retests {
		font := alarm
		if retest.State == cause.Closed {
			font = style{body.size, true, diagram.Good}
		}
		p.row(columns{labelWidth, width - labelWidth - 100, 100}.cells(body, font, retest.Number, retest.Found, retest.Outcome)...)
		p.separator()
	}
}

func (p protocol) gaps() {
	if len(p.Gaps) == 0 {
		return
	}
	p.heading(p.Say("Cases without a verdict"))
	p.paragraph(p.Say("These are no defects of the controller, but nothing was shown by them."), body)
	for _, gap := range p.Gaps {
		p.need(35)
		p.row(cell{labelWidth, strong, gap.Heading}, cell{width - labelWidth, body, gap.Reason})
		p.row(cell{width: labelWidth, font: small}, cell{width - labelWidth, small, gap.Cases})
		p.separator()
	}
}
