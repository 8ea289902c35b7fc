// Package points holds the reference controller for yards, with its defects and variants.
//
// The controller is built from a site's yard: a section for each section, and so on. Each scan reads the
// track, takes commands, runs the machines and then lights the lamps. It remembers nothing over a loss of mains.
package points

import (
	"maps"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// Family is the reference controller with its defects and variants.
func Family() plc.Family {
	return plc.Family{
		Kind: site.KindPoints, Reference: build(), Variants: append(variants(), freeVariants()...),
		Defects: slices.Concat(eowDefects(), countingDefects(), routeDefects(), specialDefects(), areaDefects(), historyDefects(), momentDefects()),
	}
}

// design is everything that a controller is built from. The zero value of each choice is the reference's.
type design struct {
	site.Yard
	// wrappers stand between the logic and its terminals, the first one innermost.
	wrappers []func(plc.Program) plc.Program

	// meddlers step into each scan, for a defect or variant that no setting describes.
	meddlers []func(*controller, *plc.Scan)

	// startDelay runs from a command to the motor.
	startDelay time.Duration
	// oneAtATime has a route throw its points in turn: +1 in the order of their names, -1 in the reverse.
	oneAtATime int
	// coverDelay is how long a wheel that has not been counted may stand on a counting point.
	coverDelay                    time.Duration
	flashes, storesCommands       bool
	returnsAfterUse, turnsBack    bool
	latchesTrailing, clearsAgain  bool
	needsCorrection, armsGateLock bool
	// returnAfter, if set, is how long a free EOW may lie out of its preferred position.
	returnAfter time.Duration
	// realThrow is how long a real machine runs, where the site has them.
	realThrow time.Duration

	// What follows only a defect changes.
	newCounter func(site.CounterID) counter
	tally      func(count, step int) (next int, miscount bool)
	conflict   func(a, b site.RouteID) bool
	heedless   cause
	// trustsDisturbed has routes and gates go by the count alone.
	trustsDisturbed bool
}

// change alters a design.
type change func(*design)

// build makes controllers that differ from the reference by these changes.
func build(changes ...change) func(*site.Site) plc.Program {
	return func(s *site.Site) plc.Program {
		d := &design{Yard: *s.Yard, realThrow: s.Yard.Limits.Throw / 2, conflict: s.Yard.Conflict}
		d.Points, d.Routes, d.Areas, d.Gates = maps.Clone(d.Points), maps.Clone(d.Routes), maps.Clone(d.Areas), maps.Clone(d.Gates)
		d.Advance = maps.Clone(d.Advance)
		d.newCounter = func(id site.CounterID) counter { return plc.NewCounter(id.Point()) }
		d.tally = func(count, step int) (int, bool) { return count + step, count+step < 0 }
		for _, alter := range changes {
			alter(d)
		}
		program := powered(d)
		for _, wrap := range d.wrappers {
			program = wrap(program)
		}
		if d.Machines == site.Watched {
			program = withRealMachines(program, d)
		}
		return program
	}
}

// powered runs a controller while it has mains, and a new one each time that comes back.
func powered(d *design) plc.Program {
	var running *controller
	return plc.Func(func(s *plc.Scan) {
		if !s.In.On(site.Mains) {
			running = nil
			return
		}
		if running == nil {
			running = newController(d)
		}
		running.Scan(s)
	})
}

// button is an input that acts when it comes on.
type button struct {
	signal harness.Signal
	edge   plc.Edge
}

func (b *button) pressed(s *plc.Scan) bool { return b.signal != "" && b.edge.Rose(s.In.On(b.signal)) }

// light sets an output. The scan found it off.
func light(s *plc.Scan, signal harness.Signal, on bool) {
	if on {
		s.Out[signal] = harness.On
	}
}

// sided holds something for the left position and for the right.
type sided[T any] struct{ left, right T }

func bothSides[T any](of func(site.Position) T) sided[T] {
	return sided[T]{of(site.Left), of(site.Right)}
}

func (p *sided[T]) at(position site.Position) *T {
	if position == site.Left {
		return &p.left
	}
	return &p.right
}
