package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// The built-in sites on which the defects are shown.
const (
	poll  = "hgk/poll-salmstrasse"
	rhens = "db/rhens"
)

func defect(name, rule, site, fault string, changes ...change) plc.Defect {
	return plc.Defect{Name: name, Rule: rule, Site: site, Fault: fault, Build: build(changes...)}
}

// tuned changes settings or wiring.
func tuned(alter func(*controller)) change {
	return func(c *controller, program plc.Program) plc.Program {
		alter(c)
		return program
	}
}

// onRoute rewires the route with this name, if the site has it.
func onRoute(lamp harness.Signal, alter func(*route)) change {
	return tuned(func(c *controller) {
		for _, r := range c.routes {
			if r.lamp == lamp {
				alter(r)
			}
		}
	})
}

// each rewires all elements of one sort.
func each[T any](of func(*controller) []*T, alter func(*T)) change {
	return tuned(func(c *controller) {
		for _, element := range of(c) {
			alter(element)
		}
	})
}

func routes(c *controller) []*route       { return c.routes }
func signals(c *controller) []*mainSignal { return c.signals }
func trams(c *controller) []*tramSignal   { return c.trams }
func allPoints(c *controller) []*points   { return c.points }

func withoutLast[T any](list []T) []T { return list[:max(len(list)-1, 0)] }

// fault alters the inputs before a scan, or the outputs after it.
type fault func(c *controller, s *plc.Scan, levels plc.Levels)

func inputs(alter fault) change {
	return func(c *controller, program plc.Program) plc.Program {
		return plc.Inputs(program, func(s *plc.Scan, in plc.Levels) { alter(c, s, in) })
	}
}

func outputs(alter fault) change {
	return func(c *controller, program plc.Program) plc.Program {
		return plc.Outputs(program, func(s *plc.Scan) { alter(c, s, s.Out) })
	}
}

// forced holds wires at one level for as long as a condition lasts.
func forced(on bool, when condition, wires ...harness.Signal) fault {
	return func(c *controller, s *plc.Scan, levels plc.Levels) {
		if when(c, s) {
			levels.SetAll(on, wires...)
		}
	}
}

func isolated(wires ...harness.Signal) fault { return forced(false, always, wires...) }

func crossed(a, b harness.Signal) fault {
	return func(_ *controller, _ *plc.Scan, levels plc.Levels) { levels.Swap(a, b) }
}

// justOver is the least that a time can be over its limit and be seen to.
func (c *controller) justOver(limit time.Duration) time.Duration {
	return limit + c.tolerance + 50*time.Millisecond
}

func tooSlow(c *controller) time.Duration { return c.justOver(c.Limits.Reaction) }

// late has the program see changes of these inputs, or of all if none is named, only after a delay.
func late(by func(*controller) time.Duration, wires ...harness.Signal) change {
	return func(c *controller, program plc.Program) plc.Program {
		return plc.Inputs(program, plc.Late(by(c), func(wire harness.Signal) bool { return len(wires) == 0 || slices.Contains(wires, wire) }))
	}
}
