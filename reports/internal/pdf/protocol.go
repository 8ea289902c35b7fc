// Package pdf writes protocol.pdf, the Prüfprotokoll that an engineer signs.
package pdf

import (
	"cmp"
	"io"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

type protocol struct {
	*sheet
	*document.Document
}

// Write lays the document out.
func Write(w io.Writer, d *document.Document) error {
	p := protocol{newSheet(), d}
	p.head = p.pageHead
	p.describeFile()
	p.newPage()
	p.cover()
	p.newPage()
	p.defects()
	p.retests()
	p.gaps()
	p.equipment()
	p.decision()
	p.annexes()
	p.pageFeet()
	return p.pdf.Output(w)
}

func (p protocol) title() string { return p.Say("Test protocol") }

// describeFile dates the file by the run, so that the same journal gives the same bytes.
func (p protocol) describeFile() {
	p.pdf.SetTitle(printable(p.title()+" "+p.ID), true)
	p.pdf.SetCreator("sbvhil", true)
	p.pdf.SetLang(p.Pick("en", "de"))
	issued := cmp.Or(p.Run.Finished, p.Run.Started)
	p.pdf.SetCreationDate(issued)
	p.pdf.SetModificationDate(issued)
}

func (p protocol) pageHead() {
	p.row(cell{width - 110, small, shortened(p.title()+" · "+p.Subject, 100)})
	p.put(left+width, p.y-2, p.RunVerdict(p.Run.Verdict), p.verdictStyle(8.5), 1)
	for _, notice := range []string{p.NoSignOffText(), p.DeviationText()} {
		p.row(cell{width, alarm, shortened(notice, 230)})
	}
	p.y += 2
	p.rule(0.7, diagram.Ink)
	p.y += 8
}

// pageFeet comes last, when the number of pages is known. fpdf's own alias for it would also replace a user's "{nb}".
func (p protocol) pageFeet() {
	pages := p.pdf.PageCount()
	for page := 1; page <= pages; page++ {
		p.pdf.SetPage(page)
		p.font = style{}
		p.pdf.SetFillColor(255, 255, 255) // fpdf writes a text's colour only where it differs from this
		p.put(left, bottom+22, shortened(p.title()+" "+p.ID, 90), small, 0)
		p.put(left+width, bottom+22, p.Say("Page %v of %v", page, pages), small, 1)
	}
}

func shortened(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func (p protocol) verdictStyle(size float64) style {
	if p.Run.Verdict == record.Pass {
		return style{size, true, diagram.Good}
	}
	return style{size, true, diagram.Alarm}
}
