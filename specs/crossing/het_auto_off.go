package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var hetAutoOff = specs.Rule{
	ID:     "het-auto-off",
	Text:   "After HET, K3 does switch off.",
	German: "Nach der HET schaltet K3 aus.",
	Clause: "RSKE BA XXIV, XXV", Basis: record.Stated, Equipment: "het: auto-off",
	Free: "With axle counters, twin crossings or two tracks, only a train that came over the switch-on contact must switch off. The " +
		"reset time may switch off too.",
	FreeGerman: "Bei Achszählern, Doppelübergängen oder zwei Gleisen muss nur ein Zug ausschalten, der über den Einschaltkontakt kam. Auch die " +
		"Grundstellzeit darf ausschalten.",
	Duty: duty(func(h *history) {
		for _, het := range h.callsBy(site.ButtonHET) {
			het.in.expectSwitchOff()
		}
	}),
}

var _ = specs.Describe(&hetAutoOff, where(func(c *crossing) bool { return c.protects() && c.Site.HET == site.HETAutoOff }, func(c *crossing) {
	passes := c.k3
	if c.needsEntry() {
		passes = c.passage
	}
	DescribeTable("", func(d direction) {
		c.outwaitEarlierLockout(d)
		By("HET switches on")
		c.switchOnBy(site.ButtonHET)
		c.Wait(graceAfterLimit)
		c.awaitBarriers()
		By("a light engine passes")
		if engine := c.engine(d); c.needsEntry() {
			c.sendPromptly(engine, graceAfterLimit).overCrossing()
		} else {
			c.sendOverK3(engine).overCrossing()
		}
		c.awaitRedEnd(c.limits.SwitchOff.Max)
		By("red ends within the switch-off delay after its last axle")
		Expect(c).To(specs.Keep(hetAutoOff))
	}, eachDirection(passes, always(append(c.reds(), site.ButtonHET))))
}))
