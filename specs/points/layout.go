package points

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// layout is a site's yard, with what follows from it.
type layout struct {
	*site.Yard
	common site.Limits
	track  site.Track
	// inOrder lists the points without the derailers, and routeOrder the routes.
	inOrder    []site.PointsID
	routeOrder []site.RouteID
	// motors holds both outputs of each machine that has a motor.
	motors map[site.PointsID]needs
}

func layoutOf(s *site.Site) *layout {
	points := where(s.Yard.Points, func(p site.YardPoints) bool { return p.Operation != site.Derailer })
	motors := map[site.PointsID]needs{}
	for id, p := range s.Yard.Points {
		motors[id] = needs{}.andIf(p.Return != site.BySpring, id.Motor(site.Left), id.Motor(site.Right))
	}
	return &layout{s.Yard, s.Limits, s.Yard.Track(), points, site.InOrder(s.Yard.Routes), motors}
}

// reaction is the time after which a lamp has surely followed its cause.
func (l *layout) reaction() time.Duration { return l.Limits.Reaction + l.common.Tolerance }

// machineTime is how long a played machine runs. The other half of the limit is the controller's.
func (l *layout) machineTime() time.Duration { return (l.Limits.Throw / 2).Round(time.Millisecond) }

func (l *layout) gateTime() time.Duration { return (l.Limits.Gate / 2).Round(time.Millisecond) }

// homeTime lets every real machine run in turn.
func (l *layout) homeTime() time.Duration {
	total := 2*l.Limits.Throw + 2*l.reaction() + time.Duration(len(l.Gates))*l.Limits.Gate
	if l.Machines == site.Watched {
		total += time.Duration(len(l.Points)) * l.Limits.Throw
	}
	return total
}

// quiet is how long nothing must have moved before nothing more will, and every lamp has followed.
func (l *layout) quiet() time.Duration { return max(l.machineTime()+l.common.Tolerance, l.reaction()) }

// throwTime is how long the points may take, with their derailer, and their indicator to follow.
func (l *layout) throwTime(id site.PointsID) time.Duration {
	return time.Duration(len(l.machinesOf(id)))*l.Limits.Throw + l.reaction()
}

// routeTime lets a route throw its points one after another, and then open its gate.
func (l *layout) routeTime(id site.RouteID) time.Duration {
	total := 2 * l.reaction()
	for points := range l.Routes[id].Points {
		total += l.throwTime(points) - l.reaction()
	}
	if l.Routes[id].Gate != "" {
		total += l.Limits.Gate
	}
	return total
}

// machinesOf lists the points, and their derailer if they have one.
func (l *layout) machinesOf(id site.PointsID) []site.PointsID {
	if derailer := l.Points[id].Derailer.Name; derailer != "" {
		return []site.PointsID{id, derailer}
	}
	return []site.PointsID{id}
}

// endOf is where one of those machines lies when the points are in a position.
func (l *layout) endOf(id site.PointsID, at site.Position, part site.PointsID) site.Position {
	switch {
	case part == id:
		return at
	case at == l.Points[id].Derailer.Siding:
		return site.OffRail
	}
	return site.OnRail
}

// contactsOf lists the contacts that are made when points, and their derailers, lie like this.
func (l *layout) contactsOf(lie site.Lie) (contacts needs) {
	for _, id := range site.InOrder(lie) {
		for _, part := range l.machinesOf(id) {
			contacts = append(contacts, part.Detection(l.Machines, l.endOf(id, lie[id], part)))
		}
	}
	return contacts
}

// motorsOf lists both outputs of each machine that has a motor, and motorsTo those that take points into a position.
func (l *layout) motorsOf(machines ...site.PointsID) (motors needs) {
	for _, id := range machines {
		motors = append(motors, l.motors[id]...)
	}
	return motors
}

func (l *layout) motorsTo(id site.PointsID, to site.Position) (motors needs) {
	for _, part := range l.machinesOf(id) {
		motors = append(motors, part.Motor(l.endOf(id, to, part)))
	}
	return motors
}

func (l *layout) inDepth(id site.PointsID) bool {
	return len(l.InDepth) == 0 || slices.Contains(l.InDepth, id)
}

