package points

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// move is something that can happen in a yard, with the steps that would undo it.
type move struct {
	name        string
	steps, undo []explore.Step
	fault       bool
}

// subject is one set of points, route or area. The sweep crosses its lists along each axis.
type subject struct {
	// prepare comes first, and probe last: that tries whether all still works, and is still locked.
	prepare, probe []explore.Step
	// wakeUp is what it must still obey or refuse after a long time.
	wakeUp []explore.Step
	// states lead from home into each phase, and events are its inputs. The first common of each list are the everyday ones.
	states, events []move
	common         int
	// patience outlasts its throw and a retry. tours are further histories of its own.
	patience, longestRest time.Duration
	tours                 []explore.Scenario
	inDepth               bool
	// storesRequests says that a second request may be kept until the reset, so that a probe after it finds nothing due.
	storesRequests bool
}

const (
	// manyTimes is more than a byte counts, and fewTimes is enough for what is slow.
	manyTimes, fewTimes = 260, 6
	// aLongTime is more than an hour, and than 32 bits count in microseconds.
	aWhile, aLongTime = 11 * time.Minute, 75 * time.Minute
)

// sweep gives each history to one of the subjects that are alike, in turn, so that a large yard costs little more than a small one.
// Each subject that is tested in depth also meets every event by itself.
func (l *layout) sweep() (all []explore.Scenario) {
	var kinds []string
	alike := map[string][][]func() explore.Scenario{}
	for _, s := range l.subjects() {
		histories := s.histories()
		kind := fmt.Sprint(len(histories), names(slices.Concat(s.states, s.events)), collect(s.tours, func(tour explore.Scenario) string { return tour.Name }))
		if alike[kind] == nil {
			kinds = append(kinds, kind)
		}
		if alike[kind] = append(alike[kind], histories); s.inDepth {
			for _, event := range s.events {
				all = append(all, s.scenario(explore.EventsInPhases, s.states[1], event))
			}
		}
	}
	for _, kind := range kinds {
		for i := range alike[kind][0] {
			all = append(all, alike[kind][i%len(alike[kind])][i]())
		}
	}
	return all
}

func names(moves []move) string {
	return strings.Join(collect(moves, func(m move) string { return m.name }), ", then ")
}

// scenario makes the moves one after another, lets them take effect, tries the first event under them, undoes them, and probes.
func (s subject) scenario(axis explore.Axis, moves ...move) explore.Scenario {
	steps, undo := slices.Clone(s.prepare), []explore.Step{}
	for _, m := range moves {
		if n := len(steps); n > 0 && len(m.steps) > 0 && len(m.steps[0].Press) > 0 && slices.Equal(m.steps[0].Press, steps[n-1].Press) {
			steps = append(steps, wait(harness.PressTime)) // or the two would be one long press
		}
		if steps, undo = append(steps, m.steps...), slices.Concat(m.undo, undo); m.fault && axis == explore.EventsInPhases {
			axis = explore.Faults
		}
	}
	if steps = append(steps, wait(s.patience)); len(undo) > 0 {
		if !s.storesRequests || len(moves[0].steps) == 0 || slices.ContainsFunc(moves, func(m move) bool { return m.fault }) {
			steps = slices.Concat(steps, s.events[0].steps, []explore.Step{rest})
		}
		steps = slices.Concat(steps, undo, []explore.Step{rest})
	}
	return explore.Scenario{Axis: axis, Name: names(moves), Steps: append(steps, s.probe...)}
}

// histories leaves the writing out to the caller, who plays only its share.
func (s subject) histories() (all []func() explore.Scenario) {
	add := func(axis explore.Axis, moves ...move) {
		all = append(all, func() explore.Scenario { return s.scenario(axis, moves...) })
	}
	for i, state := range s.states {
		for _, event := range s.events {
			add(explore.EventsInPhases, state, event)
		}

		ended := move{name: state.name + " and over", steps: slices.Concat(state.steps, []explore.Step{rest}, state.undo, []explore.Step{rest})}
		wasReset := move{name: ended.name + " by the reset", steps: slices.Concat(ended.steps, []explore.Step{press(site.YardReset), rest, rest})}
		ending := map[bool]move{false: ended, true: wasReset}[state.fault]
		for _, start := range s.states[1:s.common] {
			add(explore.Histories, ending, start)
		}
		times := map[bool]int{false: fewTimes, true: manyTimes}[i > 0 && i < 3]
		again := move{name: fmt.Sprintf("%s %d times", ending.name, times), steps: []explore.Step{{Repeat: times, Steps: ending.steps}}}
		add(explore.Histories, again, state)

		if held := s.holds(i); held > 0 {
			add(explore.LongTimes, state, move{name: held.String(), steps: append([]explore.Step{wait(held)}, s.wakeUp...)})
		}
	}
	for i, first := range s.events {
		for _, second := range s.events[:s.common] {
			if last := len(first.steps) - 1; first.name != second.name && (i < s.common || len(first.steps[last].Press) > 0) {
				first := move{first.name + " at once", slices.Clone(first.steps), first.undo, first.fault}
				first.steps[last].Together = true
				add(explore.EventsInPhases, first, second)
			}
		}
	}
	for _, tour := range s.tours {
		add(tour.Axis, move{name: tour.Name, steps: tour.Steps})
	}
	return all
}

