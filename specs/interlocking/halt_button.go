package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var haltButton = specs.Rule{
	ID:         "halt-button",
	Text:       "HaGT with the signal button cancels Hp 1 or the Vorsichtsignal.",
	German:     "HaGT mit der Signaltaste stellt das Signal aus Hp 1 auf Halt und löscht das Vorsichtsignal.",
	Clause:     "HGK Deutz 5.5 (2.6)",
	Basis:      record.Stated,
	Equipment:  "HaGT",
	Free:       "HaGT need not keep a signal at stop that has not cleared yet. A new request may clear the signal again.",
	FreeGerman: "Ein Signal, das noch nicht in Fahrt war, muss die HaGT nicht auf Halt festhalten. Ein neuer Stellauftrag darf es wieder auf Fahrt stellen.",
	Duty: duty(func(h *history) {
		for _, r := range h.routes {
			Expect(h.notAtStop(r.Signal)).To(endForGood(h.halts(r), "signal_stop"))
			Expect(h.is(r.Signal.Zs7())).To(endForGood(h.cancellations(r), "signal_stop"))
		}
	}),
}

func (h *history) halts(r *routeHistory) occasions {
	trainThenKey := h.on(site.KeyOn).outside(h.on(r.Contact).latchedUntil(r.requests).gaps())
	return h.after(h.operated(site.ButtonHaGT, r.Signal.Button()), h.reaction).unless(h.off(r.Signal.Hp1())).
		until(r.requests, r.askedAgain, h.rivals(r), h.impaired, trainThenKey)
}

func (h *history) cancellations(r *routeHistory) occasions {
	return h.after(when(h.HasCaution(r.Signal), h.operated(site.ButtonHaGT, r.Signal.Button())...), h.reaction).unless(h.off(r.Signal.Zs7())).
		until(r.ersGT, r.cautionAskedAgain)
}

var _ = specs.Describe(&haltButton, func(s *specs.Session) {
	b := on(s)
	for _, r := range when(b.HaltButton, b.ControlTable()...) {
		It(specs.Text("Hp 1 of route %v", r.ID), b.toClear(r), func() {
			b.clearSignal(r)
			b.command(site.ButtonHaGT, r.Signal)
			b.allow(b.Limits.Reaction)
			Expect(b).To(specs.Keep(haltButton))
			b.givenDue(1, b.history().halts(b.history().route(r)))
		})
	}
	for _, r := range b.routesWithCaution() {
		It(specs.Text("Vorsichtsignal at %v", label(r.Signal)), b.toShowCaution(r), func() {
			b.showCaution(r)
			b.command(site.ButtonHaGT, r.Signal)
			b.allow(b.Limits.Reaction)
			Expect(b).To(specs.Keep(haltButton))
			b.givenDue(1, b.history().cancellations(b.history().route(r)))
		})
	}
})
