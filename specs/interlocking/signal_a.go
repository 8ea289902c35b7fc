package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var signalA = specs.Rule{
	ID:        "signal-a",
	Text:      "A signal that depends on a level crossing, as A does, shows Hp 1 only with its route set and the crossing switched on.",
	German:    "Ein vom Bahnübergang abhängiges Signal wie A zeigt Hp 1 nur, wenn seine Fahrstraße eingestellt und die Anlage am Bahnübergang eingeschaltet ist.",
	Clause:    "HGK Deutz 5.5 (2.3)",
	Basis:     record.Stated,
	Equipment: "a route that depends on a level crossing",
	Free:      "The signal need not clear if the crossing was on before the route. Under its Hp 1 the crossing may stay on, or reset; the signal must then drop only where the site says that the crossing is supervised. " + rowFree,
	FreeGerman: "War die Anlage am Bahnübergang schon vor der Fahrstraße eingeschaltet, muss das Signal nicht in Fahrt kommen. Bei Hp 1 darf sie eingeschaltet bleiben oder sich ausschalten; " +
		"das Signal muss dann nur bei überwachtem Bahnübergang auf Halt fallen. " + rowFreeGerman,
	Duty: duty(func(h *history) {
		for _, r := range h.routesOf("signal-a") {
			h.keepRow(r)
			Expect(h.is(r.ID.Set())).To(beginInTime(h.settings(r), ""))
			unprotected := h.during(h.crossingOff(), h.reaction).once(h.trains(r.Contact)).until(h.rivals(r))
			if !h.Crossing.Supervised {
				unprotected = unprotected.once(h.on(r.Signal.Hp1()))
			}
			Expect(h.is(r.Signal.Hp1())).To(stayOff(unprotected.provided(h.Wired(r.Signal.Hp1()))))
		}
	}),
}

// crossingOff is when the road is surely not warned. Without the wire for its red, that is until the first key.
func (h *history) crossingOff() (off spells) {
	if !h.Wired(site.CrossingRed) {
		return h.crossingOn().gaps()
	}
	for _, p := range h.crossingWarns().Not().Phases() {
		s := spell{harness.Exactly(p.From).Called("the level crossing went off"), harness.Exactly(p.To - h.tolerance()).Called("the level crossing came on")}
		if p.To >= h.Trace().End {
			s.until = never.MovedTo(harness.Exactly(p.To - h.slowestFlash())) // its first flash may be about to come
		}
		off = append(off, s)
	}
	return off
}

var _ = specs.Describe(&signalA, func(s *specs.Session) {
	b := on(s)
	for _, r := range b.ControlTable() {
		if !r.Crossing {
			continue
		}
		b.checkRow(&signalA, r)
		It(specs.Text("route %v not set", r.ID), b.toClear(r), func() {
			b.switchPanel(true)
			b.switchCrossingOn()
			b.runOver(b.Crossing.Contact, b.effectTime(b.Crossing.Contact)+b.slowestFlash()+b.Limits.Reaction)
			By("with the crossing switched off again, the signal waits for it anew")
			b.clearSignal(r)
			Expect(b).To(specs.Keep(signalA))
		})
		if b.Crossing.Supervised {
			It(specs.Text("route %v, reset time under Hp 1", r.ID), b.toClear(r), func() {
				b.clearSignal(r)
				By("the crossing's reset time runs out")
				b.allow(b.Limits.CrossingReset + 2*b.slowestFlash() + b.Limits.Reaction)
				Expect(b).To(specs.Keep(signalA))
			})
		}
	}
})
