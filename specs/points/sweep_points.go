package points

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

var (
	nothing = event("at home")
	reset   = event("reset", press(site.YardReset))
)

func (l *layout) powerCut() move {
	return event("power cut", explore.Step{TurnOff: site.Mains}).undoneBy(explore.Step{TurnOn: site.Mains}, wait(l.Limits.Boot+l.reaction())).asFault()
}

// supplyEvents are the inputs that concern everything.
func (l *layout) supplyEvents() []move {
	cut := turnedOff("power cut", site.Mains).asFault()
	return []move{reset, l.powerCut(), cut.briefly(longestDip / 5), cut.briefly(longestDip + l.lag())}
}

func vehicleAt(end access) move {
	return event("axle in", do(axleIn, end.place())).undoneBy(wait(betweenWheels), do(axleOut, end.place()))
}

// sectionFaults are those of a section that counts axles, at one of its ends.
func (l *layout) sectionFaults(end access) []move {
	if end.way == nil {
		return nil
	}
	systems := end.way.Last().Counter.Systems()
	return []move{
		event("axle out", do(axleOut, end.place())).asFault(),
		turnedOn("sensor lost", systems[0]).asFault(), turnedOn("second sensor lost", systems[1]).asFault().briefly(2 * l.reaction()),
	}
}

// machineFaults are none where the machines are real.
func (l *layout) machineFaults(at string, actions ...explore.Action) (all []move) {
	for _, action := range actions {
		if l.Machines == site.Played {
			all = append(all, event(string(action), do(action, at)).undoneBy(do(machine.Mend, at)).asFault())
		}
	}
	return all
}

// duringRun gives a state for the start, the middle and the end of a machine's run.
func duringRun(start move, run time.Duration) (states []move) {
	for _, part := range []time.Duration{0, run / 2, run - harness.PressTime - betweenWheels} {
		states = append(states, start.then(fmt.Sprintf("%s, %s into the run", start.name, part), explore.Step{Until: moving, Wait: max(part, 0)}))
	}
	return states
}

func (l *layout) eowSubject(id site.PointsID) subject {
	p, at, ends := l.Points[id], placeOf("points", id), l.ends(l.SectionOf(id))
	near, last := ends[0], ends[len(ends)-1]
	command, vehicle := event("command", press(id.Throw())), vehicleAt(near)
	thrown, occupied := command.then("thrown", explore.Step{Until: arrived, At: at}, rest), vehicle.then("occupied", rest)
	s := subject{
		prepare: []explore.Step{do(prepare, at)}, patience: l.throwTime(id) + l.Limits.Throw, inDepth: l.inDepth(id), common: 4,
		probe:  slices.Concat(thrown.steps, vehicle.steps, thrown.steps, vehicle.undo),
		states: []move{nothing, thrown, occupied, thrown.then("thrown and occupied", occupied.steps...).undoneBy(vehicle.undo...)},
		events: []move{command, vehicle, vehicleAt(last).then("axle in at a leg")},
	}
	s.events = slices.Concat(s.events, l.supplyEvents(), l.sectionFaults(last), l.machineFaults(at, machine.LoseDetection, machine.Trail, machine.Weld, machine.Obstruct))
	for _, lost := range l.machineFaults(at, machine.LoseDetection) {
		s.events = append(s.events, lost.briefly(l.lag()))
	}
	s.states = slices.Concat(s.states, duringRun(command, l.machineTime()), []move{
		command,
		command.then("just arrived", explore.Step{Until: moving}, explore.Step{Until: arrived, At: at}),
		command.then("a vehicle came during the run", slices.Concat([]explore.Step{{Until: moving}}, vehicle.steps, []explore.Step{wait(2 * l.lag())})...).undoneBy(vehicle.undo...),
		occupied.then("command stored", command.steps...),
		event("just cleared", slices.Concat(occupied.steps, vehicle.undo)...),
		l.powerCut().then("without power", wait(2*l.reaction())),
		event("booting", explore.Step{TurnOff: site.Mains}, explore.Step{Wait: 2 * l.reaction(), TurnOn: site.Mains}, wait(l.lag())).asFault(),
	})
	for _, fault := range slices.Concat(l.sectionFaults(near), l.machineFaults(at, machine.LoseDetection, machine.Trail, machine.Weld), []move{l.powerCut().briefly(2 * l.reaction())}) {
		s.states = append(s.states, fault.then(fault.name, rest))
	}
	for _, part := range l.machinesOf(id) {
		for _, fault := range l.machineFaults(placeOf("points", part), machine.Obstruct, machine.Jam) {
			s.states = append(s.states, fault.then("running against "+fault.name, press(id.Throw()), wait(l.machineTime()+l.lag())),
				fault.then("given up at "+fault.name, press(id.Throw()), wait(l.throwTime(id))))
		}
	}
	if p.WHT {
		s.events, s.wakeUp = append(s.events, event("WHT", press(id.WHT()))), []explore.Step{press(id.Throw()), rest, press(id.WHT())}
		s.states = append(s.states, occupied.then("WHT held", explore.Step{Press: needs{id.WHT()}, Together: true}), occupied.then("WHT under way", press(id.WHT()), explore.Step{Until: moving}), occupied.then("thrown by WHT", press(id.WHT()), rest))
	}
	// A controller in lockstep computes every millisecond, so a whole day is spent only on a small yard.
	if s.longestRest = 2 * aLongTime; len(l.Points) <= 2 {
		s.longestRest = 25 * time.Hour
	}
	if p.Derailer.Name != "" {
		s.states = append(s.states, command.then("second machine under way", explore.Step{Until: moving, Wait: l.machineTime() * 3 / 2}))
		s.events = append(s.events, l.machineFaults(placeOf("points", p.Derailer.Name), machine.LoseDetection, machine.Trail)...)
	}
	if locked := turnedOff("key taken back", id.ReleaseKey()); p.ReleaseKey {
		s.events, s.states = append(s.events, locked), append(s.states, locked.then("locked", rest))
	}
	if p.Trailing.Counter != "" {
		s.events = append(s.events, event("engine from the trailing side", do(engine, placeOf("counter", p.Trailing.Counter))))
	}
	s.tours = append(l.vehicleTours(ends, thrown.steps), explore.Scenario{Axis: explore.Histories, Name: "many vehicles, each with a command",
		Steps: []explore.Step{{Repeat: manyTimes, Steps: slices.Concat(vehicle.steps, command.steps, []explore.Step{wait(l.quiet())}, vehicle.undo)}}})
	return s
}

