package harness

import (
	"slices"
	"time"
)

// A device that senses nothing is spoken to every few polls, so that no idle timeout or watchdog drops its outputs.
const (
	pollsOfSilence = 25
	longestSilence = 250 * time.Millisecond
	// All its outputs are read back only this often, since that may take many requests.
	wholeCheckPeriod = time.Second
)

// watchOutputs looks for the echo of each write on the real clock, and keeps in touch with a device that is not polled.
func (b *Bench) watchOutputs(p *port) {
	defer b.abortOnPanic()
	timer := time.NewTimer(Forever)
	defer timer.Stop()
	for {
		wait, idle := Forever, false
		if l, waited := b.watchedLine(p); l != nil {
			wait = p.nextLook(waited)
			if b.confirmOutputs(p, l) != nil {
				b.unwatch(l) // the error stays with the port
			}
		} else if idle = !p.senses(); idle {
			wait = min(pollsOfSilence*p.Poll, longestSilence)
		}
		timer.Reset(wait)
		select {
		case <-b.ctx.Done():
			return
		case <-p.wrote:
		case <-timer.C:
			if idle {
				b.keepInTouch(p)
			}
		}
	}
}

func (b *Bench) watchedLine(p *port) (l *line, waited time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if i := slices.IndexFunc(p.driven, func(l *line) bool { return l.watched && l.awaited() }); i >= 0 {
		return p.driven[i], b.time.now() - p.driven[i].written
	}
	return nil, 0
}

func (b *Bench) unwatch(l *line) {
	b.mu.Lock()
	defer b.mu.Unlock()
	l.watched = false
}

// keepInTouch leaves any error with the port.
func (b *Bench) keepInTouch(p *port) {
	p.turn.take()
	defer p.turn.release()
	b.mu.Lock()
	near, troubled := p.driven[0], p.trouble != nil
	unreadable := near.unreadable
	if troubled || b.time.now()-p.confirmed >= wholeCheckPeriod {
		near = nil
	}
	b.mu.Unlock()

	feeder, feeds := p.Device.(WatchdogFeeder)
	if !unreadable {
		_ = b.checkOutputs(p, near)
	} else if feeds && b.Err() == nil {
		err := feeder.FeedWatchdog()
		b.mu.Lock()
		defer b.mu.Unlock()
		if err != nil {
			p.trouble = err
		}
	}
}