// areasOver lists the areas that lock or key the points.
func (l *layout) areasOver(id site.PointsID) []site.AreaID {
	return where(l.Areas, func(a site.LocalArea) bool { return a.Locks[id] != "" || slices.Contains(a.Keyed, id) })
}

func (l *layout) areasAt(signal site.LightSignal) []site.AreaID {
	return where(l.Areas, func(a site.LocalArea) bool { return slices.Contains(a.Signals, signal) })
}

// areasAgainst lists the areas that hold a route's signal or points.
func (l *layout) areasAgainst(id site.RouteID) []site.AreaID {
	areas := l.areasAt(l.Routes[id].Signal)
	for _, points := range site.InOrder(l.Routes[id].Points) {
		areas = append(areas, l.areasOver(points)...)
	}
	return areas
}

// wholeOf lists what is on while a route is set: the contacts of its points and its gate, and its proof.
func (l *layout) wholeOf(id site.RouteID) needs {
	r := l.Routes[id]
	return l.contactsOf(r.Points).and(l.ProofOf(id)...).andIf(r.Gate != "", r.Gate.Detection(l.Machines, site.GateOpen), r.Gate.Detection(l.Machines, site.GateLocked))
}

// cell is one entry of the indicator table: the lamp that is lit for a route, and the same indicator's other lamps.
type cell struct {
	shown  harness.Signal
	others needs
}

func cellOf(shown harness.Signal, lamps needs) cell {
	return cell{shown, slices.DeleteFunc(lamps, func(lamp harness.Signal) bool { return lamp == shown })}
}

func (l *layout) table(id site.RouteID) (cells []cell) {
	pictures := l.Routes[id].Indicators
	for _, name := range site.InOrder(pictures) {
		if points, advance := site.PointsID(name), site.AdvanceID(name); l.Points[points].Operation == site.EOW {
			cells = append(cells, cellOf(points.White(l.Points[points].Shown(pictures[name])), indicator(points)))
		} else {
			cells = append(cells, cellOf(advance.Yellow(pictures[name]), l.LampsOf(advance)))
		}
	}
	return cells
}

// access is one end of a section. That of a track circuit has no way.
type access struct {
	section site.SectionID
	way     site.Way
}

// ends lists the ends by which a vehicle can reach a section.
func (l *layout) ends(id site.SectionID) (all []access) {
	if l.track.Sections[id].TrackCircuit {
		return []access{{section: id}}
	}
	for _, way := range l.track.WaysInto(id) {
		all = append(all, access{id, way})
	}
	return all
}

// farEnd is where a vehicle that came in by one end runs out. In a dead end, that is where it came in.
func (l *layout) farEnd(near access) access {
	for _, end := range l.ends(near.section) {
		if end.way != nil && end.way.Last().Direction != near.way.Last().Direction {
			return end
		}
	}
	return near
}

// endAlone is an end of a section that is reached without running through the others. If there is none, it is the first.
func (l *layout) endAlone(id site.SectionID, others []site.SectionID) (end access, found bool) {
	ends := l.ends(id)
	i := slices.IndexFunc(ends, func(end access) bool {
		return !slices.ContainsFunc(end.way, func(step site.Entry) bool { return step.Into != id && slices.Contains(others, step.Into) })
	})
	return ends[max(0, i)], i >= 0
}

// independent sorts points into groups, in each of which no vehicle that comes to one set touches the section of another.
func (l *layout) independent(ids []site.PointsID) (groups [][]site.PointsID) {
	var taken [][]site.SectionID
	for _, id := range ids {
		reach := []site.SectionID{l.SectionOf(id)}
		for _, step := range slices.Concat(l.track.WaysInto(l.SectionOf(id))...) {
			reach = append(reach, step.Into)
		}
		i := slices.IndexFunc(taken, func(sections []site.SectionID) bool {
			return !slices.ContainsFunc(reach, func(section site.SectionID) bool { return slices.Contains(sections, section) })
		})
		if i < 0 {
			i, groups, taken = len(groups), append(groups, nil), append(taken, nil)
		}
		groups[i], taken[i] = append(groups[i], id), append(taken[i], reach...)
	}
	return groups
}
