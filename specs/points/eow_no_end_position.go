package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

var eowNoEndPosition = specs.Rule{
	ID: "eow-no-end-position",
	Text: "Points that are obstructed or trailed, or have lost their detection or their power, show no steady white position. " +
		"When the power is back they do not move under a vehicle.",
	German: "Eine behinderte oder aufgefahrene Weiche und eine Weiche ohne Überwachung oder Strom zeigt keine Lage mit weißem Ruhelicht. " +
		"Bei Stromwiederkehr läuft sie nicht unter einem Fahrzeug um.",
	Clause: "HGK Süd 1.6", Basis: record.Derived, Equipment: "an EOW",
	Reasoning:  "A disturbed or dark indicator forbids running over the points without consent. That protects only if every loss of the end position shows.",
	Free:       "The indicator may flash, with each flash shorter than the reaction time, or show blue. Free points may run back from an obstacle, or try again.",
	FreeGerman: "Der Weichenlagemelder darf blinken, jeweils kürzer als die Reaktionszeit, oder Blau zeigen. Die freie Weiche darf vor einem Hindernis zurücklaufen oder es erneut versuchen.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			p.expectWhiteOnlyWhenDetected(p.mayBeHindered)
			for _, white := range whites(p.id) {
				Expect(white).To(h.beOff(h.off(site.Mains)).OrFlash().When(phrase.Of("the yard has no power")))
			}
			p.expectNoStart(p.occupied, h.off(site.Mains).until(h.mayReset), phrase.Of("a vehicle stands on the points after a loss of power"))
		}
	}),
}

var _ = specs.Describe(&eowNoEndPosition, func(s *specs.Session) {
	for _, p := range on(s).eows() {
		judged := func() {
			By("no steady white shows without an end position, and nothing moves under a vehicle")
			Expect(s).To(keepAt(p, eowNoEndPosition))
		}
		breakable := func(id site.PointsID) needs { return p.toThrow(id).and(p.toBreak(id)...) }
		everywhere, inDepth := p.sideBySide(points.isEOW, breakable, judged), p.sideBySide(points.isInDepth, breakable, judged)
		inUse := p.sideBySide(points.isInDepth, p.toUse, judged)
		Describe(p.title(), needing(p.toThrow(p.id), whites(p.id)), func() {
			// To the controller the two look alike, so between them they prove both contacts.
			It("detection lost", needing(breakable(p.id)), everywhere("detection lost", func(g group) {
				g.throwQuickly()
				g.inject(machine.LoseDetection)
				g.watchLamps()
			}))
			It("trailed", needing(breakable(p.id)), everywhere("trailed", func(g group) {
				g.inject(machine.Trail)
				g.Wait(g.throwTime(p.id) + 2*g.reaction())
			}))
			if !p.isInDepth() {
				return
			}
			It("both contacts closed", needing(breakable(p.id)), inDepth("both contacts closed", func(g group) {
				g.inject(machine.Weld)
				g.watchLamps()
			}))
			It("obstructed", needing(breakable(p.id)), inDepth("obstructed", func(g group) {
				g.inject(machine.Obstruct)
				g.command()
				g.Wait(2*g.throwTime(p.id) + 2*glance)
				g.restore()
				g.free()
				g.arriveBy(site.PointsID.Throw)
				g.Wait(g.lag())
				g.inject(machine.Obstruct)
				g.command()
				g.Wait(g.throwTime(p.id) + glance)
			}))
			Describe("", needing(p.toOccupy(p.SectionOf(p.id)), needs{site.Mains}), func() {
				It("power lost under a vehicle", inUse("power lost under a vehicle", func(g group) {
					g.throwQuickly()
					g.turnOff(site.Mains)
					g.watchLamps()
					g.enter(2, g.end(0)...)
					g.bringMainsBack()
					g.tryCommand()
				}))
				It("power lost in mid-throw", inUse("power lost in mid-throw", func(g group) {
					g.commandAndEnter()
					g.turnOff(site.Mains)
					g.Wait(g.reaction())
					g.bringMainsBack()
					g.settle()
				}))
			})
		})
	}
})
