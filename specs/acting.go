package specs

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Now is the present moment, under the name that findings call it by.
// While the case is judging, that is the end of the trace it judges, though a real clock has moved on.
func (s *Session) Now(what string) harness.Event {
	if s.view != nil && s.played.trace == nil {
		return harness.Exactly(s.view.End).Called("%v", phraseOf(what))
	}
	return harness.Exactly(s.acting().Now()).Called("%v", phraseOf(what))
}

// Elapsed is the bench's time, which runs on from case to case.
func (s *Session) Elapsed() time.Duration { return s.siteRun.bench.Elapsed() }

// Set drives a signal and holds it.
func (s *Session) Set(signal harness.Signal, on bool) harness.Event {
	s.Need(signal)
	at, err := s.acting().Set(signal, harness.LevelOf(on))
	s.check(err)
	definition, _ := signal.Definition()
	switch {
	case definition.Role == harness.Button && on:
		return at.Called("%v was pressed", signal)
	case definition.Role == harness.Button:
		return at.Called("%v was released", signal)
	case definition.Role == harness.Supply && on:
		return at.Called("%v came back", signal)
	case definition.Role == harness.Supply:
		return at.Called("%v was cut", signal)
	case definition.Role == harness.Fault && on:
		return at.Called("%v was injected", signal)
	case definition.Role == harness.Fault:
		return at.Called("%v was mended", signal)
	case on:
		return at.Called("%v went on", signal)
	default:
		return at.Called("%v went off", signal)
	}
}

// Press presses buttons together, in this order, for harness.PressTime. They count as pressed
// once the last one is, and as released once the first one is.
func (s *Session) Press(buttons ...harness.Signal) (pressed, released harness.Event) {
	for _, button := range buttons {
		pressed = s.Set(button, true)
	}
	s.WaitTill(pressed.Plus(harness.PressTime))
	for i := len(buttons) - 1; i >= 0; i-- {
		if event := s.Set(buttons[i], false); i == len(buttons)-1 {
			released = event
		}
	}
	names := phrase.List(" with ", buttons)
	return pressed.Called("%v was pressed", names), released.Called("%v was released", names)
}

// Start begins a script, which goes on whenever the case waits.
func (s *Session) Start(script harness.Script) *harness.Playback {
	for _, cue := range script {
		s.Need(cue.Signal)
	}
	return s.acting().Start(script)
}

// Play plays a script to its end.
func (s *Session) Play(script harness.Script) *harness.Playback {
	playback := s.Start(script)
	s.WaitUntil(harness.Forever, playback.Done)
	return playback
}

// Wait lets time pass.
func (s *Session) Wait(d time.Duration) { s.check(s.acting().Wait(d)) }

// WaitTill waits until an event has surely come.
func (s *Session) WaitTill(event harness.Event) { s.Wait(event.Latest - s.acting().Now()) }

// WaitUntil waits until done holds, for no longer than limit. It only paces the case: judge the trace afterwards.
func (s *Session) WaitUntil(limit time.Duration, done func() bool) (met bool) {
	met, err := s.acting().WaitUntil(limit, done)
	s.check(err)
	return met
}

// WaitSteady waits until done has held for steady without a break. It must begin to within limit.
func (s *Session) WaitSteady(limit, steady time.Duration, done func() bool) (met bool) {
	deadline := s.acting().Elapsed() + limit
	for s.WaitUntil(deadline-s.Elapsed(), done) {
		if !s.WaitUntil(steady, func() bool { return !done() }) {
			return true
		}
		if s.Elapsed() >= deadline {
			break
		}
	}
	return false
}

// On tells whether a signal is on now, to decide what to do next. One that is not wired is off.
func (s *Session) On(signal harness.Signal) bool { return s.Level(signal) != harness.Off }

// Level is a signal's present level, to decide what to do next.
func (s *Session) Level(signal harness.Signal) harness.Level {
	s.lookedInVain = s.lookedInVain || s.siteRun.bench.Clock() != harness.Real
	return s.siteRun.bench.Level(signal)
}

// SinceDriven is how long ago any of these signals was last driven, in this case or an earlier one.
func (s *Session) SinceDriven(signals ...harness.Signal) time.Duration {
	since := harness.Forever
	for _, signal := range signals {
		since = min(since, s.siteRun.bench.SinceDriven(signal))
	}
	return since
}

// Hurry polls faster for the next d, where an edge is expected.
func (s *Session) Hurry(d time.Duration) { s.acting().Hurry(d) }

// Employ has the rig play a part of the plant, until it is dismissed or the rig is put to rest.
func (s *Session) Employ(actor harness.Actor) (dismiss func()) { return s.acting().Employ(actor) }

// Rest puts the rig to rest. If that fails, the rig has failed and the run ends.
func (s *Session) Rest() {
	bench := s.acting()
	if err := bench.Rest(); err != nil {
		bench.Abort(err)
		s.check(err)
	}
}