// vehicleTours move vehicles through a section in every way. Each does check with one axle in, and again once all have left.
func (l *layout) vehicleTours(ends []access, check []explore.Step) (tours []explore.Scenario) {
	add := func(name string, steps ...[]explore.Step) {
		tours = append(tours, explore.Scenario{Axis: explore.Vehicles, Name: name, Steps: append(slices.Concat(steps...), rest)})
	}
	axles := func(n int, action explore.Action, end access, gap, each time.Duration) []explore.Step {
		return []explore.Step{{Repeat: n, Steps: []explore.Step{{Wait: gap, Do: action, At: end.place(), For: each}}}}
	}
	one := func(action explore.Action, end access) []explore.Step { return axles(1, action, end, betweenWheels, 0) }
	for i, in := range ends {
		for j, out := range ends {
			for _, gap := range []time.Duration{betweenWheels, time.Second, 2200 * time.Millisecond, 5 * time.Second, 35 * time.Second} {
				add(fmt.Sprintf("from end %d to %d, axles %s apart", i+1, j+1, gap), axles(3, axleIn, in, gap, 0), axles(2, axleOut, out, gap, 0), check, one(axleOut, out))
			}
			if in.way == nil {
				continue
			}
			together := func(action explore.Action) []explore.Step {
				return []explore.Step{{Wait: betweenWheels, Do: axleIn, At: in.place(), Together: true}, do(action, out.place())}
			}
			if i != j && len(in.way)+len(out.way) == 2 {
				add(fmt.Sprintf("two vehicles in at ends %d and %d at once", i+1, j+1), together(axleIn), one(axleOut, in), check, one(axleOut, out))
				add(fmt.Sprintf("in at end %d and out at %d at once", i+1, j+1), one(axleIn, in), together(axleOut), check, one(axleOut, out))
			}
		}
		if in.way == nil {
			continue
		}
		for _, each := range []time.Duration{longestCover, 1500 * time.Millisecond, 6 * time.Second, 3 * time.Minute} {
			add(fmt.Sprintf("creeping in at end %d for %s", i+1, each), axles(1, axleIn, in, 0, each), check, one(axleIn, in), one(axleOut, in), check, one(axleOut, in))
			add(fmt.Sprintf("creeping out at end %d for %s", i+1, each), axles(2, axleIn, in, betweenWheels, 0), axles(1, axleOut, in, betweenWheels, each), check, one(axleOut, in))
		}
		for depth := range rocking {
			for _, each := range []time.Duration{0, 5 * time.Second} {
				add(fmt.Sprintf("rocking at end %d to depth %d for %s", i+1, depth+1, each), axles(1, rocksIn[depth], in, 0, each), []explore.Step{rest},
					one(axleIn, in), axles(3, rocksOut[depth], in, betweenWheels, each), check, axles(3, rocksIn[depth], in, betweenWheels, each), one(axleOut, in))
			}
		}
	}
	for _, n := range []int{16, 17, surelyCounted, 129, 257} {
		if ends[0].way != nil {
			add(fmt.Sprintf("%d axles", n), axles(n, axleIn, ends[0], betweenWheels, 0), check, axles(n-1, axleOut, l.farEnd(ends[0]), betweenWheels, 0), check, one(axleOut, ends[0]))
		}
	}
	return tours
}

func (l *layout) springSubject(id site.PointsID) subject {
	at, ends := placeOf("points", id), l.ends(l.SectionOf(id))
	var vehicle move
	s := subject{patience: 2 * l.throwTime(id), inDepth: true, common: 2}
	if len(ends) > 0 {
		vehicle = vehicleAt(l.farEnd(ends[0]))
		s.events, s.tours = append(l.sectionFaults(ends[0]), vehicle), l.vehicleTours(ends, []explore.Step{rest})
	}
	over := vehicle.then("trailed", wait(l.lag()))
	for _, force := range l.machineFaults(at, machine.ForceOver) {
		if over = over.then("trailed", force.steps...); l.Points[id].Return == site.BySpring {
			over = over.undoneBy(force.steps...)
		}
	}
	gone := event("vehicle gone", slices.Concat(over.steps, []explore.Step{wait(l.lag())}, over.undo)...)
	s.probe, s.states = append(slices.Clone(gone.steps), wait(s.patience)), append([]move{nothing, over}, duringRun(gone, l.machineTime())...)
	s.events = slices.Concat([]move{gone}, l.supplyEvents(), s.events, l.machineFaults(at, machine.LoseDetection, machine.Trail, machine.Weld, machine.Jam))
	if suspended := turnedOn("suspended", id.Suspend()); l.Points[id].Return == site.ByDrive {
		s.events, s.states = append(s.events, suspended), append(s.states, suspended.then("suspended", rest), suspended.then("suspended and trailed", append([]explore.Step{rest}, gone.steps...)...))
	}
	return s
}
