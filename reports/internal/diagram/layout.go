package diagram

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

const (
	laneHeight  = 12.0
	headHeight  = 16.0
	mostLanes   = 20
	longestName = 42
)

// Of draws a case that has a trace: the whole of it and, where that shows more, a close-up of its finding.
func Of(result *record.Result, lang words.Language, width float64) *Drawing {
	p := panel{Drawing: &Drawing{Width: width}, lang: lang, trace: result.Trace}
	if focus := Focus(result.Findings); focus >= 0 {
		p.finding = Findings(result)[focus]
	}
	p.lanes = Lanes(result)
	leftOut := max(len(p.lanes)-mostLanes, 0)
	p.lanes = fit(p.lanes, p.finding, mostLanes)
	p.left = 56
	for _, c := range p.lanes {
		p.left = max(p.left, float64(len([]rune(p.nameOf(c))))*characterWidth+8)
	}
	whole := harness.Period{To: max(result.Trace.End, time.Millisecond)}
	p.draw(whole, lang.Say("whole case"))
	if closeup := Closeup(p.finding, whole.To); closeup.Length() > 0 && closeup.Length() < whole.To/2 {
		p.lanes = slices.DeleteFunc(p.lanes, func(c *harness.Channel) bool {
			return !slices.Contains(p.finding.Signals, c.Signal) && !movesDuring(c, closeup)
		})
		p.draw(closeup, lang.Say("close-up"))
	}
	p.legend(leftOut)
	return p.Drawing
}

// panel adds one stretch of time to the foot of a drawing.
type panel struct {
	*Drawing
	lang    words.Language
	trace   *harness.Trace
	finding harness.Finding
	lanes   []*harness.Channel
	left    float64
	view    harness.Period
}

// x is where a time lies, held within the view.
func (p *panel) x(t time.Duration) float64 {
	share := float64(min(max(t, p.view.From), p.view.To)-p.view.From) / float64(p.view.Length())
	return p.left + share*(p.Width-p.left)
}

// span is a box over a stretch of time, wide enough to be seen, unless none of it is in view.
func (p *panel) span(from, to time.Duration, y, height float64, colour Colour) (box Box, inView bool) {
	return Box{p.x(from), y, max(p.x(to)-p.x(from), 0.6), height, colour}, to >= p.view.From && from <= p.view.To
}

func (p *panel) draw(view harness.Period, caption string) {
	p.view = view
	top := p.Height + headHeight
	bottom := top
	for _, c := range p.lanes {
		bottom += heightOf(c)
	}
	p.Labels = append(p.Labels, Label{Point{0, top - 6}, caption, start, Muted, false})
	p.axis(top, bottom)
	y := top
	for _, c := range p.lanes {
		p.lane(c, y)
		y += heightOf(c)
	}
	for _, upset := range p.trace.Upsets {
		if box, inView := p.span(upset.From, upset.To, top, bottom-top, Muted); inView {
			p.hatch(box)
		}
	}
	p.mark(top, bottom)
	p.Height = bottom + 14
}

func (p *panel) axis(top, bottom float64) {
	step := tickStep(p.view.Length())
	for t := (p.view.From + step - 1).Truncate(step); t <= p.view.To; t += step {
		p.line(0.3, Grid, Point{p.x(t), top}, Point{p.x(t), bottom + 2})
		p.centred(p.x(t), bottom+9, p.lang.Quantity(t.Seconds(), "s"), Muted, false)
	}
	p.line(0.5, Muted, Point{p.left, bottom}, Point{p.Width, bottom})
}

// tickStep is 1, 2 or 5 times a power of ten, and gives at most twelve ticks.
func tickStep(length time.Duration) time.Duration {
	for step := time.Millisecond; ; step *= 10 {
		for _, round := range []time.Duration{step, 2 * step, 5 * step} {
			if length < 12*round {
				return round
			}
		}
	}
}

// centred keeps a label within the lanes' width.
func (p *panel) centred(x, y float64, text string, colour Colour, bold bool) {
	half := float64(len([]rune(text))) * characterWidth / 2
	p.Labels = append(p.Labels, Label{Point{min(max(x, p.left+half-4), p.Width-half), y}, text, middle, colour, bold})
}

// mark points at the judged edge, and draws the measured time as a dimension line.
func (p *panel) mark(top, bottom float64) {
	f, at := p.finding, Mark(p.finding)
	if at == nil || at.Latest < p.view.From || at.Earliest > p.view.To {
		return
	}
	colour := Alarm
	if f.Verdict == harness.Pass {
		colour = Good
	}
	x := (p.x(at.Earliest) + p.x(at.Latest)) / 2
	p.line(1, colour, Point{x, top - 4}, Point{x, bottom})
	p.line(1.4, colour, Point{x - 2, top - 4.5}, Point{x, top - 1}, Point{x + 2, top - 4.5}, Point{x - 2, top - 4.5})
	if origin, measured := Origin(f); measured {
		p.line(0.7, colour, Point{p.x(origin), top - 3}, Point{x, top - 3})
		if origin >= p.view.From && origin <= p.view.To {
			p.Lines = append(p.Lines, Line{[]Point{{p.x(origin), top - 4}, {p.x(origin), bottom}}, 0.5, colour, true})
		}
	}
	p.centred(x, top-7.5, Caption(f, p.lang), colour, true)
}

func (p *panel) legend(leftOut int) {
	x, y := 0.0, p.Height+2
	key := func(text string, paint func(Box)) {
		paint(Box{x, y, 12, 7, 0})
		p.Labels = append(p.Labels, Label{Point{x + 15, y + 6}, text, start, Muted, false})
		x += 25 + float64(len([]rune(text)))*characterWidth
	}
	if aboutAnEdge(p.finding) {
		key(p.lang.Say("permitted window"), p.shade)
	} else {
		key(p.lang.Say("judged time"), p.shade)
	}
	key(p.lang.Say("uncertain"), func(b Box) { b.Colour = doubt; p.Boxes = append(p.Boxes, b) })
	key(p.lang.Say("unwatched or rig upset"), p.hatch)
	key(p.lang.Say("stimulus (»)"), func(b Box) { p.line(0.9, driven, Point{b.X, b.Y + 4}, Point{b.X + b.Width, b.Y + 4}) })
	if leftOut > 0 {
		p.Labels = append(p.Labels, Label{Point{p.Width, y + 6}, p.lang.Say("%v more signals", leftOut), end, Muted, false})
	}
	p.Height = y + 9
}

// shade draws a window, with an outline so that it survives a black-and-white copy.
func (p *panel) shade(b Box) {
	b.Colour = window
	p.Boxes = append(p.Boxes, b)
	right, bottom := b.X+b.Width, b.Y+b.Height
	p.Lines = append(p.Lines, Line{[]Point{{b.X, b.Y}, {right, b.Y}, {right, bottom}, {b.X, bottom}, {b.X, b.Y}}, 0.5, Good, true})
}
