package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// What vehicles on their way to the crossing do to the history.

// trackMemory is what a good plant may remember of one track. The arrays go by direction.
type trackMemory struct {
	// lockedUntil is how long a lockout may keep a train from switching on.
	lockedUntil [3]time.Duration
	// leaving is the direction of a train that has passed K3 and must not switch on at the far contact, if its last
	// axle leaves that by leaveBy. It can be there from leaveFrom on. lastLeaving is the end of its last axle there so far, or zero.
	leaving                         direction
	leaveFrom, leaveBy, lastLeaving time.Duration
	// armedAt is when the neighbour's contact was last passed, if nothing can have undone that.
	armedAt    [3]time.Duration
	mayBeArmed [3]bool
	// miscounted says that a counter may hold axles that are not there.
	miscounted bool
}

// armingLasts is how long a plant is sure to remember the neighbour's contact.
const armingLasts = time.Minute

func (h *history) scheduleTrack(track site.CrossingTrack) {
	eachWheel := func(point harness.Signal, happen func(wheel)) {
		for _, w := range h.wheelsAt(track.Signal(point)) {
			h.schedule(w.begin, func() { happen(w) })
		}
	}
	var byKey []direction
	turnedHE := actuationsOf(h.trace, site.KeyHE)
	for _, d := range harness.Directions() {
		if !h.Site.HasContact(d) {
			byKey = append(byKey, d)
			continue
		}
		contact := track.Signal(site.SwitchOnPoint(d))
		reached := harness.Instant{}.Called("the first axle reached %v", label(contact))
		for _, w := range h.wheelsAt(contact) {
			at := reached
			if he := turnedHE.next(w.begin.Earliest); h.countsFromHE(w, he.begin) {
				if he.begin.Earliest > w.begin.Earliest {
					at = h.worked(site.KeyHE, he)
				} else {
					w.evident -= w.begin.Earliest - he.begin.Earliest // or the wait for the wheel would pass for creeping
				}
				w.begin = he.begin
			}
			h.schedule(w.begin, func() { h.atSwitchOnContact(track, d, w, at.MovedTo(w.began())) })
		}
		if h.Site.Approach(d).SwitchOn == site.OnByArmedContact {
			eachWheel(site.ArmingPoint(d), func(w wheel) { h.arm(&h.tracks[track], d, w) })
		}
	}
	if len(byKey) > 0 {
		control := h.Site.SwitchOnSignals(byKey[0])[0]
		if len(byKey) > 1 {
			byKey[0] = 0
		}
		h.eachActuation(func(_ harness.Signal, a actuation) { h.announce(track, byKey[0], control, a) }, track.Signal(control))
	}
	for _, point := range h.Site.SwitchOffPoints(harness.Direction1) {
		eachWheel(point, func(w wheel) { h.atCrossing(track, point, w) })
	}
}

// countsFromHE tells whether a vehicle asks for the plant when HE is turned, and not when it reaches the loop.
func (h *history) countsFromHE(w wheel, he harness.Instant) bool {
	if he.Latest <= w.begin.Earliest { // a plant that comes on for HE alone, just ahead of the loop, has come on for this train
		return w.begin.Earliest-he.Latest <= keyTime+rigSlack &&
			!h.light.anyDuring(he.Earliest-settling, he.Earliest-time.Millisecond) && h.light.anyDuring(he.Earliest, w.begin.Earliest)
	}
	loopAloneDidNothing := he.Earliest > w.begin.Latest+h.timeToShow() && !h.light.anyDuring(w.begin.Earliest, he.Earliest-time.Millisecond)
	return loopAloneDidNothing && he.Latest+shortestPress <= w.end.Earliest && h.Site.Detection != site.AxleCounter
}

func (h *history) arm(m *trackMemory, d direction, w wheel) {
	// A plant that was deaf for a train's first axle need not heed its others.
	deaf := h.offControlUntil > 0 && w.begin.Earliest < h.offControlUntil+h.axlePause()
	if m.mayBeArmed[d] = true; !w.unclear && !deaf && (!h.countsAxles(d) || w.went == d) {
		m.armedAt[d] = w.evident + 1
	}
}

