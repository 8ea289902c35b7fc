package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// passage is one track's claim on the crossing. It lasts until every train that came in has passed K3.
type passage struct {
	active bool
	// direction is that of the latest train, or 0 if that is not known.
	direction harness.Direction
	enteredAt time.Duration
	proceed   [3]bool // the ÜS that may show Bü 1, by direction
	// requested says that the interlocking's request still stands.
	requested bool
	// timed lets the reset time end the claim, counted from resetFrom.
	timed     bool
	resetFrom time.Duration

	// trains and axles have come in over a contact, and have not yet gone out.
	trains, axles int
	// announced says that a key or a request has asked anew while a train was at K3.
	announced bool
	reachedK3 bool
	leftK3    time.Duration
}

// announce claims the crossing for a train whose axles nobody counts.
func (p *passage) announce(now time.Duration) {
	p.active, p.announced, p.enteredAt, p.resetFrom = true, p.reachedK3, now, now
}

// admit claims the crossing for a vehicle at the switch-on contact.
func (t *track) admit(now time.Duration, d harness.Direction) {
	p := &t.passage
	switch {
	case p.direction == d.Opposite() && (p.reachedK3 || t.oneTrainAtATime):
		return // the train itself, on its way out
	case p.direction != d:
		// Whatever came in from the other side was no train, since two cannot meet on one track.
		p.trains, p.axles, p.reachedK3 = 1, 0, false
		p.enteredAt, p.resetFrom = now, now
	case t.trainBegins(t.on[d], d) && !t.oneTrainAtATime:
		p.trains, p.axles = p.trains+1, max(p.axles, 0)
		p.enteredAt, p.resetFrom = now, now
	case t.resetFromLastAxle:
		p.resetFrom = now
	}
	p.active, p.direction, p.proceed[d], p.timed = true, d, true, true
	t.armed[d] = false
}

// switchOnByKey claims the crossing for each direction that has a key in place of a contact.
func (t *track) switchOnByKey(now time.Duration) {
	p := &t.passage
	p.announce(now)
	p.timed = true
	for _, d := range harness.Directions() {
		if t.on[d] != nil {
			continue
		}
		p.proceed[d] = true
		if t.on[d.Opposite()] != nil {
			p.direction = d
		}
	}
}

// watchCrossing follows vehicles over the point that switches off, and tells whether there is one.
// With no direction known, either point of twin crossings counts.
func (t *track) watchCrossing(s *plc.Scan) (vehicle bool) {
	p := &t.passage
	for d := harness.Direction1; d <= harness.Direction2; d++ {
		k3 := t.off[d]
		if p.direction == d.Opposite() || (!k3.covered && !k3.cleared) {
			continue
		}
		vehicle, p.active, p.reachedK3 = true, true, true
		p.leftK3, p.resetFrom = s.Now, s.Now
		if k3.covered {
			p.leftK3, p.resetFrom = harness.Forever, harness.Forever
		}
		if p.direction == d {
			p.axles -= k3.axles(d)
			t.lockout = lockout{d.Opposite(), s.Now + t.lockoutTime}
		}
	}
	return vehicle
}

// endPassage drops the claim behind the last axle, or when the reset time has run out.
func (t *track) endPassage(s *plc.Scan, heldByES bool) {
	p := &t.passage
	counts := t.Detection == site.AxleCounter
	if p.reachedK3 && s.Reached(p.leftK3+t.switchOff) {
		// The count at a contact or loop is rough, so it only confirms that a second train came in.
		p.trains--
		if more := p.announced || (p.axles > 0 && (counts || p.trains > 0)); !more {
			*p = passage{active: p.requested, requested: p.requested, reachedK3: p.requested, leftK3: p.leftK3}
			return
		}
		p.reachedK3, p.announced = false, false
		if t.miscountHolds && counts {
			p.timed = false
		}
	}
	if p.timed && !heldByES && s.Reached(p.resetFrom+t.reset) {
		*p = passage{}
	}
}
