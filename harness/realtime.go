package harness

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// linkPatience is how long a device may stay silent before a wait gives up on it.
const linkPatience = 5 * time.Second

// hurryFactor is how much faster the ports are polled while an edge is expected.
const hurryFactor = 4

// realTime is the monotonic clock, with a goroutine sampling each port.
type realTime struct {
	bench      *Bench
	start      time.Time
	changed    chan struct{}
	hurryUntil atomic.Int64
}

func newRealTime(b *Bench) *realTime {
	return &realTime{bench: b, start: time.Now(), changed: make(chan struct{}, 1)}
}

func (r *realTime) now() time.Duration { return time.Since(r.start) }

// slept compares with the wall clock, because the monotonic one stands still while a laptop is suspended.
func (r *realTime) slept() time.Duration {
	now := time.Now()
	return now.Round(0).Sub(r.start.Round(0)) - now.Sub(r.start)
}

func (r *realTime) wrote() error { return nil }

func (r *realTime) pause(d time.Duration) error {
	time.Sleep(d)
	return nil
}

func (r *realTime) sensedChange() { nudge(r.changed) }

// nudge wakes whoever waits on the channel, now or next.
func nudge(waiter chan struct{}) {
	select {
	case waiter <- struct{}{}:
	default:
	}
}

func (r *realTime) startSampling() {
	b := r.bench
	for _, p := range b.ports {
		if p.senses() {
			b.background.Go(func() { r.keepSampling(p) })
		}
		if len(p.driven) > 0 && !p.ByHand {
			b.background.Go(func() { b.watchOutputs(p) })
		}
	}
}

func (r *realTime) keepSampling(p *port) {
	defer r.bench.abortOnPanic()
	var edges <-chan struct{}
	if device, ok := p.Device.(Notifier); ok {
		edges = device.Changed()
	}
	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		select {
		case <-r.bench.ctx.Done():
			return
		case <-edges:
		case <-timer.C:
		}
		period := p.Poll
		if r.now() < time.Duration(r.hurryUntil.Load()) {
			period /= hurryFactor
		}
		timer.Reset(period)
		_ = r.bench.sample(p, 0) // an error stays with the port, where waits and the trace find it
	}
}

// timerSlack is how late the runtime's timers may fire, since they count in whole milliseconds.
const timerSlack = 1200 * time.Microsecond

// sleep returns at until, or earlier. While a script plays, it spends the last moment awake, to keep the pulses on time.
func (r *realTime) sleep(until time.Duration) {
	left := until - r.now()
	if len(r.bench.playing) > 0 && left > timerSlack {
		left -= timerSlack
	} else if len(r.bench.playing) > 0 && r.spinTo(until) {
		return
	}
	timer := time.NewTimer(min(left, time.Second))
	defer timer.Stop()
	select {
	case <-r.bench.ctx.Done():
	case <-r.changed:
	case <-timer.C:
	}
}

// spinTo gives up on a clock too coarse to be seen moving.
func (r *realTime) spinTo(until time.Duration) (reached bool) {
	for now, before := r.now(), -Forever; now < until; now, before = r.now(), now {
		if now == before {
			return false
		}
		runtime.Gosched()
	}
	return true
}

func (r *realTime) advance(until time.Duration) error {
	r.sleep(until)
	b := r.bench
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, p := range b.ports {
		if silence := r.now() - p.lastRequest; p.trouble != nil && len(p.sensed) > 0 && silence > linkPatience+b.maxGap {
			return p.blame(Explain(phrase.Of("no sample for %v: %v", silence, Why(p.trouble)), p.trouble))
		}
	}
	return nil
}

func (r *realTime) catchUp(t time.Duration) error {
	b := r.bench
	for _, p := range b.ports {
		for len(p.sensed) > 0 && r.owesSamples(p, t) {
			if err := b.Wait(time.Millisecond); err != nil {
				return err
			}
		}
	}
	return nil
}

// owesSamples tells whether something that happened by t may yet show, or settle, in samples worth waiting for.
func (r *realTime) owesSamples(p *port, t time.Duration) bool {
	r.bench.mu.Lock()
	defer r.bench.mu.Unlock()
	now, due, changingOver := r.now(), t, false
	for _, l := range p.sensed {
		due = max(due, t+l.Delay+l.Debounce+p.staleness.age())
		changingOver = changingOver || l.unknown && l.changingOver(now)
	}
	return now <= due+r.bench.maxGap && (p.lastRequest < due || changingOver)
}

// Hurry polls faster for the next d, to narrow an edge that is expected then. Stepped time is exact already.
func (b *Bench) Hurry(d time.Duration) {
	if clock, ok := b.time.(*realTime); ok {
		clock.hurryUntil.Store(int64(clock.now() + d))
	}
}

// abortOnPanic keeps a driver's panic in a background goroutine from ending the process with the rig active.
func (b *Bench) abortOnPanic() {
	if cause := recover(); cause != nil {
		b.abort(fmt.Errorf("a driver panicked: %v", cause))
	}
}
