package harness

import (
	"context"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// A loop-back wire runs from an output of the rig straight to an input, and shows how old that input's answers are.
// Several devices may each have an input on it, named like loopback.in.2.
const (
	LoopBackOut Signal = "loopback.out"
	LoopBackIn  Signal = "loopback.in"
)

func init() {
	Declare(
		Definition{Pattern: string(LoopBackOut), Role: Switch, Meaning: "pulsed by the harness, to measure how old answers are"},
		Definition{Pattern: string(LoopBackIn), Role: Indication, Meaning: "wired straight to loopback.out"},
		Definition{Pattern: string(LoopBackIn) + ".*", Role: Indication, Meaning: "a further device's input, wired straight to loopback.out"},
	)
}

// Housekeeping tells whether the signal serves the rig itself. The bench works it, and it is in no trace.
func (s Signal) Housekeeping() bool {
	return s == Heartbeat || s == LoopBackOut || strings.HasPrefix(string(s), string(LoopBackIn))
}

const loopBackPeriod = 2 * time.Second

type loopBack struct {
	out    *line
	inputs []*line
	turn   turn
}

func (b *Bench) keepLoopingBack() {
	defer b.abortOnPanic()
	ticker := time.NewTicker(loopBackPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			_ = b.tryLoopBack() // what goes wrong is in the trace
		case <-b.ctx.Done():
			return
		}
	}
}

// tryLoopBack gives a pulse that ends as soon as it is seen. Its end thus meets a store just after a refresh, the worst moment.
func (b *Bench) tryLoopBack() error {
	if b.loopBack.out == nil {
		return nil
	}
	b.loopBack.turn.take()
	defer b.loopBack.turn.release()
	for {
		up, down := b.sendRound(On), b.sendRound(Off)
		if up != nil {
			return up
		}
		if down != nil || !b.loopBackWantsMore() {
			return down
		}
	}
}

func (b *Bench) loopBackWantsMore() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, in := range b.loopBack.inputs {
		if meter := in.port.staleness.loopBack; meter.wantsMore() && meter.prompts == 0 {
			return true
		}
	}
	return false
}

func (b *Bench) sendRound(level Level) error {
	out := b.loopBack.out
	out.port.turn.take()
	err := out.port.Device.Write(context.Background(), []Setting{{LoopBackOut, level}})
	written := b.time.now()
	b.mu.Lock()
	if err != nil {
		out.port.trouble = err
	}
	for _, in := range b.loopBack.inputs {
		in.echo = echo{pending: err == nil, measurable: !in.echo.pending, due: written + out.Delay + in.Delay}
		in.level = level
	}
	b.mu.Unlock()
	out.port.turn.release()
	for _, in := range b.loopBack.inputs {
		if err == nil {
			err = b.awaitLoopBack(in, written)
		}
	}
	return err
}

func (b *Bench) awaitLoopBack(in *line, written time.Duration) error {
	for b.Err() == nil {
		if err := b.sample(in.port, 0); err != nil {
			return err
		}
		b.mu.Lock()
		pending, waited := in.echo.pending, b.time.now()-written
		if pending && in.echo.missed && in.echo.lastMiss-in.echo.due > longestFollow {
			why := phrase.Of("%v did not follow loopback.out within %v: check the loop-back wire, and whether device \"%v\" answers from a store",
				string(in.Signal), longestFollow, in.port.Name)
			b.upset(written, why)
			b.mu.Unlock()
			return Explain(why, ErrDidNotFollow)
		}
		b.mu.Unlock()
		if !pending {
			return nil
		}
		if err := b.time.pause(in.port.nextLook(waited)); err != nil {
			return err
		}
	}
	return b.Err()
}

// recordLoopBack takes in a sample of a loop-back input. The caller holds mu.
func (l *line) recordLoopBack(sample Sample, at look) {
	switch {
	case !l.echo.pending:
	case sample.Level == l.level && !sample.Unknown:
		l.echo.seen(&l.port.staleness.loopBack, at, l.port.Poll+at.reply-at.request)
	default:
		l.echo.miss(at.request)
	}
}
