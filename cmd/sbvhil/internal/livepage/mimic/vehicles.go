package mimic

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Vehicles follows the trains at a crossing, and the axles in a yard's sections.
type Vehicles struct {
	diagram *Diagram
	moving  []*movement
	trains  int

	counters map[harness.Signal]*counter // by each of its wires
	told     map[site.SectionID]int
}

// counter counts quarters of a wheel: sys1, both, sys2, neither is one wheel in direction 1.
type counter struct {
	wires    []harness.Signal
	on       [2]bool
	quarters int
}

// axlesIn names the count of a section's axles. It is no wire.
func axlesIn(id site.SectionID) harness.Signal { return harness.Signal("axles in " + string(id)) }

// Vehicles starts with an empty track.
func (d *Diagram) Vehicles() *Vehicles {
	v := &Vehicles{diagram: d, counters: map[harness.Signal]*counter{}, told: map[site.SectionID]int{}}
	for id, section := range d.counted {
		v.told[id] = -1
		for _, point := range slices.Concat(section.In, section.Out) {
			c := &counter{wires: point.Systems()}
			v.counters[c.wires[0]], v.counters[c.wires[1]] = c, c
		}
	}
	return v
}

// Clear takes every vehicle away, as between two cases.
func (v *Vehicles) Clear() {
	v.moving = nil
	for _, c := range v.counters {
		c.quarters = 0
	}
}

// See takes in a change. Changes come in the order of their times.
func (v *Vehicles) See(c harness.Change) {
	if counter := v.counters[c.Signal]; counter != nil {
		counter.see(c)
	}
	if c.Signal == site.ButtonGT && c.Level == harness.On { // a stray wheel that GT has answered is no train to wait for
		v.moving = slices.DeleteFunc(v.moving, func(m *movement) bool { return !m.standsOn && m.lastAxle-m.came < time.Second/2 })
	}
	for i, w := range v.diagram.ways {
		if at := w.stopWith(c.Signal); at >= 0 && c.Trust == harness.Current {
			v.axle(i, at, c)
		}
	}
}

func (c *counter) see(change harness.Change) {
	system, on := slices.Index(c.wires, change.Signal), change.Level != harness.Off
	if c.on[system] == on {
		return
	}
	// Forwards, the first system moves away from the second's level, and the second follows.
	if forwards := (on != c.on[1-system]) == (system == 0); forwards {
		c.quarters++
	} else {
		c.quarters--
	}
	c.on[system] = on
}

// Counts gives a change for each section whose count of axles is new.
func (v *Vehicles) Counts(now time.Duration) (changes []harness.Change) {
	quarters := func(points []site.CounterID) (sum int) {
		for _, point := range points {
			sum += v.counters[point.Systems()[0]].quarters
		}
		return sum
	}
	for id, section := range v.diagram.counted {
		if axles := max(0, (quarters(section.In)-quarters(section.Out)+2)/4); axles != v.told[id] {
			v.told[id] = axles
			changes = append(changes, harness.Change{Signal: axlesIn(id), At: now, Level: harness.Level(axles), Trust: harness.Current})
		}
	}
	return changes
}
