package harness

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Begin drops what has been recorded and starts a new trace, whose time is zero now.
func (b *Bench) Begin() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.origin, b.sleptBefore = b.time.now(), b.time.slept()
	b.trace = Trace{}
	for _, p := range b.ports {
		p.staleness.readBack.forgetHiccup()
		p.staleness.loopBack.forgetHiccup()
	}
	for _, l := range b.order {
		l.channel.Initial, l.channel.Edges, l.channel.Unwatched, l.published = l.level, nil, nil, 0
		// Where answers lag, a proof holds a wheel up, so one has to do.
		l.provedInTrace = l.provedInTrace && l.port.staleness.age() > 0
		if l.driven && !l.sure && len(b.trace.Upsets) == 0 {
			b.upset(b.origin, phrase.Of("device \"%v\" could not be relied on to drive %v when the case began: check its link and its supply", l.port.Name, string(l.Signal)))
		}
	}
}

// Trace is what has been recorded since Begin, up to now. Recording goes on. Whatever the rig
// cannot vouch for, also if it fails during this call, is marked in the trace.
func (b *Bench) Trace() *Trace {
	end := b.time.now()
	err := b.time.catchUp(end)
	b.checkAllOutputs()

	b.mu.Lock()
	defer b.mu.Unlock()
	trace := b.trace
	trace.End = end - b.origin
	trace.Upsets = slices.Clone(trace.Upsets)
	trace.Channels = make([]Channel, len(b.order))
	for i, l := range b.order {
		trace.Channels[i] = l.channel
		trace.Channels[i].Edges = slices.Clip(l.channel.Edges)
		trace.Channels[i].Unwatched = slices.Clone(l.channel.Unwatched)
		l.published = len(l.channel.Edges)
	}
	for _, p := range b.ports {
		b.markOpenEnd(&trace, p)
		b.widenByStaleness(&trace, p)
	}
	for _, channel := range trace.Channels {
		slices.SortFunc(channel.Unwatched, func(a, b Period) int { return cmp.Compare(a.From, b.From) })
	}
	if slept := b.time.slept() - b.sleptBefore; slept > b.maxGap {
		trace.Upsets = append(trace.Upsets, newUpset(Period{0, trace.End},
			phrase.Of("the computer slept, or its clock was put forward, for %v: keep it awake", slept)))
	}
	if err != nil {
		trace.Upsets = append(trace.Upsets, newUpset(Period{trace.End, trace.End}, Why(err)))
	}
	return &trace
}

// checkAllOutputs leaves what it finds, and its own errors, with each port.
func (b *Bench) checkAllOutputs() {
	for _, p := range b.ports {
		if b.Err() != nil || !b.drove() || b.confirmOutputs(p, nil) != nil {
			continue
		}
		for _, l := range p.driven {
			_ = b.awaitOutput(l, func(l *line) bool { return l.awaited() && l.differed }) // the trace has it
		}
	}
}

func (b *Bench) drove() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.hasDrove
}

// markOpenEnd marks what has not come to a close on a port: a gap in sampling, a level that is undecided, or trouble on its link.
func (b *Bench) markOpenEnd(trace *Trace, p *port) {
	if b.clock == Real && len(p.sensed) > 0 && p.lastRequest < trace.End+b.origin {
		b.recordGap(trace, p, b.time.now(), func(l *line) *Channel { return trace.Channel(l.Signal) })
	}
	for i := 0; p.unsettled && i < len(p.sensed); i++ {
		b.markUndecided(trace, p.sensed[i])
	}
	if p.trouble != nil {
		trace.Upsets = append(trace.Upsets, newUpset(Period{max(p.confirmed-b.origin, 0), trace.End},
			phrase.Of("the link to device \"%v\" failed (%v): check the link", p.Name, Why(p.trouble))))
	}
}
