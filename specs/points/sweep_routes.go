package points

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// setting sets a route, and is undone by its release.
func (l *layout) setting(id site.RouteID) move {
	at := placeOf("route", id)
	return event("set", do(request, at), explore.Step{Until: routeShows, At: at}, wait(2*l.reaction())).
		undoneBy(press(l.ReleaseOf(id)), wait(l.routeTime(id)+2*l.reaction()))
}

// beside makes a move while the first of some routes is set, and sets that route anew before the move is undone.
// The two have nothing in common, so neither may notice the other.
func (l *layout) beside(m move, unrelated func(site.RouteID) bool) []explore.Scenario {
	routes := such(l.routeOrder, unrelated)
	if len(routes) == 0 {
		return nil
	}
	other := l.setting(routes[0])
	return []explore.Scenario{{Axis: explore.Histories, Name: m.name + " beside another route",
		Steps: slices.Concat(other.steps, m.steps, other.undo, other.steps, m.undo, []explore.Step{rest}, other.undo)}}
}

func (l *layout) routeSubject(id site.RouteID) subject {
	r, at, set := l.Routes[id], placeOf("route", id), l.setting(id)
	asked, release := event("request", do(request, at)), event("release", press(l.ReleaseOf(id)))
	s := subject{
		prepare: []explore.Step{do(prepare, at)}, probe: slices.Concat(set.steps, set.undo), patience: l.routeTime(id) + l.reaction(), common: 3, storesRequests: true,
		states: []move{nothing, set, event("just released", slices.Concat(set.steps, release.steps)...).undoneBy(set.undo[1:]...)},
		events: slices.Concat([]move{asked, release}, l.supplyEvents(), l.signalEvents(r.Signal)),
	}
	if r.Counter == "" { // so that it can be given together with another
		s.events[0].steps = []explore.Step{press(id.Request())}
	}
	if r.Panel != "" {
		s.events = append(s.events, turnedOff("panel off", r.Panel.Key()))
	}
	var rivals []move
	for _, other := range l.routeOrder {
		if theirs := placeOf("route", other); l.Conflict(id, other) {
			rivals = append(rivals, event("rival request", do(request, theirs)).undoneBy(press(l.ReleaseOf(other))))
			s.prepare = append(s.prepare, do(prepare, theirs))
			if r.Counter == "" && l.Routes[other].Counter == "" && len(s.tours) < 2 {
				s.tours = append(s.tours, explore.Scenario{Name: "rival at once", Steps: []explore.Step{{Press: needs{id.Request()}, Together: true}, press(other.Request())}})
			}
		}
	}
	s.events = slices.Concat(s.events, firstAndLast(rivals))
	s.tours = append(s.tours, l.beside(set, func(other site.RouteID) bool {
		return l.ReleaseOf(other) != l.ReleaseOf(id) && !l.Conflict(id, other)
	})...)
	for _, area := range firstAndLast(l.areasAgainst(id)) {
		s.events = append(s.events, event("NBE", press(area.NBE())).undoneBy(press(area.NBHA())))
	}
	l.addTrack(&s, id, asked.undoneBy(set.undo...), set)
	return s
}

