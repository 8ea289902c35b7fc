package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var routeCorrection = specs.Rule{
	ID:     "route-correction",
	Text:   "After a wrong route has been released, and the route to the Nord-Süd-Bahn set and released, the wanted route can be set.",
	German: "Ist ein unrichtiger Fahrweg aufgelöst und der Fahrweg zur Nord-Süd-Bahn eingestellt und wieder aufgelöst, lässt sich der gewünschte Fahrweg einstellen.",
	Clause: "HGK Süd 1.5", Basis: record.Stated, Equipment: "a panel with a correcting route",
	Free:       "A shorter way may work too. After the release of any other route, the panel may refuse all but the correcting one.",
	FreeGerman: "Auch ein kürzerer Weg darf zum Ziel führen. Nach der Auflösung eines anderen Fahrwegs darf die Stelltafel alle außer dem berichtigenden abweisen.",
	Duty: duty(func(h *history) {
		for _, r := range such(h.routes, func(r *routeHistory) bool { return h.Panels[r.Panel].Correction != "" }) {
			r.expectSet(such(r.grants, func(g grant) bool { return g.afterRelease }))
		}
	}),
}

var _ = specs.Describe(&routeCorrection, func(s *specs.Session) {
	y := on(s)
	for _, panel := range where(y.Panels, func(p site.RoutePanel) bool { return p.Correction != "" }) {
		correcting := y.route(y.Panels[panel].Correction)
		others := y.routesWhere(func(r route) bool { return r.Panel == panel && r.id != correcting.id })
		for _, wrong := range others {
			for _, wanted := range others {
				if wanted.id == wrong.id && len(others) > 1 {
					continue
				}
				It(specs.Text("%v, corrected to %v", wrong.id, wanted.id), needing(y.toSet(wrong.id, correcting.id, wanted.id), needs{y.ReleaseOf(wrong.id)}), func() {
					wrong.givenSet()
					wrong.release()
					correcting.set()
					correcting.release()
					wanted.set()
					By("the correcting route and then the wanted one are set in time")
					Expect(s).To(specs.Keep(routeCorrection))
					wanted.givenItWasDue()
				})
			}
		}
	}
})
