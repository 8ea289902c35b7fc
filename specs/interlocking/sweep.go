package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

type steps = []explore.Step

// piece is a named part of a history: a way into a phase, an event, or an ending.
type piece struct {
	name  string
	steps steps
}

func named(name string, ss ...explore.Step) piece { return piece{name, ss} }

func event(s explore.Step) piece { return piece{s.String(), steps{s}} }

func wait(d time.Duration) explore.Step { return explore.Step{Wait: d} }

func together(s explore.Step) explore.Step {
	s.Together = true
	return s
}

// upset takes a held control away from rest, and restore brings it back. For the panel's key, rest is on.
func upset(control harness.Signal) explore.Step {
	if control == site.PanelKey || explore.RoleOf(control) == harness.Supply {
		return explore.Step{TurnOff: control}
	}
	return explore.Step{TurnOn: control}
}

func restore(control harness.Signal) explore.Step {
	s := upset(control)
	return explore.Step{TurnOn: s.TurnOff, TurnOff: s.TurnOn}
}

// routeSweep makes the histories around one route. Other is the route that it is tried against.
type routeSweep struct {
	box
	r, other site.TrainRoute
	// number counts the routes. Where all of a kind are alike, each route takes its share.
	number  int
	settled explore.Step
	add     func(axis explore.Axis, parts ...piece)
}

func sweepOf(b box) (all []explore.Scenario) {
	table := b.ControlTable()
	for n, r := range table {
		w := routeSweep{box: b, r: r, other: table[(n+1)%len(table)], number: n}
		if i := slices.IndexFunc(table, r.ConflictsWith); i >= 0 {
			w.other = table[i]
		}
		w.settled = wait(max(b.settingTime(r), b.Limits.Replacement, b.Limits.CrossingOff, b.Limits.Release, b.Limits.Restart) + 2*b.Limits.Reaction + pause)
		w.add = func(axis explore.Axis, parts ...piece) {
			history := explore.Scenario{Axis: axis, Name: "route " + string(r.ID)}
			for _, part := range parts {
				history.Name, history.Steps = history.Name+"; "+part.name, append(append(history.Steps, part.steps...), w.settled)
			}
			all = append(all, history)
		}
		w.eventsInPhases()
		w.histories()
		w.vehicleMoves()
		w.faultPairs()
		w.longTimes()
	}
	return all
}

func (w routeSweep) panelOn() steps {
	return when(w.PanelKey, restore(site.PanelKey), wait(w.Limits.Reaction+pause))
}

func (w routeSweep) byHand(ss ...explore.Step) steps {
	return when(w.Release == site.ReleaseByHand, ss...)
}

func (w routeSweep) release() steps {
	return w.byHand(do("press", site.ButtonMWT), do("fat", w.r.Signal), wait(w.Limits.Release+w.Limits.Reaction+pause))
}

// train runs through the route's sections, always on one or two, and then over its contact.
func (w routeSweep) train(vehicle explore.Action, dwell time.Duration) (ss steps) {
	for i, id := range w.r.Sections {
		ss = append(append(ss, upset(id.Occupied()), wait(dwell)), when(i > 0, restore(w.r.Sections[max(i-1, 0)].Occupied()), wait(dwell))...)
		ss = append(ss, when(i == len(w.r.Sections)-1, restore(id.Occupied()))...)
	}
	return append(append(ss, when(w.r.Contact != "", do(vehicle, w.r.Contact))...), w.settled)
}

// ordinaryRun ends with the route released, and the panel still on.
func (w routeSweep) ordinaryRun() steps {
	return slices.Concat(steps{do("clear", w.r.ID)}, w.train("engine", w.Limits.Reaction+pause), w.release(), when(w.Release != site.ReleaseByHand, do("take-back", w.r.ID)))
}

func (w routeSweep) tram() (tram site.LightSignal, fitted bool) {
	if len(w.TramSignals) == 0 {
		return "", false
	}
	return w.TramSignals[w.number%len(w.TramSignals)], true
}

// afterwards shows that nothing has stuck: the train runs, all is put right, and the next train and tram are served.
func (w routeSweep) afterwards() piece {
	tram, hasTram := w.tram()
	return piece{"all is ordinary again", slices.Concat(when(w.r.Contact != "", do("engine", w.r.Contact), w.settled), w.release(), steps{do("tidy-up", ""), w.settled},
		w.ordinaryRun(), when(hasTram, upset(site.PanelKey), w.settled, do("engine", tram.TramApproach())))}
}

