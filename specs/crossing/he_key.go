package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var heKey = specs.Rule{
	ID:     "he-key",
	Text:   "The loop and the key switch HE together switch on.",
	German: "Einschaltschleife und Schlüsselschalter HE zusammen schalten ein.",
	Clause: "RSKE BA Va, XII, XXIII", Basis: record.Stated, Equipment: "switch_on: contact-and-he",
	Free:       "The text is ambiguous about the loop alone and HE alone, so either may or may not switch on. HE is judged only where it is turned first.",
	FreeGerman: "Zur Schleife allein und zum HE allein ist der Text mehrdeutig; beide dürfen einschalten, müssen es aber nicht. Beurteilt wird nur ein HE, der zuerst bedient wird.",
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			if h.Site.Approach(train.ways()[0]).SwitchOn == site.OnByContactAndHE {
				train.expectSwitchOnToRed()
			}
		}
	}),
}

var _ = describe(&heKey, trainWorked, func(c *crossing) {
	DescribeTable("", func(d direction) {
		By("HE is turned as an engine reaches the loop")
		c.engineComes(d)
		c.awaitRed()
		By("the road aspect starts in time, and red stands")
		Expect(c).To(specs.Keep(heKey))
	}, directionsWhere(func(d direction) bool { return c.Site.Approach(d).SwitchOn == site.OnByContactAndHE }, c.approach, always(c.roadLamps())))
})
