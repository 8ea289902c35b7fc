package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var rsShunting = specs.Rule{
	ID:     "rs-shunting",
	Text:   "RS switches on and off by hand, with the ÜL. Moves to and fro over K3 do not end it.",
	German: "Der RS schaltet von Hand ein und aus, mit ÜL. Fahrten hin und her über K3 beenden das nicht.",
	Clause: "RSKE DA I 2.2", Basis: record.Mixed, Equipment: "rs",
	Reasoning: "Switching on and off is stated. Since it is the shunter who switches off, K3 must not.",
	Free: "Turning RS back may take hand_off. It need not switch off while a vehicle is at K3, nor after one has passed a switch-on " +
		"contact.",
	FreeGerman: "Die Rücknahme des RS darf die Handausschaltzeit brauchen. Sie muss nicht ausschalten, solange ein Fahrzeug an K3 ist oder " +
		"nachdem eines einen Einschaltkontakt befahren hat.",
	Duty: duty(func(h *history) {
		for _, rs := range h.callsBy(site.KeyRS) {
			rs.expectSwitchOn()
			rs.expectRed()
			rs.expectUeL()
		}
		h.expectOffBy(site.KeyRS)
	}),
}

var _ = specs.Describe(&rsShunting, where(func(c *crossing) bool { return c.protects() && c.Site.RS }, func(c *crossing) {
	DescribeTable("", func(d direction) {
		By("RS is turned")
		c.Set(site.KeyRS, true)
		c.awaitRed()
		c.awaitUeL()
		By("an engine passes K3 and comes back, pausing each time for longer than the switch-off delay")
		for _, way := range []direction{d, d.Opposite()} {
			c.WaitTill(c.sendOverK3(c.engine(way)).overCrossing().lastAxleLeft.Plus(c.pastSwitchOff() + c.wholeFlash()))
		}
		By("RS is turned back")
		c.Set(site.KeyRS, false)
		c.awaitRedEnd(c.limits.HandOff)
		By("red and the ÜL last until then, and red ends in time")
		Expect(c).To(specs.Keep(rsShunting))
	}, eachDirection(c.k3, always(append(c.roadLamps(), site.KeyRS, site.UeL))))
}))