// lastingPhases are the ways into each state that the plant stays in.
func (w routeSweep) lastingPhases() []piece {
	r, clear := w.r, do("clear", w.r.ID)
	tram, hasTram := w.tram()
	return slices.Concat(
		[]piece{named("at home"), named("Hp 1", clear, wait(w.Limits.Reaction))},
		when(w.PanelKey, piece{"panel on", w.panelOn()}),
		when(hasTram, named("tram clear", do("engine", tram.TramApproach()), w.settled)),
		when(r.Crossing, piece{"waiting for the crossing", append(w.panelOn(), do("request", r.ID), w.settled)}),
		when(w.Crossing != nil && !r.Crossing, named("Hp 1 with the crossing on", clear, do("press", site.KeyOn), w.settled)),
		when(r.Contact != "", piece{"behind the train", append(steps{clear, do("engine", r.Contact), w.settled}, w.byHand(do("press", site.ButtonMWT))...)}),
		when(w.HaltButton, named("put back", clear, do("hagt", r.Signal), w.settled)),
		when(w.HasCaution(r.Signal), piece{"Vorsichtsignal", w.caution()}))
}

func (w routeSweep) caution() steps {
	return append(w.panelOn(), do("request", w.r.ID), w.settled, do("hagt", w.r.Signal), w.settled, do("ersgt", w.r.Signal), w.settled)
}

// passingPhase is a state that ends by itself after about this long. Its last step goes on while the event comes.
type passingPhase struct {
	piece
	lasts time.Duration
}

func (w routeSweep) passingPhases() []passingPhase {
	r, l, clear := w.r, w.Limits, do("clear", w.r.ID)
	tram, hasTram := w.tram()
	release := slices.Concat(steps{clear}, w.byHand(do("engine", r.Contact), w.settled, do("press", site.ButtonMWT), together(do("fat", r.Signal))),
		when(w.Release != site.ReleaseByHand, together(do("fht", r.Signal))))
	return slices.Concat(
		[]passingPhase{
			{piece{"being set", slices.Concat(w.panelOn(), when(len(r.Points) > 0, do("lay-wrong", r.ID)), steps{together(do("request", r.ID))})}, max(playedThrow(w.Interlocking), 2*pause)},
			{piece{"being released", release}, l.Release},
		},
		when(hasTram, passingPhase{named("tram on its contact", together(do("engine", tram.TramApproach()))), longestAxleGap}),
		when(r.Contact != "", passingPhase{named("train on its contact", clear, together(do("engine", r.Contact))), longestAxleGap + l.CrossingOff/2}),
		when(w.DC60, passingPhase{named("restarting", upset(site.Supply60V), w.settled, restore(site.Supply60V)), l.Restart}))
}

// events are the inputs that concern the route.
func (w routeSweep) events() (all steps) {
	r := w.r
	all = append(all, do("request", r.ID), do("request", w.other.ID))
	for _, m := range movesOf(w.Interlocking) {
		at, action := m.step.At, m.step.Do
		command := slices.Contains([]explore.Action{"hagt", "ersgt", "fat", "fht"}, action) && (at == string(r.Signal) || at == string(w.other.Signal))
		button := action == "press" && slices.Contains([]harness.Signal{site.ButtonMWT, site.KeyOn, site.ButtonWuT}, m.drives)
		points := slices.Contains([]explore.Action{"wgt", loseDetection}, action) && r.Points[site.PointsID(at)] != ""
		all = append(all, when(command || button || points || action == "engine", m.step)...)
	}
	for _, control := range w.heldControls(r) {
		all = append(all, upset(control))
	}
	return append(all, when(w.PanelKey, restore(site.PanelKey))...)
}

