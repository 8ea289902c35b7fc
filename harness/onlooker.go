package harness

import "time"

// Trust says how far a level that is shown to a person can be believed.
type Trust string

// The degrees of trust.
const (
	Current Trust = "current"
	Stale   Trust = "stale"   // its device has not answered for longer than max_gap, or its link has failed
	Unsure  Trust = "unknown" // not yet driven, not acknowledged, or contradicted
)

// Change is a signal's new level or trust. At is on the bench's Elapsed.
type Change struct {
	Signal Signal
	At     time.Duration
	Level  Level
	Trust  Trust
}

// Onlooker follows a bench from another goroutine, for display. It reads only what the bench has recorded,
// so it never takes a device's turn. It may miss a pulse just before a trace begins: no verdict may rest on it.
type Onlooker struct {
	bench  *Bench
	origin time.Duration
	told   []Change
	edges  []int // how many of each line's edges have been told
	news   []Change
}

// mostEdgesPerLook keeps the bench's lock short, also behind a clock that runs hours in a second.
const mostEdgesPerLook = 256

// Onlooker starts to follow the bench. One goroutine works it.
func (b *Bench) Onlooker() *Onlooker {
	return &Onlooker{bench: b, told: make([]Change, len(b.order)), edges: make([]int, len(b.order))}
}

// Driven tells whether the rig drives a signal. A passive rig senses even those that another would drive.
func (o *Onlooker) Driven(s Signal) bool {
	l := o.bench.lines[s]
	return l != nil && l.isDriven()
}

func (l *line) isDriven() bool { return l.channel.Role.Driven() && !l.port.Passive }

// Look gives what has changed since the last look, signal by signal; the first look gives every level.
// The changes are valid until the next look.
func (o *Onlooker) Look() (now time.Duration, changes []Change) {
	b := o.bench
	b.mu.Lock()
	defer b.mu.Unlock()
	now, o.news = b.time.now(), o.news[:0]
	for i, l := range b.order {
		edges := l.channel.Edges
		if o.origin != b.origin || o.edges[i] > len(edges) {
			o.edges[i] = 0
		}
		if o.told[i].Signal != "" && l.channel.Role != Analogue {
			for _, edge := range edges[max(o.edges[i], len(edges)-mostEdgesPerLook):] {
				o.tell(i, Change{l.Signal, min(b.origin+edge.At.Latest, now), edge.Level, Current})
			}
		}
		o.edges[i] = len(edges)
		o.tell(i, Change{l.Signal, now, l.level, b.trustIn(l, now)})
	}
	o.origin = b.origin
	return now, o.news
}

func (o *Onlooker) tell(i int, c Change) {
	if last := o.told[i]; c.Level != last.Level || c.Trust != last.Trust {
		c.At = max(c.At, last.At)
		o.told[i], o.news = c, append(o.news, c)
	}
}

func (b *Bench) trustIn(l *line, now time.Duration) Trust {
	switch p := l.port; {
	case l.isDriven() && !l.sure, l.unknown && !l.changingOver(now):
		return Unsure
	case p.trouble != nil, !l.isDriven() && b.clock == Real && now-p.lastRequest > b.maxGap:
		return Stale
	default:
		return Current
	}
}

// Pace slows the virtual clock down for a person who watches: after the controller has run for a step, and before
// the bench looks at it, wait is called with the step's start and length. The steps, and so the trace, stay the same.
// Call it before the bench is worked. On other clocks it does nothing.
func (b *Bench) Pace(wait func(from, length time.Duration)) {
	if clock, ok := b.time.(*steppedTime); ok && b.clock == Virtual {
		clock.stepper = pacedStepper{clock.stepper, clock, wait}
	}
}

type pacedStepper struct {
	Stepper
	clock *steppedTime
	wait  func(from, length time.Duration)
}

func (p pacedStepper) Advance(limit time.Duration) (Step, error) {
	step, err := p.Stepper.Advance(limit)
	p.wait(p.clock.now(), step.Elapsed)
	return step, err
}
