package mimic

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// way is one track over a crossing.
type way struct {
	y     int
	stops []stop
	// approach is the running time from the switch-on point to the road, for each direction.
	approach [2]time.Duration
}

// stop is a detector on a way. starts is the direction that it switches on for, or 0 at the road.
type stop struct {
	name   phrase.Phrase
	wires  []harness.Signal
	x      int
	starts harness.Direction
}

func (w way) stopWith(wire harness.Signal) int {
	return slices.IndexFunc(w.stops, func(s stop) bool { return slices.Contains(s.wires, wire) })
}

// Train is where a train is drawn: its head, which is exact only at a detector, and 1 or -1 for the way it faces.
// A train that was first seen at the road has the heading 0.
type Train struct {
	ID      int `json:"id"`
	X       int `json:"x"`
	Y       int `json:"y"`
	Heading int `json:"heading"`
}

const (
	// trainLength is that of the symbol, whatever the train's.
	trainLength = 84
	// axleGap is the longest pause that counts as within one train.
	axleGap = 4 * time.Second
	// forgetAfter takes away a train that never came to the road.
	forgetAfter = 10 * time.Minute
	mostTrains  = 8
)

// movement is a train, known by the last detector that it came to.
type movement struct {
	id, way, stop  int
	direction      harness.Direction
	came, lastAxle time.Duration
	standsOn       bool
}

func (m *movement) covers(now time.Duration) bool { return m.standsOn || now-m.lastAxle < axleGap }

// axle takes a pulse for the train on that detector, else for the first that is heading for it, else for a new one.
func (v *Vehicles) axle(way, at int, c harness.Change) {
	i := slices.IndexFunc(v.moving, func(m *movement) bool { return m.way == way && m.stop == at && m.covers(c.At) })
	if i < 0 && c.Level == harness.Off {
		return
	}
	if i < 0 {
		i = v.arrive(way, at)
		v.moving[i].stop, v.moving[i].came = at, c.At
	}
	v.moving[i].lastAxle, v.moving[i].standsOn = c.At, c.Level != harness.Off
}

func (v *Vehicles) arrive(way, at int) (index int) {
	stops := v.diagram.ways[way].stops
	// A train that has not yet come to the road cannot be the one at the far switch-on point.
	if i := slices.IndexFunc(v.moving, func(m *movement) bool {
		ahead := (at-m.stop)*heading(m.direction) > 0 || m.direction == 0 && at != m.stop
		return m.way == way && ahead && (stops[at].starts == 0 || stops[m.stop].starts == 0)
	}); i >= 0 {
		if v.moving[i].direction = harness.Direction1; at < v.moving[i].stop {
			v.moving[i].direction = harness.Direction2
		}
		return i
	}
	v.trains++
	v.moving = append(v.moving[max(0, len(v.moving)-mostTrains):], &movement{id: v.trains, way: way, direction: stops[at].starts})
	return len(v.moving) - 1
}

// Trains places each train by the site's speed, but never beyond a detector that it has not worked.
func (v *Vehicles) Trains(now time.Duration) []Train {
	trains := []Train{}
	v.moving = slices.DeleteFunc(v.moving, func(m *movement) bool {
		w := v.diagram.ways[m.way]
		if m.direction == 0 {
			if m.covers(now) {
				trains = append(trains, Train{ID: m.id, X: w.stops[m.stop].x, Y: w.y})
			}
			return now-m.lastAxle > 2*max(w.approach[0], w.approach[1], axleGap)
		}
		run, gone := m.progress(w, now)
		if !gone {
			trains = append(trains, Train{m.id, w.stops[m.stop].x + heading(m.direction)*run, w.y, heading(m.direction)})
		}
		return gone
	})
	return trains
}

// progress is how far the head is beyond its last detector.
func (m *movement) progress(w way, now time.Duration) (run int, gone bool) {
	takes, here := max(w.approach[m.direction-1], time.Second), w.stops[m.stop]
	run = int(float64(roadX-switchOnX) * float64(now-m.came) / float64(takes))
	if m.covers(now) {
		return min(run, trainLength), false
	}
	next := m.stop + heading(m.direction)
	if next >= 0 && next < len(w.stops) {
		run = min(run, (w.stops[next].x-here.x)*heading(m.direction)-12)
	}
	switch here.starts {
	case m.direction:
		return run, now-m.lastAxle > forgetAfter
	case 0:
		return run, now-m.lastAxle > 2*takes
	default:
		return run, true
	}
}
