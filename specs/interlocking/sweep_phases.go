package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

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
		points := slices.Contains([]explore.Action{"wgt", machine.LoseDetection}, action) && r.Points[site.PointsID(at)] != ""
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