func (w routeSweep) eventsInPhases() {
	for e, step := range w.events() {
		for _, phase := range w.lastingPhases() {
			w.add(explore.EventsInPhases, piece{phase.name + "; " + step.String(), append(slices.Clip(phase.steps), step)}, w.afterwards())
		}
		for p, phase := range w.passingPhases() {
			// The routes take turns at the start, which is the same instant, and at the middle and the end.
			for third := (e + p + w.number) % min(len(w.Routes), 3); third < 3; third += len(w.Routes) {
				step.Wait = phase.lasts * time.Duration(third) * 9 / 20
				w.add(explore.EventsInPhases, piece{phase.name + "; " + step.String(), append(slices.Clip(phase.steps), step)}, w.afterwards())
			}
		}
	}
	for _, m := range movesOf(w.Interlocking) {
		// No button does anything alone, nor a start button with a target that is not its own.
		lone := m.step.Do == "press" && (w.number == 0 || m.drives == w.r.Signal.Button())
		if lone || (m.step.Do == "wrong-target" && m.step.At == string(w.r.ID)) {
			w.add(explore.EventsInPhases, piece{"panel on", w.panelOn()}, event(m.step), named("Hp 1", do("clear", w.r.ID)), event(m.step))
		}
	}
}

func (w routeSweep) histories() {
	r, clear, takeBack := w.r, do("clear", w.r.ID), do("take-back", w.r.ID)
	tram, hasTram := w.tram()
	halt, train := when(w.HaltButton, do("hagt", r.Signal), w.settled), w.train("engine", pause)
	endings := slices.Concat(
		[]piece{{"an ordinary run", w.ordinaryRun()}, {"taken back", slices.Concat(steps{clear}, halt, steps{takeBack})}, {"FHT behind the train", slices.Concat(steps{clear}, train, steps{takeBack})}},
		when(w.HasCaution(r.Signal), piece{"Vorsichtsignal cancelled", slices.Concat(w.caution(), train, halt, steps{takeBack})},
			piece{"Vorsichtsignal timed out", append(w.caution(), wait(w.Limits.Caution.Max), takeBack)}),
		when(r.Crossing, piece{"crossing reset", slices.Concat(steps{clear, wait(w.Limits.CrossingReset + pause)}, halt, steps{takeBack})}))
	for _, control := range w.heldControls() {
		endings = append(endings, piece{upset(control).String(), slices.Concat(steps{clear, upset(control), w.settled, restore(control), w.settled}, halt, steps{takeBack})})
	}
	starts := slices.Concat(
		[]piece{{"an ordinary run", w.ordinaryRun()}, named("the other route", do("clear", w.other.ID)), {"FAT in front of the train", append(steps{clear}, w.release()...)}},
		when(w.HasCaution(r.Signal), piece{"Vorsichtsignal", append(w.caution(), wait(w.Limits.Caution.Max))}),
		when(hasTram, named("a tram", upset(site.PanelKey), w.settled, do("engine", tram.TramApproach()))))
	for _, ending := range endings {
		for _, start := range starts {
			w.add(explore.Histories, ending, start)
		}
	}
	// The last route counts beyond a byte, and the others beyond a handful.
	times := append(when(w.number == len(w.Routes)-1, 260), 6)[0]
	again := func(name string, ss steps) piece { return named(name, explore.Step{Repeat: times, Steps: ss}) }
	quickRun := slices.Concat(when(len(r.Points) > 0, do("wgt", append(r.PointsIDs(), "")[0]), w.settled), steps{clear}, w.byHand(do("engine", r.Contact), w.settled), w.release(), when(w.Release != site.ReleaseByHand, takeBack))
	w.add(explore.Histories, piece{"panel on", w.panelOn()}, again("many trains", quickRun), w.afterwards())
	if hasTram {
		w.add(explore.Histories, again("many trams", steps{do("engine", tram.TramApproach()), w.settled, do("engine", tram.TramExit()), w.settled}))
	}
	for _, id := range r.PointsIDs() {
		if section := w.Points[id].Section; section != "" {
			throws := explore.Step{Repeat: 8, Steps: steps{do("wgt", id), wait(w.throwTime() + w.Limits.Reaction)}}
			w.add(explore.Histories, piece{"many throws", append(w.panelOn(), throws, upset(section.Occupied()), wait(w.Limits.Reaction+pause), do("wgt", id))})
		}
	}
}

func (w routeSweep) vehicleMoves() {
	for i, v := range vehicles {
		dwell := []time.Duration{pause, pause / 5, 10 * pause, 3 * pause, 100 * pause}[i]
		w.add(explore.Vehicles, piece{string(v.name), slices.Concat(steps{do("clear", w.r.ID)}, when(w.Crossing != nil && !w.r.Crossing, do("press", site.KeyOn), w.settled),
			w.train(v.name, dwell), w.release())}, w.afterwards())
		if tram, hasTram := w.tram(); hasTram {
			approach, exit := do(v.name, tram.TramApproach()), do(v.name, tram.TramExit())
			w.add(explore.Vehicles, event(approach), event(exit), event(approach), named("a second follows", approach), event(exit), event(exit), w.afterwards())
		}
	}
}

