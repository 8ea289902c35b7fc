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

var springPoints = specs.Rule{
	ID: "spring-points",
	Text: "Spring points return to their normal position after being trailed, unless the key suspends that. " +
		"Their monitoring signal is white only there, and red when they are faulty.",
	German: "Die Rückfallweiche kehrt nach dem Auffahren in die Grundstellung zurück, sofern der Schlüssel das nicht aufhebt. " +
		"Das Überwachungssignal zeigt nur dort Weiß und bei einer Störung Rot.",
	Clause: "HGK Süd 1.4.4", Basis: record.Stated, Equipment: "spring points",
	Free: "The drive may push back under the vehicle. Red may show while the points are trailed or suspended, may flash, and after a fault may stay until the reset. " +
		"Points that were trailed while suspended need not return when the key is taken back. Where a plain spring returns them, only the signal is judged.",
	FreeGerman: "Der Antrieb darf schon unter dem Fahrzeug zurückstellen. Rot darf beim Auffahren und bei aufgehobener Rückstellung erscheinen, blinken und nach einer Störung bis zur Grundstellung bleiben. " +
		"Eine bei aufgehobener Rückstellung aufgefahrene Weiche muss nach Rücknahme des Schlüssels nicht zurücklaufen. Bei reiner Federrückstellung wird nur das Signal bewertet.",
	Duty: duty(func(h *history) {
		for _, id := range where(h.Points, func(p site.YardPoints) bool { return p.Operation == site.SpringPoints }) {
			p := h.points[id]
			home, away, suspended := p.lies[p.Preferred], h.undetected(id, p.Preferred), h.mayBeOn(id.Suspend())
			excused := suspended.lingering(h.reaction()).until(home)
			astray := away.and(p.clear, h.working).but(excused)
			faulty := astray.and(h.watched).after(h.throwTime(id)) // the reset before the trace may have started its time anew
			mayLatch := p.mayBeHindered.or(h.untilReset(away.and(p.blocked(0).not()).after(h.Limits.Throw).or(away.starts().and(only(p.Section != "", p.occupied.not())))))

			normal := home.and(p.resting, p.clear, h.working).but(mayLatch, suspended).after(h.reaction())
			Expect(id.MonitorWhite()).To(h.beOn(normal).When(phrase.Of("the points lie in their normal position")))
			Expect(id.MonitorRed()).To(h.beOff(normal).When(phrase.Of("the points lie in their normal position")))
			Expect(id.MonitorWhite()).To(h.beOff(away.after(h.reaction()).but(h.booting)).When(phrase.Of("the blades are not detected in that position alone")))
			Expect(id.MonitorRed()).To(h.beOn(faulty).OrFlash().When(phrase.Of("the points fail to reach or detect their normal position")))
			if p.Return == site.BySpring {
				continue
			}
			// The return is due behind a vehicle that has trailed the blades right over.
			for _, left := range astray.and(p.lies[p.Preferred.Opposite()].lingering(h.lag()).until(home)).but(h.untilReset(away.starts().and(only(p.Section != "", p.occupied.not())))) {
				stands := p.clear.and(h.working).but(suspended, p.mayBeHindered).lastsTill(left.From)
				h.expectInTime(orderAt(harness.Exactly(left.From).Called("the vehicle left the trailed points"), stands),
					h.inTime(h.throwTime(id), 2), "", id.Detection(h.Machines, p.Preferred))
			}
			motor := id.Motor(p.Preferred)
			Expect(motor).To(h.notStart(motor, h.on(id.Suspend()).after(h.reaction()).but(h.mayReset.lingering(h.homeTime()))).When(phrase.Of("the key holds the return off")))
		}
	}),
}

var _ = specs.Describe(&springPoints, func(s *specs.Session) {
	for _, p := range on(s).pointsWhere(func(p points) bool { return p.Operation == site.SpringPoints }) {
		judged := func() {
			By("the points return, and the monitoring signal tells the truth")
			Expect(s).To(specs.Keep(springPoints))
		}
		trailing := needing(p.toBreak(p.id), p.toOccupy(p.SectionOf(p.id)))
		Describe(p.title(), needing(p.toWatch(p.id), needs{p.id.MonitorWhite(), p.id.MonitorRed()}), func() {
			BeforeEach(p.watchLamps)
			It("at rest", judged)
			It("trailed", trailing, func() {
				p.trail()
				p.trail()
				judged()
			})
			It("the return is obstructed", trailing, func() {
				p.trail(machine.Obstruct)
				p.Wait(p.throwTime(p.id))
				p.watchFlashing()
				judged()
			})
			It("detection lost", needing(p.toBreak(p.id)), func() {
				p.inject(machine.LoseDetection)
				p.Wait(p.throwTime(p.id))
				p.watchFlashing()
				judged()
			})
			if p.Return == site.ByDrive {
				It("the key suspends the return", trailing, needing(needs{p.id.Suspend()}), func() {
					p.trail()
					p.turnOn(p.id.Suspend())
					p.watchLamps()
					p.trail()
					p.Wait(2 * p.throwTime(p.id))
					judged()
				})
			}
		})
	}
})

// trail has a vehicle force the blades over and run on, and gives them the time to return.
func (p points) trail(faults ...machine.Fault) {
	if p.Section != "" {
		p.enter(2, p.far(0))
		p.Wait(p.lag())
	}
	p.inject(machine.ForceOver)
	for _, f := range faults {
		p.inject(f)
	}
	if p.watchLamps(); p.Section != "" {
		p.leave(2, p.end(0))
	}
	if p.Return == site.BySpring && len(faults) == 0 {
		p.inject(machine.ForceOver)
	}
	p.WaitUntil(p.throwTime(p.id)+glance, func() bool { return p.lie(p.Preferred) })
	p.watchLamps()
}
