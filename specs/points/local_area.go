package points

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var localArea = specs.Rule{
	ID: "local-area",
	Text: "A local-operation area locks its points, and its signals show Kennlicht. Once it is taken back they show Hp 0, and Sh 1 only with a route. " +
		"A signal that is fitted for it can be given Kennlicht alone.",
	German: "Ein Nahstellbereich verschließt seine Weichen, und seine Signale zeigen Kennlicht. Nach der Rücknahme zeigen sie Hp 0, Sh 1 nur mit einer Fahrstraße. " +
		"Ein dafür eingerichtetes Signal lässt sich allein auf Kennlicht schalten.",
	Clause: "HGK Süd 2.4.2, 2.4.3, 3.4.1", Basis: record.Stated, Equipment: "a local-operation area",
	Free: "NBE may be refused while a route or a vehicle is in the way, and may throw the locked points itself. A command to locked points may be stored. " +
		"Kennlicht may go out while a locked set of points is faulty.",
	FreeGerman: "NBE darf abgewiesen werden, solange eine Fahrstraße oder ein Fahrzeug entgegensteht, und darf die zu verschließenden Weichen selbst stellen. Ein Stellauftrag an eine verschlossene Weiche darf gespeichert werden. " +
		"Bei gestörter verschlossener Weiche darf das Kennlicht erlöschen.",
	Duty: duty(func(h *history) {
		for _, id := range site.InOrder(h.areas) {
			h.expectLocked(id)
			h.expectKennlicht(id)
			for _, signal := range h.areas[id].Signals {
				Expect(signal.Hp0()).To(h.beOn(h.atStop(signal)).When(phrase.Of("the area is taken back and the signal has no route")))
				Expect(signal.Kennlicht()).To(h.beOff(h.mayShowKennlicht(signal).not().after(h.reaction()).but(h.booting)).When(phrase.Of("the area is taken back")))
				h.expectOnlyWithRoute(signal.Sh1())
				for _, r := range h.routesFrom(signal) {
					r.expectSet(r.grants)
				}
				h.expectKennlichtAlone(id, signal)
			}
		}
	}),
}

// inForce is where an area is on, and the points that it locks are sound.
func (h *history) inForce(id site.AreaID) spells {
	a := h.areas[id]
	return a.on.but(anyOf(site.InOrder(a.Locks), func(locked site.PointsID) spells {
		return h.points[locked].mayBeHindered.or(spansOf(h.points[locked].whts).until(h.resets))
	}))
}

func (h *history) expectLocked(id site.AreaID) {
	a := h.areas[id]
	for _, locked := range site.InOrder(a.Locks) {
		p := h.points[locked]
		for _, motor := range h.motorsTo(locked, a.Locks[locked].Opposite()) {
			Expect(motor).To(h.notStart(motor, a.on.after(h.reaction()).but(p.mayBeHindered, p.mayBeOverridden())).When(phrase.Of("the area locks the points")))
		}
		p.expectToArrive(p.commanded())
	}
}

func (h *history) expectKennlicht(id site.AreaID) {
	for _, signal := range h.areas[id].Signals {
		// A route that the locks do not exclude may take its signal out of the area.
		routed := anyOf(h.routesFrom(signal), func(r *routeHistory) spells { return only(!r.Points.Excludes(h.areas[id].Locks), r.mayBeSet) })
		due := h.inForce(id).but(routed, h.untilReset(h.mayBeOn(signal.Dark(), signal.GiveZs7()))).after(h.reaction())
		Expect(signal.Kennlicht()).To(h.beOn(due).When(phrase.Of("the area is switched on")))
		h.expectAllOff(needs{signal.Hp0(), signal.Sh1()}, due, phrase.Of("the area is switched on"))
	}
}

func (h *history) expectKennlichtAlone(id site.AreaID, signal site.LightSignal) {
	if h.Lights[signal].KennlichtAlone {
		routed := anySet(h.routes)
		calm := h.working.but(h.areas[id].mayBeOn, routed, h.mayBeOn(id.NBHA(), signal.Dark()))
		// A second press may take it back.
		first := h.taken(signal.GiveKennlicht(), calm.after(h.reaction())).but(h.untilReset(h.mayBeOn(signal.GiveKennlicht())).after(h.common.Tolerance))
		due := first.until(calm.not().or(h.mayBeOn(signal.GiveKennlicht()).starts().but(first))).after(h.reaction() + h.lag())
		Expect(signal.Kennlicht()).To(h.beOn(due).When(phrase.Of("the signal has been given Kennlicht alone")))
		Expect(signal.Hp0()).To(h.beOff(due).When(phrase.Of("the signal has been given Kennlicht alone")))
	}
}

var _ = specs.Describe(&localArea, func(s *specs.Session) {
	judged := func() {
		By("the area locks its points and shows Kennlicht, and its signals are at Hp 0 once it is taken back")
		Expect(s).To(specs.Keep(localArea))
	}
	for _, a := range on(s).areas() {
		lamps := needing(a.lamps(site.LightSignal.Hp0, site.LightSignal.Sh1, site.LightSignal.Kennlicht))
		Describe(a.title(), needing(a.toWork()), func() {
			It("switched on and taken back", lamps, func() {
				for range 2 {
					a.switchOn()
					a.switchOff()
				}
				judged()
			})
			if len(a.Locks) > 0 {
				It("commands to the locked points", a.commandsToLockedPoints(judged))
			}
			a.routesOverLocks(judged)
			for _, r := range a.routesWhere(func(r route) bool { return slices.Contains(a.Signals, r.Signal) && r.Proceed() == site.ProceedSh1 }) {
				It(specs.Text("Sh 1 with route %v", r.id), lamps, needing(a.toSet(r.id), needs{a.ReleaseOf(r.id)}), func() {
					a.switchOn()
					a.switchOff()
					r.set()
					r.release()
					judged()
					r.givenItWasDue()
				})
			}
			for _, signal := range a.Signals {
				if a.Lights[signal].KennlichtAlone {
					It(specs.Text("Kennlicht at %v alone", signal), lamps, needing(needs{signal.GiveKennlicht()}), func() {
						a.switchOff()
						a.press(signal.GiveKennlicht())
						a.watchFlashing()
						judged()
					})
				}
			}
		})
	}
})

// commandsToLockedPoints tries the command of each: before, while the area is on, and afterwards.
func (a area) commandsToLockedPoints(judged func()) func() {
	return func() {
		for _, p := range a.locked().members {
			p.givenTheyMove()
		}
		a.switchOn()
		a.locked().tryCommand()
		a.switchOff()
		a.settle()
		a.locked().throw()
		judged()
	}
}

func (a area) routesOverLocks(judged func()) {
	for _, r := range a.routesWhere(func(r route) bool { return r.Points.Excludes(a.Locks) }) {
		It(specs.Text("route %v over the locked points", r.id), needing(a.toSet(r.id)), func() {
			r.givenItCanBeSet()
			r.prepare()
			a.switchOn()
			r.request()
			r.waitOut()
			judged()
		})
	}
}
