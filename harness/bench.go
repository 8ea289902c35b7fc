package harness

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// Bench drives and senses a controller through a rig, keeps the time, and records a trace.
// One goroutine works it; Abort and Close may come from any.
type Bench struct {
	clock  Clock
	maxGap time.Duration
	ports  []*port
	lines  map[Signal]*line
	order  []*line
	time   timekeeper

	ctx          context.Context
	abort        context.CancelCauseFunc
	background   sync.WaitGroup
	heartbeat    heartbeat
	loopBack     loopBack
	housekeeping sync.Once
	closeOnce    func() error

	playing []*Playback
	actors  []*engagement

	// mu guards the recording: what follows, and the fields of ports and lines that say so.
	mu          sync.Mutex
	origin      time.Duration
	sleptBefore time.Duration // what the clock had slept when the trace began
	trace       Trace
	hasDrove    bool
}

// timekeeper is what differs between the clocks.
type timekeeper interface {
	now() time.Duration
	// advance returns at until, or earlier if a sensed signal may have changed.
	advance(until time.Duration) error
	// wrote lets a controller whose time stands still answer a stimulus.
	wrote() error
	// sensedChange ends an advance that is under way.
	sensedChange()
	// pause lets up to d pass, with no script or actor served. It works after an abort too.
	pause(d time.Duration) error
	// catchUp returns once the samples reach up to t, or cannot be had.
	catchUp(t time.Duration) error
	// slept is how much time has passed that now did not count.
	slept() time.Duration
}

// NewBench takes a first sample of every port and drives nothing. It owns the devices from
// here on, and closes them if it fails.
func NewBench(rig Rig) (*Bench, error) {
	b := &Bench{clock: rig.Clock, maxGap: rig.MaxGap, lines: map[Signal]*line{}, loopBack: loopBack{turn: make(turn, 1)}}
	if b.maxGap == 0 {
		b.maxGap = DefaultMaxGap
	}
	b.heartbeat.period = rig.HeartbeatPeriod
	b.ctx, b.abort = context.WithCancelCause(context.Background())
	b.closeOnce = sync.OnceValue(b.close)
	if err := b.start(rig); err != nil {
		for _, p := range rig.Ports {
			err = errors.Join(err, p.Device.Close())
		}
		b.abort(err)
		return nil, err
	}
	return b, nil
}

func (b *Bench) start(rig Rig) (err error) {
	for _, p := range rig.Ports {
		if err := b.addPort(p); err != nil {
			return err
		}
	}
	if b.clock != Real {
		if b.time, err = newSteppedTime(b); err != nil {
			return err
		}
		return b.firstSample()
	}
	clock := newRealTime(b)
	b.time = clock
	if err := b.firstSample(); err != nil {
		return err
	}
	clock.startSampling()
	return nil
}

// firstSample tries twice, since one lost frame does not make a device unreachable.
func (b *Bench) firstSample() error {
	if b.Sample() == nil {
		return nil
	}
	return b.Sample()
}

// Clock tells which kind of time the bench keeps. It is for the record; no spec asks.
func (b *Bench) Clock() Clock { return b.clock }

// MaxGap is the longest unwatched time, or late stimulus, that still gives a verdict.
func (b *Bench) MaxGap() time.Duration { return b.maxGap }

// Elapsed is the time since the bench was built.
func (b *Bench) Elapsed() time.Duration { return b.time.now() }

// Now is the time since the present trace began.
func (b *Bench) Now() time.Duration { return b.time.now() - b.origin }

// Wired tells whether the rig has the signal.
func (b *Bench) Wired(s Signal) bool { return b.lines[s] != nil }

// Signals lists what is wired.
func (b *Bench) Signals() []Signal {
	signals := make([]Signal, len(b.order))
	for i, l := range b.order {
		signals[i] = l.Signal
	}
	return signals
}

// Level is what the signal was last seen at, or driven to. It serves to decide what to do next;
// a verdict comes only from the trace. A signal that is not wired is Off.
func (b *Bench) Level(s Signal) Level {
	l := b.lines[s]
	if l == nil {
		return Off
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	return l.level
}

// Abort cuts whoever works the bench off from the rig: every wait and stimulus fails with cause from now on.
func (b *Bench) Abort(cause error) { b.abort(cause) }

// Err is the cause that the bench was aborted with, or nil.
func (b *Bench) Err() error { return context.Cause(b.ctx) }

var errClosed = errors.New("the bench is closed")

// Close aborts the bench, puts the rig to rest if anything was ever driven, and closes the devices.
// If rest cannot be confirmed, the error holds a [NotAtRestError].
func (b *Bench) Close() error { return b.closeOnce() }

func (b *Bench) close() error {
	b.abort(errClosed)
	b.background.Wait()
	err := b.restForGood()
	for _, p := range b.ports {
		p.turn.take()
		if closeErr := p.Device.Close(); closeErr != nil {
			err = errors.Join(err, fmt.Errorf("closing device %q: %w", p.Name, closeErr))
		}
		p.turn.release()
	}
	return err
}
