package modbus

import (
	"encoding/binary"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

const (
	// Firmware has one timeout for a step of safeStep. Steps grow towards the protocol's longestStep for as long
	// as it answers quickly, once it has shown that it ends a step at a change of output.
	safeStep, longestStep = time.Second, time.Minute
	stepGrowth            = 4
	// mostTimeouts bounds the wait for a long step, during which an interrupt has to wait too.
	mostTimeouts = 10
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
	// allowed is the longest step to ask for next.
	allowed time.Duration
	// took is how long the last step lasted on the real clock.
	took time.Duration
}

func newStepper(u *unit) *stepper { return &stepper{unit: u, allowed: safeStep} }

func (s *stepper) Advance(limit time.Duration) (harness.Step, error) {
	length := (min(limit, s.allowed) + time.Millisecond - 1).Truncate(time.Millisecond)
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
	if err := s.run(length); err != nil {
		return harness.Step{}, err
	}
	elapsed, err := s.elapsed()
	if err != nil {
		return harness.Step{}, err
	}
	return s.step(length, elapsed), nil
}

// run tells the controller to advance, and fits the next step to how long that took.
func (s *stepper) run(length time.Duration) error {
	u := s.unit
	u.link.take(u)
	defer u.link.release()
	timeout, start := u.timeout(), time.Now()
	timeouts := min(1+int((length-1)/safeStep), mostTimeouts)
	u.stepping, u.stepTimeout = true, timeout*time.Duration(timeouts)
	err := u.writeInTurn(place{Holding, u.Lockstep.Advance}, uint16(length.Milliseconds()))
	u.stepping, s.took = false, time.Since(start)
	if err != nil || s.took > timeout {
		s.allowed = safeStep
	}
	return err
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
		return 0, harness.Explain(phrase.Of("the controller's clock ran backwards, from %v ms to %v ms: did it restart?", before, s.clock), nil)
	case moved > granted+s.unconfirmed+longestOverrun:
		return 0, harness.Explain(phrase.Of("the controller's clock jumped by %v in a step of %v: it must stand still between steps, high word first",
			moved, granted+s.unconfirmed), nil)
	default:
		s.unconfirmed = max(0, s.unconfirmed-max(0, moved-granted))
		return moved, nil
	}
}

func (s *stepper) step(asked, elapsed time.Duration) harness.Step {
	s.stopsEarly = s.stopsEarly || 0 < elapsed && elapsed < asked
	if s.stopsEarly && elapsed >= s.allowed && s.took*stepGrowth < s.unit.timeout()/2 {
		s.allowed = min(s.allowed*stepGrowth, longestStep)
	}
	if !s.stopsEarly || elapsed > asked {
		return harness.Step{Elapsed: elapsed, Blur: elapsed - max(asked-safeStep, 0)}
	}
	return harness.Step{Elapsed: elapsed, Blur: min(elapsed, time.Millisecond)}
}