// faultPairs tries every command under each fault, each fault briefly, and each two at once: under Hp 1, against a request, and with one of them mended.
func (w routeSweep) faultPairs() {
	r, clear := w.r, named("Hp 1", do("clear", w.r.ID))
	var faults [][2]explore.Step
	for _, control := range w.heldControls(r) {
		faults = append(faults, [2]explore.Step{upset(control), restore(control)})
	}
	for _, id := range when(w.Machines == site.Played, r.PointsIDs()...) {
		faults = append(faults, [2]explore.Step{do(loseDetection, id), do(mend, id)})
		vehicle := when(w.Points[id].Section != "", upset(w.Points[id].Section.Occupied()))
		w.add(explore.Faults, named("obstructed", do("lay-wrong", r.ID), do(obstruct, id), do("request", r.ID), wait(w.throwTime())),
			piece{"under a vehicle", append(vehicle, wait(time.Minute))}, w.afterwards())
	}
	var commands steps
	for _, id := range r.PointsIDs() {
		commands = append(commands, explore.Step{Repeat: 2, Steps: steps{do("wgt", id), wait(w.throwTime() + w.Limits.Reaction)}})
	}
	commands = slices.Concat(commands, clear.steps, when(w.HasCaution(r.Signal), do("ersgt", r.Signal)), steps{do("request", w.other.ID)})
	silence := when(slices.Contains(w.Site.Signals(), site.ButtonWuT), w.settled, do("press", site.ButtonWuT))
	for i, first := range faults {
		w.add(explore.Faults, piece{"panel on", w.panelOn()}, event(first[0]), piece{"every command", commands}, event(first[1]), w.afterwards())
		for _, brief := range []time.Duration{pause / 4, pause} {
			w.add(explore.Faults, clear, named(first[0].String()+" briefly", first[0], wait(brief), first[1]), w.afterwards())
		}
		for _, second := range faults[i+1:] {
			w.add(explore.Faults, clear, event(first[0]), piece{second[0].String(), append(steps{second[0]}, silence...)},
				named("a new request", do("take-back", r.ID), do("clear", r.ID)), event(first[1]),
				named("the other way round", do("tidy-up", ""), w.settled, do("clear", r.ID), second[0], w.settled, first[0]))
		}
	}
}

// longTimes holds each state for hours, or for a quarter of one where a lamp flashes, and then goes on from there.
func (w routeSweep) longTimes() {
	tram, hasTram := w.tram()
	probe := piece{"a tram and a request come", append(when(hasTram, do("engine", tram.TramApproach()), w.settled), do("request", w.r.ID))}
	hold := func(phase piece, flashes bool) {
		d := append(when(flashes, 15*time.Minute), 2*time.Hour)[0]
		w.add(explore.LongTimes, phase, event(wait(d)), probe, w.afterwards())
	}
	for _, phase := range w.lastingPhases() {
		hold(phase, w.r.Crossing && phase.name == "Hp 1")
	}
	for _, control := range slices.DeleteFunc(w.heldControls(w.r), func(s harness.Signal) bool {
		return s == site.PanelKey || w.number > 0 && slices.Contains(w.heldControls(), s)
	}) {
		hold(piece{upset(control).String(), append(w.panelOn(), upset(control))}, explore.RoleOf(control) != harness.Switch)
	}
	if w.number == 0 {
		w.add(explore.LongTimes, named("a day at home", wait(25*time.Hour)), probe, w.afterwards())
	}
	// The Vorsichtsignal needs its route first, so the engine's history across each wrap cannot start its timer in time.
	for _, wrap := range when(w.HasCaution(w.r.Signal), explore.Phase("wrap-16-bit-10ms"), "wrap-16-bit-100ms", "wrap-32-bit-us") {
		caution := w.caution()
		caution[len(caution)-2].Until = wrap
		w.add(explore.LongTimes, piece{"Vorsichtsignal across " + string(wrap), append(caution, wait(w.Limits.Caution.Max))})
	}
}
