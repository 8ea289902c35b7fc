package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// What a defect does when its condition holds.

// effect puts itself around a controller's program. It is told in every scan whether its condition holds.
type effect func(c *controller, holds *bool) plc.Program

// when is the reference controller with an effect that acts while a condition holds.
func when(newTest condition, wrap effect) build {
	return func(at *site.Site) plc.Program {
		c, holds := newController(defaults(at)), false
		test, program := newTest(c), wrap(c, &holds)
		return plc.Func(func(s *plc.Scan) {
			holds = test(s)
			closure, barriers := c.closure.on, c.barriers.down
			program.Scan(s)
			// A condition is asked before the scan, so it needs another to see what this one changed.
			if c.closure.on != closure || c.barriers.down != barriers {
				s.Reached(s.Now + time.Millisecond)
			}
		})
	}
}

// swept marks a defect that only the sweep is bound to reach.
func swept(name, rule, siteID, fault string, b build) plc.Defect {
	d := defect(name, rule, siteID, fault, b)
	d.Sweep = true
	return d
}

// loses hides each actuation that begins while the condition holds, for as long as it lasts.
func loses(signals ...harness.Signal) effect {
	return func(c *controller, holds *bool) plc.Program {
		edges, lost := make([]plc.Edge, len(signals)), make([]bool, len(signals))
		return plc.Inputs(c, func(_ *plc.Scan, in plc.Levels) {
			for i, signal := range signals {
				if edges[i].Rose(in.On(signal)) {
					lost[i] = *holds
				}
				in.Set(signal, in.On(signal) && !lost[i])
			}
		})
	}
}

// misses makes inputs seem off.
func misses(signals ...harness.Signal) effect {
	return func(c *controller, holds *bool) plc.Program {
		return plc.Inputs(c, func(_ *plc.Scan, in plc.Levels) {
			if *holds {
				in.SetAll(false, signals...)
			}
		})
	}
}

// shows forces outputs on, or off.
func shows(on bool, signals ...harness.Signal) effect {
	return func(c *controller, holds *bool) plc.Program {
		return plc.Outputs(c, func(s *plc.Scan) {
			if *holds {
				s.Out.SetAll(on, signals...)
			}
		})
	}
}

// does changes the controller's state before the scan.
func does(change func(c *controller, now time.Duration)) effect {
	return func(c *controller, holds *bool) plc.Program {
		return plc.Func(func(s *plc.Scan) {
			if *holds {
				change(c, s.Now)
			}
			c.Scan(s)
		})
	}
}

// runsWith changes settings, and puts them back when the condition ends.
func runsWith(change func(*settings)) effect {
	return func(c *controller, holds *bool) plc.Program {
		sound, faulty := c.settings, c.settings
		change(&faulty)
		return plc.Func(func(s *plc.Scan) {
			if c.settings = sound; *holds {
				c.settings = faulty
			}
			c.Scan(s)
		})
	}
}

// blindSupervision hides broken main filaments from the supervision, while a lamp with neither filament still goes dark.
func blindSupervision(c *controller, holds *bool) plc.Program {
	var mains []harness.Signal
	for _, head := range c.lamps.heads {
		mains = append(mains, head.MainFault)
	}
	return plc.Outputs(misses(mains...)(c, holds), func(s *plc.Scan) {
		for _, head := range c.lamps.heads {
			s.Out.Set(head.Red, s.Out.On(head.Red) && c.givesLight(s.In, head))
		}
	})
}

var (
	deaf          = loses(site.K1, site.K2)
	reboots       = misses(site.Mains, site.Battery)
	switchesOff   = does((*controller).switchOffByHand)
	startsAnew    = does(func(c *controller, now time.Duration) { c.closure.since = now })
	neverResets   = runsWith(func(s *settings) { s.reset = harness.Forever })
	staysOn       = runsWith(func(s *settings) { s.switchOff = harness.Forever })
	noLockout     = runsWith(func(s *settings) { s.lockoutTime = 0 })
	noYellow      = runsWith(func(s *settings) { s.yellow = 0 })
	barriersStick = runsWith(func(s *settings) { s.barrierDelay = harness.Forever })
)
