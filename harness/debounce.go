package harness

import (
	"slices"
	"time"
)

// look is when one sample was taken. What it shows anew happened after since and before reply.
type look struct{ since, request, reply time.Duration }

// contact is the state of a sensed line between an edge and the end of its bounce.
//
// An edge counts at once. A change back within the wire's Debounce is held: if the new level returns in that time,
// both changes were bounce and widen the edge. If not, the held change is an edge of its own, at its own time.
// So a brief flash, or a dropout long after an edge, stays in the trace however short it is.
type contact struct {
	// quietAt is when changes stop belonging to the last edge.
	quietAt time.Duration
	holding bool
	held    look
	// published is how many edges a Trace has been given, which must not change under it.
	published int
}

// rawLevel is the level of the last sample, bounce or not.
func (l *line) rawLevel() Level {
	if l.holding {
		return On - l.level
	}
	return l.level
}

// recordLevel takes in one sample that has a level. The caller holds mu, as for all below.
func (b *Bench) recordLevel(l *line, sample Sample, at look) {
	if raw := l.rawLevel(); sample.Level != raw {
		b.recordChange(l, sample.Level, at)
	} else if sample.Pulsed {
		b.recordChange(l, On-raw, at)
		b.recordChange(l, raw, at)
	}
}

func (b *Bench) recordChange(l *line, to Level, at look) {
	switch {
	case l.holding:
		l.holding = false
		b.recordBounce(l, at.reply)
	case l.Debounce > 0 && at.since < l.quietAt:
		l.holding, l.held = true, at
	default:
		b.recordEdge(l, to, at)
	}
}

// endHold makes an edge of a held change once it is too late for it to be bounce.
func (b *Bench) endHold(l *line, at look) {
	if l.holding && at.request >= l.quietAt {
		l.holding = false
		b.recordEdge(l, On-l.level, l.held)
	}
}

func (b *Bench) recordEdge(l *line, to Level, at look) {
	l.channel.Edges = append(l.channel.Edges, Edge{Instant{at.since - l.Delay - b.origin, at.reply - b.origin}, to})
	l.level, l.quietAt = to, at.reply+l.Debounce
}

// recordBounce stretches the last edge up to the sample that shows its level again.
func (b *Bench) recordBounce(l *line, until time.Duration) {
	b.trace.Bounces++
	last := len(l.channel.Edges) - 1
	if last < 0 {
		return // the edge came before this trace began
	}
	if last < l.published {
		l.channel.Edges, l.published = slices.Clone(l.channel.Edges), 0
	}
	l.channel.Edges[last].At.Latest = until - b.origin
}

// endOfHolds is when the first held change will be decided, or Forever.
func (b *Bench) endOfHolds() time.Duration {
	b.mu.Lock()
	defer b.mu.Unlock()
	end := Forever
	for _, p := range b.ports {
		for i := 0; p.unsettled && i < len(p.sensed); i++ {
			if l := p.sensed[i]; l.holding {
				end = min(end, l.quietAt)
			}
		}
	}
	return end
}
