package mimic

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// The crossing is drawn to no scale. Direction 1 runs from left to right.
const (
	crossingWidth = 1000
	roadX         = crossingWidth / 2
	roadHalfWidth = 44
	firstTrackY   = 130
	trackPitch    = 64
	switchOnX     = 90
	monitorX      = 220
)

type crossingBoard struct {
	*Board
	*site.Crossing
	has        []harness.Signal
	lastTrackY int
}

func ofCrossing(s *site.Site) *Diagram {
	tracks := s.EachTrack()
	c := crossingBoard{Crossing: &s.Crossing, has: s.Signals(), lastTrackY: firstTrackY + (len(tracks)-1)*trackPitch}
	c.Board = &Board{Width: crossingWidth, Height: c.lastTrackY + firstTrackY, Wide: true}
	c.road()
	d := &Diagram{}
	for i, track := range tracks {
		w := c.wayOf(track, firstTrackY+i*trackPitch)
		c.track(track, w)
		d.ways = append(d.ways, w)
	}
	c.roadSignals()
	c.barriers()
	d.add(phrase.Phrase{}, c.Board)
	return d
}

func (c crossingBoard) road() {
	c.add(Shape{Kind: Box, Style: "road", At: Point{roadX - roadHalfWidth, 0}, To: Point{roadX + roadHalfWidth, c.Height}},
		Shape{Kind: Line, Style: "marking", At: Point{roadX, 0}, To: Point{roadX, c.Height}})
	c.label(Point{12, c.Height - 12}, "note start", phrase.Join(" ", harness.Direction1.Phrase(), phrase.Verbatim("→")))
	c.label(Point{c.Width - 12, 22}, "note end", phrase.Join(" ", phrase.Verbatim("←"), harness.Direction2.Phrase()))
}

// wayOf lists a track's detectors from left to right.
func (c crossingBoard) wayOf(track site.CrossingTrack, y int) way {
	w := way{y: y}
	put := func(point harness.Signal, x int, starts harness.Direction) {
		wires := track.Signals(c.Detection.Signals(point)...)
		if slices.Contains(c.has, wires[0]) && w.stopWith(wires[0]) < 0 {
			w.stops = append(w.stops, stop{name: name(point), wires: wires, x: x, starts: starts})
		}
	}
	switchOn := func(d harness.Direction) harness.Signal { return cmp.Or(c.Approach(d).On, site.SwitchOnPoint(d)) }
	put(switchOn(harness.Direction1), switchOnX, harness.Direction1)
	put(switchOn(harness.Direction2), crossingWidth-switchOnX, harness.Direction2)
	const beside, pitch = roadHalfWidth + 30, 60
	for _, d := range harness.Directions() {
		points := c.SwitchOffPoints(d)
		for i, point := range points { // the last one lies behind the road
			offset := beside
			if before := len(points) - 1 - i; before > 0 {
				offset = -beside - (before-1)*pitch
			}
			put(point, roadX+heading(d)*offset, 0)
		}
		a := c.Approach(d)
		w.approach[d-1] = a.Speed.Time(a.Contact)
	}
	slices.SortStableFunc(w.stops, func(a, b stop) int { return cmp.Compare(a.x, b.x) })
	return w
}

func (c crossingBoard) track(track site.CrossingTrack, w way) {
	c.add(Shape{Kind: Line, Style: "sleepers", At: Point{0, w.y}, To: Point{c.Width, w.y}})
	c.rail(Point{0, w.y}, Point{c.Width, w.y})
	if c.DoubleTrack() {
		c.label(Point{monitorX + 110, w.y + 26}, "note", phrase.Of("track %v", int(track)))
	}
	for _, s := range w.stops {
		c.contacts(Point{s.x, w.y + 20}, s.wires...)
		c.label(Point{s.x + 8*len(s.wires) + 5, w.y + 26}, "name start", s.name)
	}
	for _, d := range harness.Directions() {
		// On a single line a signal stands to the right of its trains; on a double line, outside its track.
		y := w.y + heading(d)*60
		if c.DoubleTrack() {
			y = w.y + (2*int(track)-3)*60
		}
		c.lamps(Point{roadX - heading(d)*(roadX-monitorX), y - 4}, fitted(c.has,
			light{track.Signal(site.UeS(d)), "white", phrase.Verbatim(fmt.Sprintf("ÜS %d", d))},
			light{track.Signal(site.Repeater(d)), "white", phrase.Verbatim("ÜSW")},
			light{track.Signal(site.SignalComing(d)), "white", name(site.SignalComing(d))}))
	}
}

// roadSignals stand in the four corners in turn, and any further ones behind them.
func (c crossingBoard) roadSignals() {
	corners := []Point{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}
	for i, head := range c.Heads() {
		corner := corners[i%len(corners)]
		at := Point{roadX + corner.X*(roadHalfWidth+46+i/len(corners)*76), 28}
		if corner.Y > 0 {
			at.Y = c.lastTrackY + 62
		}
		for j, l := range fitted(c.has, light{signal: head.Red, colour: "red"}, light{signal: head.Yellow, colour: "yellow"}) {
			c.add(Shape{Kind: Lamp, Style: l.colour, At: Point{at.X, at.Y + j*34}, Signal: l.signal})
		}
		x, side := at.X+corner.X*22, map[int]string{1: "start", -1: "end"}[corner.X]
		c.label(Point{x, at.Y + 5}, "name "+side, name(head.Name))
		c.add(Shape{Kind: Flag, Style: side, At: Point{x, at.Y + 24}, Signal: head.MainFault, Text: phrase.Of("✗ main")},
			Shape{Kind: Flag, Style: side, At: Point{x, at.Y + 40}, Signal: head.ReserveFault, Text: phrase.Of("✗ reserve")})
	}
}

// barriers lie across the road when they are down, and along it when they are up.
func (c crossingBoard) barriers() {
	if !slices.Contains(c.has, site.BarrierDown) {
		return
	}
	length := roadHalfWidth + 10
	if c.Barriers == site.FullBarriers {
		length += roadHalfWidth - 4
	}
	for side, y := range []int{firstTrackY - 42, c.lastTrackY + 42} {
		sign := 2*side - 1
		pivot := Point{roadX + sign*(roadHalfWidth+10), y}
		c.add(Shape{Kind: Mover, Style: "barrier", At: pivot, Signal: site.BarrierDown, Other: site.BarrierUp,
			To: Point{pivot.X - sign*length, y}, OtherTo: Point{pivot.X, y + sign*min(length, 80)}})
	}
}

// heading is 1 for trains that run to the right, and -1 for the others.
func heading(d harness.Direction) int { return 3 - 2*int(d) }
