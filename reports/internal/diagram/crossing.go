package diagram

import (
	"math"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// plan draws a crossing from above, and under it a distance-time diagram on the same scale.
// Direction 1 comes from the left.
type plan struct {
	*Drawing
	lang   words.Language
	layout *site.Layout
	// road is where the crossing lies, and scale is in points to the metre.
	road, scale float64
}

const (
	planLeft, planRight = 40.0, 8.0
	trackAt             = 44.0
)

// Crossing draws a layout to scale, with a train at the site's speed against what the site's results measured.
// It is nil for a layout that has no length.
func Crossing(layout *site.Layout, results []*record.Result, lang words.Language, width float64) *Drawing {
	if layout == nil || len(layout.Approaches) != len(harness.Directions()) {
		return nil
	}
	reach := func(a site.LayoutApproach) float64 { return float64(max(a.Contact, a.UeS, a.BrakingDistance)) }
	before, after := reach(layout.Approaches[0]), reach(layout.Approaches[1])
	if !(before > 0 && after > 0 && layout.Approaches[0].Speed > 0 && layout.Approaches[1].Speed > 0) {
		return nil
	}
	// Each side needs room for its labels, however short its approach is.
	before, after = max(before, after*0.7), max(after, before*0.7)
	p := plan{Drawing: &Drawing{Width: width}, lang: lang, layout: layout, scale: (width - planLeft - planRight) / (before + after)}
	p.road = planLeft + before*p.scale
	p.track()
	var courses []course
	for i, d := range harness.Directions() {
		p.approach(layout.Approaches[i], d)
		courses = append(courses, courseOf(results, d))
	}
	p.graph(courses)
	return p.Drawing
}

// side is -1 for the approach on the left, and 1 for that on the right.
func side(d harness.Direction) float64 { return float64(2*d - 3) }

func (p *plan) x(d harness.Direction, before harness.Length) float64 {
	return p.road + side(d)*float64(before)*p.scale
}

// outward anchors a label so that it runs away from the road, and inward so that it runs towards it.
func outward(d harness.Direction) Anchor { return Anchor(1-side(d)) / 2 }
func inward(d harness.Direction) Anchor  { return outward(d.Opposite()) }

func (p *plan) label(x, y float64, text string, anchor Anchor, colour Colour) {
	p.Labels = append(p.Labels, Label{Point{x, y}, text, anchor, colour, false})
}

func (p *plan) track() {
	p.Boxes = append(p.Boxes, Box{p.road - 4, trackAt - 14, 8, 28, doubt})
	for track := range max(p.layout.Tracks, 1) {
		y := trackAt + 4*float64(track)
		p.line(1.2, Ink, Point{planLeft, y}, Point{p.Width, y})
	}
	p.Labels = append(p.Labels, Label{Point{p.road, trackAt - 18}, p.lang.Say("crossing, K3"), middle, Ink, true})
}

func (p *plan) approach(a site.LayoutApproach, d harness.Direction) {
	distance := func(name string, at harness.Length, assumed bool) string {
		text := name + ": " + p.lang.Phrase(harness.Length(math.Round(float64(at))))
		if assumed {
			return p.lang.Say("%v, assumed", text)
		}
		return text
	}
	contact, heading := p.x(d, a.Contact), p.lang.Say("%v, %v", d, a.Speed)
	if d == harness.Direction1 {
		p.Labels = append(p.Labels, Label{Point{planLeft, 8}, heading + " →", start, Ink, true})
	} else {
		p.Labels = append(p.Labels, Label{Point{p.Width, 8}, "← " + heading, end, Ink, true})
	}
	p.line(2, driven, Point{contact, trackAt - 6}, Point{contact, trackAt + 6})
	p.line(0.4, driven, Point{contact, trackAt - 24}, Point{contact, trackAt - 6})
	p.label(contact, trackAt-26, distance(p.lang.Say("switch-on point"), a.Contact, a.ContactAssumed), inward(d), driven)
	if a.UeS > 0 {
		mast := p.x(d, a.UeS)
		p.line(0.8, Ink, Point{mast, trackAt}, Point{mast, trackAt + 10})
		p.Boxes = append(p.Boxes, Box{mast - 2.5, trackAt + 9, 5, 5, Ink})
		half := 45.0
		p.label(min(max(mast, planLeft+half), p.Width-half), trackAt+23, distance("ÜS", a.UeS, a.UeSAssumed), middle, Ink)
	}
	if a.BrakingDistance > 0 {
		far, y := p.x(d, a.BrakingDistance), trackAt+29
		p.line(0.6, Muted, Point{far, y - 2}, Point{far, y + 2}, Point{far, y}, Point{p.road, y}, Point{p.road, y - 2}, Point{p.road, y + 2})
		p.label(p.road+side(d)*6, y+9, distance(p.lang.Say("braking distance"), a.BrakingDistance, false), outward(d), Muted)
	}
}
