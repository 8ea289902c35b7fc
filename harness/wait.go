package harness

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Wait lets d pass. Scripts and actors go on meanwhile, and only while the bench waits.
func (b *Bench) Wait(d time.Duration) error {
	_, err := b.WaitUntil(d, func() bool { return false })
	return err
}

// WaitUntil waits until done holds, but no longer than limit. It asks after every change of a signal.
func (b *Bench) WaitUntil(limit time.Duration, done func() bool) (met bool, err error) {
	deadline := b.time.now() + limit
	for {
		if err := b.Err(); err != nil {
			return false, err
		}
		if done() {
			return true, nil
		}
		next, acted, err := b.serve()
		switch {
		case err != nil:
			return false, err
		case acted:
		case b.time.now() >= deadline:
			return false, nil
		default:
			if err := b.time.advance(min(next, deadline)); err != nil {
				return false, err
			}
		}
	}
}

// serve does one thing that is due, or else says when the next one will be.
func (b *Bench) serve() (next time.Duration, acted bool, err error) {
	next = Forever
	b.playing = slices.DeleteFunc(b.playing, (*Playback).Done)
	var first *Playback
	for _, playback := range b.playing {
		if due := playback.due(); due < next {
			first, next = playback, due
		}
	}
	if first != nil && next <= b.time.now() {
		return next, true, first.step()
	}
	for _, actor := range b.actors {
		if acted, err := b.consult(actor); acted || err != nil {
			return next, acted, err
		}
		next = min(next, actor.due)
	}
	return next, false, nil
}

// noteLateness records how long after its time a stimulus was acknowledged.
func (b *Bench) noteLateness(s Signal, due, acknowledged time.Duration) {
	if b.lines[s].port.ByHand {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	late := acknowledged - due
	b.trace.WorstLateness = max(b.trace.WorstLateness, late)
	if late > b.maxGap {
		b.upset(due, phrase.Of("%v came %v late, and max_gap is %v: use a faster link, take load off the host, or raise max_gap",
			string(s), late, b.maxGap))
	}
}
