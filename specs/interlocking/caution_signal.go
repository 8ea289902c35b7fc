package interlocking

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var cautionSignal = specs.Rule{
	ID: "caution-signal",
	Text: "ErsGT with the signal button gives the Vorsichtsignal, only with the panel on and the tram signals at stop. " +
		"The use is counted, and does not depend on the level crossing.",
	German: "ErsGT mit der Signaltaste stellt das Vorsichtsignal, nur bei eingeschalteter Stelltafel und Halt zeigenden Straßenbahnsignalen. " +
		"Die Bedienung wird gezählt und hängt nicht vom Bahnübergang ab.",
	Clause:     "HGK Deutz 5.5 (2.5)",
	Basis:      record.Mixed,
	Reasoning:  "The SbV gives the two conditions to the signaller. They are all that keeps trams out of the way of this movement, so the plant must hold to them too.",
	Equipment:  "a Vorsichtsignal",
	Free:       "The Vorsichtsignal may need a route, and detected points. A use that is refused may be counted, or served later.",
	FreeGerman: "Das Vorsichtsignal darf eine Fahrstraße und überwachte Weichen voraussetzen. Eine abgewiesene Bedienung darf gezählt oder später ausgeführt werden.",
	Duty: duty(func(h *history) {
		var uses occasions
		for _, r := range h.routes {
			if len(h.wired(r.Signal.Zs7())) == 0 {
				continue
			}
			zs7, given := h.is(r.Signal.Zs7()), h.cautions(r)
			uses = append(uses, given...)
			Expect(zs7).To(beginInTime(given, "signal_clear"))
			Expect(zs7).To(stayOff(h.during(r.cautionAsked.gaps(), 0)))
			Expect(zs7).To(stayOff(h.during(h.off(site.PanelKey), h.reaction).once(r.caution)))
			for _, tram := range h.TramSignals {
				if h.Wired(tram.Hp1()) {
					Expect(zs7.And(h.is(tram.Hp1()))).To(StayOff())
				}
			}
		}
		asked := h.ofRoutes(func(r *routeHistory) spells { return r.cautionAsked })
		h.expectCounted(site.ErsGTCounter, uses, h.reaction, anyOf(asked, h.on(site.ButtonErsGT)).plus(h.reaction))
	}),
}

// cautions are the uses of ErsGT for a route that is set, with its signal at stop and nothing about to change that.
func (h *history) cautions(r *routeHistory) occasions {
	unsure := anyOf(h.off(r.ID.Set()), h.on(r.Signal.Hp1()), h.opposed(r), h.putBack(r), r.requests.plus(h.settingTime(r.TrainRoute)+h.tolerance()))
	for _, id := range r.PointsIDs() {
		unsure = anyOf(unsure, h.off(id.Detection(h.Machines, r.Points[id])).plus(h.settling))
	}
	return h.after(h.operated(site.ButtonErsGT, r.Signal.Button()), h.reaction).unless(r.caution.plus(h.settling), r.ersGT.plus(h.settling)).
		metBy(h.on(r.Signal.Zs7())).until(unsure, h.idle, h.on(site.KeyOn).plus(h.Limits.CrossingOn+h.settling))
}

var _ = specs.Describe(&cautionSignal, func(s *specs.Session) {
	b := on(s)
	for _, r := range b.routesWithCaution() {
		name, needs := label(r.Signal), b.toShowCaution(r, site.ErsGTCounter)
		give := func() {
			b.setAtStop(r)
			b.command(site.ButtonErsGT, r.Signal)
			b.allow(b.Limits.Reaction)
		}
		keep := func() {
			Expect(b).To(specs.Keep(cautionSignal))
			b.givenDue(1, b.history().cautions(b.history().route(r)))
		}
		It(specs.Text("%v", name), needs, func() {
			give()
			keep()
		})
		if b.PanelKey {
			It(specs.Text("%v with the panel off", name), needs, func() {
				b.command(site.ButtonErsGT, r.Signal)
				b.switchPanel(true)
				b.command(site.ButtonHaGT, r.Signal)
				give()
				b.command(site.ButtonHaGT, r.Signal)
				b.switchPanel(false)
				b.command(site.ButtonErsGT, r.Signal)
				b.allow(b.Limits.Reaction)
				keep()
			})
		}
		all := b.permissions()
		caution := all[slices.IndexFunc(all, func(p permission) bool { return p.caution && p.route.ID == r.ID })]
		for _, tram := range all[len(all)-len(b.TramSignals):] {
			It(specs.Text("%v with Hp 1 at %v", name, label(tram.tram)), needs, b.toShow(tram), func() {
				b.oppose(tram, caution)
				Expect(b).To(specs.Keep(cautionSignal))
			})
		}
	}
})
