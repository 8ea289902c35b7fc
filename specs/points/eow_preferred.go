package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var eowPreferred = specs.Rule{
	ID:     "eow-preferred",
	Text:   "After a route is released, its points are in the preferred position.",
	German: "Nach der Auflösung eines Fahrwegs liegen seine Weichen in der Vorzugslage.",
	Clause: "HGK Süd 1.6", Basis: record.Derived, Equipment: "a route that takes points out of their preferred position",
	Reasoning:  "The clause names a preferred position for all points, and equates it with the normal state, which is the state with no route set.",
	Free:       "The points have as long to return as the route had to be set. Nothing is due after a release under a vehicle, nor after one by the train alone.",
	FreeGerman: "Für den Rücklauf gilt dieselbe Zeit wie für das Einstellen. Nach einer Auflösung unter einem Fahrzeug oder allein durch den Zug wird nichts verlangt.",
	Duty: duty(func(h *history) {
		for _, r := range h.routes {
			for _, g := range r.grants {
				undisturbed := r.sound.and(r.untouched).lastsTill(g.span.From)
				for _, id := range where(r.Points, func(site.Position) bool { return g.released < undisturbed }) {
					if p := h.points[id]; p.Preferred != "" {
						from := g.released + r.limit().Highest() + h.lag()
						left := r.vacant.but(anyOf(h.routesOver(id), func(other *routeHistory) spells { return only(other != r, other.mayBeSet) }))
						end := min(undisturbed, left.lastsTill(g.released), r.asked.next(g.span.To))
						for _, contact := range h.contactsOf(site.Lie{id: p.Preferred}) {
							Expect(contact).To(h.beOn(between(from, end)).When(phrase.Of("their route stays released")))
						}
					}
				}
			}
		}
	}),
}

var _ = specs.Describe(&eowPreferred, func(s *specs.Session) {
	y := on(s)
	for _, r := range y.routesWhere(func(r route) bool { return r.Points.Excludes(y.PreferredLie()) }) {
		Describe(r.title(), func() {
			It("released", needing(y.toSet(r.id), needs{y.ReleaseOf(r.id)}), func() {
				r.givenItCanBeSet()
				By("its points are back in their preferred position")
				Expect(s).To(specs.Keep(eowPreferred))
			})
		})
	}
})
