package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// progress is what the history keeps of a closure while it is under way.
type progress struct {
	lastGT time.Duration
	// command is a control that must switch off, and mayBeSwitchedOffUntil how long any such control may take.
	command               *ending
	mayBeSwitchedOffUntil time.Duration
	// mayStartUntil is how long a plant that is dark may yet come on.
	mayStartUntil time.Duration
	// lastMove is the end of the last actuation, and crossedUntil that of the last one at any K3.
	lastMove, crossedUntil time.Duration
	// strayAtK3 marks a vehicle at K3 that no call accounts for.
	strayAtK3 [3]bool
	// unexplained says that nobody can tell why the plant is on, nor what would switch it off.
	unexplained bool
}

// lit tells whether any road signal gave light in the closure.
func (r *closure) lit() bool { return r.light.anyDuring(r.from, min(r.over, r.until)) }

func (r *closure) lostPower() bool {
	supplies := r.supplies()
	return r.before != nil && r.mayBeAway(supplies[len(supplies)-1], r.from, min(r.over, r.until))
}

// mayEndFrom is from when on dark road signals mean that the closure is over.
func (r *closure) mayEndFrom(due *ending) time.Duration {
	from := r.lastMove
	// A plant that was on when it had to switch off has no switch-on still to come.
	if due == nil || due.cause == atTheLatest || !r.light.anyDuring(due.after.Earliest-r.redFlash(), due.after.Earliest) {
		from = max(from, r.mayStartUntil)
	}
	for _, c := range r.calls {
		if c.binding && c.final {
			from = max(from, c.until.Latest)
		} else if c.binding {
			from = max(from, c.safeUntil)
		}
	}
	return from
}

// dueEnding is how red must end if the rig does nothing more, or nil.
func (r *closure) dueEnding() *ending {
	if r.command != nil || r.unexplained || len(r.calls) == 0 {
		return r.command
	}
	if last := r.lastToClear(); last != nil {
		return &ending{cause: behindTrain, after: *last.left, limit: r.limits.Within(r.limits.SwitchOff), call: last}
	}
	moved := harness.Exactly(max(r.lastMove, r.esUntil)).Called("the last move")
	if !r.Site.TrainWorked() && r.strayAtK3 == [3]bool{} && !slices.ContainsFunc(r.calls, func(c *call) bool { return !c.train || !c.inOrder || !c.cleared() }) {
		return &ending{cause: atTheLatest, after: moved, limit: r.limits.AtMost(r.limits.HandOff)} // the request outlasted the train
	}
	// Nothing is said of a reset after a switch-on by hand, and counters that disagree may keep the road closed.
	if !r.Site.TrainWorked() || slices.ContainsFunc(r.calls, func(c *call) bool { return !c.train && c.control != site.KeyES }) ||
		(r.Site.Detection == site.AxleCounter && r.crossedUntil > longAgo) {
		return nil
	}
	if c := r.calls[0]; len(r.calls) == 1 && c.binding && c.inOrder && r.crossedUntil == longAgo {
		return &ending{cause: byReset, after: c.at, limit: c.resetLimit(), call: c}
	}
	return &ending{cause: atTheLatest, after: moved, limit: r.limits.AtMost(r.limits.Reset.Max + r.timeToRed())}
}

// resetLimit is when the reset must come for a vehicle that never reaches K3.
func (c *call) resetLimit() harness.Limit {
	limit := c.in.limits.ResetLimit()
	if actuated := c.released.Earliest - c.at.Latest; actuated > c.in.limits.Tolerance && (c.control != site.KeyOn || actuated > keyTime+rigSlack) {
		limit.Max += actuated // the time may count from the last axle
	}
	limit.Max += c.late
	return limit
}

// lastToClear is the last train to leave K3, if all have left it in good order.
func (r *closure) lastToClear() (last *call) {
	for _, c := range r.calls {
		if !c.inOrder || !c.cleared() || max(c.released.Earliest, c.leftFirstLoop) > c.left.Latest {
			return nil
		}
		if last == nil || c.left.Latest >= last.left.Latest {
			last = c
		}
	}
	if r.strayAtK3 != [3]bool{} || !slices.ContainsFunc(r.calls, func(c *call) bool { return c.binding }) {
		return nil
	}
	return last
}

// cutShort ends what is owed for a call, as something has happened that may switch off.
func (c *call) cutShort(by harness.Event) {
	if !c.final && by.Earliest < c.until.Latest+c.in.axlePause() {
		c.until = earlier(c.until, c.in.justBefore(by))
	}
	c.final, c.inOrder = true, false
}

// freeLamps lets the ÜS and the ÜL do as they like from t on.
func (r *closure) freeLamps(t time.Duration) {
	for _, c := range r.calls {
		c.lampsUntil = min(c.lampsUntil, t-rigSlack)
	}
}

