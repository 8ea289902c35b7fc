package points

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var eowThrow = specs.Rule{
	ID:     "eow-throw",
	Text:   "A command throws free points. The indicator shows an end position in white, and only while the blades are detected there.",
	German: "Ein Stellauftrag stellt die freie Weiche um. Der Weichenlagemelder zeigt die Endlage weiß, und zwar nur, solange die Zungen dort überwacht sind.",
	Clause: "HGK Süd 1.6", Basis: record.Derived, Equipment: "an EOW",
	Reasoning: "The clause gives every EOW an indicator that is white in the normal state. Drivers run over the points on its word, so it must show where the blades are.",
	Free: "While the blades move the indicator may be dark or flash. A command that cannot be obeyed at once may be stored, but not over the reset. " +
		"Points may go back to their home position a minute after a command, or once a vehicle, a route or the reset has come. " +
		"After a fault of the machine or a loss of power, nothing is due until the reset.",
	FreeGerman: "Während des Umlaufs darf der Weichenlagemelder dunkel sein oder blinken. Ein nicht sofort ausführbarer Stellauftrag darf gespeichert werden, aber nicht über die Grundstellung hinaus. " +
		"Eine Minute nach dem Stellauftrag oder nach Fahrzeug, Fahrweg oder Grundstellung darf die Weiche in ihre Grundlage zurücklaufen. " +
		"Nach einer Antriebsstörung oder einem Stromausfall wird bis zur Grundstellung nichts verlangt.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			commanded := p.commanded()
			p.expectThrown(commanded)
			for _, to := range such(site.InOrder(commanded), func(to site.Position) bool { return to != p.Preferred }) {
				there := anyOf(commanded[to], func(o order) spells {
					return between(p.lies[to].next(o.Latest), min(o.standsTill, o.Earliest+staying-h.common.Tolerance))
				})
				h.expectAllOff(p.motorsTo(p.id, to.Opposite()), there, phrase.Of("the points must stay where a command threw them"))
			}
			p.expectNoStartWithoutReason(p.HomeOf(p.id).Opposite(), always)
			p.expectWhite(always)
			p.expectWhiteOnlyWhenDetected(always)
		}
	}),
}

// staying is how long points stay where a command threw them, at least.
const staying = time.Minute

func (p *pointsHistory) expectThrown(all throws) {
	machines := len(p.machinesOf(p.id))
	for _, to := range site.InOrder(all) {
		if p.Machines == site.Played && machines == 1 {
			// The rest of the throw is the rig's own doing.
			p.expectInTime(all[to], p.common.AtMost(p.Limits.Throw-p.machineTime()), "motor_start", p.id.Motor(to))
		}
		p.expectInTime(all[to], p.inTime(time.Duration(machines)*p.Limits.Throw, machines), "throw", p.contactsOf(site.Lie{p.id: to})...)
	}
}

func (p *pointsHistory) expectNoStartWithoutReason(to site.Position, during spells) {
	// The contact opens in the very instant in which the motor starts, hence the lag.
	idle := during.and(p.lies[to.Opposite()].lingering(p.lag())).but(p.mayBeSent[to])
	for _, motor := range p.motorsTo(p.id, to) {
		Expect(motor).To(p.notStart(motor, idle).When(phrase.Of("nothing has asked for that position")))
	}
}

func (p *pointsHistory) expectWhite(during spells) {
	normal := p.steady.and(p.working, p.clear, p.released).after(p.reaction()).and(during).but(p.pending)
	for _, at := range site.Positions() {
		Expect(p.id.White(at)).To(p.beOn(normal.and(p.lies[at])).When(phrase.Of("the points lie there with their section clear")))
		Expect(p.id.White(at)).To(p.beOff(normal.and(p.lies[at.Opposite()])).When(phrase.Of("the points lie the other way")))
	}
	Expect(p.id.Blue()).To(p.beOff(normal).When(phrase.Of("the points are at rest with their section clear")))
}

func (p *pointsHistory) expectWhiteOnlyWhenDetected(during spells) {
	for _, at := range site.Positions() {
		Expect(p.id.White(at)).To(p.beOff(p.undetected(p.id, at).and(during).but(p.booting)).OrFlash().When(phrase.Of("the blades are not detected in that position alone")))
	}
}

var _ = specs.Describe(&eowThrow, func(s *specs.Session) {
	for _, p := range on(s).eows() {
		Describe(p.title(), func() {
			It("there and back", needing(p.toThrow(p.id), whites(p.id)), func() {
				p.thereAndBack()
				By("each command throws the points in time, and the indicator shows where they lie")
				Expect(s).To(keepAt(p, eowThrow))
				p.given(len(p.history().points[p.id].commanded()) > 0, phrase.Of("%v was not at rest when the command came", p))
			})
		})
	}
})