// announce is the key or request that stands in for a switch-on contact.
func (h *history) announce(track site.CrossingTrack, d direction, control harness.Signal, a actuation) {
	c := &call{control: control, track: track, direction: d, at: h.worked(control, a), released: a.end, patience: h.Site.SwitchOnTime()}
	if control == site.Request {
		c.at = c.at.Called("the request came")
	}
	h.admitTrain(c, a.lasted(shortestPress) && (d == 0 || a.begin.Latest >= h.tracks[track].lockedUntil[d]), true)
}

func (h *history) atSwitchOnContact(track site.CrossingTrack, d direction, w wheel, at harness.Event) {
	m, contact := &h.tracks[track], site.SwitchOnPoint(d)
	locked := at.Latest < m.lockedUntil[d]
	if locked { // a lockout may last as long as the train is on the contact
		m.lockedUntil[d] = max(m.lockedUntil[d], w.end.Latest+2*graceAfterLimit)
	}
	if h.isDeparting(m, d, w) {
		m.lastLeaving = w.end.Latest
		h.ignore(departing, at, w.end.Latest)
		return
	}
	if h.continuesTrain(track, d, w) || h.isIneffective(track, d, w, at) {
		return
	}
	c := &call{control: contact, track: track, direction: d, at: at, released: w.end, patience: h.Site.SwitchOnTime()}
	if creeping := w.evident - at.Latest; creeping > h.limits.Tolerance {
		c.patience += min(creeping, harness.Forever/2)
	}
	inbound := !h.countsAxles(d) || w.went == d
	if c.counted = h.countsAxles(d) && inbound; c.counted {
		c.axles, m.miscounted = 1, m.miscounted || w.unclear
	}
	unseenLockout := at.Latest < h.unseenLockoutUntil && !h.onlyK3Follows(track, d, at.Latest)
	h.admitTrain(c, inbound && !w.unclear && !locked && !unseenLockout && h.isEffective(track, d, w), inbound)
	if c.byChoice && locked && h.Site.Approach(d).SwitchOn == site.OnByContactAndHE {
		c.lampsUntil = 0 // the plant may have come on for HE alone, which tells it no direction
	}
}

// onlyK3Follows tells a train that is coming from one that is leaving, where a recording does not show what came before.
func (h *history) onlyK3Follows(track site.CrossingTrack, d direction, t time.Duration) bool {
	line := h.onTrack(track)
	reached := actuationsOf(h.trace, line.k3(d)...).joined(0).next(t).begin.Latest
	own := actuationsOf(h.trace, line.approach(d)...).joined(h.axlePause())
	others := actuationsOf(h.trace, append(line.approach(d.Opposite()), h.handSwitchOns()...)...).joined(0)
	return reached < t+h.limits.Reset.Min && !others.anyDuring(t, reached) && !own.anyDuring(own.next(t).end.Latest, reached)
}

// isDeparting tells whether a wheel at the contact of direction d belongs to the train that has passed K3 the other way.
// Only that train is sure to be locked out, since the lockout may end behind it.
func (h *history) isDeparting(m *trackMemory, d direction, w wheel) bool {
	return m.leaving == d.Opposite() && min(w.end.Latest, h.trace.End) <= m.leaveBy && w.went != d &&
		(m.lastLeaving != 0 || w.begin.Latest >= m.leaveFrom || h.current() == nil) &&
		(m.lastLeaving == 0 || w.begin.Earliest-m.lastLeaving < h.axlePause())
}

// continuesTrain adds a further axle to the train that is coming in, if there is one.
func (h *history) continuesTrain(track site.CrossingTrack, d direction, w wheel) bool {
	r := h.current()
	if r == nil {
		return false
	}
	for _, c := range slices.Backward(r.calls) {
		if !c.train || c.track != track || c.direction != d {
			continue
		}
		if (c.counted && c.axles <= 0) || (!c.counted && w.begin.Earliest-c.released.Latest >= h.axlePause()) {
			return false
		}
		c.released, r.command = w.end, nil
		r.noteActuation(w.end.Latest)
		if c.counted {
			c.axles += w.axles(d)
			c.inOrder = c.inOrder && w.axles(d) >= 0
			if w.unclear || c.axles == 0 || h.mayBeInhibited(track, d, w) {
				c.cutShort(w.begin.Called("a wheel passed that may not have been counted in"))
			}
		}
		return true
	}
	return false
}