// admit enters a call. If it is not sure to be heeded, it binds only a plant that was free to choose, and came on for it.
func (h *history) admit(c *call, sure, bindsIfHeeded bool) {
	t := c.at.Earliest
	c.in, c.fromHome = h.closureAt(t)
	h.mayExpectVehicle = true
	r := c.in
	if c.fromHome && h.light.next(t).begin.Latest < t { // the plant was on as the trace began
		c.fromHome, r.unexplained, sure = false, true, false
	}
	undisturbed := !h.awaitingGT && t >= h.offControlUntil && t >= r.mayBeSwitchedOffUntil
	heeded := c.fromHome && bindsIfHeeded && t >= h.esUntil &&
		h.light.anyDuring(t, min(c.at.Latest+c.patience, c.released.Latest+h.Site.SwitchOnTime())+h.limits.Tolerance)
	c.binding = undisturbed && (sure || heeded)
	c.inOrder = c.inOrder && c.binding && t >= h.esUntil
	if c.lampsUntil = harness.Forever; h.faultStored || (c.train && t < h.esUntil) {
		c.lampsUntil = 0
	}
	r.reconsiderEarlierCalls(t)
	c.byChoice = !sure
	h.allowForLastClosure(c)
	r.calls, r.command = append(r.calls, c), nil
	r.noteActuation(c.released.Latest)
	if !c.binding {
		r.mayStartUntil = max(r.mayStartUntil, c.at.Latest+c.patience+h.timeToRed())
	}
}

// reconsiderEarlierCalls allows for a further call that comes before the plant has answered those.
func (r *closure) reconsiderEarlierCalls(t time.Duration) {
	if first := r.firstCall(); first != nil && first.byChoice && !r.light.anyDuring(r.from, t) {
		first.binding, first.inOrder = false, false // it may be this call that the plant comes on for
	}
	for _, c := range r.calls {
		if c.control == site.ButtonET && t < c.released.Latest+scanTime {
			c.lampsUntil = 0 // if the button acts on its release, it finds the plant on
		}
	}
}

func (r *closure) firstCall() *call {
	if len(r.calls) == 0 {
		return nil
	}
	return r.calls[0]
}

// noteActuation keeps the closure open until the plant has had time to come on for it.
func (r *closure) noteActuation(end time.Duration) {
	r.lastMove = max(r.lastMove, end)
	r.mayStartUntil = max(r.mayStartUntil, end+r.timeToRed()+r.redFlash())
}

// allowForLastClosure works out when red is due. A plant may finish switching off, and raise its barriers, before it starts anew.
func (h *history) allowForLastClosure(c *call) {
	t := c.at.Latest
	c.redBy = t + c.patience + h.longestYellow() + h.limits.Tolerance
	for _, other := range c.in.calls {
		if other.binding && !other.final && other.safeUntil >= t+min(c.patience, h.axlePause()) {
			c.redBy = min(c.redBy, max(t, other.redBy)) // the road is closed already, and stays so
			return
		}
	}
	dark := t
	if lit := h.light.next(t); !c.fromHome {
		if c.redBy += h.limits.SwitchOff.Max; lit.end.Latest > t+c.patience+h.limits.SwitchOff.Max {
			return
		}
		dark = lit.end.Latest
	}
	again := h.light.next(dark).begin.Latest
	if ready := min(again, max(h.risen.next(dark).begin.Latest, dark), dark+h.limits.BarriersUp); again > t+c.patience {
		c.late = ready - t
		c.patience, c.redBy = c.patience+c.late, c.redBy+c.late
	}
}

// mayBeDark tells whether the filaments may have left a road signal without red at some time up to t.
// A plant may stay on the reserve filament until GT.
func (r *closure) mayBeDark(head site.Head, t time.Duration) bool {
	reserveBroken := r.mayBeAway(head.ReserveFault, r.from, t)
	if r.Site.Changeover == site.ChangeoverByFU {
		return (r.mayBeAway(head.MainFault, r.from, t) && !surely(r.state(site.KeyFU), r.from, t)) || (reserveBroken && r.mayBeAway(site.KeyFU, r.from, t))
	}
	return reserveBroken && r.mayBeAway(head.MainFault, r.lastGT, t)
}

// blindUntil tells whether no road signal on record can be trusted to show that the plant is on.
func (r *closure) blindUntil(t time.Duration) bool {
	return !slices.ContainsFunc(r.heads, func(head site.Head) bool { return r.trace.Channel(head.Red) != nil && !r.mayBeDark(head, t) })
}

// finish works out what can be known only once the closure's end is.
func (r *closure) finish() {
	from, to := r.from-r.limits.FaultReaction, min(r.over, r.until)
	r.soundHeads = slices.DeleteFunc(slices.Clone(r.heads), func(head site.Head) bool {
		return r.mayBeAway(head.MainFault, from, to) || r.mayBeAway(head.ReserveFault, from, to) || r.mayBeAway(site.KeyFU, from, to)
	})
	if due := r.dueEnding(); due != nil && r.over == harness.Forever && !r.awaitingGT && due.after.Latest <= r.until {
		r.endings = append(r.endings, due) // red may have ended too soon already
	}
	watched := r.endsLess(r.redFlash())
	for _, c := range r.calls {
		if c.until.Latest > watched.Latest {
			c.until = watched
		}
	}
}
