package pdf

import (
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

// gutter is kept free at the right of each cell.
const gutter = 5

type cell struct {
	width float64
	font  style
	text  string
}

// row writes cells side by side. One of a few lines stays on one page; a longer one runs on.
func (s *sheet) row(cells ...cell) {
	const keptLines = 8
	wrapped := make([][]string, len(cells))
	most, leading := 0, 0.0
	for i, c := range cells {
		if wrapped[i] = s.wrap(c.text, c.font, c.width-gutter); len(wrapped[i]) > 0 {
			most, leading = max(most, len(wrapped[i])), max(leading, c.font.leading())
		}
	}
	s.need(float64(min(most, keptLines)) * leading)
	for line := range most {
		s.need(leading)
		x := left
		for i, c := range cells {
			if line < len(wrapped[i]) {
				s.put(x, s.y+0.8*leading, wrapped[i][line], c.font, 0)
			}
			x += c.width
		}
		s.y += leading
	}
}

func (s *sheet) paragraph(text string, font style) {
	s.row(cell{width, font, text})
	s.y += 3
}

func (s *sheet) heading(text string) {
	s.y += 10
	s.need(70)
	s.paragraph(text, heading)
}

// facts writes a table of two columns. A fact without a text gets a line to write on.
func (s *sheet) facts(facts []document.Fact) {
	for _, fact := range facts {
		s.row(cell{labelWidth, label, fact.Label}, cell{width - labelWidth, body, fact.Text})
		if s.y += 1.5; fact.Text == "" {
			s.blank(labelWidth, width)
		}
	}
}

// blank is a line to write on, under the row before it.
func (s *sheet) blank(from, to float64) {
	s.y += 1
	s.stroke(diagram.Line{Points: []diagram.Point{{X: from}, {X: to}}, Width: 0.3, Colour: diagram.Muted})
	s.y += 2
}

// fields are lines to write on, side by side, each with its caption under it.
func (s *sheet) fields(room float64, captions ...cell) {
	s.need(room + 14)
	s.y += room
	x := 0.0
	for _, c := range captions {
		s.stroke(diagram.Line{Points: []diagram.Point{{X: x}, {X: x + c.width - 8}}, Width: 0.5, Colour: diagram.Ink})
		x += c.width
	}
	s.y += 1.5
	s.row(captions...)
}

// tickBox is an empty box with its words.
func (s *sheet) tickBox(text string) {
	const size = 9
	s.stroke(diagram.Line{Points: []diagram.Point{{X: 0, Y: 1}, {X: size, Y: 1}, {X: size, Y: size + 1}, {X: 0, Y: size + 1}, {X: 0, Y: 1}}, Width: 0.8, Colour: diagram.Ink})
	s.row(cell{width: 2 * size, font: body}, cell{width - 2*size, strong, text})
	s.y += 5
}

// table writes the column heads, now and on every page that rows runs on to.
func (s *sheet) table(heads []cell, rows func()) {
	writeHeads := func() {
		s.y += 3
		s.row(heads...)
		s.y += 1
		s.rule(0.7, diagram.Ink)
		s.y += 2
	}
	s.need(60)
	writeHeads()
	s.again = writeHeads
	rows()
	s.again = nil
}

func (s *sheet) separator() {
	s.y += 2
	s.rule(0.3, diagram.Grid)
	s.y += 2
}

// paint puts a drawing at the present place. The caller has made room.
func (s *sheet) paint(d *diagram.Drawing) {
	for _, b := range d.Boxes {
		s.pdf.SetFillColor(b.Colour.RGB())
		s.pdf.Rect(left+b.X, s.y+b.Y, b.Width, b.Height, "F")
	}
	for _, l := range d.Lines {
		s.stroke(l)
	}
	for _, l := range d.Labels {
		s.put(left+l.X, s.y+l.Y, l.Text, style{diagram.FontSize, l.Bold, l.Colour}, l.Anchor)
	}
	s.y += d.Height + 6
}

func (s *sheet) stroke(l diagram.Line) {
	if s.trying {
		return
	}
	s.pdf.SetDrawColor(l.Colour.RGB())
	s.pdf.SetLineWidth(l.Width)
	if l.Dashed {
		s.pdf.SetDashPattern([]float64{2, 2}, 0)
		defer s.pdf.SetDashPattern(nil, 0)
	}
	s.pdf.MoveTo(left+l.Points[0].X, s.y+l.Points[0].Y)
	for _, p := range l.Points[1:] {
		s.pdf.LineTo(left+p.X, s.y+p.Y)
	}
	s.pdf.DrawPath("D")
}
