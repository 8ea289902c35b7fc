package points

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// controller is a yard's logic from one return of the mains to the next loss.
type controller struct {
	*design
	reset    button
	counters group[site.CounterID, countingPoint]
	sections group[site.SectionID, section]
	points   group[site.PointsID, points]
	gates    group[site.GateID, gate]
	signals  group[site.LightSignal, signal]
	areas    group[site.AreaID, area]
	routes   group[site.RouteID, route]
	advance  []*advanceIndicator
	// uncorrected holds the panels at which a route was taken back, and the correcting one has not been yet.
	uncorrected map[site.PanelID]bool
}

// group keeps elements by name, and in order.
type group[ID ~string, T any] struct {
	all   []*T
	named map[ID]*T
}

func (g *group[ID, T]) add(id ID, element *T) *T {
	if g.named == nil {
		g.named = map[ID]*T{}
	}
	g.all, g.named[id] = append(g.all, element), element
	return element
}

func (g *group[ID, T]) list(ids []ID) (elements []*T) {
	for _, id := range ids {
		elements = append(elements, g.named[id])
	}
	return elements
}

func newController(d *design) *controller {
	c := &controller{design: d, reset: button{signal: site.YardReset}, uncorrected: map[site.PanelID]bool{}}
	sections := d.AllSections()
	for _, id := range site.InOrder(sections) {
		c.sections.add(id, c.newSection(id, sections[id]))
	}
	for _, id := range site.InOrder(d.Points) {
		if d.Points[id].Operation != site.Derailer {
			c.points.add(id, c.newPoints(id))
		}
	}
	for _, id := range site.InOrder(d.Gates) {
		c.gates.add(id, c.newGate(id))
	}
	for _, id := range site.InOrder(d.Lights) {
		c.signals.add(id, newSignal(id, d.Lights[id]))
	}
	for _, id := range site.InOrder(d.Areas) {
		c.areas.add(id, c.newArea(id))
	}
	for _, id := range site.InOrder(d.Routes) {
		c.routes.add(id, c.newRoute(id))
	}
	for _, id := range site.InOrder(d.Advance) {
		c.advance = append(c.advance, c.newAdvanceIndicator(id))
	}
	return c
}

// Scan goes from the track to the commands, then to the machines, then to the lamps.
func (c *controller) Scan(s *plc.Scan) {
	each(s, c.counters.all, (*countingPoint).read)
	each(s, c.sections.all, (*section).read)
	each(s, c.points.all, (*points).read)
	if c.reset.pressed(s) {
		c.goHome()
	}
	for _, meddle := range c.meddlers {
		meddle(c, s)
	}
	each(s, c.areas.all, (*area).scan)
	each(s, c.routes.all, (*route).takeCommands)
	each(s, c.gates.all, (*gate).scan)
	each(s, c.routes.all, (*route).prove)
	each(s, c.points.all, (*points).scan)
	each(s, c.signals.all, (*signal).show)
	each(s, c.advance, (*advanceIndicator).show)
}

func each[T any](s *plc.Scan, elements []*T, do func(*T, *plc.Scan)) {
	for _, element := range elements {
		do(element, s)
	}
}

func (c *controller) goHome() {
	for _, r := range c.routes.all {
		r.cancel()
	}
	clear(c.uncorrected)
	for _, s := range c.sections.all {
		s.count, s.disturbed, s.occupied = 0, false, s.level
	}
	for _, p := range c.points.all {
		p.goHome()
	}
	for _, g := range c.gates.all {
		g.wanted, g.stopped = false, false
	}
	for _, s := range c.signals.all {
		s.alone, s.zs7 = false, false
	}
	for _, a := range c.areas.all {
		a.on = a.NormallyOn
	}
}
