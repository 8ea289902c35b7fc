package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// track follows the trains on one track. Its arrays go by direction.
type track struct {
	*settings
	detectors       []*detector
	on, arming, off [3]*detector
	needsHE, hasUS  [3]bool
	ues             [3]ues

	request             harness.Signal
	requestEdge, heEdge plc.Edge

	memory
}

// memory is what GT, or a loss of power, clears of a track.
type memory struct {
	passage passage
	lockout lockout
	armed   [3]bool
}

// lockout keeps a departing train from switching on at the far contact.
type lockout struct {
	// against is the direction whose contact is ineffective, or 0.
	against harness.Direction
	until   time.Duration
}

func newTrack(set *settings, id site.CrossingTrack) *track {
	t := &track{settings: set, request: id.Signal(site.Request)}
	inhibited, hasUS := set.USDirection()
	for _, d := range harness.Directions() {
		points := set.SwitchOffPoints(d)
		t.off[d] = t.detectorAt(id.Signal(points[len(points)-1]))
		if set.HasContact(d) {
			t.on[d] = t.detectorAt(id.Signal(site.SwitchOnPoint(d)))
		}
		if set.Approach(d).SwitchOn == site.OnByArmedContact {
			t.arming[d] = t.detectorAt(id.Signal(site.ArmingPoint(d)))
		}
		t.needsHE[d] = set.Approach(d).SwitchOn == site.OnByContactAndHE
		t.hasUS[d] = hasUS && inhibited == d && id == site.Track1
		t.ues[d] = ues{lamps: id.Signals(set.UeSLamps(d)...), magnets: id.Signals(set.UeSMagnets(d)...)}
	}
	return t
}

func (t *track) detectorAt(point harness.Signal) *detector {
	for _, d := range t.detectors {
		if d.point == point {
			return d
		}
	}
	d := newDetector(point, t.Detection)
	t.detectors = append(t.detectors, d)
	return d
}

func (t *track) read(s *plc.Scan) {
	for _, d := range t.detectors {
		d.read(s)
	}
}

// watchApproaches lets requests, and vehicles at the switch-on contacts, claim the crossing.
func (t *track) watchApproaches(s *plc.Scan) {
	requested, withdrawn := t.requestEdge.Step(s.In.On(t.request))
	if requested {
		t.passage.announce(s.Now)
	}
	t.passage.requested = requested || (t.passage.requested && !withdrawn)

	heTurned := t.heEdge.Rose(s.In.On(site.KeyHE))
	for d := harness.Direction1; d <= harness.Direction2; d++ {
		if arming := t.arming[d]; arming != nil && t.trainBegins(arming, d) {
			t.armed[d] = true
		}
		contact := t.on[d]
		if contact == nil || t.lockedOut(s, d) {
			continue
		}
		if t.effective(s, d, heTurned) {
			t.admit(s.Now, d)
		}
		if t.passage.direction == d {
			t.passage.axles += contact.axles(d)
		}
	}
}

// trainBegins tells the first wheel of a train from the others. No train has a gap as long as the switch-off delay.
func (t *track) trainBegins(at *detector, d harness.Direction) bool {
	return at.entered(d) && at.gap >= t.Limits.SwitchOff.Min
}

// trainHasLeft is how long the far contact must be quiet before a lockout ends behind the train.
const trainHasLeft = 5 * time.Second

func (t *track) lockedOut(s *plc.Scan, d harness.Direction) bool {
	if t.lockout.against != d || s.Now >= t.lockout.until {
		return false
	}
	if t.lockoutEndsBehindTrain && t.on[d].covered {
		t.lockout.until = harness.Forever
	} else if t.lockoutEndsBehindTrain && t.on[d].cleared {
		t.lockout.until = s.Now + trainHasLeft
	}
	return true
}

// effective tells whether a vehicle at the switch-on contact counts at this moment.
func (t *track) effective(s *plc.Scan, d harness.Direction, heTurned bool) bool {
	contact := t.on[d]
	switch {
	case t.hasUS[d] && s.In.On(site.KeyUS):
		return false
	case t.needsHE[d]:
		return (contact.entered(d) && s.In.On(site.KeyHE)) || (contact.covered && heTurned)
	case t.arming[d] != nil:
		return contact.entered(d) && t.armed[d]
	default:
		return contact.entered(d)
	}
}
