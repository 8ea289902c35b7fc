package harness

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// How long rest is tried for: between cases a gateway gets time to reboot; at the end somebody is waiting.
const (
	restPatience     = 10 * time.Second
	lastRestPatience = 3 * time.Second
	personPatience   = 2 * time.Minute
	restRetry        = 100 * time.Millisecond
	// errorsPerRound keeps a dead device from delaying the others by a timeout for each of its signals.
	errorsPerRound = 2
)

// NotAtRestError says that rest could not be confirmed.
type NotAtRestError struct {
	// Signals may still be active. Active lists those among them that the bench had driven away from rest.
	Signals, Active []Signal
	Cause           error
}

func (e *NotAtRestError) Error() string { return e.Phrase().String() }

// Phrase says it in either language.
func (e *NotAtRestError) Phrase() phrase.Phrase {
	if len(e.Active) > 0 {
		return phrase.Of("%v may still be active, and rest could not be confirmed for %v: %v", e.Active, e.Signals, Why(e.Cause))
	}
	return phrase.Of("rest could not be confirmed for %v: %v", e.Signals, Why(e.Cause))
}

func (e *NotAtRestError) Unwrap() error { return e.Cause }

// Rest ends every script, dismisses every actor, and puts every driven signal to rest, read back where
// the device allows. It waits some seconds for a device that is away. It is an error too, which holds
// [ErrTooStale], if a device's answers have proved too old for any verdict.
func (b *Bench) Rest() error {
	for _, playback := range b.playing {
		playback.script = nil
	}
	b.playing, b.actors = nil, nil
	answers := func() error { return cmp.Or(b.Sample(), b.time.catchUp(b.time.now())) }
	if err := b.rest(b.ctx, restPatience, answers); err != nil {
		return err
	}
	b.startHousekeeping() // only now, or the watchdog would let through what a killed run left active
	return b.refuseStaleAnswers()
}

// restForGood writes every line, whatever the bench believes of it.
func (b *Bench) restForGood() error {
	for _, p := range b.ports {
		p.turn.take() // a write that began before the abort ends first
		p.turn.release()
	}
	if !b.drove() {
		return nil
	}
	b.mu.Lock()
	for _, l := range b.order {
		l.sure = l.sure && l.port.ByHand
	}
	b.mu.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), personPatience)
	defer cancel()
	return b.rest(ctx, lastRestPatience, func() error { return nil })
}

func (b *Bench) rest(ctx context.Context, patience time.Duration, then func() error) error {
	deadline := time.Now().Add(patience)
	for {
		err := b.restRound(ctx)
		if err == nil {
			err = then()
		}
		restless := b.restless()
		switch {
		case err == nil && len(restless) == 0:
			return nil
		case ctx.Err() == nil && time.Now().Before(deadline):
			if time.Sleep(restRetry); err == nil && b.clock == Lockstep {
				_ = b.time.pause(restRetry) // its answers may catch up only while it runs; the next round meets any error again
			}
		case len(restless) == 0:
			return err
		default:
			return b.notAtRest(restless, cmp.Or(err, Explain(phrase.Of("the device reads back another level; %v", readBackRemedy), ErrDidNotFollow)))
		}
	}
}

func (b *Bench) restRound(ctx context.Context) (err error) {
	failures := map[*port]int{}
	for _, batch := range batches(b.restless()) {
		if p := batch[0].port; failures[p] < errorsPerRound {
			settings := make([]Setting, len(batch))
			for i, l := range batch {
				settings[i] = Setting{l.Signal, l.channel.Role.Rest()}
			}
			if _, writeErr := b.write(ctx, p, settings...); writeErr != nil {
				failures[p]++
				err = cmp.Or(err, writeErr)
			}
		}
	}
	for _, p := range b.ports {
		if failures[p] < errorsPerRound && ctx.Err() == nil {
			err = cmp.Or(err, b.confirmOutputs(p, nil))
		}
	}
	return cmp.Or(err, context.Cause(ctx))
}

// restless lists the driven lines that are not surely at rest, in the order to put them there: the active
// ones first, and among those the supplies last, battery before mains as the rule books ask.
func (b *Bench) restless() []*line {
	b.mu.Lock()
	defer b.mu.Unlock()
	var active, supplies, doubtful, doubtfulSupplies []*line
	for _, l := range b.order {
		role := l.channel.Role
		switch away := l.away(); {
		case !role.Driven() || l.port.Passive || (!away && l.sure && !l.differed):
		case away && role == Supply:
			supplies = append(supplies, l)
		case away:
			active = append(active, l)
		case role == Supply:
			doubtfulSupplies = append(doubtfulSupplies, l)
		default:
			doubtful = append(doubtful, l)
		}
	}
	byName := func(a, b *line) int { return cmp.Compare(a.Signal, b.Signal) }
	slices.SortFunc(supplies, byName)
	slices.SortFunc(doubtfulSupplies, byName)
	return slices.Concat(active, supplies, doubtful, doubtfulSupplies)
}

// batches writes each line alone, so that one bad address holds up no other. People come last, with one list each.
func batches(lines []*line) [][]*line {
	var wired, byHand [][]*line
	for _, l := range lines {
		person := slices.IndexFunc(byHand, func(batch []*line) bool { return batch[0].port == l.port })
		switch {
		case !l.port.ByHand:
			wired = append(wired, []*line{l})
		case person < 0:
			byHand = append(byHand, []*line{l})
		default:
			byHand[person] = append(byHand[person], l)
		}
	}
	return append(wired, byHand...)
}

func (b *Bench) notAtRest(restless []*line, cause error) error {
	err := &NotAtRestError{Cause: cause}
	for _, l := range restless {
		err.Signals = append(err.Signals, l.Signal)
		if b.Level(l.Signal) != l.channel.Role.Rest() {
			err.Active = append(err.Active, l.Signal)
		}
	}
	return err
}
