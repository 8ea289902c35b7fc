package trend

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// The plot's area within the picture of page.html.
const left, right, top, bottom = 50.0, 545.0, 10.0, 190.0

// chart is the picture of one timing, with a series for each direction.
type chart struct {
	Series         []*Series
	XTicks, YTicks []tick
	// Limits are SVG paths. They step where the site's limit was changed.
	Limits []string
	Marks  []mark
	Rays   []ray

	from, to  time.Time
	low, high float64
}

type tick struct {
	At    float64
	Label string
}

// mark is a point, with its interval from Y1 to Y2.
type mark struct {
	X, Y, Y1, Y2 float64
	Direction    harness.Direction
	Title        string
}

// ray is a drift, drawn on from the latest point towards the limit.
type ray struct {
	X1, Y1, X2, Y2 float64
	Direction      harness.Direction
}

func (c *chart) draw() {
	c.scale()
	for _, s := range c.Series {
		for _, p := range s.Points {
			// The directions stand a little apart, since they often have the same value.
			x := c.x(p.At) + [...]float64{0, -2, 2}[s.Direction]
			title := s.lang.Say("%v, entry %v", logbook.WhenIn(p.At, s.lang), p.Entry) + ": " + s.lang.Value(p.Measurement)
			c.Marks = append(c.Marks, mark{x, c.y(p.middle()), c.y(p.Low), c.y(p.High), s.Direction, title})
		}
		c.drawLimit(s, func(p Point) float64 { lowest, _ := p.limits(); return lowest })
		c.drawLimit(s, func(p Point) float64 { _, highest := p.limits(); return highest })
		if end, heads := s.rayEnd(); heads {
			start := s.Last().High
			if s.Drift.PerDay < 0 {
				start = s.Last().Low
			}
			reached := start + s.Drift.PerDay*float64(end.Sub(s.Last().At))/float64(day)
			c.Rays = append(c.Rays, ray{c.x(s.Last().At), c.y(start), c.x(end), c.y(reached), s.Direction})
		}
	}
	c.drawTicks()
}

// rayEnd is the crossing, unless that lies so far ahead that the measurements would be squeezed into a corner.
func (s *Series) rayEnd() (end time.Time, heads bool) {
	last := s.Last().At
	if s.Drift == nil || !s.Drift.Crossing.After(last) {
		return end, false
	}
	return last.Add(min(s.Drift.Crossing.Sub(last), 2*last.Sub(s.Points[0].At))), true
}

func (c *chart) scale() {
	c.from, c.low, c.high = c.Series[0].Points[0].At, math.Inf(1), math.Inf(-1)
	for _, s := range c.Series {
		if s.Points[0].At.Before(c.from) {
			c.from = s.Points[0].At
		}
		end, _ := s.rayEnd()
		c.to = slices.MaxFunc([]time.Time{c.to, s.Last().At, end}, time.Time.Compare)
		for _, p := range s.Points {
			lowest, highest := p.limits()
			for _, v := range []float64{p.Low, p.High, lowest, highest} {
				if onScale(v) {
					c.low, c.high = min(c.low, v), max(c.high, v)
				}
			}
		}
	}
	if c.low > c.high {
		c.low, c.high = 0, 1
	}
	before, beside := max(c.to.Sub(c.from)/20, time.Hour), max((c.high-c.low)/10, 0.01)
	c.from, c.to, c.low, c.high = c.from.Add(-before), c.to.Add(before), c.low-beside, c.high+beside
}

func (c *chart) x(t time.Time) float64 {
	return math.Round(left + (right-left)*float64(t.Sub(c.from))/float64(c.to.Sub(c.from)))
}

func (c *chart) y(v float64) float64 {
	return math.Round(10*(bottom-(bottom-top)*min(max((v-c.low)/(c.high-c.low), 0), 1))) / 10
}

func (c *chart) drawLimit(s *Series, limit func(Point) float64) {
	for i, from := 0, left; i < len(s.Points); i++ {
		value, to := limit(s.Points[i]), right
		if i+1 < len(s.Points) {
			if limit(s.Points[i+1]) == value {
				continue
			}
			to = c.x(s.Points[i+1].At)
		}
		if onScale(value) {
			c.Limits = append(c.Limits, fmt.Sprintf("M%g %gH%g", from, c.y(value), to))
		}
		from = to
	}
}

func (c *chart) drawTicks() {
	lang := c.Series[0].lang
	step := math.Pow(10, math.Floor(math.Log10((c.high-c.low)/3)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (c.high-c.low)/step > 7 {
			step *= factor
		}
	}
	for n := math.Ceil(c.low / step); n*step <= c.high; n++ {
		c.YTicks = append(c.YTicks, tick{c.y(n * step), lang.Number(n * step)})
	}
	const dates = 4
	span := c.to.Sub(c.from)
	for i := range dates {
		at := c.from.Add(span / (2 * dates) * time.Duration(2*i+1))
		label := lang.Day(at)
		if span < dates*day {
			label += at.Format(" 15:04")
		}
		c.XTicks = append(c.XTicks, tick{c.x(at), label})
	}
}
