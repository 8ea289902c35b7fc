package points

// This file is the vocabulary of the cases. Nothing here judges, and what waits does so for no longer than a good controller may take.

import (
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

const (
	shunting harness.Speed = 10
	// betweenWheels is the least time from one wheel to the next at a counting point.
	betweenWheels = 80 * time.Millisecond
	// glance is how long a lamp is watched once it has had its time.
	glance = 300 * time.Millisecond
	// standing is longer than any timer that would be taken for a vehicle's passing.
	standing = 3 * time.Minute
)

// yard is what a case holds.
type yard struct {
	*specs.Session
	layout
}

func on(s *specs.Session) yard { return yard{s, layoutOf(s.Site)} }

func (y yard) plant() *plant { return y.Plant().(*plant) }

// given ends the case if what the rule takes for granted was not so.
func (y yard) given(so bool, lacking phrase.Phrase) {
	if !so {
		y.GiveUp(phrase.Of("the rule could not be put to the test: %v", lacking))
	}
}

func (y yard) history() *history { return specs.Derive(y.Session, newHistory) }

func (y yard) press(buttons ...harness.Signal) {
	if len(buttons) > 0 {
		By(specs.Text("%v is actuated", phrase.List(" with ", buttons)))
		y.Press(buttons...)
	}
}

func (y yard) turnOn(signal harness.Signal) {
	By(specs.Text("%v goes on", signal))
	y.Set(signal, true)
}

func (y yard) turnOff(signal harness.Signal) {
	By(specs.Text("%v goes off", signal))
	y.Set(signal, false)
}

// watchLamps waits until the lamps have followed, and watchFlashing until a flash can be told from a steady light.
func (y yard) watchLamps()    { y.Wait(y.reaction() + glance) }
func (y yard) watchFlashing() { y.Wait(2*y.reaction() + glance) }

// settle waits until no motor has run for so long that none will.
func (y yard) settle() {
	y.WaitSteady(2*y.homeTime(), y.quiet()+y.common.Tolerance, func() bool { return !y.anyRuns() })
}

func (y yard) anyRuns() bool {
	return slices.ContainsFunc(y.plant().fleet, func(m *machine.Machine) bool { return m.Runs(y.Session) })
}

// restore goes home within a case, so that one check leaves nothing behind for the next.
func (y yard) restore() {
	By("the rig mends every fault and presses the reset")
	y.Wait(0)
	err := y.plant().restore(y.Session, y.lag()+y.common.Tolerance)
	y.given(err == nil, phrase.Of("the yard did not come home for the next check"))
}

func (y yard) cutMains() {
	y.turnOff(site.Mains)
	y.watchFlashing()
}

func (y yard) bringMainsBack() {
	y.turnOn(site.Mains)
	y.Wait(y.Limits.Boot + y.common.Tolerance)
}

// Vehicles. Each function moves one at each of several ends, side by side.

func (y yard) wheel(over site.CounterID, d harness.Direction, places ...train.Place) harness.Script {
	return train.SensorAt(over.Point(), site.AxleCounter, y.common).Wheel(shunting, d, places...)
}

var passing = []train.Place{train.FirstSystem, train.BothSystems, train.SecondSystem}

// rocking lists a wheel that rolls back from the first system, from both, and from the second.
var rocking = [][]train.Place{
	{train.FirstSystem},
	{train.FirstSystem, train.BothSystems, train.FirstSystem},
	{train.FirstSystem, train.BothSystems, train.SecondSystem, train.BothSystems, train.FirstSystem},
}

// run takes axles in over the ends, or out, through the neighbouring sections if need be.
// It returns as soon as the controller can know of the last one.
func (y yard) run(axles int, inwards bool, ends []access) {
	for range axles {
		pause := betweenWheels
		for _, end := range ends {
			for _, script := range y.axle(end, inwards) {
				y.Wait(pause)
				done, _ := y.Play(script).Last(script[0].Source)
				y.WaitTill(harness.Event{Instant: done})
				pause = y.common.CounterPhase
			}
		}
	}
	y.Wait(y.common.CounterPhase)
}

// axle is one axle's way in or out, counting point by counting point.
func (y yard) axle(end access, inwards bool) (scripts []harness.Script) {
	if end.way == nil {
		count := y.plant().axles
		if inwards {
			count[end.section]++
		} else if count[end.section] > 0 {
			count[end.section]--
		}
		return []harness.Script{{{Source: end.section.Occupied(), Setting: harness.Setting{Signal: end.section.Occupied(), Level: harness.LevelOf(count[end.section] > 0)}}}}
	}
	for _, step := range end.way {
		if inwards {
			scripts = append(scripts, y.wheel(step.Counter, step.Direction, passing...))
		} else {
			scripts = slices.Insert(scripts, 0, y.wheel(step.Counter, step.Direction.Opposite(), passing...))
		}
	}
	return scripts
}

func (a access) Phrase() phrase.Phrase {
	if a.way == nil {
		return phrase.Of("section %v", a.section)
	}
	return phrase.Of("counting point %v", a.way.Last().Counter)
}

func (y yard) enter(axles int, ends ...access) {
	By(specs.Text("axles come in at %v: %v", phrase.List(", ", ends), axles))
	y.run(axles, true, ends)
}

func (y yard) leave(axles int, ends ...access) {
	By(specs.Text("axles leave at %v: %v", phrase.List(", ", ends), axles))
	y.run(axles, false, ends)
}

// rock has a wheel from inside the section roll onto a counting point, to each depth, and back.
func (y yard) rock(ends ...access) {
	By(specs.Text("a wheel rolls onto %v to each depth, and back", phrase.List(", ", ends)))
	for _, places := range rocking {
		for _, end := range ends {
			y.Wait(betweenWheels)
			y.Play(y.wheel(end.way.Last().Counter, end.way.Last().Direction.Opposite(), places...))
		}
	}
}

// approach runs an engine over a counting point that gives a command.
func (y yard) approach(over site.CounterID) {
	By(specs.Text("an engine passes counting point %v", over))
	y.Wait(betweenWheels)
	y.Play(train.SensorAt(over.Point(), site.AxleCounter, y.common).Passing(train.LightEngine(), shunting, harness.Direction1))
}

// points is one set of points.
type points struct {
	yard
	site.YardPoints
	id site.PointsID
}

func (y yard) points(id site.PointsID) points { return points{y, y.Points[id], id} }

func (y yard) pointsWhere(such func(points) bool) (all []points) {
	for _, id := range y.inOrder {
		if p := y.points(id); such(p) {
			all = append(all, p)
		}
	}
	return all
}

func (y yard) eows() []points { return y.pointsWhere(points.isEOW) }

func (p points) isEOW() bool             { return p.Operation == site.EOW }
func (p points) isInDepth() bool         { return p.isEOW() && p.inDepth(p.id) }
func (p points) countsInDepth() bool     { return p.isInDepth() && p.countsAxles() }
func (p points) hasCircuitInDepth() bool { return p.isInDepth() && !p.countsAxles() }
func (p points) countsAxles() bool       { return !p.track.Sections[p.SectionOf(p.id)].TrackCircuit }

func (p points) Phrase() phrase.Phrase {
	if p.isEOW() {
		return phrase.Verbatim("EOW " + strings.ToUpper(string(p.id)))
	}
	return phrase.Verbatim("W" + strings.ToUpper(string(p.id)))
}

func (p points) title() string { return specs.Text("%v", p) }

func (p points) blades() *machine.Machine { return p.plant().machines[p.id] }

func (p points) lie(at site.Position) bool { return p.allOn(p.contactsOf(site.Lie{p.id: at})) }

func (y yard) allOn(signals needs) bool {
	return !slices.ContainsFunc(signals, func(signal harness.Signal) bool { return y.Wired(signal) && !y.On(signal) })
}

// position is where they lie now.
func (p points) position() site.Position {
	if p.Wait(0); p.blades().Lies(p.Session, site.Right) {
		return site.Right
	}
	return site.Left
}

// end counts the ends of their section round and round, and far is where a vehicle from there runs out.
func (p points) end(i int) access {
	ends := p.ends(p.SectionOf(p.id))
	return ends[i%len(ends)]
}

func (p points) far(i int) access { return p.farEnd(p.end(i)) }

func (p points) alone() group { return group{p.yard, []points{p}} }

// group is points that are worked side by side.
type group struct {
	yard
	members []points
}

func collect[E, T any](elements []E, of func(E) T) (all []T) {
	for _, element := range elements {
		all = append(all, of(element))
	}
	return all
}

func (g group) end(i int) []access {
	return collect(g.members, func(p points) access { return p.end(i) })
}
func (g group) far(i int) []access {
	return collect(g.members, func(p points) access { return p.far(i) })
}

// mostEnds is how many ends it takes to have used each of every section.
func (g group) mostEnds() int {
	return slices.Max(collect(g.members, func(p points) int { return len(p.ends(p.SectionOf(p.id))) }))
}

// sideBySide plays one scenario for all independent points that are alike, and makes its trace the one to judge.
// It then has that judged. A pass also takes for granted that these points can move and show white at all.
func (p points) sideBySide(alike func(points) bool, needed func(site.PointsID) needs, name string, play func(group), judged func()) {
	seen := p.thereAndBack()
	wired := p.pointsWhere(func(other points) bool {
		return alike(other) && !slices.ContainsFunc(needed(other.id), func(s harness.Signal) bool { return !p.Wired(s) && roleOf(s).Driven() })
	})
	for _, ids := range p.independent(collect(wired, func(each points) site.PointsID { return each.id })) {
		if g := (group{p.yard, p.pointsWhere(func(other points) bool { return slices.Contains(ids, other.id) })}); slices.Contains(ids, p.id) {
			specs.Share(p.Session, specs.Text("%v, %v", phrase.List(" and ", g.members), phrase.Of(name)), func() bool {
				g.free()
				play(g)
				return true
			})
		}
	}
	judged()
	p.given(seen.moved, phrase.Of("a command did not throw %v while free", p))
	p.given(seen.white, phrase.Of("the indicator of %v did not show white", p))
}

// free undoes whatever locks them in the home state.
func (g group) free(areas ...site.AreaID) {
	g.Wait(0)
	var undone bool
	for _, p := range g.members {
		if areas = append(areas, p.areasOver(p.id)...); p.ReleaseKey && !g.On(p.id.ReleaseKey()) {
			undone = true
			g.turnOn(p.id.ReleaseKey())
		}
	}
	for _, id := range areas {
		if g.Areas[id].NormallyOn && !g.plant().takenBack[id] {
			g.plant().takenBack[id], undone = true, true
			g.press(id.NBHA())
		}
	}
	if undone {
		g.settle()
	}
}

func (g group) command() {
	g.press(collect(g.members, func(p points) harness.Signal { return p.id.Throw() })...)
}

// tryCommand gives a command, and the points the time to start.
func (g group) tryCommand() {
	g.command()
	g.Wait(g.quiet() - harness.PressTime + glance)
}

// commandAndEnter brings a vehicle onto each set of points as soon as all are on their way.
func (g group) commandAndEnter() {
	g.command()
	g.WaitUntil(g.quiet(), func() bool {
		return !slices.ContainsFunc(g.members, func(p points) bool { return !slices.ContainsFunc(p.motorsOf(p.machinesOf(p.id)...), p.On) })
	})
	g.enter(1, g.end(0)...)
}

// throwBy presses a button of each, and waits until they have all changed their position, or should have.
func (g group) throwBy(button func(site.PointsID) harness.Signal) (moved bool) {
	moved = g.arriveBy(button)
	g.settle()
	return moved
}

// throwQuickly waits no longer afterwards than the lamps need.
func (g group) throwQuickly() {
	g.arriveBy(site.PointsID.Throw)
	g.Wait(g.reaction())
}

func (g group) arriveBy(button func(site.PointsID) harness.Signal) bool {
	from := collect(g.members, points.position)
	g.press(collect(g.members, func(p points) harness.Signal { return button(p.id) })...)
	return g.WaitUntil(2*g.Limits.Throw+g.reaction(), func() bool {
		for i, p := range g.members {
			if !p.lie(from[i].Opposite()) {
				return false
			}
		}
		return true
	})
}

func (g group) throw() bool { return g.throwBy(site.PointsID.Throw) }

// lay throws those points that have a command, unless they lie right.
func (y yard) lay(lie site.Lie) {
	g := group{y, y.pointsWhere(func(p points) bool { return lie[p.id] != "" && p.Operation.Commanded() })}
	g.free()
	if g.members = slices.DeleteFunc(g.members, func(p points) bool { return p.position() == lie[p.id] }); len(g.members) > 0 {
		y.given(g.throw(), phrase.Of("a command did not throw %v while free", phrase.List(" and ", g.members)))
	}
}

func (p points) layAt(at site.Position) { p.lay(site.Lie{p.id: at}) }

// throwsSeen is what a throw there and back showed.
type throwsSeen struct{ moved, white bool }

func (p points) thereAndBack() throwsSeen {
	return specs.Share(p.Session, specs.Text("%v is thrown there and back", p), func() throwsSeen {
		p.alone().free()
		moved := p.alone().throw()
		moved = moved && p.alone().throw()
		return throwsSeen{moved, slices.ContainsFunc(whites(p.id), func(white harness.Signal) bool { return p.On(white) || !p.Wired(white) })}
	})
}

// thrownByWHT is the scenario in which WHT throws them both ways under a vehicle, with a command in between.
func (p points) thrownByWHT() (moved bool) {
	return specs.Share(p.Session, specs.Text("WHT throws %v under a vehicle", p), func() bool {
		g := p.alone()
		g.free()
		g.enter(1, p.end(0))
		g.settle()
		moved := g.throwBy(site.PointsID.WHT)
		g.command()
		g.settle()
		return g.throwBy(site.PointsID.WHT) && moved
	})
}

func (p points) givenTheyMove() {
	p.given(p.thereAndBack().moved, phrase.Of("a command did not throw %v while free", p))
}

// fault is something that the rig does to a machine that it plays. at is the end where that lies, or last lay.
type fault func(m *machine.Machine, s *specs.Session, at site.Position)

func obstructed(m *machine.Machine, s *specs.Session, at site.Position) {
	By(specs.Text("%v: an obstacle is put before the other end position", m))
	m.Obstruct(s, at.Opposite())
}

func jammed(m *machine.Machine, s *specs.Session, _ site.Position) {
	By(specs.Text("%v: the machine is jammed", m))
	m.Jam(s)
}

func trailed(m *machine.Machine, s *specs.Session, _ site.Position) {
	By(specs.Text("%v: the blades are trailed, and left halfway", m))
	m.Trail(s)
}

func forcedOver(m *machine.Machine, s *specs.Session, at site.Position) {
	By(specs.Text("%v: the blades are forced into the other end position", m))
	m.Place(s, at.Opposite())
}

func undetected(m *machine.Machine, s *specs.Session, at site.Position) {
	By(specs.Text("%v: the contact of the end position stays open", m))
	m.LoseDetection(s, at)
}

func welded(m *machine.Machine, s *specs.Session, at site.Position) {
	By(specs.Text("%v: the contact of the other end position closes too", m))
	m.Weld(s, at.Opposite())
}

func mended(m *machine.Machine, s *specs.Session, _ site.Position) {
	By(specs.Text("%v: the fault is mended", m))
	m.Mend(s)
}

func (y yard) injectAt(m *machine.Machine, f fault) {
	y.Wait(0)
	f(m, y.Session, m.LastEnd(y.Session))
}

func (p points) inject(f fault) { p.injectAt(p.blades(), f) }

func (g group) inject(f fault) {
	for _, p := range g.members {
		p.inject(f)
	}
}

// route is one route.
type route struct {
	yard
	site.YardRoute
	id site.RouteID
}

func (y yard) route(id site.RouteID) route { return route{y, y.Routes[id], id} }

func (y yard) routesWhere(such func(route) bool) (all []route) {
	for _, id := range y.routeOrder {
		if r := y.route(id); such(r) {
			all = append(all, r)
		}
	}
	return all
}

// firstRouteTo gives the first route that needs the points in a position, if there is one.
func (p points) firstRouteTo(to site.Position) []route {
	routes := p.routesWhere(func(r route) bool { return r.Points[p.id] == to })
	return routes[:min(1, len(routes))]
}

func (r route) title() string { return specs.Text("%v", r.id) }

// prepare does what must come before a request.
func (r route) prepare() {
	group{r.yard, r.pointsWhere(func(p points) bool { return r.Points[p.id] != "" })}.free(r.areasAt(r.Signal)...)
	if r.Panel != "" && !r.On(r.Panel.Key()) {
		r.turnOn(r.Panel.Key())
		r.watchLamps()
	}
}

func (r route) request() {
	if r.prepare(); r.Counter != "" {
		r.approach(r.Counter)
	} else {
		r.press(r.id.Request())
	}
}

// waitOut gives the route all its time.
func (r route) waitOut() { r.Wait(r.routeTime(r.id) + r.reaction() + glance) }

func (r route) shows() bool { return r.allOn(r.wholeOf(r.id)) }

// set requests the route, and watches it once it has come.
func (r route) set() (shown bool) {
	r.request()
	shown = r.WaitUntil(r.routeTime(r.id)+r.reaction(), r.shows)
	r.watchLamps()
	return shown
}

func (r route) givenSet() { r.given(r.set(), phrase.Of("route %v was not set", r.id)) }

func (r route) release() {
	r.press(r.ReleaseOf(r.id))
	r.waitOut()
}

// setAndReleased is the scenario in which the route is set with all its points lying wrong, and then released.
func (r route) setAndReleased() (shown bool) {
	return specs.Share(r.Session, specs.Text("route %v is set and released", r.id), func() bool {
		wrong := site.Lie{}
		for id, at := range r.Points {
			wrong[id] = at.Opposite()
		}
		r.lay(wrong)
		shown := r.set()
		if r.Wired(r.ReleaseOf(r.id)) {
			r.release()
		}
		return shown
	})
}

func (r route) givenItCanBeSet() {
	r.given(r.setAndReleased(), phrase.Of("route %v was not set", r.id))
}

// givenItWasDue makes sure that the trace has a request which the controller had to grant.
func (r route) givenItWasDue() {
	r.given(len(r.history().route(r.id).grants) > 0, phrase.Of("the yard was not at rest when route %v was requested", r.id))
}

// area is one local-operation area.
type area struct {
	yard
	site.LocalArea
	id site.AreaID
}

func (y yard) areas() (all []area) {
	for _, id := range site.InOrder(y.Areas) {
		all = append(all, area{y, y.Areas[id], id})
	}
	return all
}

func (a area) title() string { return specs.Text("%v", a.id) }

func (a area) toWork() needs {
	return a.toThrow(site.InOrder(a.Locks)...).and(a.toWatch(a.Keyed...)...).and(a.id.NBE(), a.id.NBHA())
}

func (a area) locked() group {
	return group{a.yard, a.pointsWhere(func(p points) bool { return a.Locks[p.id] != "" && p.Operation.Commanded() })}
}

// switchOn first takes the area back and lays the points that it locks.
func (a area) switchOn() {
	group{yard: a.yard}.free(a.id)
	a.lay(a.Locks)
	a.press(a.id.NBE())
	a.settle()
	a.given(a.history().areas[a.id].on.holdsAt(a.Trace().End), phrase.Of("the yard was not at rest when area %v was switched on", a.id))
}

func (a area) switchOff() {
	a.press(a.id.NBHA())
	a.settle()
}

// lamps lists some lamps of each of its signals.
func (a area) lamps(of ...func(site.LightSignal) harness.Signal) (all needs) {
	for _, signal := range a.Signals {
		for _, lamp := range of {
			all = append(all, lamp(signal))
		}
	}
	return all
}
