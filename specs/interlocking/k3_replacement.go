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

var k3Replacement = specs.Rule{
	ID:        "k3-replacement",
	Text:      "A train over the rail contact puts its signal back to Hp 0, and switches the level crossing off.",
	German:    "Das Befahren des Schienenkontakts bringt das Signal in Hp 0 zurück und schaltet die Anlage am Bahnübergang aus.",
	Clause:    "HGK Deutz 5.5 (2.4)",
	Basis:     record.Stated,
	Equipment: "a route with a rail contact",
	Free: "Any axle may have the effect. The signal may clear again if the crossing is switched on anew. " +
		"With the panel on, the crossing must stay on from its key until the train, but after 90 s, or half its reset time, that is left to the crossing's own site.",
	FreeGerman: "Jede Achse darf die Wirkung auslösen. Wird die Anlage am Bahnübergang erneut eingeschaltet, darf das Signal wieder in Fahrt kommen. " +
		"Bei eingeschalteter Stelltafel muss sie bis zur Fahrt eingeschaltet bleiben; nach 90 s oder der halben Grundstellzeit gelten dafür die Regeln des Bahnübergangs.",
	Duty: duty(func(h *history) {
		for _, r := range h.routes {
			Expect(h.notAtStop(r.Signal)).To(endForGood(h.replacements(r), "replacement"))
		}
		if h.Crossing == nil || !h.Wired(site.CrossingRed) {
			return
		}
		red, keys := h.is(site.CrossingRed), h.on(site.KeyOn)
		for _, o := range h.after(keys, h.Limits.CrossingOn+h.slowestFlash()).unless(h.crossingOn()).
			until(h.idle, h.trains(h.Crossing.Contact), h.on(site.ButtonFHT).plus(h.Limits.Release+h.settling)) {
			o.until = earlier(o.until, o.began.Plus(h.shortestReset()))
			Expect(red).To(Begin(o.limit).After(o.cause))
			Expect(red.Not()).To(NeverLastOver(h.slowestFlash() + h.tolerance()).From(o.from).Until(o.until))
		}
		Expect(red).To(endForGood(slices.Concat(h.during(always, 0), h.switchOffs()).until(keys, h.unpowered), "crossing_off"))
	}),
}

// replacements are the trains that pass a signal at Hp 1.
func (h *history) replacements(r *routeHistory) occasions {
	return h.after(h.vehicles(r.Contact, h.Limits.Replacement), h.Limits.Replacement).unless(h.off(r.Signal.Hp1())).
		until(r.requests, r.askedAgain, h.rivals(r), h.impaired, h.on(site.KeyOn))
}

func (h *history) switchOffs() occasions {
	return h.after(h.vehicles(h.Crossing.Contact, h.Limits.CrossingOff), h.Limits.CrossingOff).until(h.on(site.KeyOn).plus(h.Limits.CrossingOn + h.tolerance()))
}

var _ = specs.Describe(&k3Replacement, func(s *specs.Session) {
	b := on(s)
	for _, r := range b.ControlTable() {
		if r.Contact == "" {
			continue
		}
		It(specs.Text("route %v", r.ID), b.toClear(r, r.Contact), func() {
			b.shareOrdinaryRun(r)
			Expect(b).To(specs.Keep(k3Replacement))
			b.givenDue(1, b.history().replacements(b.history().route(r)))
		})
		if b.Crossing != nil && b.Crossing.Contact == r.Contact {
			It(specs.Text("route %v, level crossing", r.ID), b.toClear(r, r.Contact, site.KeyOn, site.CrossingRed), func() {
				b.shareOrdinaryRun(r)
				Expect(b).To(specs.Keep(k3Replacement))
				b.givenDue(1, b.history().switchOffs())
			})
		}
	}
})
