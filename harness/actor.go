package harness

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Actor is a part of the plant that the rig plays, such as a point machine: it answers what the controller does.
type Actor interface {
	// Act says what the actor's signals should be now, and when it next changes them unprompted (or Forever).
	// It is asked after every change of a signal. Times are on the bench's Elapsed.
	Act(now time.Duration, level func(Signal) Level) (settings []Setting, next time.Duration)
}

type engagement struct {
	Actor
	due time.Duration
	// answers counts how often it acted at the time lastActed.
	lastActed time.Duration
	answers   int
}

// Employ lets an actor act whenever the bench waits, until it is dismissed or the rig is put to rest.
func (b *Bench) Employ(actor Actor) (dismiss func()) {
	e := &engagement{Actor: actor, due: Forever}
	b.actors = append(b.actors, e)
	return func() { b.actors = slices.DeleteFunc(b.actors, func(other *engagement) bool { return other == e }) }
}

func (b *Bench) consult(e *engagement) (acted bool, err error) {
	now := b.time.now()
	due := min(e.due, now)
	var settings []Setting
	settings, e.due = e.Act(now, b.Level)
	for _, setting := range settings {
		if b.Level(setting.Signal) == setting.Level {
			continue
		}
		if _, err := b.Set(setting.Signal, setting.Level); err != nil {
			return true, err
		}
		b.noteLateness(setting.Signal, due, b.time.now())
		acted = true
		if err := e.countAnswer(now, setting.Signal); err != nil {
			return true, err
		}
	}
	return acted, nil
}

// countAnswer ends an exchange that would keep a stepped clock standing for good.
func (e *engagement) countAnswer(now time.Duration, s Signal) error {
	if now != e.lastActed {
		e.lastActed, e.answers = now, 0
	}
	if e.answers++; e.answers <= mostStepsInPlace {
		return nil
	}
	return Explain(phrase.Of("the controller answers each change of %v at once, without end, so no time passes: let it scan only when it is told to advance", string(s)), nil)
}
