package harness

import (
	"errors"
	"fmt"
	"sync/atomic"
	"time"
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
	astray bool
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

func (s *steppedTime) wrote() error { return s.bench.Sample() }

// catchUp collects the time that a failed step may have taken, or the next pulse would be charged with it.
func (s *steppedTime) catchUp(time.Duration) error {
	if !s.astray {
		return nil
	}
	err := s.advance(s.now() + time.Millisecond)
	s.bench.mu.Lock()
	defer s.bench.mu.Unlock()
	for _, l := range s.bench.order {
		l.written = s.now() // what was driven meanwhile was driven after that time
	}
	return err
}

func (s *steppedTime) advance(until time.Duration) error {
	step, err := s.step(until - s.now())
	if s.astray = err != nil; s.astray {
		s.bench.mu.Lock()
		defer s.bench.mu.Unlock()
		s.port.trouble = err
		s.bench.upset(s.now(), s.port.blame(err).Error())
		return s.port.blame(err)
	}
	s.elapsed.Add(int64(step.Elapsed))
	return s.bench.sampleAll(step.Blur)
}

func (s *steppedTime) step(limit time.Duration) (Step, error) {
	s.port.turn.take()
	defer s.port.turn.release()
	if err := s.bench.Err(); err != nil {
		return Step{}, err
	}
	step, err := s.stepper.Advance(limit)
	if s.inPlace++; step.Elapsed > 0 {
		s.inPlace = 0
	}
	if err == nil && s.inPlace > mostStepsInPlace {
		err = errors.New("its clock stands still when told to advance: check the lockstep registers")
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
