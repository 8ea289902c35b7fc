package harness

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// leastSettling is how long antivalent contacts may agree while they change over, unless the wire's Debounce is longer.
const leastSettling = 50 * time.Millisecond

// doubt is a time in which a device answers, but tells no level: antivalent contacts agree, or a reading is no number.
type doubt struct {
	unknown bool
	// notANumber is unknown however briefly it lasts.
	notANumber bool
	// knownAt is the request of the last sample with a level, and unknownAt the reply of the first without.
	knownAt, unknownAt time.Duration
}

// Known tells whether a sensed signal has a level now, or is only changing over. While it has none, Level gives the last one.
func (b *Bench) Known(s Signal) bool {
	l := b.lines[s]
	b.mu.Lock()
	defer b.mu.Unlock()
	return l != nil && (!l.unknown || l.changingOver(b.time.now()) && l.knownAt > 0)
}

// reading puts the samples of antivalent contacts together. The device has inverted the second, so they should be equal.
func (l *line) reading(samples []Sample) (sample Sample, disagree bool) {
	sample = samples[l.sampleIndex]
	if l.secondIndex == 0 {
		return sample, false
	}
	second := samples[l.secondIndex]
	return Sample{Level: sample.Level, Pulsed: sample.Pulsed && second.Pulsed, Unknown: sample.Unknown || second.Unknown}, sample.Level != second.Level
}

func (l *line) beginDoubt(notANumber bool, at look) {
	if !l.unknown {
		l.doubt = doubt{unknown: true, knownAt: at.since, unknownAt: at.reply}
	}
	l.notANumber = l.notANumber || notANumber
}

// changingOver tells whether a doubt that lasted until then may be no more than contacts on their way.
func (l *line) changingOver(until time.Duration) bool {
	return !l.notANumber && until-l.unknownAt <= max(leastSettling, l.Debounce)
}

// endDoubt records a doubt that a sample with this level has ended. The caller holds mu.
func (b *Bench) endDoubt(l *line, level Level, at look) {
	l.unknown = false
	switch same := level == l.rawLevel(); {
	case !l.changingOver(at.since):
		// Contacts that are slow to change over leave no more unseen than a gap in sampling would.
		b.markDoubt(&b.trace, &l.channel, l, at.reply, same || at.since-l.unknownAt > b.maxGap)
		if l.knownAt <= b.origin && len(l.channel.Edges) == 0 && !l.holding {
			l.level, l.channel.Initial = level, level // this trace has never had another
		}
	case same && l.knownAt < l.quietAt:
		b.recordBounce(l, at.reply)
	case same:
		b.trace.Bounces++
	}
}

// markDoubt makes the time unwatched. A spec or an actor may have gone by the last level meanwhile, so nothing fails after it.
func (b *Bench) markDoubt(trace *Trace, channel *Channel, l *line, until time.Duration, upsets bool) {
	period := Period{l.knownAt - l.Delay - b.origin, until - b.origin}
	channel.Unwatched = append(channel.Unwatched, period)
	if !upsets || l.channel.Role == Analogue {
		return
	}
	why := phrase.Of("the antivalent contacts of %v had the same level for %v, so its level is unknown: check both contacts and their wires",
		string(l.Signal), until-l.unknownAt)
	if l.notANumber {
		why = phrase.Of("the reading of %v was not a number, so its level is unknown: check the sensor, type and word_order", string(l.Signal))
	}
	trace.Upsets = append(trace.Upsets, mended(Period{max(period.From, 0), period.To}, why))
}

// markUndecided marks what a line has not settled by the trace's end: a doubt, or a change that may yet be bounce.
func (b *Bench) markUndecided(trace *Trace, l *line) {
	end := trace.End + b.origin
	if l.unknown && l.knownAt-l.Delay <= end {
		b.markDoubt(trace, trace.Channel(l.Signal), l, b.time.now(), !l.changingOver(b.time.now()))
	}
	if from := l.held.since - l.Delay; l.holding && from < end {
		channel := trace.Channel(l.Signal)
		channel.Unwatched = append(channel.Unwatched, Period{from - b.origin, trace.End})
	}
}
