package crossing

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// history is what the rig did in one trace, and what a good plant owes for it. vocabulary.go explains it.
type history struct {
	*crossing
	trace    *harness.Trace
	closures []*closure
	// whole is the view of the whole trace.
	whole *view

	memory
	states map[harness.Signal]harness.Condition
	// light is when the road signals gave light, risen when the barriers were up, and so on.
	light, redLight, risen, lowered actuations
	happenings                      []happening

	// doubts are what a recording leaves open, and reported says whether a duty has found anything in it.
	doubts   []doubt
	reported bool
}

// memory is what a good plant may carry from one closure to the next. It is empty at the start of a case.
type memory struct {
	tracks [3]trackMemory
	// faultStored lets the ÜS stay dark. A plant may keep a lamp fault until GT, which was last pressed at lastGT.
	faultStored bool
	lastGT      time.Duration
	// awaitingGT frees the plant of nearly everything: it may have lost its power, and may fail safe.
	awaitingGT bool
	// mayExpectVehicle says that something has happened after which a wheel at K3 may pass for a departing train's.
	mayExpectVehicle bool
	// offControlUntil is how long a control that switches off was at work, and esUntil how long ES is turned.
	offControlUntil, esUntil time.Duration
	// unseenLockoutUntil allows, at the start of a recording or after a gap, for a train that passed K3 unseen.
	unseenLockoutUntil time.Duration
}

// happening is something that the rig did.
type happening struct {
	at     time.Duration
	happen func()
}

func newHistory(s *specs.Session) *history {
	return replayUntil(on(s), s.Trace(), memory{}, harness.Forever)
}

// replayUntil goes through all that the rig did before a time, in order.
func replayUntil(c *crossing, trace *harness.Trace, start memory, until time.Duration) *history {
	h := &history{crossing: c, trace: trace, memory: start, states: map[harness.Signal]harness.Condition{}}
	h.whole = &view{h, 0, trace.End}
	h.closures = []*closure{{view: &view{h, 0, trace.End}, restUntil: trace.End - rigSlack}}
	if !c.protects() {
		return h
	}
	h.light = actuationsOf(trace, c.roadLamps()...).joined(h.redFlash())
	h.redLight = actuationsOf(trace, c.reds()...).joined(h.redFlash())
	h.risen, h.lowered = h.allOf(c.upperEnds()), h.allOf(c.lowerEnds())
	recorded := start.unseenLockoutUntil != 0
	if recorded {
		for _, gap := range trace.Upsets { // a train may have passed K3 meanwhile
			h.schedule(harness.Exactly(gap.From), func() { h.unseenLockoutUntil = max(h.unseenLockoutUntil, gap.To+h.pastLockout()) })
		}
	}
	clearedByGT := c.Site.GT > 0 && c.Site.GTClearsLockout && trace.Channel(site.ButtonGT) != nil
	h.mayExpectVehicle = h.mayExpectVehicle || !clearedByGT || recorded
	h.scheduleFaults()
	h.scheduleHandControls()
	for _, track := range c.Site.EachTrack() {
		h.scheduleTrack(track)
	}
	slices.SortStableFunc(h.happenings, func(a, b happening) int { return cmp.Compare(a.at, b.at) })
	for _, next := range h.happenings {
		if next.at <= trace.End && next.at < until {
			h.advanceTo(next.at)
			next.happen()
		}
	}
	h.advanceTo(min(trace.End, until))
	h.happenings = nil
	for _, r := range h.closures {
		r.finish()
	}
	return h
}

func (h *history) schedule(at harness.Instant, happen func()) {
	h.happenings = append(h.happenings, happening{max(at.Earliest, 0), happen})
}

// allOf is when all these end positions were reached. With none on record, that is always.
func (h *history) allOf(ends signals) (reached actuations) {
	each := h.whole.lamps(ends...)
	if len(each) == 0 {
		return actuations{{harness.Exactly(longAgo), harness.Exactly(harness.Forever)}}
	}
	for _, p := range each.All().Phases() {
		reached = append(reached, actuation{harness.Exactly(p.From), harness.Exactly(max(p.From, p.To))})
	}
	return reached
}

func (h *history) latest() *closure { return h.closures[len(h.closures)-1] }

// current is the closure that is under way, or nil.
func (h *history) current() *closure {
	if r := h.latest(); r.over == harness.Forever {
		return r
	}
	return nil
}

// closureAt is the closure that is under way, or else one that begins now.
func (h *history) closureAt(t time.Duration) (r *closure, fresh bool) {
	if r := h.current(); r != nil {
		return r, false
	}
	t = max(t, 0)
	h.latest().until, h.latest().restUntil = t, t-rigSlack
	r = &closure{view: &view{h, t, h.trace.End}, over: harness.Forever, restUntil: h.trace.End - rigSlack, before: h.latest()}
	r.lastGT, r.lastMove, r.crossedUntil = h.lastGT, t, longAgo
	h.closures = append(h.closures, r)
	return r, true
}

// advanceTo lets time pass in which the rig does nothing.
func (h *history) advanceTo(t time.Duration) {
	for {
		r := h.current()
		if r != nil && !h.settle(r, t) {
			return
		}
		// A plant that comes on unbidden has broken a rule, or used a freedom. Until it is dark again, it owes nothing.
		rest := h.latest().over
		lit := max(h.light.next(rest).begin.Latest, rest)
		if lit >= t {
			return
		}
		r, _ = h.closureAt(min(lit+time.Millisecond, t))
		r.unexplained, r.before.restUntil = true, r.from
	}
}

// settle ends a closure if the plant has gone dark by t, and was free to. It notes an ending that is overdue.
func (h *history) settle(r *closure, t time.Duration) (over bool) {
	if h.awaitingGT {
		return false
	}
	due := r.dueEnding()
	dark := r.mayEndFrom(due)
	if dark > t {
		return false
	}
	if lit := h.light.next(dark - h.redFlash()); lit.begin.Earliest <= dark {
		dark = lit.end.Latest + h.redFlash()
	}
	deadline := harness.Forever
	if due != nil {
		deadline = due.after.Latest + due.limit.Highest() + h.redFlash() + settling
	}
	if r.blindUntil(t) {
		dark = max(dark, deadline)
	}
	if due != nil && min(dark, deadline) <= t {
		r.endings, r.command = append(r.endings, due), nil
		r.unexplained = r.unexplained || dark > deadline
	}
	if dark > t {
		return false
	}
	r.over = dark
	h.rememberEnd(r)
	return true
}
