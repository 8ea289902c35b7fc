package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var routeByAxle = specs.Rule{
	ID:     "route-by-axle",
	Text:   "A train that passes the counting point ahead of the points sets its route.",
	German: "Das Befahren des vorgelegenen Achszählpunkts stellt den Fahrweg ein.",
	Clause: "HGK Süd 1.8.6", Basis: record.Stated, Equipment: "a route with a counter",
	Free:       "The controller may wait for the last axle. What a wheel in the other direction does is not judged.",
	FreeGerman: "Die Steuerung darf den letzten Radsatz abwarten. Was ein Rad in Gegenrichtung bewirkt, wird nicht bewertet.",
	Duty: duty(func(h *history) {
		for _, r := range such(h.routes, func(r *routeHistory) bool { return r.Counter != "" }) {
			r.expectSet(r.grants)
		}
	}),
}

var _ = specs.Describe(&routeByAxle, func(s *specs.Session) {
	for _, r := range on(s).routesWhere(func(r route) bool { return r.Counter != "" }) {
		It(r.title(), needing(r.toSet(r.id)), func() {
			r.setAndReleased()
			By("the route is set in time, and stays so")
			Expect(s).To(specs.Keep(routeByAxle))
		})
	}
})
