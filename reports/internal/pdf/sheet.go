package pdf

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// The page is A4, measured in points, with room on the left for a binder's holes.
const (
	left       = 60.0
	width      = 495.0
	bottom     = 790.0
	labelWidth = 125.0
	family     = "go"
)

type style struct {
	size   float64
	bold   bool
	colour diagram.Colour
}

var (
	body    = style{8.5, false, diagram.Ink}
	strong  = style{8.5, true, diagram.Ink}
	label   = style{8.5, false, diagram.Muted}
	small   = style{7.5, false, diagram.Muted}
	alarm   = style{8.5, true, diagram.Alarm}
	heading = style{11.5, true, diagram.Ink}
)

func (s style) leading() float64 { return s.size * 1.28 }

// sheet writes text down the pages. It breaks lines and pages itself, so that a table's row can be of any length.
type sheet struct {
	pdf *fpdf.Fpdf
	y   float64
	// font is the one that the page has now; fpdf would write it again for every word.
	font style
	// head draws the top of each page, and again repeats a table's column heads.
	head, again func()
	// trying is set while a layout is only measured.
	trying bool
}

func newSheet() *sheet {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetCatalogSort(true)
	// fpdf writes into the font that it is given.
	pdf.AddUTF8FontFromBytes(family, "", bytes.Clone(goregular.TTF))
	pdf.AddUTF8FontFromBytes(family, "B", bytes.Clone(gobold.TTF))
	return &sheet{pdf: pdf}
}

func (s *sheet) newPage() {
	s.pdf.AddPage()
	s.y, s.font = 34, style{}
	s.head()
	if s.again != nil {
		s.again()
	}
}

// need starts a new page unless this one has that much room.
func (s *sheet) need(height float64) {
	if s.y+height > bottom && !s.trying {
		s.newPage()
	}
}

// fits tells whether what write would write has room on this page.
func (s *sheet) fits(write func()) bool {
	top := s.y
	defer func() { s.y, s.trying = top, false }()
	s.trying = true
	write()
	return s.y <= bottom
}

func (s *sheet) use(font style) {
	if font != s.font {
		s.pdf.SetFont(family, map[bool]string{true: "B"}[font.bold], font.size)
		s.pdf.SetTextColor(font.colour.RGB())
		s.font = font
	}
}

// put writes one line, with the given share of its width to the left of x.
func (s *sheet) put(x, baseline float64, text string, font style, anchor diagram.Anchor) {
	if s.trying {
		return
	}
	s.use(font)
	text = printable(text)
	if anchor != 0 {
		x -= float64(anchor) * s.pdf.GetStringWidth(text)
	}
	s.pdf.Text(x, baseline, text)
}

// wrap breaks text at spaces, and within a word only if that is wider than a line.
func (s *sheet) wrap(text string, font style, room float64) (lines []string) {
	s.use(font)
	text = printable(text)
	from, space, used := 0, -1, 0.0
	for i, r := range text {
		if r == ' ' && !bindsUnit(text, i) {
			space = i
		}
		advance := s.pdf.GetStringWidth(string(r))
		if used += advance; used <= room || i == from {
			continue
		}
		if space > from {
			lines, from = append(lines, text[from:space]), space+1
		} else {
			lines, from = append(lines, text[from:i]), i
		}
		used = s.pdf.GetStringWidth(text[from : i+len(string(r))])
	}
	if rest := text[from:]; rest != "" {
		lines = append(lines, rest)
	}
	return lines
}

// bindsUnit tells whether the space at i stands between a number and its unit.
func bindsUnit(text string, i int) bool {
	if i == 0 || text[i-1] < '0' || text[i-1] > '9' {
		return false
	}
	unit, _, _ := strings.Cut(text[i+1:], " ")
	return slices.Contains([]string{"s", "ms", "min", "m", "km/h", "V", "A"}, strings.TrimRight(unit, ".,;:)"))
}

func (s *sheet) rule(thickness float64, colour diagram.Colour) {
	s.stroke(diagram.Line{Points: []diagram.Point{{X: 0}, {X: width}}, Width: thickness, Colour: colour})
}

var typeface = sync.OnceValue(func() *sfnt.Font {
	font, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return font
})

// printable spells out what the font lacks: that would be an empty box, or beyond U+FFFF an error.
func printable(text string) string {
	if !strings.ContainsFunc(text, lacking) {
		return text
	}
	return words.SpellOut(norm.NFC.String(text), lacking)
}

func lacking(r rune) bool {
	if r >= ' ' && r <= '~' {
		return false
	}
	glyph, err := typeface().GlyphIndex(nil, r)
	return err != nil || glyph == 0 || r < ' ' || r > 0xffff
}
