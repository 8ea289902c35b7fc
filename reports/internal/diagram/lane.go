package diagram

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

func heightOf(c *harness.Channel) float64 {
	if c.Role == harness.Analogue {
		return 2.5 * laneHeight
	}
	return laneHeight
}

func (p *panel) nameOf(c *harness.Channel) string {
	name := []rune(words.Plain(p.lang.Phrase(c.Signal)))
	if len(name) > longestName {
		name = append(name[:longestName-1], '…')
	}
	if c.Role.Driven() {
		return "» " + string(name)
	}
	return string(name)
}

func rangeOf(c *harness.Channel) (lowest, highest harness.Level) {
	if c.Role != harness.Analogue {
		return harness.Off, harness.On
	}
	lowest, highest = c.Initial, c.Initial
	for _, edge := range c.Edges {
		lowest, highest = min(lowest, edge.Level), max(highest, edge.Level)
	}
	return lowest, highest
}

func (p *panel) lane(c *harness.Channel, top float64) {
	height, judged := heightOf(c), slices.Contains(p.finding.Signals, c.Signal)
	colour := Ink
	if c.Role.Driven() {
		colour = driven
	}
	p.Labels = append(p.Labels, Label{Point{p.left - 4, top + 9}, p.nameOf(c), end, colour, judged})
	lowest, highest := rangeOf(c)
	if c.Role == harness.Analogue {
		definition, _ := c.Signal.Definition()
		scale := p.lang.Number(float64(lowest)) + "–" + p.lang.Quantity(float64(highest), definition.Unit)
		p.Labels = append(p.Labels, Label{Point{p.left - 4, top + 19}, scale, end, Muted, false})
	}
	earlier := len(p.Boxes)
	doubts := p.wave(c, colour, func(level harness.Level) float64 {
		if lowest == highest {
			return top + height/2
		}
		return top + height - 2.5 - float64((level-lowest)/(highest-lowest))*(height-5)
	})
	if w := p.finding.Window; w != nil && (judged || len(p.finding.Signals) == 0) {
		if box, inView := p.span(w.From, w.To, top+0.5, height-1, window); inView {
			p.shadeOver(box, p.Boxes[earlier:])
		}
	}
	p.Boxes = append(p.Boxes, doubts...)
	for _, gap := range c.Unwatched {
		covered := slices.ContainsFunc(p.trace.Upsets, func(u harness.Upset) bool { return u.From <= gap.From && u.To >= gap.To })
		if box, inView := p.span(gap.From, gap.To, top, height, Muted); inView && !covered {
			p.hatch(box)
		}
	}
}

// shadeOver draws a window through which the lit phases under it still show.
func (p *panel) shadeOver(box Box, phases []Box) {
	p.shade(box)
	for _, phase := range phases {
		if from, to := max(phase.X, box.X), min(phase.X+phase.Width, box.X+box.Width); from < to {
			p.Boxes = append(p.Boxes, Box{from, phase.Y, to - from, phase.Height, litInWindow})
		}
	}
}

// wave draws a signal's levels. Each edge stands in the middle of a block as wide as its uncertainty,
// which is left to the caller to lay over the window.
func (p *panel) wave(c *harness.Channel, colour Colour, y func(harness.Level) float64) (doubts []Box) {
	level := c.Initial
	points := []Point{{p.left, y(level)}}
	hold := func(x float64) {
		if from := points[len(points)-1].X; c.Role != harness.Analogue && level != harness.Off && x-from > 0.5 {
			p.Boxes = append(p.Boxes, Box{from, y(level), x - from, y(harness.Off) - y(level), lit})
		}
		points = append(points, Point{x, y(level)})
	}
	for _, edge := range c.Edges {
		if edge.At.Earliest > p.view.To {
			break
		}
		if edge.At.Latest < p.view.From {
			level, points[0].Y = edge.Level, y(edge.Level)
			continue
		}
		from, to := p.x(edge.At.Earliest), p.x(edge.At.Latest)
		if high, low := min(y(level), y(edge.Level)), max(y(level), y(edge.Level)); to-from > 0.5 {
			doubts = append(doubts, Box{from, high, to - from, low - high, doubt})
		}
		x := max((from+to)/2, points[len(points)-1].X)
		hold(x)
		level = edge.Level
		points = append(points, Point{x, y(level)})
	}
	hold(p.Width)
	p.line(0.7, colour, points...)
	return doubts
}
