package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var routeRelease = specs.Rule{
	ID:     "route-release",
	Text:   "Behind the train, MWT and then the signal button with FAT release the route. They do not without MWT, or before the train has passed.",
	German: "Nach der Fahrt lösen MWT und danach Signaltaste mit FAT die Fahrstraße auf, jedoch nicht ohne MWT und nicht vor der Fahrt.",
	Clause: "HGK Deutz 5.5 (2.4)",
	Basis:  record.Mixed,
	Reasoning: "The order of the buttons is stated. MWT would have no purpose if FAT worked without it, and if FAT released a route in front of its train, " +
		"there would be no need of a counted emergency release.",
	Equipment: "routes that are released by hand",
	Free: "MWT may stay in force until it has served a release, and for its lapse time after that. A FAT that came too early may be served later. " +
		"FAT need not work behind a train that had no Hp 1. Switching the panel off may release a route.",
	FreeGerman: "Die MWT darf bis zur Auflösung und danach für ihre Nachwirkzeit wirksam bleiben. Eine zu früh bediente FAT darf später wirken. " +
		"Nach einer Fahrt ohne Hp 1 muss die FAT nicht wirken. Das Ausschalten der Stelltafel darf die Fahrstraße auflösen.",
	Duty: duty(func(h *history) {
		for _, r := range when(h.Release == site.ReleaseByHand, h.routes...) {
			set := h.is(r.ID.Set())
			Expect(set).To(endForGood(h.releases(r), "release"))
			Expect(set).To(stayOn(h.lockings(r).provided(h.Wired(r.ID.Set()))))
		}
	}),
}

// releases are the uses of MWT and FAT behind a train that had Hp 1.
func (h *history) releases(r *routeHistory) occasions {
	behind := h.replacements(r).spells().starts().latchedUntil(r.requests.starts())
	return h.after(h.afterMWT(site.ButtonFAT, r.Signal), h.Limits.Release).unless(behind.gaps(), h.off(r.ID.Set()), r.caution, h.trains(r.Contact), h.on(r.Signal.Hp1())).
		until(r.requests, r.askedAgain, h.impaired)
}

// lockings last from each time that the route was set until it may first be released.
func (h *history) lockings(r *routeHistory) occasions {
	fat, trains := h.tried(site.ButtonFAT, r.Signal.Button()).plus(h.Limits.Release+h.settling), h.trains(r.Contact)
	fht := h.tried(site.ButtonFHT, r.Signal.Button()).plus(h.Limits.Release + h.settling)
	// An MWT from before the trace may still be in force.
	served := h.ofRoutes(func(r *routeHistory) spells { return h.on(r.ID.Set()).ends() }).outside(anyOf(h.on(site.ButtonFAT).plus(h.Limits.Release + h.settling)).gaps())
	assent := anyOf(always.starts(), h.on(site.ButtonMWT)).latchedUntil(served).plus(h.Limits.MWTLapse + h.tolerance())
	return h.after(h.on(r.ID.Set()).starts(), 0).metBy(h.on(r.ID.Set())).keep(func(o *occasion) bool {
		asked := min(r.asked.next(o.began.Earliest).from.Earliest, o.began.Earliest)
		if len(r.askedAgain) == 0 {
			asked = max(asked, o.began.Earliest-h.settingTime(r.TrainRoute))
		}
		pressed, trainCame := fat.next(asked).from, trains.next(asked).from
		o.until = earlier(o.until, earlier(fht.next(asked).from, later(later(pressed, assent.next(pressed.Earliest).from), trainCame)))
		return true
	}).until(h.idle)
}

var _ = specs.Describe(&routeRelease, func(s *specs.Session) {
	b := on(s)
	for _, r := range when(b.Release == site.ReleaseByHand, b.ControlTable()...) {
		keep := func() {
			Expect(b).To(specs.Keep(routeRelease))
			b.givenDue(1, b.history().releases(b.history().route(r)))
		}
		It(specs.Text("route %v behind the train", r.ID), b.toClear(r), func() {
			b.shareOrdinaryRun(r)
			keep()
		})
		It(specs.Text("route %v without MWT", r.ID), b.toClear(r), func() {
			b.ordinaryRun(r)
			lapsed := b.Now("").Plus(b.Limits.MWTLapse)
			b.clearSignal(r)
			b.runTrain(r)
			b.WaitTill(lapsed)
			b.press(site.ButtonFAT, r.Signal.Button())
			b.watchTwice(b.Limits.Release)
			keep()
		})
		It(specs.Text("route %v in front of the train", r.ID), b.toClear(r), func() {
			b.ordinaryRun(r)
			b.clearSignal(r)
			if b.command(site.ButtonFAT, r.Signal); b.HaltButton {
				b.command(site.ButtonHaGT, r.Signal)
				b.command(site.ButtonFAT, r.Signal)
			}
			keep()
		})
	}
})
