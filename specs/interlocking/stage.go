package interlocking

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// move is one thing that a step of a scenario can do, at one place.
type move struct {
	step explore.Step
	// drives is a signal without which the move cannot be made.
	drives harness.Signal
	play   func(box)
}

func do[Place ~string](action explore.Action, at Place) explore.Step {
	return explore.Step{Do: action, At: string(at)}
}

func movesOf(i *site.Interlocking) (all []move) {
	add := func(fitted bool, step explore.Step, drives harness.Signal, play func(box)) {
		all = append(all, when(fitted, move{step, drives, play})...)
	}
	signals := i.Signals()
	for _, signal := range signals {
		add(isButton(signal), do("press", signal), signal, func(b box) { b.press(signal) })
		for _, v := range vehicles {
			add(explore.RoleOf(signal) == harness.Detector, do(v.name, signal), signal, func(b box) { b.send(signal, v.axles, v.speed) })
		}
	}
	for _, signal := range i.MainSignals {
		for _, group := range []harness.Signal{site.ButtonHaGT, site.ButtonErsGT, site.ButtonFAT, site.ButtonFHT} {
			add(slices.Contains(signals, group), do(explore.Action(group), signal), group, func(b box) { b.press(group, signal.Button()) })
		}
	}
	for _, r := range i.ControlTable() {
		add(true, do("request", r.ID), r.Target.Button(), func(b box) { b.pressRouteButtons(r) })
		add(true, do("clear", r.ID), r.Target.Button(), func(b box) { b.clearSignal(r) })
		add(true, do("take-back", r.ID), site.ButtonFHT, func(b box) { b.command(site.ButtonFHT, r.Signal) })
		add(true, do("lay-wrong", r.ID), site.ButtonWGT, func(b box) { b.layWrong(r) })
		for _, target := range i.Targets {
			unused := !slices.ContainsFunc(i.ControlTable(), func(o site.TrainRoute) bool { return o.Signal == r.Signal && o.Target == target })
			add(unused, do("wrong-target", r.ID), target.Button(), func(b box) { b.press(r.Signal.Button(), target.Button()) })
		}
	}
	for _, id := range i.PointsIDs() {
		add(true, do("wgt", id), site.ButtonWGT, func(b box) { b.press(site.ButtonWGT, id.PanelButton()) })
		for _, fault := range []machine.Fault{machine.Obstruct, machine.LoseDetection, machine.ForceOver, machine.Mend} {
			add(i.Machines == site.Played, do(fault, id), id.Detection(site.Played, site.Left), func(b box) { b.inject(fault, id) })
		}
	}
	add(true, do("tidy-up", ""), site.ButtonFHT, func(b box) { b.repairAll(); b.tidyUp() })
	return all
}

// vehicles are the ways to pass a contact. The crawling engine stands on it with each wheel for half a minute.
var vehicles = []struct {
	name  explore.Action
	axles train.Train
	speed harness.Speed
}{
	{"engine", train.LightEngine(), testSpeed}, {"fast-engine", train.LightEngine(), 60}, {"slow-train", train.Even(12, 2.5), 4},
	{"longest-train", train.Longest(), testSpeed}, {"crawling-engine", train.Even(4, 0.155), 0.018},
}

// repairAll puts every supply, fault and section to rest, and leaves the panel's key as it is.
func (b box) repairAll() {
	for _, signal := range b.Site.Signals() {
		role := explore.RoleOf(signal)
		section := slices.ContainsFunc(b.Sections, func(id site.SectionID) bool { return id.Occupied() == signal })
		if (role == harness.Supply || role == harness.Fault || section) && b.Wired(signal) && b.Level(signal) != role.Rest() {
			b.Set(signal, role == harness.Supply)
		}
	}
	for _, id := range b.PointsIDs() {
		if b.Machines == site.Played && b.Wired(id.MachineSignals(site.Played)...) {
			b.plant().points(id).Restore(b.Session)
		}
	}
	b.allow(b.Limits.Restart)
}