// addTrack adds what a route's points, sections and gate can do.
func (l *layout) addTrack(s *subject, id site.RouteID, asked, set move) {
	r := l.Routes[id]
	for i, points := range firstAndLast(site.InOrder(r.Points)) {
		at := placeOf("points", points)
		s.events = append(s.events, l.machineFaults(at, [][]explore.Action{{machine.LoseDetection, machine.Obstruct}, {machine.Weld, machine.Trail}}[i]...)...)
		if s.inDepth = s.inDepth || l.inDepth(points); !l.Points[points].Operation.Commanded() {
			continue
		}
		s.events = append(s.events, event("command", press(points.Throw())))
		if l.HomeOf(points) == r.Points[points] && i == 0 {
			s.prepare = append(s.prepare, press(points.Throw()), rest)
		}
	}
	if len(r.Points) > 0 {
		s.states = append(s.states, duringRun(asked, l.machineTime())...)
	}
	var train, behind []explore.Step
	for i, section := range r.Sections {
		end, _ := l.endAlone(section, r.Sections)
		vehicle := vehicleAt(end)
		train, behind = slices.Concat(train, vehicle.steps, []explore.Step{wait(l.quiet())}, behind), vehicle.undo
		if i == len(r.Sections)-1 {
			s.events = slices.Concat(s.events, []move{vehicle}, l.sectionFaults(end))
		}
		if i == 0 {
			s.states = append(s.states, set.then("train in the route", vehicle.steps...).undoneBy(vehicle.undo...))
		}
	}
	behindTrain := set.then("train has passed", slices.Concat(train, behind)...)
	if len(train) > 0 {
		s.states = append(s.states, behindTrain)
	}
	if at := placeOf("gate", r.Gate); r.Gate != "" {
		edge := turnedOn("safety edge", r.Gate.Edge()).asFault()
		s.events = slices.Concat(s.events, l.machineFaults(at, machine.Obstruct, machine.LoseDetection, jamLock, weldLock),
			[]move{edge, edge.briefly(harness.PressTime), event("gate reset", press(r.Gate.Reset()))})
		s.states = slices.Concat(s.states, duringRun(asked, l.gateTime())[1:], duringRun(behindTrain, l.gateTime()))
	}
}

func (l *layout) signalEvents(id site.LightSignal) (events []move) {
	if l.Lights[id].ActiveWhenDark {
		events = append(events, turnedOn("signal dark", id.Dark()).asFault())
	}
	if l.Lights[id].Zs7 {
		events = append(events, event("Zs 7", press(id.GiveZs7())))
	}
	if l.Lights[id].KennlichtAlone {
		events = append(events, event("Kennlicht alone", press(id.GiveKennlicht())))
	}
	return events
}

func (l *layout) areaSubject(id site.AreaID) subject {
	a := l.Areas[id]
	nbe, nbha := event("NBE", press(id.NBE())), event("NBHA", press(id.NBHA()))
	on := nbe.then("switched on", rest).undoneBy(nbha.steps...)
	s := subject{prepare: []explore.Step{press(id.NBHA()), rest}, patience: 2 * l.Limits.Throw, inDepth: true, common: 3,
		states: []move{nothing, on, event("just taken back", slices.Concat(on.steps, nbha.steps)...), nbe.undoneBy(nbha.steps...)}}
	for _, points := range site.InOrder(a.Locks) {
		if l.HomeOf(points) != a.Locks[points] && l.Points[points].Operation.Commanded() {
			s.prepare = append(s.prepare, do(prepare, placeOf("points", points)), press(points.Throw()), rest)
		}
	}
	for _, keyed := range a.Keyed {
		key := event("key", press(keyed.Key(l.HomeOf(keyed).Opposite())))
		s.events = slices.Concat(s.events, []move{key, event("key back", press(keyed.Key(l.HomeOf(keyed))))}, l.machineFaults(placeOf("points", keyed), machine.LoseDetection, machine.Obstruct))
		s.states = append(s.states, duringRun(on.then("key", key.steps...), l.machineTime())...)
	}
	for _, locked := range firstAndLast(site.InOrder(a.Locks)) {
		if l.Points[locked].Operation.Commanded() {
			s.events = append(s.events, event("command", press(locked.Throw())))
		}
		s.events = append(s.events, l.machineFaults(placeOf("points", locked), machine.LoseDetection)...)
	}
	s.probe = slices.Concat(on.steps, collect(first(s.events), func(m move) explore.Step { return m.steps[0] }), []explore.Step{rest}, on.undo)
	against := func(route site.RouteID) bool { return slices.Contains(l.areasAgainst(route), id) }
	s.tours = l.beside(on, func(route site.RouteID) bool { return !against(route) })
	s.events = slices.Concat([]move{nbe, nbha}, s.events, l.supplyEvents())
	for _, route := range firstAndLast(such(l.routeOrder, against)) {
		if l.Routes[route].Counter == "" {
			s.events = append(s.events, event("request", press(route.Request())).undoneBy(press(l.ReleaseOf(route))))
		}
	}
	for _, signal := range a.Signals {
		s.events = append(s.events, l.signalEvents(signal)...)
	}
	return s
}
