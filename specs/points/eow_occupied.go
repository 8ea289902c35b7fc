package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

var eowOccupied = specs.Rule{
	ID:     "eow-occupied",
	Text:   "While the section is occupied the indicator is blue, and no command, route or preferred position moves the points, from the first axle to the last.",
	German: "Bei besetztem Achszählkreis zeigt der Weichenlagemelder blau, und vom ersten bis zum letzten Radsatz stellt weder Stellauftrag noch Fahrweg oder Vorzugslage die Weiche um.",
	Clause: "HGK Süd 1.6", Basis: record.Mixed, Equipment: "an EOW",
	Reasoning: "Blue is stated. That nothing moves follows from WHT being provided to throw occupied points: nothing else may.",
	Free: "A throw that is under way may finish, and WHT may throw. A command may be stored and carried out after the last axle, but not after the reset. " +
		"The indicator may be dark or flash while the points move, and is free after a fault of the machine. A section that had more than 64 axles in it may stay blue.",
	FreeGerman: "Ein begonnener Umlauf darf enden, und die Weichenhilfstaste darf umstellen. Ein Stellauftrag darf gespeichert und nach dem letzten Radsatz ausgeführt werden, nicht aber nach der Grundstellung. " +
		"Während des Umlaufs darf der Weichenlagemelder dunkel sein oder blinken; nach einer Antriebsstörung ist er frei. Ein Achszählkreis, der mehr als 64 Radsätze enthielt, darf blau bleiben.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			p.expectNoStart(p.occupied, always, phrase.Of("the points' section is occupied"))
			p.expectBlue(p.occupied.after(h.reaction()), phrase.Of("the points' section is occupied"))
			Expect(p.id.Blue()).To(h.beOn(p.occupied.and(p.steady).after(h.reaction()).but(p.mayBeDisturbed)).When(phrase.Of("the points' section is occupied")))

			// The section clears behind the vehicle. The reset clears it under one, so a stored command must not outlive that.
			p.expectWhite(p.occupied.until(h.mayReset))
			p.expectNoStartWithoutReason(p.HomeOf(p.id).Opposite(), p.resetUnder(p.occupied).lingering(h.homeTime()))
		}
	}),
}

func (p *pointsHistory) expectNoStart(blocked, during spells, reason phrase.Phrase) {
	for _, motor := range p.motorsOf(p.machinesOf(p.id)...) {
		Expect(motor).To(p.beOff(p.barred(motor, blocked).and(during)).When(reason))
	}
}

// expectBlue expects blue, which may flash, and no white but a flash while the points move.
func (p *pointsHistory) expectBlue(due spells, reason phrase.Phrase) {
	if len(due) == 0 {
		return
	}
	steady := p.steady.after(p.reaction())
	Expect(p.id.Blue()).To(p.beOn(due.and(steady)).OrFlash().When(reason))
	for _, white := range whites(p.id) {
		Expect(white).To(p.beOff(due.and(steady)).When(reason))
		Expect(white).To(p.beOff(due.but(p.booting)).OrFlash().When(reason))
	}
}

var _ = specs.Describe(&eowOccupied, func(s *specs.Session) {
	for _, p := range on(s).eows() {
		Describe(p.title(), needing(p.toThrow(p.id), p.toOccupy(p.SectionOf(p.id))), func() {
			judged := func() {
				By("no motor starts under the vehicle, and the indicator is blue")
				Expect(s).To(keepAt(p, eowOccupied))
			}
			It("commands from the first axle to the last", needing(indicator(p.id)), func() {
				p.givenTheyMove()
				g := p.alone()
				g.free()
				if p.isInDepth() { // a lock that wears off shows only after some throws
					g.arriveBy(site.PointsID.Throw)
					g.Wait(g.lag())
					g.throwQuickly()
				}
				for i := range g.mostEnds() {
					g.throw()
					g.enter(1, p.end(i))
					g.command()
					g.enter(1, p.end(i))
					g.leave(1, p.far(i))
					g.command()
					g.Wait(g.quiet() - harness.PressTime)
					g.leave(1, p.far(i))
					g.settle()
				}
				judged()
			})
			if p.isInDepth() {
				Describe("", needing(indicator(p.id)), func() { vehiclesOn(p, judged) })
				equipmentUnderVehicle(p, judged)
				routesUnderVehicle(p, judged)
			}
		})
	}
})

