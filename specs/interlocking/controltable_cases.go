package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// checkRow declares the cases with which a checker goes through one row of the control table: the signal clears when all
// is right, each thing that it requires is made wrong in turn, and then taken away under the cleared signal.
func (b box) checkRow(rule *specs.Rule, r site.TrainRoute) {
	dark := rule.ID == "panel-dark-routes"
	darken := func() {
		if b.switchPanel(true); dark {
			b.turn(site.PanelLightingFault, true)
		}
	}
	keep := func(clearings int) {
		Expect(b).To(specs.Keep(*rule))
		b.givenDue(clearings, b.history().clearings(b.history().route(r)))
	}
	refuse := func() {
		b.watchTwice(b.request(r))
		b.startAfresh(r)
	}
	Describe(specs.Text("route %v", r.ID), b.toClear(r, when(dark, site.PanelLightingFault, site.PanelLit)...), func() {
		It("", func() {
			b.layWrong(r)
			darken()
			for trains := 1; trains <= 3; trains++ {
				b.allowUntil(b.request(r), func() bool { return b.On(r.Signal.Hp1()) })
				if b.watchTwice(b.Limits.Reaction); trains < 3 {
					b.startAfresh(r)
				}
			}
			keep(3)
		})
		for _, id := range r.PointsIDs() {
			b.checkPoints(r, id, darken, refuse, keep)
		}
		for _, id := range r.Sections {
			It(specs.Text("section %v occupied", id), specs.Needs(id.Occupied()), func() {
				darken()
				b.turn(id.Occupied(), true)
				refuse()
				b.turn(id.Occupied(), false)
				b.awaitPoints()
				b.clearSignal(r)
				b.turn(id.Occupied(), true)
				b.allow(b.Limits.Reaction)
				keep(1)
			})
		}
	})
}

func (b box) checkPoints(r site.TrainRoute, id site.PointsID, darken, refuse func(), keep func(clearings int)) {
	right, faults := r.Points[id], specs.Needs(id.MachineSignals(site.Played)...)
	inject := func(fault machine.Fault) {
		b.inject(fault, id)
		b.watchTwice(b.Limits.Reaction)
	}
	mendAndClear := func() {
		inject(machine.Mend)
		b.Wait(b.Limits.Reaction) // a throw that was kept may have only just ended
		b.awaitPoints()
		b.lay(id, right)
		b.clearSignal(r)
	}
	It(specs.Text("points %v obstructed", id), faults, func() {
		b.lay(id, right.Opposite())
		darken()
		inject(machine.Obstruct)
		refuse()
		mendAndClear()
		keep(1)
	})
	It(specs.Text("points %v not detected", id), faults, func() {
		b.lay(id, right)
		darken()
		inject(machine.LoseDetection)
		refuse()
		mendAndClear()
		inject(machine.LoseDetection)
		keep(1)
	})
	It(specs.Text("points %v wrong, with both contacts closed", id), faults, func() {
		b.lay(id, right.Opposite())
		darken()
		b.inject(machine.Jam, id)
		inject(machine.Weld)
		refuse()
		mendAndClear()
		keep(1)
	})
	It(specs.Text("points %v forced over under Hp 1", id), faults, func() {
		darken()
		b.clearSignal(r)
		inject(machine.ForceOver)
		keep(1)
	})
	It(specs.Text("points %v called under Hp 1", id), func() {
		b.lay(id, right)
		b.lay(id, right.Opposite())
		darken()
		b.clearSignal(r)
		b.press(site.ButtonWGT, id.PanelButton())
		b.watchTwice(b.Limits.Reaction)
		keep(1)
	})
	if section := b.Points[id].Section; section != "" {
		It(specs.Text("points %v wrong under a vehicle", id), specs.Needs(section.Occupied()), func() {
			b.lay(id, right)
			b.lay(id, right.Opposite())
			darken()
			b.turn(section.Occupied(), true)
			refuse()
			b.press(site.ButtonWGT, id.PanelButton())
			b.watchTwice(b.Limits.Reaction)
			b.turn(section.Occupied(), false)
			b.awaitPoints()
			b.clearSignal(r)
			keep(1)
		})
	}
}

// startAfresh ends a route as the signaller would, with the panel left on.
func (b box) startAfresh(r site.TrainRoute) {
	if b.takeBack(r); r.Crossing {
		b.switchCrossingOff()
	}
	b.allow(max(0, b.Limits.Release-b.SinceDriven(r.Signal.Button()), b.effectTime(r.Contact)-b.SinceDriven(r.Contact)) + b.Limits.Reaction)
}
