// Package mimic lays out the diagram of a site, and works out from its detectors where vehicles are.
// It is for display only: nothing here has a part in a verdict.
package mimic

import (
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Diagram is a site in pictures.
type Diagram struct {
	Groups []Group
	// ways are the tracks of a crossing, and counted the sections that lie between counting points.
	ways    []way
	counted map[site.SectionID]site.YardSection
}

// Group is pictures of one kind, such as all points.
type Group struct {
	Title  phrase.Phrase
	Boards []*Board
}

// Board is one picture.
type Board struct {
	Width, Height int
	// Wide boards take the page's whole width.
	Wide   bool
	Shapes []Shape
}

// Point is a place on a board.
type Point struct{ X, Y int }

// Kind says how a shape is drawn.
type Kind string

// The kinds of shape.
const (
	Line    Kind = "line"    // from At to To
	Box     Kind = "box"     // with the corners At and To
	Label   Kind = "label"   // Text
	Flag    Kind = "flag"    // Text, while Signal is on
	Lamp    Kind = "lamp"    // with Text beside it
	Contact Kind = "contact" // a detector at the rail
	Section Kind = "section" // from At to To, occupied while Signal is not zero
	Mover   Kind = "mover"   // a barrier or blade that turns about At: to To by Signal, to OtherTo by Other
)

// Shape is one part of a picture.
type Shape struct {
	Kind Kind
	// Style names a class of the style sheet.
	Style           string
	At, To, OtherTo Point
	Text            phrase.Phrase
	Signal, Other   harness.Signal
}

// Size is that of a box or section.
func (s Shape) Size() Point { return Point{s.To.X - s.At.X, s.To.Y - s.At.Y} }

// Between is where a mover points while it is in neither end position.
func (s Shape) Between() Point { return Point{(s.To.X + s.OtherTo.X) / 2, (s.To.Y + s.OtherTo.Y) / 2} }

// Of lays out a site. Without one, the diagram is empty.
func Of(s *site.Site) *Diagram {
	switch {
	case s == nil:
		return &Diagram{}
	case s.Kind == site.KindPoints:
		return ofYard(s)
	case s.Kind == site.KindInterlocking:
		return ofInterlocking(s)
	default:
		return ofCrossing(s)
	}
}

// Drawn tells which signals the pictures show in every state.
func (d *Diagram) Drawn() map[harness.Signal]bool {
	drawn := map[harness.Signal]bool{}
	for _, group := range d.Groups {
		for _, board := range group.Boards {
			for _, shape := range board.Shapes {
				if shape.Kind != Flag {
					drawn[shape.Signal], drawn[shape.Other] = true, true
				}
			}
		}
	}
	delete(drawn, "")
	return drawn
}

func (d *Diagram) add(title phrase.Phrase, boards ...*Board) {
	if len(boards) > 0 {
		d.Groups = append(d.Groups, Group{title, boards})
	}
}

func (b *Board) add(shapes ...Shape) { b.Shapes = append(b.Shapes, shapes...) }

func (b *Board) rail(from, to Point) { b.add(Shape{Kind: Line, Style: "rail", At: from, To: to}) }

func (b *Board) label(at Point, style string, text phrase.Phrase) {
	b.add(Shape{Kind: Label, Style: style, At: at, Text: text})
}

// name is an element's name as it stands on a plan.
func name[ID ~string](id ID) phrase.Phrase { return phrase.Verbatim(strings.ToUpper(string(id))) }

// light is a lamp that an element may have.
type light struct {
	signal harness.Signal
	colour string
	text   phrase.Phrase
}

// fitted keeps the lights that the site has.
func fitted(has []harness.Signal, lights ...light) []light {
	return slices.DeleteFunc(lights, func(l light) bool { return !slices.Contains(has, l.signal) })
}

const lampPitch = 40

// lamps puts a row of lamps around a centre, each with its text below.
func (b *Board) lamps(centre Point, lights []light) {
	for i, l := range lights {
		at := Point{centre.X + i*lampPitch - (len(lights)-1)*lampPitch/2, centre.Y}
		b.add(Shape{Kind: Lamp, Style: l.colour, At: at, Signal: l.signal, Text: l.text})
	}
}

// contacts puts a detector's one wire, or its two systems, side by side.
func (b *Board) contacts(centre Point, signals ...harness.Signal) {
	const pitch = 16
	for i, s := range signals {
		b.add(Shape{Kind: Contact, At: Point{centre.X + i*pitch - (len(signals)-1)*pitch/2, centre.Y}, Signal: s})
	}
}
