package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// When a defect that needs a history or a particular moment strikes.

// condition makes a test of one controller. The test is asked once before each scan, and may keep state.
type condition func(*controller) moment

func state(holds func(c *controller, s *plc.Scan) bool) condition {
	return func(c *controller) moment { return func(s *plc.Scan) bool { return holds(c, s) } }
}

func anyTrack(holds func(t *track, s *plc.Scan) bool) condition {
	return state(func(c *controller, s *plc.Scan) bool {
		return slices.ContainsFunc(c.tracks, func(t *track) bool { return holds(t, s) })
	})
}

// The phases of the plant.
var (
	atAnyTime        = state(func(*controller, *plc.Scan) bool { return true })
	closed           = state(func(c *controller, _ *plc.Scan) bool { return c.closure.on })
	atRed            = state((*controller).atRed)
	inYellow         = allOf(closed, not(atRed))
	heldByHand       = state(func(c *controller, _ *plc.Scan) bool { return c.hand.held })
	barriersLowering = state(func(c *controller, _ *plc.Scan) bool { return c.barriers.closing && !c.barriers.down })
	barriersRising   = state(func(c *controller, s *plc.Scan) bool {
		return !c.closure.on && s.Now < c.barriers.since+c.barrierRising
	})
	trainAtK3        = anyTrack(func(t *track, _ *plc.Scan) bool { return t.passage.reachedK3 })
	inSwitchOffDelay = anyTrack(func(t *track, s *plc.Scan) bool { return t.passage.reachedK3 && s.Now > t.passage.leftK3 })
	inLockout        = allOf(not(closed), anyTrack(func(t *track, s *plc.Scan) bool { return s.Now < t.lockout.until }))
	onBatteryAlone   = not(input(site.Mains))
	aFilamentBroken  = state(func(c *controller, s *plc.Scan) bool { return brokenMains(c, s) > 0 })
)

func brokenMains(c *controller, s *plc.Scan) (n int) {
	for _, head := range c.lamps.heads {
		n += int(s.In[head.MainFault])
	}
	return n
}

// input holds while any of the signals is on at the controller's terminals.
func input(signals ...harness.Signal) condition {
	return state(func(_ *controller, s *plc.Scan) bool { return s.In.Any(signals...) })
}

func not(inner condition) condition {
	return func(c *controller) moment {
		holds := inner(c)
		return func(s *plc.Scan) bool { return !holds(s) }
	}
}

// allOf asks every one of its parts in every scan, since they may keep state.
func allOf(parts ...condition) condition {
	return func(c *controller) moment {
		tests := make([]moment, len(parts))
		for i, part := range parts {
			tests[i] = part(c)
		}
		return func(s *plc.Scan) bool {
			all := true
			for _, holds := range tests {
				all = holds(s) && all
			}
			return all
		}
	}
}

// begins is the moment at which a condition is first seen to hold.
func begins(inner condition) condition {
	return func(c *controller) moment {
		holds := inner(c)
		var edge plc.Edge
		return func(s *plc.Scan) bool { return edge.Rose(holds(s)) && s.Now > 0 }
	}
}

func ends(inner condition) condition { return begins(not(inner)) }

// previously is a condition as it was at the scan before.
func previously(inner condition) condition {
	return func(c *controller) moment {
		holds, was := inner(c), false
		return func(s *plc.Scan) bool {
			before := was
			was = holds(s)
			return before
		}
	}
}

// heldFor holds once a condition has stood for d. GT starts the time anew.
func heldFor(d time.Duration, inner condition) condition {
	return func(c *controller) moment {
		holds := inner(c)
		var delay plc.Delay
		return func(s *plc.Scan) bool { return delay.Held(s, holds(s) && !s.In.On(site.ButtonGT), d) }
	}
}

// within holds for d from the latest scan in which a condition did.
func within(d time.Duration, inner condition) condition {
	return func(c *controller) moment {
		holds, until := inner(c), -harness.Forever
		return func(s *plc.Scan) bool {
			if holds(s) {
				until = s.Now + d
			}
			return !s.Reached(until)
		}
	}
}

// fromThe holds from the nth time that an event happens until GT.
func fromThe(n int, event condition) condition {
	return func(c *controller) moment { return sinceNth(n, func() moment { return event(c) })() }
}

func since(event condition) condition { return fromThe(1, event) }

// The events of a history.
var (
	switchedOff = ends(closed)
	// timedReset is an end that neither a train nor a control brought about.
	timedReset = allOf(switchedOff, not(previously(trainAtK3)),
		not(within(second, input(site.ButtonHAT, site.ButtonAT, site.ButtonGT, site.KeyRS))), input(site.Mains, site.Battery))
	endedByTrain = allOf(switchedOff, previously(trainAtK3))
	endedByHAT   = allOf(begins(input(site.ButtonHAT)), heldByHand)
)

// sameInstant is the moment at which two inputs change within a millisecond of each other.
func sameInstant(a, b condition) condition {
	return allOf(within(time.Millisecond, a), within(time.Millisecond, b))
}

// tickWraps is each moment at which a counter starts again from zero, the first of them at the given time.
func tickWraps(first, period time.Duration) condition {
	return func(c *controller) moment {
		next := first
		return func(s *plc.Scan) bool {
			wrapped := s.Now == next
			if s.Now >= next {
				next = s.Now - (s.Now-next)%period + period
			}
			if c.closure.on {
				s.Reached(next)
			}
			return wrapped
		}
	}
}
