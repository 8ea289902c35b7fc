package pdf

import (
	"slices"

	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// leastKept is how much of a fact the first page always has room for. A longer one is repeated in the last annex.
const leastKept = 70

func (p protocol) annexes() {
	letter := 'A'
	annex := func(title string) {
		p.need(150)
		p.heading(p.Say("Annex %v: %v", string(letter), title))
		letter++
	}
	p.newPage()
	annex(p.Say("The site's data and assumptions"))
	if p.Compact() {
		p.paragraph(p.Say("For so many sites this protocol lists only the cases that did not pass or carry a remark, and no settings. "+
			"All are in report.html."), strong)
	}
	for _, site := range p.Sites {
		p.site(site)
	}
	annex(p.Say("Results"))
	p.paragraph(p.Say("Cases: %v.", p.Tally), body)
	for _, site := range p.Sites {
		p.results(site)
	}
	if slices.ContainsFunc(p.Sites, p.ListsChecks) {
		annex(p.Say("Checks by a person"))
	}
	for _, site := range p.Sites {
		if p.ListsChecks(site) {
			p.checklist(site)
		}
	}
	annex(p.Say("Method and provenance"))
	for _, text := range p.Method() {
		p.paragraph(text, body)
	}
	p.y += 4
	p.facts(slices.DeleteFunc(slices.Concat(p.Item(), p.Circumstances()), func(f document.Fact) bool { return len(f.Text) <= leastKept }))
	p.facts(p.Provenance())
	p.y += 8
	p.paragraph(p.Say("End of the protocol. It may be reproduced only in full. The command “sbvhil verify” checks it against the manifest of its run folder."), small)
}

// subheading names a site where there are several.
func (p protocol) subheading(site *document.Site) {
	if len(p.Sites) > 1 {
		p.y += 6
		p.need(70)
		p.paragraph(site.Name+" ("+site.ID+"): "+site.Tally, style{9.5, true, body.colour})
	}
}

func (p protocol) site(site *document.Site) {
	p.subheading(site)
	p.facts(p.Remarks(site))
	if p.Compact() {
		return
	}
	if drawing := p.Layout(site, width); drawing != nil {
		p.y += 8
		p.need(drawing.Height + 20)
		p.paragraph(p.Say("Layout to scale, and distance-time diagram"), strong)
		p.paint(drawing)
	}
	if settings := p.Settings(site); len(settings) > 0 {
		widths := columns{270, 110, 115}
		p.table(widths.cells(small, small, p.Say("Setting"), p.Say("Value"), p.Say("Origin, if not stated")), func() {
			for _, s := range settings {
				p.row(widths.cells(resultFont, resultFont, s.Label, s.Reading, s.Origin)...)
			}
		})
	}
}
