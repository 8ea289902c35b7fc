package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

func newController(s *site.Site) *controller {
	c := &controller{Interlocking: s.Interlocking, settings: defaults(s)}
	c.key, c.supply = fitted(c.PanelKey, site.PanelKey), fitted(c.DC60, site.Supply60V)
	for _, id := range c.TramSignals {
		c.trams = append(c.trams, &tramSignal{id: id, approach: id.TramApproach(), exit: id.TramExit(), hp1: id.Hp1(), key: c.key})
	}
	for _, id := range c.MainSignals {
		c.signals = append(c.signals, &mainSignal{
			id: id, button: id.Button(), hp0: id.Hp0(), hp1: id.Hp1(), zs7: fitted(c.HasCaution(id), id.Zs7()), trams: c.trams})
	}
	for _, id := range c.PointsIDs() {
		c.points = append(c.points, newPoints(c.Interlocking, id))
	}
	table := c.ControlTable()
	for _, row := range table {
		c.routes = append(c.routes, c.newRoute(row))
	}
	for i, r := range c.routes {
		for j, other := range c.routes {
			if table[i].ConflictsWith(table[j]) {
				r.conflicts = append(r.conflicts, other)
			}
			if table[i].ConflictsWith(table[j]) && other.signal != r.signal {
				r.signal.conflicts = append(r.signal.conflicts, other)
			}
		}
	}
	for _, tram := range c.trams {
		tram.conflicts = c.routes
	}
	return c
}

func fitted(is bool, signal harness.Signal) harness.Signal {
	if is {
		return signal
	}
	return ""
}

func (c *controller) newRoute(row site.TrainRoute) *route {
	r := &route{
		signal: c.signals[slices.Index(c.MainSignals, row.Signal)], target: row.Target.Button(), lamp: row.ID.Set(),
		contact: row.Contact, crossing: row.Crossing, trams: c.trams,
	}
	for _, id := range row.ShuntSignals {
		r.sh1 = append(r.sh1, id.Sh1())
	}
	for _, id := range row.PointsIDs() {
		r.throws = append(r.throws, requirement{c.points[slices.Index(c.PointsIDs(), id)], sideOf(row.Points[id])})
	}
	r.locks, r.proves = slices.Clone(r.throws), slices.Clone(r.throws)
	for _, id := range row.Sections {
		r.sections = append(r.sections, id.Occupied())
	}
	r.signal.routes = append(r.signal.routes, r)
	return r
}
