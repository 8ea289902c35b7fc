package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var hetNoAutoOff = specs.Rule{
	ID:     "het-no-auto-off",
	Text:   "After HET, neither a train over K3 nor the reset time switches off.",
	German: "Nach der HET schaltet weder eine Fahrt über K3 noch die Grundstellzeit aus.",
	Clause: "RSKE BA VI", Basis: record.Mixed, Equipment: "het: hold",
	Reasoning:  "K3 is stated. That the reset time does nothing follows from HAT being named as the only way to switch off.",
	Free:       "Whatever may switch off by hand frees the plant, and so does a loss of power.",
	FreeGerman: "Jede Handbedienung, die ausschalten kann, und ein Spannungsausfall stellen die Anlage frei.",
	Duty: duty(func(h *history) {
		for _, het := range h.callsBy(site.ButtonHET) {
			het.expectRed()
			het.expectBarriersDown()
		}
	}),
}

var _ = specs.Describe(&hetNoAutoOff, where(func(c *crossing) bool { return c.protects() && c.Site.HET == site.HETHold }, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.givenSwitchesOff(d)
		c.judgeFirstPart(c.enginesAfterHET(d))
		By("the road stays closed")
		Expect(c).To(specs.Keep(hetNoAutoOff))
	}, eachDirection(c.passage, always(append(c.reds(), site.ButtonHET))))

	if c.Site.TrainWorked() {
		const d = harness.Direction1
		It("reset time", needs(signals{site.ButtonHET}, c.approach(d), c.reds()), func() {
			c.givenResets(d)
			c.outwaitEarlierLockout(d)
			By("HET switches on")
			c.switchOnBy(site.ButtonHET)
			By("one wheel passes the switch-on contact, and the reset time runs out")
			c.watchTill(c.wheelComes(d).switchedOn.Plus(c.pastReset()))
			By("the road stays closed")
			Expect(c).To(specs.Keep(hetNoAutoOff))
		})
	}
}))
