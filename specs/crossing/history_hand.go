package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// What hand controls do to the history.

const (
	// shortestPress is the least for which a button or key is sure to be heeded.
	shortestPress = harness.PressTime * 4 / 5
	// afterOffControl is how long after HAT, AT, RS or GT a plant may still be deaf.
	afterOffControl = time.Second
)

func (h *history) eachActuation(happen func(harness.Signal, actuation), controls ...harness.Signal) {
	for _, control := range controls {
		for _, a := range actuationsOf(h.trace, control) {
			h.schedule(a.begin, func() { happen(control, a) })
		}
	}
}

// scheduleHandControls puts those that switch off first. In the same instant as a call, they leave the plant free.
func (h *history) scheduleHandControls() {
	loopOn, loopOff := h.Site.AuxiliaryLoops()
	fitted := func(controls ...harness.Signal) signals {
		if len(actuationsOf(h.trace, controls...)) == 0 {
			return nil // which spares listing the site's signals
		}
		return h.fitted(controls...)
	}
	h.eachActuation(h.pressGT, fitted(site.ButtonGT, site.ButtonGT2)...)
	h.eachActuation(h.workOffControl, fitted(site.ButtonHAT, loopOff, site.ButtonAT)...)
	h.eachActuation(h.workOnControl, fitted(site.ButtonHET, loopOn, site.ButtonET, site.KeyRS)...)
	for _, a := range actuationsOf(h.trace, fitted(site.KeyRS)...) {
		h.schedule(a.end, func() { h.turnRSBack(a) })
	}
	h.eachActuation(h.turnES, fitted(site.KeyES)...)
	h.eachActuation(h.turnHE, fitted(site.KeyHE)...)
	if h.Site.KeyRequest && !h.Site.TrainWorked() {
		h.eachActuation(h.workOnControl, site.KeyOn)
	}
}

// worked words the beginning of an actuation.
func (h *history) worked(control harness.Signal, a actuation) harness.Event {
	switch at := a.began(); {
	case h.isLoop(control):
		return at.Called("a vehicle came to stand on the loop %v", label(control))
	case control == site.KeyOn:
		return at.Called("the key was turned")
	case control == site.KeyRS || control == site.KeyES || control == site.KeyHE:
		return at.Called("%v was turned", label(control))
	default:
		return at.Called("%v was pressed", label(control))
	}
}

func (h *history) workOnControl(control harness.Signal, a actuation) {
	c := &call{control: control, at: h.worked(control, a), released: a.end, patience: h.Site.SwitchOnTime()}
	sure := a.lasted(shortestPress)
	switch {
	case h.isLoop(control):
		c.patience, sure = h.limits.AuxiliaryLoop, a.lasted(h.limits.AuxiliaryLoop)
	case control != site.KeyRS && control != site.KeyOn:
		c.patience += min(a.longest(), harness.Forever/2) // a button may act on its release
	}
	switch running := h.current(); {
	case control == site.KeyRS:
		c.holdUntil(a.end.Called("RS was turned back"), h.crossing)
	case h.holdsUntilHAT(control):
		c.holdUntil(harness.Exactly(harness.Forever).Called("HAT was pressed"), h.crossing)
	default:
		// What K3 or the reset may end adds nothing to a plant that is on already.
		h.holdUntilReset(c, c.at)
		sure, c.inOrder = sure && running == nil, control == site.ButtonHET && h.Site.HET == site.HETAutoOff
	}
	inOrder := c.inOrder && h.current() != nil && h.current().crossedUntil == longAgo && !h.isLoop(control)
	h.admit(c, sure, true)
	c.inOrder = c.inOrder || inOrder
	if !c.fromHome {
		c.in.freeLamps(c.at.Earliest)
	}
	h.forgetDepartures()
}

func (h *history) holdsUntilHAT(control harness.Signal) bool {
	return control == site.ButtonHET && h.Site.HET == site.HETHold
}

func (c *call) holdUntil(end harness.Event, at *crossing) {
	c.until, c.safeUntil = at.justBefore(end), end.Earliest-scanTime
}

func (h *history) holdUntilReset(c *call, switchedOn harness.Event) {
	c.holdUntil(switchedOn.Add(h.limits.Reset.Min).Called("the least reset time was all but over"), h.crossing)
}

// turnHE may switch on by itself, or start the plant's timers anew. The SbV does not say.
func (h *history) turnHE(key harness.Signal, a actuation) {
	turned := h.worked(key, a)
	loops := actuationsOf(h.trace, h.Site.Detection.Signals(site.K1, site.K2)...).joined(0)
	if r := h.current(); r != nil && !loops.anyDuring(turned.Earliest, turned.Latest+keyTime+rigSlack) {
		r.unexplained, r.command = true, nil
		r.noteActuation(a.end.Latest)
	}
	h.ignore(unstated, turned, a.end.Latest)
	h.forgetDepartures()
}

// turnES keeps on a plant that owes red. The SbV does not say what it does to any other.
func (h *history) turnES(key harness.Signal, a actuation) {
	turned := h.worked(key, a)
	if r := h.current(); r == nil {
		h.ignore(unstated, turned, a.end.Latest)
	} else {
		sure := slices.ContainsFunc(r.calls, func(c *call) bool {
			return c.binding && c.until.Earliest > turned.Latest+h.Site.SwitchOnTime() && h.redLight.anyDuring(r.from, turned.Earliest)
		})
		c := &call{control: site.KeyES, at: turned, released: a.end}
		c.holdUntil(a.end.Called("ES was turned back"), h.crossing)
		r.freeLamps(turned.Earliest)
		h.admit(c, sure && a.lasted(shortestPress), false)
		if r.crossedUntil > turned.Earliest {
			c.cutShort(harness.Exactly(r.crossedUntil).Called("the train moved on"))
		}
	}
	h.esUntil = a.end.Latest + scanTime
	h.forgetDepartures()
}

