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

var eowDerailer = specs.Rule{
	ID:     "eow-derailer",
	Text:   "The points and their derailer move only in their dependent order.",
	German: "Weiche und Gleissperre laufen nur in der Reihenfolge ihrer Abhängigkeit um.",
	Clause: "HGK Süd 2.4.3", Basis: record.Mixed, Equipment: "an EOW with a derailer",
	Reasoning:  "The dependency is stated, and its order is a site setting. The way back undoes the way there, or the position that the order prevents would arise.",
	Free:       "An obstructed machine may run back, or try again.",
	FreeGerman: "Ein behinderter Antrieb darf zurücklaufen oder es erneut versuchen.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			if p.Derailer.Name == "" {
				continue
			}
			p.expectToArrive(p.commanded())
			p.expectToArrive(p.overridden())
			for _, to := range site.Positions() {
				first, second := h.inDependentOrder(p.id, to)
				motor := second.Motor(h.endOf(p.id, to, second))
				waiting := h.undetected(first, h.endOf(p.id, to, first)).moved(h.lag(), -h.common.Tolerance)
				Expect(motor).To(h.notStart(motor, waiting).When(phrase.Of("the machine that moves first is not detected in its end position")))
			}
		}
	}),
}

// inDependentOrder names the two machines as they must move for the points to go to a position.
func (l *layout) inDependentOrder(id site.PointsID, to site.Position) (first, second site.PointsID) {
	d := l.Points[id].Derailer
	if (to == d.Siding) == (d.First == site.DerailerFirst) {
		return d.Name, id
	}
	return id, d.Name
}

var _ = specs.Describe(&eowDerailer, func(s *specs.Session) {
	for _, p := range on(s).pointsWhere(func(p points) bool { return p.Derailer.Name != "" }) {
		judged := func() {
			By("the second machine starts only once the first is detected")
			Expect(s).To(keepAt(p, eowDerailer))
		}
		eachWay := func(to site.Position) {
			It("", func() {
				p.layAt(to.Opposite())
				p.alone().throw()
				judged()
			})
			if p.WHT {
				It("by WHT", needing(p.toOccupy(p.SectionOf(p.id)), needs{p.id.WHT()}), func() {
					p.layAt(to.Opposite())
					p.enter(1, p.end(0))
					p.settle()
					p.alone().throwBy(site.PointsID.WHT)
					judged()
				})
			}
			It("with the first machine obstructed", needing(p.toBreak(p.machinesOf(p.id)...)), func() {
				p.obstructFirst(to)
				p.alone().command()
				p.Wait(2 * p.throwTime(p.id))
				judged()
			})
		}
		Describe(p.title(), needing(p.toThrow(p.id)), func() {
			Describe("to the siding", func() { eachWay(p.Derailer.Siding) })
			Describe("back from the siding", func() { eachWay(p.Derailer.Siding.Opposite()) })
		})
	}
})

// obstructFirst lays the points away from a position, and obstructs the machine that would move first.
func (p points) obstructFirst(to site.Position) *machine.Machine {
	p.givenTheyMove()
	p.layAt(to.Opposite())
	first, _ := p.inDependentOrder(p.id, to)
	p.injectAt(p.plant().machines[first], machine.Obstruct)
	return p.plant().machines[first]
}
