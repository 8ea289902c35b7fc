package harness

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// turn is a lock that serves its waiters in order, so that neither a train nor the sampling starves the other.
type turn chan struct{}

func (t turn) take()    { t <- struct{}{} }
func (t turn) release() { <-t }

// port is a Port in use.
type port struct {
	Port
	turn turn
	// wrote wakes the goroutine that looks for the echo of a write.
	wrote                      chan struct{}
	driven, sensed, loopInputs []*line
	samples                    []Sample // guarded by turn

	// Guarded by Bench.mu.
	sampled          bool
	unsettled        bool          // a sensed line is in doubt, or holds a change back
	lastRequest      time.Duration // of the last good sample
	confirmed        time.Duration // when the outputs were last known to be as driven
	trouble          error         // the link's last error, until the outputs have been checked
	staleness        *staleness
	quickestReadBack time.Duration
	disobeyedBefore  bool
}

func (p *port) senses() bool { return len(p.samples) > 0 }

// line is a Wire in use.
type line struct {
	Wire
	port *port
	// Where a sensed line is among the port's samples. secondIndex is zero unless it has antivalent contacts.
	sampleIndex, secondIndex int

	// Guarded by Bench.mu.
	channel Channel
	level   Level
	contact
	doubt
	proof
	driven  bool // at least once
	written time.Duration
	sure    bool // a driven line's level was acknowledged, and nothing has cast doubt on it
}

func (b *Bench) addPort(config Port) error {
	p := &port{Port: config, turn: make(turn, 1), wrote: make(chan struct{}, 1), samples: make([]Sample, len(config.Sensed)),
		staleness: new(staleness), quickestReadBack: Forever}
	p.Poll = cmp.Or(p.Poll, DefaultPoll)
	if i := slices.IndexFunc(b.ports, func(other *port) bool { return p.Gateway != "" && other.Gateway == p.Gateway }); i >= 0 {
		p.staleness = b.ports[i].staleness
	}
	p.staleness.stated = max(p.staleness.stated, p.Staleness)
	b.ports = append(b.ports, p)
	for i, wire := range slices.Concat(config.Driven, config.Sensed) {
		if err := b.addLine(p, wire, i-len(config.Driven)); err != nil {
			return fmt.Errorf("device %q: %w", p.Name, err)
		}
	}
	return nil
}

// addLine takes a negative sampleIndex for a driven wire.
func (b *Bench) addLine(p *port, wire Wire, sampleIndex int) error {
	definition, known := wire.Signal.Definition()
	driven := sampleIndex < 0
	switch first := b.lines[wire.Signal]; {
	case !known:
		return fmt.Errorf("unknown signal %q", wire.Signal)
	case wire.Antivalent && first != nil && first.port == p && !driven && first.secondIndex == 0:
		first.secondIndex = sampleIndex
		return nil
	case first != nil:
		return fmt.Errorf("signal %q is wired twice", wire.Signal)
	case driven != (definition.Role.Driven() && !p.Passive), p.Passive && wire.Signal == Heartbeat:
		return fmt.Errorf("signal %q is wired the wrong way round", wire.Signal)
	}
	if definition.Role == Analogue {
		wire.Debounce = 0
	}
	rest := definition.Role.Rest()
	l := &line{Wire: wire, port: p, sampleIndex: sampleIndex, level: rest, contact: contact{quietAt: -Forever},
		channel: Channel{Signal: wire.Signal, Role: definition.Role, ByHand: p.ByHand, Initial: rest}}
	_, readsBack := p.Device.(ReadBacker)
	l.unreadable = !readsBack
	b.enlist(l, driven)
	return nil
}

func (b *Bench) enlist(l *line, driven bool) {
	switch p := l.port; {
	case l.Signal == Heartbeat:
		b.heartbeat.line = l
	case l.Signal == LoopBackOut:
		b.loopBack.out = l
	case l.Signal.Housekeeping():
		p.loopInputs, b.loopBack.inputs = append(p.loopInputs, l), append(b.loopBack.inputs, l)
	case driven:
		p.driven = append(p.driven, l)
	default:
		p.sensed = append(p.sensed, l)
	}
	if !l.Signal.Housekeeping() {
		b.lines[l.Signal], b.order = l, append(b.order, l)
	}
}

func (p *port) blame(err error) error {
	return Explain(phrase.Of("device \"%v\": %v", p.Name, Why(err)), err)
}
