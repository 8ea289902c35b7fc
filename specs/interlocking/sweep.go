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

func turning(control harness.Signal, on bool) explore.Step {
	if on {
		return explore.Step{TurnOn: control}
	}
	return explore.Step{TurnOff: control}
}

// upset takes a held control away from rest, and restore brings it back.
func upset(control harness.Signal) explore.Step   { return turning(control, !restsOn(control)) }
func restore(control harness.Signal) explore.Step { return turning(control, restsOn(control)) }

func restsOn(control harness.Signal) bool {
	return control == site.PanelKey || explore.RoleOf(control) == harness.Supply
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
