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

var localOperation = specs.Rule{
	ID: "local-operation",
	Text: "From NBE until NBHA, and only then, the key throws the points to the side that it is turned to. " +
		"Meanwhile the neighbouring points are locked, the signal shows Kennlicht, and the lamp shows the end position.",
	German: "Nur von NBE bis NBHA stellt der Schlüsseltaster die Weiche nach der Seite, nach der er bedient wird. " +
		"Solange sind die Nachbarweichen verschlossen, das Signal zeigt Kennlicht, und die Kontrolllampe zeigt die Ordnungsstellung.",
	Clause: "HGK Süd 2.4.2", Basis: record.Stated, Equipment: "an area with keyed points",
	Free:       "The lamp is judged only during local operation, and may flash while the blades move. NBHA may be refused until they have arrived.",
	FreeGerman: "Die Kontrolllampe wird nur im Nahbetrieb bewertet und darf während des Umlaufs blinken. Bis zur Endlage darf NBHA abgewiesen werden.",
	Duty: duty(func(h *history) {
		for _, id := range where(h.Areas, func(a site.LocalArea) bool { return len(a.Keyed) > 0 }) {
			a := h.areas[id]
			h.expectLocked(id)
			h.expectKennlicht(id)
			for _, keyed := range a.Keyed {
				p, local := h.points[keyed], h.inForce(id)
				for _, to := range site.Positions() {
					p.expectToArrive(p.throwsBy(h.presses(keyed.Key(to)), to, local.and(p.clear).but(p.mayBeHindered)))
					p.expectNoStartWithoutReason(to, always)
				}
				Expect(keyed.Lamp()).To(h.beOn(local.and(p.steady).after(h.reaction())).When(phrase.Of("the points lie in an end position during local operation")))
				Expect(keyed.Lamp()).To(h.beOff(a.on.and(h.undetected(keyed, site.Left), h.undetected(keyed, site.Right))).OrFlash().When(phrase.Of("the points have no end position")))
			}
		}
	}),
}

var _ = specs.Describe(&localOperation, func(s *specs.Session) {
	judged := func() {
		By("the key throws only during local operation, and the neighbouring points stay locked")
		Expect(s).To(specs.Keep(localOperation))
	}
	for _, a := range on(s).areas() {
		if len(a.Keyed) == 0 {
			continue
		}
		Describe(a.title(), needing(a.toWork()), func() {
			for _, id := range a.Keyed {
				p, key := a.points(id), needing(a.toWatch(id), needs{id.Key(site.Left), id.Key(site.Right)})
				toTheOtherSide := func(site.PointsID) harness.Signal { return id.Key(p.position().Opposite()) }
				It(specs.Text("the key throws %v", p), key, needing(a.lamps(site.LightSignal.Kennlicht), needs{id.Lamp()}), func() {
					a.switchOn()
					for range 2 {
						a.press(id.Key(p.position()))
						a.settle()
						p.alone().throwBy(toTheOtherSide)
					}
					judged()
				})
				It(specs.Text("the key of %v without local operation", p), key, func() {
					group{yard: a.yard}.free(a.id)
					for range 2 {
						a.press(toTheOtherSide(id))
						a.settle()
						a.switchOn()
						a.given(p.alone().throwBy(toTheOtherSide), phrase.Of("the key did not throw %v", p))
						a.switchOff()
					}
					a.press(toTheOtherSide(id))
					a.settle()
					judged()
				})
				for _, neighbour := range such(a.locked().members, func(points) bool { return a.Machines == site.Played }) {
					It(specs.Text("the key of %v with %v jammed in the wrong position", p, neighbour), specs.Extra, key, needing(a.toBreak(neighbour.id)), func() {
						neighbour.layAt(a.Locks[neighbour.id].Opposite())
						neighbour.inject(machine.Jam)
						a.press(a.id.NBE())
						a.settle()
						a.press(toTheOtherSide(id))
						a.settle()
						judged()
					})
				}
			}
			if len(a.Locks) > 0 {
				It("the locked points", a.commandsToLockedPoints(judged))
			}
			a.routesOverLocks(judged)
		})
	}
})
