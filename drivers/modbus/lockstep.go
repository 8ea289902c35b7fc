package modbus

import (
	"encoding/binary"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

const (
	// longestStep keeps the reply of slow firmware within the timeout.
	longestStep = time.Second
	// longestOverrun lets firmware finish its cycle. A clock that gains more was set, or restarted.
	longestOverrun = 100 * time.Millisecond
)

// stepper runs host-built firmware on the bench's clock.
type stepper struct {
	unit *unit
	// clock is the controller's time when it was last read, if known.
	clock uint32
	known bool
	// granted is the time that the controller was allowed since then.
	granted time.Duration
	// unconfirmed is granted time whose request was given up, and so may yet be acted on.
	unconfirmed time.Duration
	// stopsEarly is set once the controller has shown that it ends a step at a change of output.
	stopsEarly bool
}

func (s *stepper) Advance(limit time.Duration) (harness.Step, error) {
	length := (min(limit, longestStep) + time.Millisecond - 1).Truncate(time.Millisecond)
	if length <= 0 {
		return harness.Step{}, nil
	}
	if !s.known || s.granted > 0 {
		// The last step ended in an error. Whatever time it took is a step of its own, so that outputs are sampled after it.
		s.unconfirmed, s.granted = s.unconfirmed+s.granted, 0
		missed, err := s.elapsed()
		if err != nil {
			s.granted, s.unconfirmed = s.unconfirmed, 0
		}
		if err != nil || missed > 0 {
			return harness.Step{Elapsed: missed, Blur: missed}, err
		}
	}
	s.granted = length
	if err := s.unit.write(place{Holding, s.unit.Lockstep.Advance}, uint16(length.Milliseconds())); err != nil {
		return harness.Step{}, err
	}
	elapsed, err := s.elapsed()
	if err != nil {
		return harness.Step{}, err
	}
	return s.step(length, elapsed), nil
}

func (s *stepper) ControllerTime() (time.Duration, error) {
	var err error
	if !s.known {
		_, err = s.elapsed()
	}
	return time.Duration(s.clock) * time.Millisecond, err
}

// elapsed reads the clock, and returns how far it has moved since the last reading.
func (s *stepper) elapsed() (time.Duration, error) {
	var words [4]byte
	if err := s.unit.read(span{place{Input, s.unit.Lockstep.Clock}, 2}, words[:]); err != nil {
		return 0, err
	}
	before, wasKnown, granted := s.clock, s.known, s.granted
	s.clock, s.known, s.granted = binary.BigEndian.Uint32(words[:]), true, 0
	switch moved := time.Duration(int32(s.clock-before)) * time.Millisecond; {
	case !wasKnown:
		return 0, nil
	case moved < 0:
		return 0, fmt.Errorf("the controller's clock ran backwards, from %d ms to %d ms: did it restart?", before, s.clock)
	case moved > granted+s.unconfirmed+longestOverrun:
		return 0, fmt.Errorf("the controller's clock jumped by %s in a step of %s: it must stand still between steps, high word first",
			harness.Seconds(moved), harness.Seconds(granted+s.unconfirmed))
	default:
		s.unconfirmed = max(0, s.unconfirmed-max(0, moved-granted))
		return moved, nil
	}
}

func (s *stepper) step(asked, elapsed time.Duration) harness.Step {
	s.stopsEarly = s.stopsEarly || 0 < elapsed && elapsed < asked
	if !s.stopsEarly || elapsed > asked {
		return harness.Step{Elapsed: elapsed, Blur: elapsed}
	}
	return harness.Step{Elapsed: elapsed, Blur: min(elapsed, time.Millisecond)}
}
