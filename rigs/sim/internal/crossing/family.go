// Package crossing is the reference controller for level crossings, with its defects and variants.
package crossing

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// Family is the reference controller with its defects and variants.
func Family() plc.Family {
	return plc.Family{
		Kind: site.KindCrossing, Reference: tuned(func(*settings) {}), Variants: slices.Concat(variants(), wiringVariants()),
		Defects: slices.Concat(roadDefects(), uesDefects(), timerDefects(), barrierDefects(), junctionDefects(),
			handDefects(), contactDefects(), filamentDefects(), axleDefects(), powerDefects(),
			layoutDefects(), secondTrackDefects(), magnetDefects(),
			phaseDefects(), historyDefects(), vehicleDefects(), faultStateDefects(), longTimeDefects()),
	}
}

// build makes a controller for a site.
type build = func(*site.Site) plc.Program

// tuned is the reference controller with some of its settings changed.
func tuned(change func(*settings)) build {
	return func(s *site.Site) plc.Program {
		set := defaults(s)
		change(&set)
		if set.Control == site.ByTrafficSignal {
			return newTrafficSignal(set)
		}
		return newController(set)
	}
}
