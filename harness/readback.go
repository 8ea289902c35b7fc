package harness

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// confirmOutputs reads a port's outputs back: all of them, or where that is quicker, only those near one line.
func (b *Bench) confirmOutputs(p *port, near *line) error {
	p.turn.take()
	defer p.turn.release()
	return b.checkOutputs(p, near)
}

// checkOutputs is confirmOutputs with the port's turn held. A device that has rebooted, or whose
// watchdog has struck, drops its outputs, and the controller then answers stimuli that no spec gave.
func (b *Bench) checkOutputs(p *port, near *line) error {
	at := look{request: b.time.now()}
	found, complete, err := p.readBack(near)
	at.reply = b.time.now()

	b.mu.Lock()
	defer b.mu.Unlock()
	if err != nil {
		p.trouble = err
		return p.blame(err)
	}
	p.quickestReadBack = min(p.quickestReadBack, at.reply-at.request)
	for _, l := range p.driven {
		l.unreadable = l.unreadable || complete || l == near
	}
	switch dropped := b.compareOutputs(found, at); {
	case len(dropped) > 0:
		b.upset(p.confirmed, whyDropped(p, dropped))
	case complete && p.trouble != nil:
		b.recordTrouble(p)
	}
	if complete {
		p.trouble, p.confirmed = nil, at.request
	}
	return nil
}

func whyDropped(p *port, dropped []Signal) phrase.Phrase {
	return phrase.Of("device \"%v\" no longer drove %v as told: check its supply, and its watchdog, which the signal heartbeat can feed", p.Name, dropped)
}

func (p *port) readBack(near *line) (found []Setting, complete bool, err error) {
	if device, ok := p.Device.(PartReadBacker); ok && near != nil {
		found, err = device.ReadBackNear(near.Signal)
		return found, false, err
	}
	if device, ok := p.Device.(ReadBacker); ok && len(p.driven) > 0 {
		found, err = device.ReadBack()
	}
	return found, true, err
}

// recordTrouble closes an episode of trouble on a link. The caller holds mu.
func (b *Bench) recordTrouble(p *port) {
	if !slices.ContainsFunc(p.driven, func(l *line) bool { return l.unreadable }) {
		b.trace.Upsets = append(b.trace.Upsets, mended(b.periodSince(p.confirmed),
			phrase.Of("the link to device \"%v\" failed for a moment (%v): check the link", p.Name, Why(p.trouble))))
		return
	}
	for _, l := range p.driven {
		l.sure = false
	}
	b.upset(p.confirmed, phrase.Of("the link to device \"%v\" failed (%v), and its outputs cannot be read back: check the link", p.Name, Why(p.trouble)))
}

// compareOutputs lists the lines that had been seen at their level, and are no longer.
func (b *Bench) compareOutputs(found []Setting, at look) (dropped []Signal) {
	for _, setting := range found {
		l := b.lines[setting.Signal]
		if l == nil {
			continue
		}
		l.unreadable = false
		// Antivalent outputs are found twice, and both must agree.
		differs := slices.ContainsFunc(found, func(s Setting) bool { return s.Level != l.level && s.Signal == l.Signal })
		switch {
		case !l.sure:
		case !differs:
			l.seenAtItsLevel(at)
		case l.echo.pending:
			b.missOutput(l, at)
		default:
			l.sure = false
			dropped = append(dropped, l.Signal)
		}
	}
	return dropped
}

// upset records a failing of the rig that began at from and lasts until now. The caller holds mu.
func (b *Bench) upset(from time.Duration, why phrase.Phrase) {
	b.trace.Upsets = append(b.trace.Upsets, newUpset(b.periodSince(from), why))
}

func (b *Bench) periodSince(from time.Duration) Period { return Period{max(from-b.origin, 0), b.Now()} }
