package harness

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Set drives a signal. It took effect between the request and its acknowledgement, plus the wire's delay.
// If the level that it replaces was never read back, it is written all the same, and the error holds [ErrDidNotFollow].
func (b *Bench) Set(s Signal, level Level) (Instant, error) {
	l := b.lines[s]
	if l == nil || !l.channel.Role.Driven() || l.port.Passive {
		return Instant{}, fmt.Errorf("the rig does not drive %q", s)
	}
	disobeyed := b.awaitOutput(l, func(l *line) bool { return l.level != level && l.mustBeSeenFirst(b.time.now()) })
	at, err := b.write(b.ctx, l.port, Setting{s, level})
	if err != nil {
		return at, err
	}
	at.Latest += l.Delay
	err = b.time.wrote()
	if b.clock == Lockstep { // nothing looks for an echo in the background
		err = cmp.Or(err, b.awaitOutput(l, func(l *line) bool { return l.awaited() && l.port.staleness.readBack.wantsMore() }))
	}
	return at, cmp.Or(disobeyed, err)
}

// SinceDriven is how long ago a signal was last driven. What the bench found there may have been anything,
// so the first rest counts too. For a signal that is not wired it is Forever.
func (b *Bench) SinceDriven(s Signal) time.Duration {
	l := b.lines[s]
	if l == nil {
		return Forever
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.time.now() - l.written
}

// longestPulse is the longest level that is not read back before it ends. A wheel leaves no time for that.
const longestPulse = 200 * time.Millisecond

// heldUntil tells whether the line has been kept at a level that matters: away from rest, or a supply on.
func (l *line) heldUntil(now time.Duration) bool {
	return l.sure && now-l.written > longestPulse && now > l.seenAt && (l.level != Off || l.channel.Role == Supply)
}

// write hands settings to one port, unless ctx has ended, and records them.
func (b *Bench) write(ctx context.Context, p *port, settings ...Setting) (Instant, error) {
	p.turn.take()
	defer p.turn.release()
	if err := context.Cause(ctx); err != nil {
		return Instant{}, err
	}
	b.mu.Lock()
	b.hasDrove = true
	doubtful := p.trouble != nil || b.lines[settings[0].Signal].heldUntil(b.time.now())
	b.mu.Unlock()
	if doubtful {
		// The write could hide that this very output was dropped. If the check fails, the trouble stays on record.
		_ = b.checkOutputs(p, nil)
	}

	request := b.time.now()
	err := p.Device.Write(ctx, settings)
	acknowledged := b.time.now()

	b.mu.Lock()
	defer b.mu.Unlock()
	at := Instant{request - b.origin, acknowledged - b.origin}
	for _, setting := range settings {
		l := b.lines[setting.Signal]
		changed, wasSure := l.level != setting.Level, l.sure
		l.sure, l.driven, l.written = err == nil, true, acknowledged
		// A write that failed may have arrived all the same, so the line counts as away from rest.
		if changed && (err == nil || setting.Level != l.channel.Role.Rest()) {
			l.level = setting.Level
			l.channel.Edges = append(l.channel.Edges, Edge{Instant{at.Earliest, at.Latest + l.Delay}, setting.Level})
		}
		if l.expectEcho(changed, wasSure); l.watched && !l.unreadable {
			nudge(p.wrote)
		}
	}
	if err != nil {
		p.trouble = err
		err = p.blame(Explain(phrase.Of("driving \"%v\": %v", string(settings[0].Signal), Why(err)), err))
		b.upset(request, Why(err))
	}
	return at, err
}
