package harness

import (
	"errors"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// staleness is how old the answers of the devices on one link may be. A gateway that answers reads from a store
// shows an edge late, so every edge that comes through it is widened by as much.
//
// It is measured as the time from a write to the first answer that shows it. That cannot tell a late write
// from an old answer, and need not: for the time between a stimulus and an edge they come to the same.
type staleness struct {
	stated             time.Duration
	readBack, loopBack lagMeter
}

func (s *staleness) measured() time.Duration {
	return withMargin(max(s.readBack.recent, s.loopBack.recent))
}
func (s *staleness) age() time.Duration { return max(s.stated, s.measured()) }

// withMargin allows for a store that is refreshed a little unevenly.
func withMargin(lag time.Duration) time.Duration { return lag + lag/10 }

const (
	// lagsToKnow is how many late answers it takes to have met a store at its oldest.
	lagsToKnow = 4
	// promptsToForget is how many prompt answers in a row show that a late one was a single hiccup.
	promptsToForget = 8
)

// lagMeter sums up how long changes took to show.
type lagMeter struct {
	recent, worst time.Duration
	// lags counts the late answers behind recent, and prompts those in a row that were not late.
	lags, prompts int
	used          bool
}

func (m *lagMeter) add(lag time.Duration) {
	m.used, m.recent, m.worst = true, max(m.recent, lag), max(m.worst, lag)
	if m.prompts++; lag > 0 {
		m.lags, m.prompts = m.lags+1, 0
	}
}

func (m *lagMeter) forgetHiccup() {
	if m.prompts >= promptsToForget {
		m.recent, m.lags = 0, 0
	}
}

func (m *lagMeter) wantsMore() bool { return 0 < m.lags && m.lags < lagsToKnow }

// echo is a level that was written, on its way into a device's answers.
type echo struct {
	pending bool
	// measurable says that the level before it had been seen, so that an old answer cannot pass for a new one.
	measurable bool
	// due is when the level had surely taken effect, and lastMiss the last request after that which did not show it.
	due, lastMiss time.Duration
	missed        bool
	// shownAt is when it was seen, and afterLast how long after the level before it was seen it was written.
	shownAt, afterLast time.Duration
}

// wheelPulse is about the longest time for which a wheel holds a contact.
const wheelPulse = 100 * time.Millisecond

func (e *echo) miss(request time.Duration) {
	if request >= e.due {
		e.missed, e.lastMiss = true, request
	}
}

// seen ends the wait. A first look that came late tells nothing, and nor does a host that stalled between two looks.
func (e *echo) seen(meter *lagMeter, at look, betweenLooks time.Duration) {
	lag := e.lastMiss - e.due + min(at.reply-e.lastMiss, 2*betweenLooks)
	switch e.pending, e.shownAt = false, at.reply; {
	case !e.measurable:
	case e.missed && meter.wantsMore() && e.afterLast <= wheelPulse:
		// A store was refreshed as the last level showed, so it is older by that much than this write could tell.
		meter.add(lag + e.afterLast)
	case e.missed:
		meter.add(lag)
	case at.request-e.due <= betweenLooks:
		meter.add(0)
	}
}

// MeasureStaleness finds how old each device's answers are before a run needs to know. It works the loop-back wire,
// and on each device the first of the harmless signals, for as long as it takes to read that back.
// It is an error if answers are too old for any verdict, or if that output does not follow. The rig must be at rest.
func (b *Bench) MeasureStaleness(harmless ...Signal) error {
	trials := []func() error{b.tryLoopBack}
	for _, p := range b.ports {
		if i := slices.IndexFunc(harmless, func(s Signal) bool { return b.Wired(s) && b.lines[s].port == p && b.ReadsBack(s) }); i >= 0 {
			trials = append(trials, func() error { return b.TryOutput(harmless[i]) })
		}
	}
	for _, try := range trials {
		// One lost frame ends no run. If the link stays bad, the cases will say so.
		if err := try(); errors.Is(err, ErrDidNotFollow) {
			if err = try(); errors.Is(err, ErrDidNotFollow) {
				return err
			}
		}
	}
	return b.Rest()
}

// ErrTooStale is behind the error of a rig whose answers have been older than max_gap again and again.
var ErrTooStale = errors.New("the answers are too old")

func (b *Bench) refuseStaleAnswers() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, p := range b.ports {
		if s := p.staleness; b.tooStale(p) && max(s.readBack.lags, s.loopBack.lags) >= lagsToKnow {
			return Explain(b.whyTooStale(p), ErrTooStale)
		}
	}
	return nil
}

func (b *Bench) oldestAnswers() (age time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, p := range b.ports {
		age = max(age, p.staleness.age())
	}
	return age
}

// tooStale tells whether a whole flash or dropout could pass between two refreshes of the store.
func (b *Bench) tooStale(p *port) bool { return p.staleness.age() > b.maxGap }

func (b *Bench) whyTooStale(p *port) phrase.Phrase {
	return phrase.Of("the answers of device \"%v\" are stale, up to %v old, and max_gap is %v: "+
		"switch off the gateway's storage or cache mode, or accept wider intervals with max_gap: %vms",
		p.Name, p.staleness.age(), b.maxGap, RoomFor(p.staleness.age()).Milliseconds())
}

// RoomFor is a round limit that a time measured once will stay below on another day.
func RoomFor(measured time.Duration) time.Duration {
	const step = 100 * time.Millisecond
	return (measured + measured/4 + step - 1).Truncate(step)
}

// shortestFlash is one phase of the quickest flashing. A store that is refreshed more slowly may meet the same phase each time.
const shortestFlash = 250 * time.Millisecond

// widenByStaleness is applied to each Trace as a whole, so that what was learned late covers the earlier edges too.
func (b *Bench) widenByStaleness(trace *Trace, p *port) {
	age := p.staleness.age()
	if age == 0 {
		return
	}
	if b.tooStale(p) {
		trace.Upsets = append(trace.Upsets, newUpset(Period{0, trace.End}, b.whyTooStale(p)))
	} else if age > shortestFlash && len(p.sensed) > 0 {
		trace.Upsets = append(trace.Upsets, mended(Period{0, trace.End}, phrase.Of("the answers of device \"%v\" are stale, up to %v old, "+
			"so a flashing lamp may seem steady or dark: switch off the gateway's storage or cache mode", p.Name, age)))
	}
	for _, l := range p.sensed {
		channel := trace.Channel(l.Signal)
		channel.Edges = widened(channel.Edges, age, 0)
		for i := range channel.Unwatched {
			channel.Unwatched[i].From -= age
		}
	}
	// If it was the write that came late, the edges of another link do not allow for that.
	if slices.ContainsFunc(b.ports, func(other *port) bool { return other.staleness != p.staleness && len(other.sensed) > 0 }) {
		for _, l := range p.driven {
			channel := trace.Channel(l.Signal)
			channel.Edges = widened(channel.Edges, 0, p.staleness.measured())
		}
	}
}

func widened(edges []Edge, earlier, later time.Duration) []Edge {
	edges = slices.Clone(edges)
	for i := range edges {
		edges[i].At = Instant{edges[i].At.Earliest - earlier, edges[i].At.Latest + later}
	}
	return edges
}
