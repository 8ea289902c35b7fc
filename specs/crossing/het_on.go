package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var hetOn = specs.Rule{
	ID:     "het-on",
	Text:   "HET switches on.",
	German: "Die HET schaltet ein.",
	Clause: "RSKE BA VI", Basis: record.Stated, Equipment: "HET",
	Free: "A button may act on its release, and a loop take auxiliary_loop. The ÜS is free. If the plant is just switching off, it may " +
		"finish that first. Where K3 may end what HET began, HET need do nothing to a plant that is on.",
	FreeGerman: "Eine Taste darf beim Loslassen wirken, eine Schleife ihre Ansprechzeit brauchen. Das ÜS ist frei. Eine laufende Ausschaltung " +
		"darf die Anlage zuerst beenden. Wo K3 nach der HET ausschalten darf, muss die HET an einer eingeschalteten Anlage nichts " +
		"bewirken.",
	Duty: duty(func(h *history) {
		for _, het := range h.callsBy(site.ButtonHET) {
			het.expectSwitchOnToRed()
		}
	}),
}

var _ = specs.Describe(&hetOn, where((*crossing).hasHET, func(c *crossing) {
	It("from home", needs(signals{site.ButtonHET}, c.roadLamps()), func() {
		c.switchOnByHandAlone(site.ButtonHET)
		By("the road aspect starts in time, and red stands")
		Expect(c).To(specs.Keep(hetOn))
	})

	if c.Site.HET == site.HETHold && !c.Site.HETLoops {
		const d = harness.Direction1
		It("during the switch-off delay", specs.Extra, needs(signals{site.ButtonHET, site.ButtonHAT}, c.passage(d), c.roadLamps()), func() {
			By("a light engine passes")
			run := c.sendPromptly(c.engine(d), 0).overCrossing()
			By("HET is pressed during the switch-off delay")
			c.WaitTill(run.lastAxleLeft.Plus(c.limits.SwitchOff.Min / 3))
			c.work(site.ButtonHET)
			if c.awaitDark(c.limits.SwitchOff.Max, c.roadLamps()) {
				c.WaitUntil(c.limits.BarriersUp, c.seenHome())
				c.Wait(c.limits.SwitchOff.Max)
			}
			c.Wait(c.timeToRed() + 2*c.wholeFlash() + 3*c.redFlash())
			By("the road stays closed, or closes again")
			Expect(c).To(specs.Keep(hetOn))
		})
	}
}))
