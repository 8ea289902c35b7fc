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

var routePanel = specs.Rule{
	ID: "route-panel",
	Text: "A route lays its points, protection points included, and the indicators show what the tables list. " +
		"The target lamp and Sh 1 come only after that, and only while the route is whole.",
	German: "Ein Fahrweg stellt seine Weichen samt Schutzweichen, und die Weichenlagemelder zeigen die Bilder der Tabellen. " +
		"Zielmelder und Sh 1 erscheinen erst danach und nur, solange der Fahrweg stimmt.",
	Clause: "HGK Süd 1.6, 1.8", Basis: record.Mixed, Equipment: "a route with a panel, points, sections or conflicts",
	Reasoning: "The tables are stated, and so is that the driver sets off on the target lamp and Sh 1. These must therefore mean that the way is right, clear and nobody else's.",
	Free: "A route may throw its points together or in any order, refuse commands to them, clear again by itself, and be released by the train. " +
		"A refused request may be stored until the reset. A release may be refused under a train, and has as long to take effect as the route had to be set.",
	FreeGerman: "Ein Fahrweg darf seine Weichen gleichzeitig oder in beliebiger Folge stellen, Stellaufträge an sie abweisen, von selbst wieder erscheinen und vom Zug aufgelöst werden. " +
		"Eine abgewiesene Anforderung darf bis zur Grundstellung gespeichert werden. Unter einem Zug darf die Auflösung verweigert werden; für sie gilt dieselbe Zeit wie für das Einstellen.",
	Duty: duty(func(h *history) {
		for _, r := range h.requested {
			r.expectSet(r.grants)
			r.expectNoRivalToShow()
			for _, cell := range h.table(r.id) {
				h.expectShown(cell, r.established, phrase.Of("the route stays set"))
			}
			for _, id := range site.InOrder(r.Points) {
				for _, motor := range h.motorsTo(id, r.Points[id].Opposite()) {
					Expect(motor).To(h.notStart(motor, r.held.after(h.quiet())).When(phrase.Of("a route needs the points the other way")))
				}
			}
		}
		for _, r := range h.routes {
			h.expectOnlyWithRoute(h.ProofOf(r.id)...)
		}
		for _, signal := range site.InOrder(h.Lights) {
			atStop := h.atStop(signal)
			Expect(signal.Hp0()).To(h.beOn(atStop).When(phrase.Of("the signal has no route that is set, whole and clear")))
			Expect(signal.Zs7()).To(h.beOff(atStop).When(phrase.Of("the signal has no route, and has not been given Zs 7")))
		}
	}),
}

// expectNoRivalToShow also holds where two routes were asked for at once, and either may win.
func (r *routeHistory) expectNoRivalToShow() {
	own := func(of *routeHistory) needs {
		return such(r.ProofOf(of.id), func(proof harness.Signal) bool { return len(r.proving(proof)) == 1 })
	}
	for _, rival := range r.rivals() {
		shown := anyOf(own(rival), func(proof harness.Signal) spells { return r.on(proof) })
		r.expectAllOff(own(r), shown.after(r.reaction()).but(r.booting), phrase.Of("a conflicting route shows that it is set"))
	}
}

// The cases go through the control table as a checker does.
var _ = specs.Describe(&routePanel, func(s *specs.Session) {
	judged := func() {
		By("the route shows only while it is set, whole and clear")
		Expect(s).To(specs.Keep(routePanel))
	}
	for _, r := range on(s).routesWhere(func(r route) bool { return r.Panel != "" || len(r.Points)+len(r.Sections)+len(r.Conflicts) > 0 }) {
		Describe(r.title(), needing(r.toSet(r.id)), func() {
			It("set", needing(r.toProve(r.id)), func() {
				r.setAndReleased()
				judged()
				r.givenItWasDue()
			})
			if len(r.ProofOf(r.id)) > 0 {
				It("released", needing(needs{r.ReleaseOf(r.id)}), func() {
					r.givenItCanBeSet()
					judged()
				})
				eachConditionWrong(r, judged)
			}
			rivals := r.routesWhere(func(other route) bool { return r.Conflict(r.id, other.id) })
			if len(rivals) == 0 {
				return
			}
			var theirs needs
			for _, rival := range rivals {
				theirs = theirs.and(r.toSet(rival.id)...)
			}
			It("each conflicting route", needing(theirs), func() {
				for _, rival := range rivals {
					rival.givenItCanBeSet()
				}
				r.givenItCanBeSet()
				for _, rival := range rivals {
					rival.prepare()
				}
				r.request()
				r.Wait(r.reaction())
				for _, rival := range rivals { // the first comes while the route is still being set
					rival.request()
					r.settle()
					r.watchLamps()
				}
				rivals[0].request()
				rivals[0].waitOut()
				judged()
				r.givenItWasDue()
			})
		})
	}
})

// eachConditionWrong takes each condition away, first from the route that is set, and then before the request.
func eachConditionWrong(r route, judged func()) {
	inTurn := func(conditions int, afterwards, beforehand func(int)) func() {
		return func() {
			for i := range conditions {
				if i > 0 {
					r.restore()
				}
				r.givenSet()
				afterwards(i)
				r.watchLamps()
				r.restore()
				beforehand(i)
				r.request()
				r.waitOut()
			}
			judged()
		}
	}
	if ids := site.InOrder(r.Points); len(ids) > 0 {
		It("each set of points wrong", needing(r.toBreak(ids...)), inTurn(len(ids), func(i int) { r.points(ids[i]).inject(machine.LoseDetection) }, func(i int) {
			p := r.points(ids[i])
			if p.layAt(r.Points[p.id].Opposite()); p.position() == r.Points[p.id] {
				p.inject(machine.ForceOver)
			}
			p.inject(machine.Jam)
		}))
	}
	// Occupied points cannot be thrown, which would hide a section that the route does not ask for. So they are laid first.
	inSections := func(ids []site.SectionID, move func(int, ...access)) func() {
		wrong := func(i int) {
			end, _ := r.endAlone(ids[i], r.Sections)
			move(1, end)
		}
		return inTurn(len(ids), wrong, func(i int) {
			r.lay(r.Points)
			wrong(i)
		})
	}
	if len(r.Sections) > 0 {
		It("each section occupied", needing(r.toOccupy(r.Sections...)), inSections(r.Sections, r.enter))
	}
	counted := such(r.Sections, func(id site.SectionID) bool {
		return len(r.pointsWhere(func(p points) bool { return p.SectionOf(p.id) == id && p.countsInDepth() })) > 0
	})
	if len(counted) > 0 {
		It("each section disturbed", needing(r.toOccupy(counted...)), inSections(counted, r.leave))
		It("a sensor is lost", needing(r.toOccupy(counted...)), func() {
			r.givenItCanBeSet()
			r.lay(r.Points)
			r.prepare()
			end, _ := r.endAlone(counted[len(counted)-1], r.Sections)
			r.turnOn(end.way.Last().Counter.Systems()[0])
			r.watchLamps()
			r.request()
			r.settle()
			r.watchFlashing()
			judged()
		})
		It("after a loss of power", needing(needs{site.Mains}), func() {
			r.givenItCanBeSet()
			r.lay(r.Points)
			r.turnOff(site.Mains)
			r.watchFlashing()
			r.bringMainsBack()
			clear(r.plant().takenBack) // the controller may have switched them on again
			r.request()
			r.waitOut()
			judged()
		})
	}
}