func newStage(s *site.Site) *explore.Stage {
	moves := movesOf(s.Interlocking)
	stage := &explore.Stage{Sweep: func() []explore.Scenario { return sweepOf(on(&specs.Session{Site: s})) }}
	i, first := s.Interlocking, s.Interlocking.ControlTable()[0]
	stage.AcrossWrap = slices.Concat(when(i.Crossing != nil, do("press", site.KeyOn)), when(i.Crossing == nil, do("lay-wrong", first.ID)),
		steps{do("clear", first.ID), wait(i.Limits.Reaction)}, when(first.Contact != "", do("engine", first.Contact), wait(i.Limits.CrossingOff)))
	for _, signal := range s.Signals() {
		if explore.RoleOf(signal).Driven() {
			stage.Controls = append(stage.Controls, signal)
		} else {
			stage.Needs = append(stage.Needs, signal)
		}
	}
	for _, m := range moves {
		stage.Actions = append(stage.Actions, when(!slices.Contains(stage.Actions, m.step.Do), m.step.Do)...)
		stage.Places = append(stage.Places, when(!slices.Contains(stage.Places, m.step.At) && m.step.At != "", m.step.At)...)
	}
	stage.Draw = func(random *rand.Rand, controls []harness.Signal) []explore.Step {
		return draw(random, on(&specs.Session{Site: s}), moves, controls)
	}
	stage.Play = func(s *specs.Session, steps []explore.Step) {
		b := on(s)
		b.mayBeRefused = true
		explore.Player{Act: func(step explore.Step) {
			i := slices.IndexFunc(moves, func(m move) bool { return m.step.Do == step.Do && m.step.At == step.At })
			if i < 0 {
				s.GiveUp(phrase.Of("%v cannot be done at %v", step.Do, step.At))
			}
			b.atOnce, b.overlapping = b.overlapping && b.SinceDriven(stage.Controls...) < lead/2, step.Together
			moves[i].play(b)
		}}.Play(s, steps)
		b.watchTwice(max(b.Limits.Reaction, b.Limits.Replacement, b.Limits.Release))
		for _, r := range b.ControlTable() {
			// Steps that press single buttons may have asked for any route.
			b.plant().asked[r.ID] = b.plant().asked[r.ID] || slices.ContainsFunc(steps, func(s explore.Step) bool { return len(s.Press) > 1 || s.Together && s.Do != "engine" })
		}
		maps.DeleteFunc(b.plant().asked, func(_ site.TrainRouteID, asked bool) bool { return !asked })
	}
	return stage
}

// draw makes a random sequence of the moves and the held controls that the rig has the wires for.
func draw(random *rand.Rand, b box, moves []move, controls []harness.Signal) (steps []explore.Step) {
	moves = slices.DeleteFunc(slices.Clone(moves), func(m move) bool {
		return !slices.Contains(controls, m.drives) || strings.Contains(string(m.step.Do), "-engine")
	})
	held := slices.DeleteFunc(b.heldControls(b.ControlTable()...), func(s harness.Signal) bool { return !slices.Contains(controls, s) })
	for hand := (explore.Hand{}); len(steps) < 60; {
		var step explore.Step
		if len(held) > 0 && (len(moves) == 0 || random.IntN(6) == 0) {
			step = hand.Work(explore.Pick(random, held))
		} else if len(moves) > 0 {
			step = explore.Pick(random, moves).step
		}
		step.Wait = explore.Pause(random, 10*time.Second)
		steps = append(steps, step)
	}
	return steps
}

// heldControls are the panel's key, the supplies, the faults, and the sections and lamp faults of these routes.
func (b box) heldControls(routes ...site.TrainRoute) []harness.Signal {
	held := slices.Concat(when(b.PanelKey, site.PanelKey), when(b.PanelLighting, site.PanelLightingFault), when(b.DC60, site.Supply60V), when(b.PointsSupply, site.SupplyPoints))
	for _, signal := range when(b.SignalFaultIndicator, b.MainSignals...) {
		held = append(held, signal.Dark())
	}
	for _, r := range routes {
		for _, id := range r.Sections {
			held = append(held, id.Occupied())
		}
	}
	return held
}