func vehiclesOn(p points, judged func()) {
	inDepth, counting := p.sideBySide(points.isInDepth, p.toUse, judged), p.sideBySide(points.countsInDepth, p.toUse, judged)
	It("a vehicle stops and reverses", inDepth("a vehicle stops and reverses", func(g group) {
		for i := range g.mostEnds() {
			if g.enter(1, g.end(i)...); i == 0 {
				g.watchLamps()
			}
			g.enter(3, g.end(i)...)
			g.leave(3, g.end(i)...)
			g.Wait(glance)
			g.leave(1, g.end(i)...)
		}
		g.watchLamps()
	}))
	It("a vehicle comes during a throw", inDepth("a vehicle comes during a throw", func(g group) {
		g.commandAndEnter()
		g.Wait(g.lag() + glance)
		g.command()
		g.settle()
	}))
	It("a command is stored over the reset", inDepth("a command is stored over the reset", func(g group) {
		g.enter(1, g.end(0)...)
		g.tryCommand()
		g.Wait(g.lag())
		g.press(site.YardReset)
		g.settle()
	}))
	It("obstructed under a vehicle", needing(p.toBreak(p.id)), p.sideBySide(points.isInDepth, p.toUseAndBreak, judged)("obstructed under a vehicle", func(g group) {
		g.inject(machine.Obstruct)
		By("a command is given, and an axle comes while the button is still held")
		for _, p := range g.members {
			g.Start(harness.Pulse(p.id.Throw(), harness.PressTime))
		}
		g.enter(1, g.end(0)...)
		g.Wait(g.throwTime(g.members[0].id) + glance)
		g.inject(machine.Mend)
		g.tryCommand()
	}))
	if !p.countsAxles() {
		It("a vehicle stands", p.sideBySide(points.hasCircuitInDepth, p.toUse, judged)("a vehicle stands", func(g group) {
			g.enter(1, g.end(0)...)
			g.Wait(standing)
			g.tryCommand()
		}))
		return
	}
	It("a wheel rocks", counting("a wheel rocks", func(g group) {
		g.enter(1, g.end(0)...)
		for i := range g.mostEnds() {
			g.rock(g.end(i)...)
		}
		g.command()
		g.leave(1, g.end(0)...)
		g.settle()
	}))
	It("256 axles", counting("256 axles", func(g group) {
		g.enter(256, g.end(0)...)
		g.command()
		g.Wait(g.reaction())
		g.leave(255, g.far(0)...)
		By("the last axle stands for three minutes")
		g.Wait(standing - g.quiet())
		g.tryCommand()
	}))
}

func equipmentUnderVehicle(p points, judged func()) {
	if p.WHT {
		It("after WHT", needing(indicator(p.id), needs{p.id.WHT()}), func() {
			p.givenTheyMove()
			p.given(p.thrownByWHT(), phrase.Of("WHT did not throw %v", p))
			judged()
		})
	}
	if p.Trailing.Counter != "" {
		It("from the trailing side, under a vehicle", needing(p.Trailing.Counter.Systems()), func() {
			p.approachedUnderVehicle()
			judged()
		})
	}
	for _, to := range site.Positions() {
		if p.Derailer.Name != "" {
			It(specs.Text("a vehicle comes while the first machine is obstructed on the way %v", phrase.Of(string(to))), needing(p.toBreak(p.machinesOf(p.id)...)), func() {
				first := p.obstructFirst(to)
				p.alone().commandAndEnter()
				p.injectAt(first, machine.Mend)
				p.settle()
				judged()
			})
		}
	}
}

// routesUnderVehicle tries one route for each position: to throw the points, and to let them return.
func routesUnderVehicle(p points, judged func()) {
	for _, to := range site.Positions() {
		for _, r := range p.firstRouteTo(to) {
			It(specs.Text("route %v is requested", r.id), needing(p.toSet(r.id)), func() {
				r.givenItCanBeSet()
				p.layAt(to.Opposite())
				p.enter(2, p.end(0))
				p.watchLamps()
				r.request()
				r.waitOut()
				judged()
			})
			if p.Preferred == to.Opposite() {
				It(specs.Text("route %v is released", r.id), needing(p.toSet(r.id), needs{p.ReleaseOf(r.id)}), func() {
					r.givenSet()
					p.enter(2, p.end(0))
					p.watchLamps()
					r.release()
					judged()
				})
			}
		}
	}
}
