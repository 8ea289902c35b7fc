package harness

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// mostStepsInPlace bounds how often a controller may stop without any time having passed.
const mostStepsInPlace = 1000

// steppedTime is the virtual and the lockstep clock: time passes only while the controller is told to run.
type steppedTime struct {
	bench   *Bench
	port    *port
	stepper Stepper
	elapsed atomic.Int64
	inPlace int
	// astray says that a step failed, so the controller may be further on than the bench knows.
	astray atomic.Bool
}

func newSteppedTime(b *Bench) (*steppedTime, error) {
	s := &steppedTime{bench: b}
	for _, p := range b.ports {
		if stepper, ok := p.Device.(Stepper); ok {
			if s.port != nil {
				return nil, fmt.Errorf("devices %q and %q both keep the time", s.port.Name, p.Name)
			}
			s.port, s.stepper = p, stepper
		}
	}
	if s.port == nil {
		return nil, fmt.Errorf("no device keeps the %q clock", b.clock)
	}
	return s, nil
}

func (s *steppedTime) now() time.Duration { return time.Duration(s.elapsed.Load()) }

func (s *steppedTime) slept() time.Duration { return 0 }

func (s *steppedTime) sensedChange() {}

func (s *steppedTime) wrote() error { return s.bench.Sample() }

func (s *steppedTime) catchUp(t time.Duration) (err error) {
	if s.astray.Load() {
		err = s.collectLostTime()
	}
	for due := t + s.bench.oldestAnswers(); err == nil && s.now() < due; {
		err = s.advance(due)
	}
	return err
}

// collectLostTime finds the time that a failed step may have taken, or the next pulse would be charged with it.
func (s *steppedTime) collectLostTime() error {
	err := s.advance(s.now() + time.Millisecond)
	s.bench.mu.Lock()
	defer s.bench.mu.Unlock()
	for _, l := range s.bench.order {
		l.written = s.now() // what was driven meanwhile was driven after that time
	}
	return err
}

func (s *steppedTime) advance(until time.Duration) error { return s.run(until, s.bench.Err) }

func (s *steppedTime) pause(d time.Duration) error {
	return s.run(s.now()+d, func() error { return nil })
}

// run makes one step, unless forbidden gives a reason not to.
func (s *steppedTime) run(until time.Duration, forbidden func() error) error {
	// A change that is held back as bounce has to be decided on time.
	step, err := s.step(min(until, max(s.bench.endOfHolds(), s.now()+1))-s.now(), forbidden)
	if s.astray.Store(err != nil); err != nil {
		s.bench.mu.Lock()
		defer s.bench.mu.Unlock()
		s.port.trouble = err
		s.bench.upset(s.now(), Why(s.port.blame(err)))
		return s.port.blame(err)
	}
	s.elapsed.Add(int64(step.Elapsed))
	return s.bench.sampleAll(step.Blur)
}

func (s *steppedTime) step(limit time.Duration, forbidden func() error) (Step, error) {
	s.port.turn.take()
	defer s.port.turn.release()
	if err := forbidden(); err != nil {
		return Step{}, err
	}
	step, err := s.stepper.Advance(limit)
	if s.inPlace++; step.Elapsed > 0 {
		s.inPlace = 0
	}
	if err == nil && s.inPlace > mostStepsInPlace {
		err = Explain(phrase.Of("its clock stands still when told to advance: check the lockstep registers"), nil)
		s.bench.abort(s.port.blame(err))
	}
	return step, err
}

// ControllerTime is what a lockstep controller's own clock shows: 32 bits of milliseconds, which start
// anywhere and wrap. On any other clock, or if the controller does not answer, it is not known.
func (b *Bench) ControllerTime() (now time.Duration, known bool) {
	s, stepped := b.time.(*steppedTime)
	if !stepped {
		return 0, false
	}
	clock, known := s.stepper.(ClockReader)
	if !known {
		return 0, false
	}
	s.port.turn.take()
	defer s.port.turn.release()
	now, err := clock.ControllerTime()
	return now, err == nil
}