// holds is how long a state is held on the axis of long times. One that passes by itself is not.
func (s subject) holds(i int) time.Duration {
	switch state := s.states[i]; {
	case i == 0:
		return max(s.longestRest, aLongTime)
	case i < s.common, state.fault && len(state.undo) == 0:
		return aLongTime
	case len(state.undo) > 0:
		return aWhile
	}
	return 0
}

// acrossWrap starts a throw, or else a route, with whatever timers that has.
func (l *layout) acrossWrap() []explore.Step {
	if subjects := l.subjects(); len(subjects) > 0 {
		return slices.Concat(subjects[0].prepare, subjects[0].probe)
	}
	return nil
}

// draw makes a random sequence of the events of a few subjects.
func (l *layout) draw(random *rand.Rand, _ []harness.Signal) (steps []explore.Step) {
	subjects := l.subjects()
	var moves []move
	for range 2 {
		s := subjects[random.IntN(len(subjects))]
		steps, moves = append(steps, s.prepare...), slices.Concat(moves, s.events[:s.common], s.events[:s.common], s.events)
	}
	var undo []explore.Step
	for range 8 + random.IntN(12) {
		m := moves[random.IntN(len(moves))]
		pause := time.Duration(random.Int64N(int64(2*l.Limits.Throw)) >> random.IntN(4)).Round(time.Millisecond)
		if steps, undo = slices.Concat(steps, m.steps, []explore.Step{wait(pause + betweenWheels)}), slices.Concat(m.undo, undo); random.IntN(3) == 0 {
			steps, undo = slices.Concat(steps, undo, []explore.Step{rest}), nil
		}
	}
	return steps
}

var rest = explore.Step{Until: atRest}

func wait(d time.Duration) explore.Step                { return explore.Step{Wait: d} }
func press(button harness.Signal) explore.Step         { return explore.Step{Press: needs{button}} }
func do(action explore.Action, at string) explore.Step { return explore.Step{Do: action, At: at} }

func event(name string, steps ...explore.Step) move { return move{name: name, steps: steps} }

func (m move) undoneBy(steps ...explore.Step) move {
	m.undo = slices.Concat(steps, m.undo)
	return m
}

func (m move) asFault() move {
	m.fault = true
	return m
}

// then is a move that goes on with further steps.
func (m move) then(name string, steps ...explore.Step) move {
	m.name, m.steps = name, slices.Concat(m.steps, steps)
	return m
}

// briefly is a move that is undone again after d.
func (m move) briefly(d time.Duration) move {
	return move{fmt.Sprintf("%s for %s", m.name, d), slices.Concat(m.steps, []explore.Step{wait(d)}, m.undo), nil, m.fault}
}

func turnedOn(name string, signal harness.Signal) move {
	return event(name, explore.Step{TurnOn: signal}).undoneBy(explore.Step{TurnOff: signal})
}

func turnedOff(name string, signal harness.Signal) move {
	return event(name, explore.Step{TurnOff: signal}).undoneBy(explore.Step{TurnOn: signal})
}

func (l *layout) subjects() (all []subject) {
	for _, id := range l.inOrder {
		switch l.Points[id].Operation {
		case site.EOW:
			all = append(all, l.eowSubject(id))
		case site.SpringPoints:
			all = append(all, l.springSubject(id))
		}
	}
	for _, id := range l.routeOrder {
		all = append(all, l.routeSubject(id))
	}
	for _, id := range site.InOrder(l.Areas) {
		all = append(all, l.areaSubject(id))
	}
	return all
}
