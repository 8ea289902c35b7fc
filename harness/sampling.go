package harness

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Sample reads every port once, into the trace. The bench does so by itself; a probe or benchmark may too.
func (b *Bench) Sample() error { return b.sampleAll(0) }

func (b *Bench) sampleAll(blur time.Duration) error {
	for _, p := range b.ports {
		if err := b.sample(p, blur); err != nil {
			return err
		}
	}
	return nil
}

// sample reads one port. Where time is stepped, blur is how long ago a change may have happened.
func (b *Bench) sample(p *port, blur time.Duration) error {
	if !p.senses() {
		return nil
	}
	p.turn.take()
	defer p.turn.release()
	request := b.time.now()
	err := p.Device.Read(p.samples)
	reply := b.time.now()

	b.mu.Lock()
	if err != nil {
		p.trouble = err
		b.mu.Unlock()
		return p.blame(err)
	}
	if b.clock != Real && p.trouble == nil {
		p.lastRequest = max(p.lastRequest, reply-blur)
	}
	changed := b.recordSamples(p, look{p.lastRequest, request, reply})
	p.lastRequest = request
	troubled := p.trouble != nil
	b.mu.Unlock()
	if changed {
		b.time.sensedChange()
	}
	if troubled {
		return b.checkOutputs(p, nil)
	}
	return nil
}

// recordSamples bounds each edge by the request of the last good sample and the reply of this one.
func (b *Bench) recordSamples(p *port, at look) (changed bool) {
	if !p.sampled {
		p.sampled, changed = true, true
		for _, l := range p.sensed {
			l.level, l.channel.Initial = p.samples[l.sampleIndex].Level, p.samples[l.sampleIndex].Level
		}
	} else if b.clock == Real {
		b.recordGap(&b.trace, p, at.reply, func(l *line) *Channel { return &l.channel })
	}
	for _, l := range p.loopInputs {
		l.recordLoopBack(p.samples[l.sampleIndex], at)
	}
	wasUnsettled := p.unsettled
	p.unsettled = false
	for _, l := range p.sensed {
		sample, disagree := l.reading(p.samples)
		if sample.Level == l.level && !sample.Pulsed && !sample.Unknown && !disagree && !wasUnsettled {
			continue
		}
		before := l.level
		b.recordSample(l, sample, disagree, at)
		changed = changed || l.level != before
		p.unsettled = p.unsettled || l.unknown || l.holding
	}
	return changed
}

func (b *Bench) recordSample(l *line, sample Sample, disagree bool, at look) {
	if sample.Unknown || disagree {
		l.beginDoubt(sample.Unknown, at)
	} else {
		if l.unknown {
			b.endDoubt(l, sample.Level, at)
			at.since = l.knownAt
		}
		b.recordLevel(l, sample, at)
	}
	b.endHold(l, at)
}

// recordGap notes the time from a port's last good sample to end, and calls it unwatched if it is too long.
func (b *Bench) recordGap(trace *Trace, p *port, end time.Duration, channel func(*line) *Channel) {
	gap := end - p.lastRequest
	trace.LongestGap = max(trace.LongestGap, gap)
	if gap <= b.maxGap {
		return
	}
	period := Period{p.lastRequest - b.origin, end - b.origin}
	for _, l := range p.sensed {
		c := channel(l)
		c.Unwatched = append(c.Unwatched, Period{period.From - l.Delay, period.To})
	}
	remedy := phrase.Of("poll faster, take load off the link or the host, or raise max_gap")
	if p.trouble != nil {
		remedy = phrase.Of("check the link (%v)", Why(p.trouble))
	}
	trace.Upsets = append(trace.Upsets, newUpset(period,
		phrase.Of("device \"%v\" was not sampled for %v, and max_gap is %v: %v", p.Name, gap, b.maxGap, remedy)))
}
