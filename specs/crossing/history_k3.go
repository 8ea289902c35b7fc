package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// What vehicles at the crossing do to the history, and what a closure leaves behind.

func (h *history) atCrossing(track site.CrossingTrack, point harness.Signal, w wheel) {
	r, fresh := h.closureAt(w.begin.Earliest)
	r.unexplained = r.unexplained || fresh // a plant may close the road for a vehicle that it did not see come
	r.command, r.lastMove, r.crossedUntil = nil, max(r.lastMove, w.end.Latest), max(r.crossedUntil, w.end.Latest)
	arrived := w.begin.Called("the train reached the crossing")

	// The wheel belongs to the first train on its track that has not gone.
	var owner *call
	if i := slices.IndexFunc(r.calls, func(c *call) bool { return c.train && c.track == track && !h.hasGone(c, w) }); i >= 0 {
		owner = r.calls[i]
		h.roll(owner, point, w)
	}
	expected := owner != nil
	for _, c := range r.calls {
		switch {
		case c.train || c.control == site.KeyRS || h.holdsUntilHAT(c.control) || h.hasGone(c, w):
		case c.control == site.KeyES:
			c.cutShort(w.end.Called("the train moved on"))
		case owner != nil:
			if c.at.Earliest <= owner.at.Latest { // a plant that was on already need not have noted which way the train runs
				h.lockOut(&h.tracks[track], 0, w.end.Latest)
			}
			inOrder := c.inOrder
			c.cutShort(arrived)
			c.inOrder, c.left = inOrder, new(w.end.Called("the last axle left %v", label(track.Signal(point))))
		default:
			// A train that has stood before the crossing.
			if c.track, expected = track, true; h.needsEntry() {
				c.cutShort(arrived)
			}
			h.roll(c, point, w)
		}
	}
	m := &h.tracks[track]
	if owner == nil {
		m.leaving, m.miscounted = 0, true
		// Out of nowhere, a wheel may lock only the contact that it is seen to run towards.
		if h.mayExpectVehicle || h.Site.TwinSpacing > 0 {
			h.lockOut(m, 0, w.end.Latest)
		} else if h.Site.Detection == site.AxleCounter {
			h.lockOut(m, w.went, w.end.Latest)
		}
	}
	if !expected {
		r.strayAtK3[track] = true
		r.noteActuation(w.end.Latest)
	}
}

// hasGone tells whether a plant may take the train for gone by the time this wheel comes.
func (h *history) hasGone(c *call, w wheel) bool {
	return c.cleared() && w.begin.Earliest-c.left.Latest >= h.axlePause()
}

// roll takes a wheel of the call's train over a point at the crossing.
func (h *history) roll(c *call, point harness.Signal, w wheel) {
	m, t := &h.tracks[c.track], w.begin.Latest
	arrived := w.begin.Called("the train reached the crossing")
	if c.reached == nil && c.counted && w.axles(c.direction) < 0 {
		c.cutShort(arrived) // no axle of this train can be backing yet, and a K3 need not tell directions apart
	}
	if c.reached == nil {
		c.reached, m.lastLeaving = &arrived, 0
		c.inOrder = c.inOrder && h.wasClosedBy(c, t)
	}
	points := h.Site.SwitchOffPoints(c.ways()[0])
	if h.mayHaveReset(c, t) || w.unclear || (c.counted && (m.miscounted || c.axles <= 0)) || ((len(points) > 1 || c.counted) && c.mayRunEitherWay()) {
		c.cutShort(arrived)
	}
	if point == points[len(points)-1] {
		h.leaveK3(c, w.end.Called("the last axle left %v", label(c.track.Signal(point))), w)
	} else {
		c.leftFirstLoop = w.end.Earliest
	}
	h.lockOut(m, c.direction, w.end.Latest)
	if m.leaving = 0; c.inOrder && !slices.ContainsFunc(c.in.calls, func(other *call) bool { return !other.train || (other.track == c.track && !other.inOrder) }) {
		m.leaving, m.leaveBy = c.direction, w.end.Earliest+h.limits.Lockout.Min-graceAfterLimit+rigSlack
		// While the plant is still on, a wheel there that comes too soon to be this train's may be taken for another's.
		running := min(h.Site.Approach(c.direction).Speed.Time(h.Site.Approach(c.direction.Opposite()).Contact), h.limits.Lockout.Min-graceAfterLimit)
		m.leaveFrom = min(c.reached.Latest+running*3/4, w.end.Latest+h.limits.SwitchOff.Max+h.redFlash())
	}
}

