package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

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