func (h *history) mayBeInhibited(track site.CrossingTrack, d direction, w wheel) bool {
	return h.onTrack(track).hasUS(d) && h.mayBeAway(site.KeyUS, w.begin.Earliest-h.limits.FaultReaction, w.end.Latest+scanTime)
}

// isIneffective notes a wheel at a contact that must do nothing.
func (h *history) isIneffective(track site.CrossingTrack, d direction, w wheel, at harness.Event) bool {
	switch us := h.state(site.KeyUS); {
	case h.onTrack(track).hasUS(d) && surely(us, at.Earliest-h.limits.FaultReaction, w.end.Latest+scanTime):
		back, _ := us.Not().Onset(at.Latest)
		h.ignore(inhibited, at, back.Latest) // nor may it be acted on once the key is back
	case h.Site.Approach(d).SwitchOn == site.OnByArmedContact && !h.tracks[track].mayBeArmed[d] &&
		!actuationsOf(h.trace, track.Signals(h.Site.Detection.Signals(site.ArmingPoint(d))...)...).joined(0).anyDuring(at.Earliest, w.end.Latest+scanTime):
		h.ignore(unarmed, at, w.end.Latest)
	default:
		return false
	}
	return true
}

// isEffective tells whether keys and neighbour leave the contact sure to work.
func (h *history) isEffective(track site.CrossingTrack, d direction, w wheel) bool {
	switch armedAt := h.tracks[track].armedAt[d]; h.Site.Approach(d).SwitchOn {
	case site.OnByContactAndHE:
		if !surely(h.state(site.KeyHE), w.begin.Latest, max(w.evident, w.begin.Latest)+scanTime) {
			return false
		}
	case site.OnByArmedContact:
		if armedAt == 0 || w.begin.Latest > armedAt+armingLasts {
			return false
		}
	}
	return !h.mayBeInhibited(track, d, w)
}

// ignore notes an actuation that lasts until end and does not call. Those that follow each other closely make one.
func (h *history) ignore(why ignoredBecause, from harness.Event, end time.Duration) {
	r := h.latest()
	h.mayExpectVehicle = true
	until := harness.Exactly(end + h.Site.SwitchOnTime() + h.limits.Tolerance).Called("the plant had had time to switch on")
	if n := len(r.ignorable); n > 0 && r.ignorable[n-1].why == why && r.ignorable[n-1].until.Latest+h.axlePause() >= from.Earliest {
		r.ignorable[n-1].until = until
		return
	}
	r.ignorable = append(r.ignorable, &ignorable{why, from, until})
}

// admitTrain enters a train. On its own track it is sure to be protected only if the one before has gone.
func (h *history) admitTrain(c *call, sure, bindsIfHeeded bool) {
	c.train, c.inOrder = true, true
	switchedOn, alone := c.at, true
	if r := h.current(); r != nil {
		sure = sure && !r.unexplained && !r.strayAtK3[c.track]
		for _, other := range r.calls {
			gone := h.wasGoneBefore(other, c.at)
			if h.Site.TwinSpacing > 0 && other.reached != nil && other.track == c.track && other.direction == c.direction.Opposite() {
				other.cutShort(c.at) // the plant may now take the loop that is behind the train for the second
			}
			sure = sure && (gone || !other.train || other.track != c.track)
			if !other.train && !gone {
				switchedOn, alone = earlier(switchedOn, r.calls[0].at), false // the reset time may be running already
			}
		}
	}
	if h.holdUntilReset(c, switchedOn); !h.Site.TrainWorked() {
		c.holdUntil(harness.Exactly(harness.Forever).Called("the train came"), h.crossing)
	}
	h.admit(c, sure, bindsIfHeeded)
	m := &h.tracks[c.track]
	if !alone || (m.miscounted && c.counted) {
		c.lampsUntil = 0
	}
	if !c.binding {
		m.leaving = 0
		c.in.freeLamps(c.at.Earliest)
	}
}

// wasGoneBefore tells whether a train's switch-off was over by the time that the next came. A signal clears on
// the strength of a request, so that must count during the switch-off delay too.
func (h *history) wasGoneBefore(c *call, next harness.Event) bool {
	delay := scanTime
	if h.Site.TrainWorked() {
		delay += h.limits.SwitchOff.Max
	}
	return c.cleared() && c.left.Latest+delay < next.Earliest
}

func (h *history) forgetDepartures() {
	for i := range h.tracks {
		h.tracks[i].leaving = 0
	}
}
