package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var tramAutomatic = specs.Rule{
	ID:         "tram-automatic",
	Text:       "With the panel switched off, trams clear their own signals by contact, and the railway's signals are locked at Hp 0.",
	German:     "Bei ausgeschalteter Stelltafel stellen die Straßenbahnen ihre Signale über Kontakte selbst auf Fahrt; die Signale der Eisenbahn sind in Hp 0 verschlossen.",
	Clause:     "HGK Deutz 5.5 (1, 2.1)",
	Basis:      record.Stated,
	Equipment:  "a panel key; for the trams, tram signals",
	Free:       "The key may put back a tram signal that is clear. A route that is set when the panel is switched off may keep its signal. How soon a tram's exit puts its signal back is not judged.",
	FreeGerman: "Das Einschalten der Stelltafel darf ein Signal der Straßenbahn auf Halt stellen. Eine beim Ausschalten eingestellte Fahrstraße darf ihr Signal behalten. Wie schnell das Signal hinter der Straßenbahn auf Halt fällt, wird nicht bewertet.",
	Duty: duty(func(h *history) {
		for _, tram := range h.TramSignals {
			hp1, due := h.is(tram.Hp1()), h.tramsToLetIn(tram)
			Expect(hp1).To(beginInTime(due, "signal_clear"))
			Expect(hp1).To(stayOn(due))
			Expect(hp1).To(stayOff(h.during(always, 0).until(h.on(tram.TramApproach())).provided(h.Wired(tram.Hp1()))))
		}
		for _, r := range h.routes {
			locked := h.during(h.off(site.PanelKey), h.reaction).unless(r.held.plus(h.settling), h.rivals(r)).until(h.impaired)
			Expect(h.notAtStop(r.Signal)).To(stayOff(locked.provided(len(h.wired(r.Signal.Hp0(), r.Signal.Hp1())) > 0)))
		}
	}),
}

func (h *history) tramsToLetIn(tram site.LightSignal) occasions {
	railway := anyOf(h.on(site.PanelKey), h.ofRoutes(func(r *routeHistory) spells { return anyOf(r.held, r.caution) }))
	return h.after(h.vehicles(tram.TramApproach(), h.reaction), h.reaction).metBy(h.on(tram.Hp1())).
		until(railway.plus(h.settling), h.impaired, h.trains(tram.TramExit()))
}

var _ = specs.Describe(&tramAutomatic, func(s *specs.Session) {
	b := on(s)
	for _, tram := range b.TramSignals {
		It(specs.Text("tram at %v", label(tram)), specs.Needs(toRunTram(tram)...), func() {
			b.Wait(pause)
			for range 3 {
				b.runOver(tram.TramApproach(), b.Limits.Reaction)
				b.seeTramOff(tram)
			}
			Expect(b).To(specs.Keep(tramAutomatic))
			b.givenDue(3, b.history().tramsToLetIn(tram))
		})
	}
	for _, r := range when(b.PanelKey, b.ControlTable()...) {
		It(specs.Text("route %v with the panel off", r.ID), b.toClear(r), func() {
			b.watchTwice(b.request(r))
			By("the same operations clear the signal once the panel is on")
			b.startAfresh(r)
			b.clearSignal(r)
			Expect(b).To(specs.Keep(tramAutomatic))
		})
	}
})
