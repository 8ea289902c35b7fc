package harness

import (
	"cmp"
	"errors"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// A relay board may acknowledge a write and do nothing. So in each trace, an output that is driven away from rest
// is not released before it has been read back once. With a device that answers promptly that costs one read.

const (
	// longestFollow is how long an output may take to read back. Once one has failed, its neighbours get less.
	longestFollow = 3 * time.Second
	// quickReadBack is short enough to fit between the edges of a wheel.
	quickReadBack = 2 * time.Millisecond
)

// ErrDidNotFollow is behind the error of an output that was acknowledged, but never read back at its level.
var ErrDidNotFollow = errors.New("the output did not follow")

// proof is what the read-back has shown of a driven line.
type proof struct {
	echo echo
	// watched has the echo looked for in the background, which measures the device's staleness.
	watched bool
	// unreadable says that the device does not read this line back.
	unreadable bool
	// differed says that the last read-back since the write showed another level.
	differed bool
	// seenAt is when the line was last read back at its level.
	seenAt time.Duration
	// provedInTrace and everProved say that it was read back away from rest.
	provedInTrace, everProved, everAway bool
	// disobeyed is set if the last write never showed.
	disobeyed error
}

func (l *line) away() bool    { return l.level != l.channel.Role.Rest() }
func (l *line) awaited() bool { return l.sure && l.echo.pending && !l.unreadable }

// expectEcho follows a write that was acknowledged. The caller holds mu, as for the next three.
func (l *line) expectEcho(changed, wasSure bool) {
	if !changed && wasSure {
		l.echo.measurable = false // it is no longer clear which write an answer shows
		return
	}
	p := l.port
	l.echo = echo{pending: true, measurable: changed && wasSure && !l.echo.pending, due: l.written + l.Delay,
		afterLast: l.written - l.echo.shownAt}
	l.disobeyed, l.differed, l.everAway = nil, false, l.everAway || l.away()
	l.watched = changed && (l.channel.Role != Detector || l.away() && !l.provedInTrace ||
		p.quickestReadBack <= quickReadBack || p.staleness.readBack.wantsMore())
}

func (l *line) seenAtItsLevel(at look) {
	if l.seenAt, l.differed = at.request, false; l.away() {
		l.provedInTrace, l.everProved = true, true
	}
	p := l.port
	if age := p.staleness.age(); l.echo.pending && (l.echo.measurable || age == 0 || at.request-l.echo.due >= age) {
		l.echo.seen(&p.staleness.readBack, at, p.Poll+2*p.quickestReadBack)
	}
}

func (b *Bench) missOutput(l *line, at look) {
	p, patience := l.port, longestFollow
	l.differed = true
	if p.disobeyedBefore {
		patience = b.maxGap
	}
	patience = max(patience, 2*p.staleness.age())
	if l.echo.miss(at.request); at.request-l.echo.due <= patience {
		return
	}
	why := phrase.Of("the output %v did not follow: device \"%v\" acknowledged the write, but still read back the old level after %v; %v",
		string(l.Signal), p.Name, patience, readBackRemedy)
	l.sure, l.disobeyed, p.disobeyedBefore = false, Explain(why, ErrDidNotFollow), true
	b.upset(l.seenAt, why)
}

var readBackRemedy = phrase.Of("check the relay board and its supply, on_value and off_value, and whether a gateway gives stale answers; " +
	"if the outputs read back at other addresses, set read_back_offset (512 on a WAGO 750), which sbvhil rig probe looks for")

// mustBeSeenFirst tells whether the next write would leave open for good whether this one took effect.
func (l *line) mustBeSeenFirst(now time.Duration) bool {
	overdue := l.echo.missed && l.echo.lastMiss-l.echo.due >= l.port.staleness.age()
	return l.awaited() && (l.away() && !l.provedInTrace || overdue || l.heldUntil(now))
}

// awaitOutput reads a line back for as long as still says. Trouble on the link ends the wait, and stays with the port.
func (b *Bench) awaitOutput(l *line, still func(*line) bool) error {
	for first := true; ; first = false {
		b.mu.Lock()
		waiting, disobeyed, waited := still(l), l.disobeyed, b.time.now()-l.written
		b.mu.Unlock()
		if !waiting || b.Err() != nil {
			return disobeyed
		}
		if !first && b.time.pause(l.port.nextLook(waited)) != nil || b.confirmOutputs(l.port, l) != nil {
			return nil //nolint:nilerr // the trace has it
		}
	}
}

// nextLook is the pause before the next look for an echo: short at first, so that a small lag is measured finely.
func (p *port) nextLook(waited time.Duration) time.Duration {
	return min(max(waited/8, time.Millisecond), p.Poll, DefaultPoll)
}

// ReadsBack tells whether the signal is driven by a device that, as far as is known, can read it back.
func (b *Bench) ReadsBack(s Signal) bool {
	l := b.lines[s]
	b.mu.Lock()
	defer b.mu.Unlock()
	return l != nil && l.driven && !l.unreadable
}

// AwaitOutput returns once a driven signal reads back as it was set, or at once if its device cannot tell.
// If the output never follows, or has been dropped since, the error holds [ErrDidNotFollow].
func (b *Bench) AwaitOutput(s Signal) error {
	l := b.lines[s]
	if l == nil {
		return nil
	}
	if err := b.awaitOutput(l, (*line).awaited); err != nil {
		return err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case l.port.trouble != nil && (l.awaited() || !l.sure):
		return l.port.blame(l.port.trouble)
	case l.driven && !l.sure:
		return Explain(whyDropped(l.port, []Signal{s}), ErrDidNotFollow)
	}
	return nil
}

// TryOutput drives a signal away from rest just until it reads back, and then to rest again in the same way.
// If the answers lag, it does so again to measure by how much.
func (b *Bench) TryOutput(s Signal) error {
	definition, _ := s.Definition()
	follow := func(level Level) error {
		_, err := b.Set(s, level)
		return cmp.Or(err, b.AwaitOutput(s))
	}
	for range lagsToKnow {
		if err := cmp.Or(follow(On-definition.Role.Rest()), follow(definition.Role.Rest())); err != nil || !b.wantsMoreLags(b.lines[s]) {
			return err
		}
	}
	return nil
}

func (b *Bench) wantsMoreLags(l *line) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return l.port.staleness.readBack.wantsMore()
}
