package crossing

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var usInhibit = specs.Rule{
	ID: "us-inhibit",
	Text: "While US is turned its contact does nothing, its lamp and bell are on, and the other contact still works. " +
		"With the key back, the contact works again.",
	German: "Solange der US umgelegt ist, bleibt sein Kontakt unwirksam, Lampe und Wecker sind an, und der andere Kontakt wirkt weiter. " +
		"Nach Rücknahme des Schlüssels wirkt der Kontakt wieder.",
	Clause: "RSKE DA I 1.2; RSKE BA Vb, VI, XIII, XVII", Basis: record.Stated, Equipment: "us",
	Free: "The key may take fault_reaction to act, either way. Lamp and bell may be steady or pulse.",
	FreeGerman: "Der Schlüssel darf in beiden Stellungen die Fehlerreaktionszeit brauchen, bis er wirkt. Lampe und Wecker dürfen dauernd oder " +
		"im Takt arbeiten.",
	Duty: duty(func(h *history) {
		h.expectToIgnore(inhibited)
		us, reaction := h.state(site.KeyUS), h.limits.FaultReaction+h.limits.Tolerance
		for _, train := range h.trains() {
			if h.mayBeAway(site.KeyUS, train.at.Earliest-h.limits.Lockout.Max, train.at.Latest) {
				train.expectSwitchOnToRed()
			}
		}
		for _, v := range h.whileWorking(us) {
			sounding := mapped(v.between(v.from+reaction-h.wholeFlash(), v.until).lamps(h.usIndications()...), h.flashing.ShownOrDark)
			until := harness.Exactly(v.until - h.wholeFlash()).Called("US was turned back")
			v.Expect(sounding).To(StayOn().From(v.begins().Called("US was turned").Plus(reaction)).Until(until))
		}
		for _, v := range h.whileWorking(us.Not()) {
			v.Expect(v.lamps(h.usIndications()...)).To(StayOff().From(v.begins().Called("US was turned back").Plus(reaction)))
		}
	}),
}

func (c *crossing) usIndications() signals {
	return slices.DeleteFunc(signals{site.USLamp, site.USBell}, func(s harness.Signal) bool {
		return (s == site.USLamp && !c.Site.US.Lamp) || (s == site.USBell && !c.Site.US.Bell)
	})
}

var _ = specs.Describe(&usInhibit, where(func(c *crossing) bool { return c.hasUS(harness.Direction1) || c.hasUS(harness.Direction2) }, func(c *crossing) {
	turnUS := func(d direction) {
		c.outwaitEarlierLockout(d)
		By("US is turned")
		c.Set(site.KeyUS, true)
		c.Wait(c.limits.FaultReaction + c.limits.Tolerance)
	}
	engineComes := func(d direction) {
		By("an engine passes the switch-on contact")
		c.engineComes(d).toItsEnd()
	}
	DescribeTable("its contact", func(d direction) {
		turnUS(d)
		engineComes(d)
		c.Wait(c.timeToShow())
		By("US is turned back")
		c.Set(site.KeyUS, false)
		c.Wait(c.timeToShow() + c.limits.FaultReaction)
		engineComes(d)
		c.awaitRed()
		By("only the second engine switches on")
		Expect(c).To(specs.Keep(usInhibit))
	}, directionsWhere(c.hasUS, c.approach, always(slices.Concat(c.roadLamps(), c.usIndications(), signals{site.KeyUS}))))

	DescribeTable("the other contact", func(d direction) {
		turnUS(d)
		engineComes(d)
		c.awaitRed()
		By("it switches on")
		Expect(c).To(specs.Keep(usInhibit))
	}, directionsWhere(func(d direction) bool { return !c.hasUS(d) }, c.approach, always(append(c.roadLamps(), site.KeyUS))))
}))
