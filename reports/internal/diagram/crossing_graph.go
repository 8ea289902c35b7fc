package diagram

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

const (
	graphTop, graphHeight = 94.0, 170.0

	yellowLight Colour = 0xf2c200
)

// graph is the distance-time diagram. As in a railway's graphic timetable, time runs downwards.
type graph struct {
	*plan
	length time.Duration
}

func (g graph) y(t time.Duration) float64 {
	return graphTop + graphHeight*float64(min(max(t, 0), g.length))/float64(g.length)
}

func (p *plan) graph(courses []course) {
	g := graph{p, max(p.layout.Reset.Min, time.Second)}
	for i, a := range p.layout.Approaches {
		if g.length = max(g.length, a.Speed.Time(a.Contact)); courses[i].reset != nil {
			g.length = max(g.length, *courses[i].reset)
		}
	}
	g.length += g.length / 8
	step := tickStep(2 * g.length)
	for t := time.Duration(0); t <= g.length; t += step {
		p.line(0.3, Grid, Point{planLeft, g.y(t)}, Point{p.Width, g.y(t)})
		p.label(planLeft-4, g.y(t)+2.5, p.lang.Quantity(t.Seconds(), "s"), end, Muted)
	}
	p.line(0.5, Muted, Point{p.road, graphTop}, Point{p.road, graphTop + graphHeight})
	foot := graphTop + graphHeight + 12
	for i, d := range harness.Directions() {
		g.aspects(courses[i], d)
		g.train(p.layout.Approaches[i], d)
		p.Height = max(p.Height, g.figures(p.layout.Approaches[i], courses[i], d, foot))
	}
}

// aspects stand beside the road, for as long as they would last if the train never came.
func (g graph) aspects(c course, d harness.Direction) {
	until, edge := g.length, map[harness.Direction]float64{harness.Direction1: planLeft, harness.Direction2: g.Width}[d]
	if c.reset != nil {
		until = *c.reset
	} else if g.layout.Reset.Min > 0 {
		until = g.layout.Reset.Min
	}
	band := func(from *time.Duration, to time.Duration, offset float64, colour Colour) {
		if from != nil && *from < to {
			g.Boxes = append(g.Boxes, Box{g.road + side(d)*offset - 3, g.y(*from), 6, g.y(to) - g.y(*from), colour})
		}
	}
	if c.red != nil {
		band(c.yellow, *c.red, 4, yellowLight)
	}
	band(c.red, until, 4, Alarm)
	band(c.barriersDown, until, 11, Ink)
	if until < g.length {
		g.Lines = append(g.Lines, Line{[]Point{{edge, g.y(until)}, {g.road, g.y(until)}}, 0.8, Alarm, true})
	}
}

func (g graph) train(a site.LayoutApproach, d harness.Direction) {
	arrival := Point{g.road, g.y(a.Speed.Time(a.Contact))}
	g.Lines = append(g.Lines, Line{[]Point{{g.x(d, a.Contact), graphTop}, arrival}, 1.3, driven, a.ContactAssumed})
}

// figures is a direction's key, with the time of each thing that it shows. It gives the height that it reached.
func (g graph) figures(a site.LayoutApproach, c course, d harness.Direction, y float64) float64 {
	x := map[harness.Direction]float64{harness.Direction1: planLeft, harness.Direction2: g.Width/2 + planLeft/2}[d]
	g.Labels = append(g.Labels, Label{Point{x, y}, g.lang.Say("%v, from the switch-on", d), start, Ink, true})
	key := func(colour Colour, thickness float64, text string) {
		y += 10
		g.Boxes = append(g.Boxes, Box{x, y - 2.5 - thickness/2, 10, thickness, colour})
		g.label(x+14, y, text, start, Ink)
	}
	tenths := func(t time.Duration) time.Duration { return t.Round(100 * time.Millisecond) }
	if c.yellow != nil {
		key(yellowLight, 5, g.lang.Say("yellow after %v", tenths(*c.yellow)))
	}
	if c.red != nil {
		key(Alarm, 5, g.lang.Say("red after %v", tenths(*c.red)))
	} else {
		key(Grid, 5, g.lang.Say("no red was measured in this run"))
	}
	if c.barriersDown != nil {
		key(Ink, 5, g.lang.Say("barriers down after %v", tenths(*c.barriersDown)))
	}
	if arrival := a.Speed.Time(a.Contact).Round(time.Second); a.ContactAssumed {
		key(driven, 1.3, g.lang.Say("train at the road after %v (assumed, not shown)", arrival))
	} else {
		key(driven, 1.3, g.lang.Say("train at the road after %v", arrival))
	}
	if c.reset != nil {
		key(Alarm, 0.8, g.lang.Say("reset after %v, if no train comes", tenths(*c.reset)))
	} else if g.layout.Reset.Min > 0 {
		key(Alarm, 0.8, g.lang.Say("earliest permitted reset after %v (not measured)", g.layout.Reset.Min))
	}
	return y + 4
}
