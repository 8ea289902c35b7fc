// Package interlocking is the reference controller for route interlockings, with its defects and variants.
//
// A controller is wired up from the site's control table. A defect changes that wiring or a time after it
// has been built, or wraps the inputs or outputs, so the logic has no branch that is there for a defect.
package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// Family is the reference controller with its defects and variants.
func Family() plc.Family {
	return plc.Family{
		Kind: site.KindInterlocking, Reference: build(), Variants: variants(),
		Defects: slices.Concat(tramDefects(), signalDefects(), releaseDefects(), cautionDefects(), routeDefects(), supplyDefects(),
			indicatorDefects(), momentDefects(), historyDefects(), vehicleDefects(), faultDefects(), longTimeDefects()),
	}
}

// change alters a controller, or wraps the program that it has become so far.
type change func(*controller, plc.Program) plc.Program

func build(changes ...change) func(*site.Site) plc.Program {
	return func(s *site.Site) plc.Program {
		c := newController(s)
		var program plc.Program = c
		for _, alter := range changes {
			program = alter(c, program)
		}
		if c.Machines == site.Watched {
			return withMachines(c, program)
		}
		return program
	}
}
