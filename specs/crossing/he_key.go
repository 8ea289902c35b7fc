package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var heKey = specs.Rule{
	ID:     "he-key",
	Text:   "The loop and the key switch HE together switch on.",
	German: "Einschaltschleife und Schlüsselschalter HE zusammen schalten ein.",
	Clause: "RSKE BA Va, XII, XXIII", Basis: record.Stated, Equipment: "switch_on: contact-and-he",
	Free:       "The text is ambiguous about the loop alone and HE alone, so either may or may not switch on. Together they switch on in either order.",
	FreeGerman: "Zur Schleife allein und zum HE allein ist der Text mehrdeutig; beide dürfen einschalten, müssen es aber nicht. Zusammen schalten sie in jeder Reihenfolge ein.",
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			if h.Site.Approach(train.ways()[0]).SwitchOn == site.OnByContactAndHE {
				train.expectSwitchOnToRed()
			}
		}
	}),
}

var _ = specs.Describe(&heKey, where(trainWorked, func(c *crossing) {
	needsHE := func(d direction) bool { return c.Site.Approach(d).SwitchOn == site.OnByContactAndHE }
	DescribeTable("", func(d direction) {
		By("HE is turned as an engine reaches the loop")
		c.engineComes(d)
		c.awaitRed()
		By("the road aspect starts in time, and red stands")
		Expect(c).To(specs.Keep(heKey))
	}, directionsWhere(needsHE, c.approach, always(c.roadLamps())))

	if c.Site.Detection == site.AxleCounter {
		return // nothing stands on a counter
	}
	DescribeTable("standing on the loop", func(d direction) {
		By("an engine stops on the loop, and HE is turned only then")
		engine, stands := c.engine(d), c.timeToShow()+time.Second
		onTheLoop := c.sensor(site.SwitchOnPoint(d)).Standing(engine.speed, d, stands+2*keyTime)
		c.outwaitEarlierLockout(d)
		c.start(harness.Together(onTheLoop, harness.Pulse(site.KeyHE, keyTime).After(stands)), engine).toItsEnd()
		c.awaitRed()
		By("the road aspect starts in time, and red stands")
		Expect(c).To(specs.Keep(heKey))
	}, directionsWhere(needsHE, c.approach, always(c.roadLamps())))
}))
