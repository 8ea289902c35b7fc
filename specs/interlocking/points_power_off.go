package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var pointsPowerOff = specs.Rule{
	ID:         "points-power-off",
	Text:       "With the points' supply switched off, no command moves them.",
	German:     "Bei abgeschaltetem Weichenstellstrom bewegt kein Stellauftrag die Weichen.",
	Clause:     "Rhens 3.2.7 b",
	Basis:      record.Derived,
	Reasoning:  "Switching the supply off may take the place of clamping facing points by hand. That is safe only if nothing done at the panel can move them.",
	Equipment:  "points whose supply can be switched off",
	Free:       "A command may be carried out when the supply comes back.",
	FreeGerman: "Ein Stellauftrag darf ausgeführt werden, wenn der Weichenstellstrom wiederkehrt.",
	Duty: duty(func(h *history) {
		for _, id := range h.PointsIDs() {
			h.expectStill(id, h.during(h.off(site.SupplyPoints), h.reaction))
		}
	}),
}

// expectStill judges the motor where the rig plays the machine. A real one shows for itself whether its motor had power.
func (h *history) expectStill(id site.PointsID, all occasions) {
	moving := h.running(id)
	if h.Machines == site.Watched {
		moving = h.is(id.Detection(site.Watched, site.Left)).Or(h.is(id.Detection(site.Watched, site.Right))).Not().Called("the travel of points %v", id)
		all = all.once(h.astray(id))
	}
	Expect(moving).To(stayOff(all.provided(len(h.wired(moving.Signals...)) > 0)))
}

var _ = specs.Describe(&pointsPowerOff, func(s *specs.Session) {
	if b := on(s); b.PointsSupply {
		b.checkNothingMovesWithout(site.SupplyPoints, &pointsPowerOff)
	}
})

func (b box) checkNothingMovesWithout(supply harness.Signal, rule *specs.Rule) {
	for _, id := range b.PointsIDs() {
		for _, at := range site.Positions() {
			name := map[site.Position]string{site.Left: specs.Text("points %v lying left", id), site.Right: specs.Text("points %v lying right", id)}[at]
			It(name, specs.Needs(b.toThrow(id, supply)...), func() {
				b.lay(id, at.Opposite())
				b.lay(id, at)
				b.turn(supply, false)
				b.press(site.ButtonWGT, id.PanelButton())
				b.watchTwice(b.Limits.Reaction)
				Expect(b).To(specs.Keep(*rule))
			})
		}
	}
	for _, r := range b.ControlTable() {
		if len(r.Points) > 0 {
			It(specs.Text("route %v with its points wrong", r.ID), b.toClear(r, supply), func() {
				b.clearSignal(r)
				b.startAfresh(r)
				b.layWrong(r)
				b.turn(supply, false)
				b.pressRouteButtons(r)
				b.allow(b.settingTime(r))
				Expect(b).To(specs.Keep(*rule))
			})
		}
	}
}