// timeToObey is how long a button may take to switch off. It may act on its release.
func (h *history) timeToObey(a actuation) time.Duration {
	return h.limits.HandOff + max(a.longest()-harness.PressTime-rigSlack, 0)
}

// workOffControl is HAT, its loop, or AT.
func (h *history) workOffControl(control harness.Signal, a actuation) {
	e := &ending{cause: byHand, control: control, after: h.worked(control, a)}
	patience, sure := h.timeToObey(a), a.lasted(shortestPress)
	if h.isLoop(control) {
		patience = h.limits.AuxiliaryLoop
		sure = a.lasted(patience) || h.light.next(a.begin.Earliest-h.redFlash()).end.Latest <= a.end.Latest
	}
	e.limit = h.limits.AtMost(patience)
	partner, _ := h.Site.AuxiliaryLoops()
	if control == site.ButtonHAT {
		partner = site.ButtonHET
	}
	r := h.current()
	sure = sure && r != nil && r.quietAt(a.begin.Earliest, "")
	if sure && h.Site.AT && !h.isLoop(control) && r.onlyApproached() {
		e.call = r.calls[0]
	}
	h.switchOffByHand(e, a, e.call != nil || (sure && control != site.ButtonAT && r.onlyOnBy(partner)))
}

func (h *history) turnRSBack(a actuation) {
	e := &ending{cause: byHand, control: site.KeyRS, after: a.end.Called("RS was turned back"), limit: h.limits.AtMost(h.limits.HandOff)}
	r := h.current()
	h.switchOffByHand(e, actuation{a.end, a.end}, r != nil && r.quietAt(a.end.Earliest, site.KeyRS) &&
		len(r.calls) == 1 && r.onlyOnBy(site.KeyRS) && !r.calls[0].final)
}

// pressGT is called for each of two buttons. They count once both are down.
func (h *history) pressGT(_ harness.Signal, a actuation) {
	both := a.lasted(shortestPress)
	for _, button := range h.Site.GTs() {
		both = both && surely(h.state(button), a.begin.Latest, a.begin.Latest+shortestPress-scanTime/5)
	}
	t, r := a.begin.Earliest, h.current()
	sure := both && (r == nil || r.quietAt(t, "")) && t >= h.esUntil && (!h.awaitingGT || h.suppliedThroughout(t-h.limits.BootTime, a.end.Latest))
	h.switchOffByHand(&ending{cause: byHand, control: site.ButtonGT, after: h.worked(site.ButtonGT, a), limit: h.limits.AtMost(h.timeToObey(a))}, a, sure)
	for track := range h.tracks {
		h.tracks[track].armedAt = [3]time.Duration{}
	}
	if sure {
		h.startAfresh(t, h.Site.GTClearsLockout)
	}
}

// startAfresh forgets what GT clears.
func (h *history) startAfresh(t time.Duration, lockoutToo bool) {
	h.awaitingGT, h.lastGT = false, t
	h.faultStored = slices.ContainsFunc(h.lampFaults(), func(fault harness.Signal) bool {
		return h.mayBeAway(fault, t-h.limits.FaultReaction, t+harness.PressTime+scanTime)
	})
	for i := range h.tracks {
		if h.tracks[i].miscounted = false; lockoutToo {
			h.tracks[i].lockedUntil = [3]time.Duration{}
		}
	}
}

// switchOffByHand frees the plant of all that it owed. If the control is sure to be heeded, red must end.
func (h *history) switchOffByHand(e *ending, a actuation, sure bool) {
	h.offControlUntil = max(h.offControlUntil, a.end.Latest+afterOffControl)
	h.forgetDepartures()
	r := h.current()
	if r == nil {
		return
	}
	for _, c := range r.calls {
		c.cutShort(e.after)
	}
	r.mayBeSwitchedOffUntil = max(r.mayBeSwitchedOffUntil, a.end.Latest+e.limit.Highest())
	r.lastMove = max(r.lastMove, e.after.Latest)
	if sure && (r.command == nil || e.control == site.ButtonGT) {
		r.command = e
	} else if r.command != nil { // a second control may start the plant's delay anew
		r.command.limit.Max = max(r.command.limit.Max, e.after.Latest-r.command.after.Earliest+e.limit.Max)
	}
}

// quietAt tells whether no vehicle is on a sensor or has just left K3, and no control but one is held.
func (r *closure) quietAt(t time.Duration, except harness.Signal) bool {
	return t >= r.crossedUntil+r.limits.SwitchOff.Max &&
		!slices.ContainsFunc(r.calls, func(c *call) bool { return c.control != except && c.released.Latest+scanTime > t })
}

// onlyOnBy tells whether this control is all that keeps the plant on: any train has passed.
func (r *closure) onlyOnBy(control harness.Signal) bool {
	return !r.unexplained && slices.ContainsFunc(r.calls, func(c *call) bool { return c.control == control && c.binding }) &&
		!slices.ContainsFunc(r.calls, func(c *call) bool { return c.control != control && (!c.train || !c.cleared()) })
}

// onlyApproached tells whether the plant is on for one vehicle, which has not come to the crossing.
func (r *closure) onlyApproached() bool {
	return !r.unexplained && len(r.calls) == 1 && r.calls[0].train && r.calls[0].binding && r.crossedUntil == longAgo
}
