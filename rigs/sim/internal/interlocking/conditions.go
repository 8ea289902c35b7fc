package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// condition is when a fault shows.
type condition func(*controller, *plc.Scan) bool

func always(*controller, *plc.Scan) bool { return true }

func while(input harness.Signal) condition {
	return func(_ *controller, s *plc.Scan) bool { return s.In.On(input) }
}

func unless(input harness.Signal) condition { return not(while(input)) }

func not(is condition) condition {
	return func(c *controller, s *plc.Scan) bool { return !is(c, s) }
}

// both asks each condition in every scan, since some have a memory.
func both(first, second condition) condition {
	return func(c *controller, s *plc.Scan) bool {
		one, other := first(c, s), second(c, s)
		return one && other
	}
}

func anyRoute(is func(*route) bool) condition {
	return func(c *controller, _ *plc.Scan) bool { return slices.ContainsFunc(c.routes, is) }
}

func routeSet(c *controller, s *plc.Scan) bool {
	return anyRoute(func(r *route) bool { return r.set })(c, s)
}
func routeClear(c *controller, s *plc.Scan) bool {
	return anyRoute(func(r *route) bool { return r.clear })(c, s)
}
func crossingOn(c *controller, _ *plc.Scan) bool { return c.crossing.on }
func tramClear(c *controller, _ *plc.Scan) bool  { return anyClear(c.trams) }

func anyCaution(c *controller, _ *plc.Scan) bool {
	return slices.ContainsFunc(c.signals, func(m *mainSignal) bool { return m.caution })
}

func motorRuns(c *controller, _ *plc.Scan) bool {
	return slices.ContainsFunc(c.points, func(p *points) bool { return p.running })
}

// remembering makes a change anew for each controller, so that its conditions can have a memory.
func remembering(newChange func() change) change {
	return func(c *controller, program plc.Program) plc.Program { return newChange()(c, program) }
}

// heldFor holds once a condition has lasted d.
func heldFor(d time.Duration, is condition) condition {
	var delay plc.Delay
	return func(c *controller, s *plc.Scan) bool { return delay.Held(s, is(c, s), d) }
}

// latched holds from one condition until another.
func latched(from, until condition) condition {
	var holds bool
	return func(c *controller, s *plc.Scan) bool {
		set, reset := from(c, s), until(c, s)
		holds = (holds || set) && !reset
		return holds
	}
}

// since holds for good once a condition has.
func since(is condition) condition { return latched(is, not(always)) }

// fromThe holds for good once a condition has come about n times. The count starts again while reset holds.
func fromThe(n int, is, reset condition) condition {
	var edge plc.Edge
	var count int
	return func(c *controller, s *plc.Scan) bool {
		if edge.Rose(is(c, s)) {
			count++
		}
		if reset(c, s) {
			count = 0
		}
		return count >= n
	}
}

// acting alters the controller's state before each scan in which a condition holds.
func acting(when condition, alter func(*controller)) change {
	return inputs(func(c *controller, s *plc.Scan, _ plc.Levels) {
		if when(c, s) {
			alter(c)
		}
	})
}

func dropSignals(c *controller) {
	for _, r := range c.routes {
		r.spent = r.set
	}
}

func releaseRoutes(c *controller) {
	for _, r := range c.routes {
		r.released = r.set
	}
}

func dropTrams(c *controller) {
	for _, t := range c.trams {
		t.clear = false
	}
}