// mayHaveReset tells whether the plant may have dropped the train by t. One that could have, and is seen to stay on, has not.
func (h *history) mayHaveReset(c *call, t time.Duration) bool {
	// Without yellow, nobody sees it reset and come on again at once for a vehicle on the contact.
	unseenRestart := !h.showsYellow() && c.in.mayStartUntil > c.safeUntil
	return t > c.safeUntil && (unseenRestart || !h.redLight.throughout(c.safeUntil, t+h.axlePause()))
}

// mayRunEitherWay tells whether a plant may be in doubt which of two loops is the second, or whose axles it counts out.
func (c *call) mayRunEitherWay() bool {
	return c.direction == 0 || slices.ContainsFunc(c.in.calls, func(other *call) bool { return other.track == c.track && other.direction == c.direction.Opposite() })
}

func (h *history) leaveK3(c *call, left harness.Event, w wheel) {
	c.left = &left
	c.inOrder = c.inOrder && (h.Site.Detection == site.Loop || w.longest() < h.limits.Reset.Min || !h.Site.TrainWorked()) // it may pass for a stuck contact
	stranded := harness.Forever
	if c.counted {
		c.axles -= w.axles(c.direction)
		c.rocked, c.inOrder = c.rocked || w.went != c.direction, c.inOrder && w.axles(c.direction) >= 0
		stranded = max(c.safeUntil, w.begin.Earliest+h.axlePause()) // a wheel that is not yet counted need not stop the reset
	}
	switch {
	case c.final:
	case left.Latest > stranded && h.Site.TrainWorked():
		c.holdUntil(harness.Exactly(stranded).Called("the train had stood for the reset time"), h.crossing)
		c.final, c.inOrder = true, false
	case c.axles > 0 && c.safeUntil > left.Earliest+h.axlePause():
		// The count keeps the plant on until the reset may come.
	default:
		c.until, c.safeUntil = left, left.Earliest+h.axlePause()
	}
}

// wasClosedBy tells whether the plant had closed the road, or had had the time to. Before that, it need not heed K3.
func (h *history) wasClosedBy(c *call, t time.Duration) bool {
	return (t >= c.redBy || h.redLight.anyDuring(c.at.Earliest, t)) &&
		(t >= h.barriersDueAt(c)-rigSlack || h.lowered.anyDuring(c.at.Earliest, t))
}

// barriersDueAt is when a train at the site's speed reaches the crossing, or the limit after a switch-on by hand.
func (h *history) barriersDueAt(c *call) (due time.Duration) {
	if !c.train {
		return min(c.redBy, max(h.redLight.next(c.at.Earliest).begin.Latest, c.at.Latest+c.late)) + h.limits.BarriersUp
	}
	for _, d := range c.ways() {
		due = max(due, c.at.Latest+c.patience-h.Site.SwitchOnTime()+h.approachTime(d))
	}
	return due
}

// lockOut allows for a lockout behind a train in direction d, which is 0 if nobody can tell.
func (h *history) lockOut(m *trackMemory, d direction, from time.Duration) {
	for _, against := range harness.Directions() {
		if against != d && h.Site.TrainWorked() {
			m.lockedUntil[against] = max(m.lockedUntil[against], from+h.pastLockout()-rigSlack)
		}
	}
}

// rememberEnd notes what a plant may carry over. Unless one train has passed in good order, a lockout may begin only now.
func (h *history) rememberEnd(r *closure) {
	var end ending
	if end.cause = atTheLatest; len(r.endings) > 0 {
		end = *r.endings[len(r.endings)-1]
	}
	for _, track := range h.Site.EachTrack() {
		h.rememberEndOnTrack(r, end, track)
	}
}

func (h *history) rememberEndOnTrack(r *closure, end ending, track site.CrossingTrack) {
	byGT, lit := end.control == site.ButtonGT, r.lit()
	m := &h.tracks[track]
	lockedFrom := func(d direction) {
		if lit && (!byGT || !h.Site.GTClearsLockout) && (end.cause != behindTrain || end.call.track != track) {
			h.lockOut(m, d, r.over)
		}
	}
	miscounted := r.strayAtK3[track]
	if miscounted {
		lockedFrom(0)
	}
	for _, c := range r.calls {
		if c.track == track {
			lockedFrom(c.direction)
			miscounted = miscounted || !c.train || (c.axles != 0 && end.cause != byReset)
			m.mayBeArmed[c.direction] = m.mayBeArmed[c.direction] && (end.cause != behindTrain || m.armedAt[c.direction] > c.released.Latest)
		}
	}
	if m.miscounted = (miscounted || (m.miscounted && !lit)) && !byGT; lit {
		m.armedAt = [3]time.Duration{}
	}
	if lit && end.cause != behindTrain {
		m.leaving = 0
	}
}
