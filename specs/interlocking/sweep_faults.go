package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// faultPairs tries every command under each fault, each fault briefly, and each two at once: under Hp 1, against a request, and with one of them mended.
func (w routeSweep) faultPairs() {
	r, clear := w.r, named("Hp 1", do("clear", w.r.ID))
	var faults [][2]explore.Step
	for _, control := range w.heldControls(r) {
		faults = append(faults, [2]explore.Step{upset(control), restore(control)})
	}
	for _, id := range when(w.Machines == site.Played, r.PointsIDs()...) {
		faults = append(faults, [2]explore.Step{do(machine.LoseDetection, id), do(machine.Mend, id)})
		vehicle := when(w.Points[id].Section != "", upset(w.Points[id].Section.Occupied()))
		w.add(explore.Faults, named("obstructed", do("lay-wrong", r.ID), do(machine.Obstruct, id), do("request", r.ID), wait(w.throwTime())),
			piece{"under a vehicle", append(vehicle, wait(time.Minute))}, w.afterwards())
	}
	var throws steps
	for _, id := range r.PointsIDs() {
		throws = append(throws, explore.Step{Repeat: 2, Steps: steps{do("wgt", id), wait(w.throwTime() + w.Limits.Reaction)}})
	}
	commands := slices.Concat(throws, clear.steps, when(w.HasCaution(r.Signal), do("ersgt", r.Signal)), steps{do("request", w.other.ID)})
	silence := when(slices.Contains(w.Site.Signals(), site.ButtonWuT), w.settled, do("press", site.ButtonWuT))
	for i, first := range faults {
		w.add(explore.Faults, piece{"panel on", append(w.panelOn(), throws...)}, event(first[0]), piece{"every command", commands}, event(first[1]), w.afterwards())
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
