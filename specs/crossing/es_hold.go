package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

var esHold = specs.Rule{
	ID:     "es-hold",
	Text:   "ES keeps the crossing on past the reset time under a stranded train, with the ÜL.",
	German: "Der ES hält die Anlage bei einem liegengebliebenen Zug über die Grundstellzeit hinaus eingeschaltet, mit ÜL.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "es, with control: train",
	Free: "ES on a plant that is off, or about to switch off, may or may not close the road. Once a wheel has left K3, " +
		"or the key is back, the plant may switch off.",
	FreeGerman: "An einer ausgeschalteten oder gerade ausschaltenden Anlage darf der ES die Straße sperren, muss es aber nicht. " +
		"Hat ein Rad K3 verlassen oder ist der Schlüssel zurückgenommen, darf die Anlage ausschalten.",
	Duty: duty(func(h *history) {
		for _, es := range h.callsBy(site.KeyES) {
			es.expectRed()
			es.expectBarriersDown()
			es.expectUeL()
		}
	}),
}

var _ = specs.Describe(&esHold, where(func(c *crossing) bool { return c.Site.TrainWorked() && c.Site.ES }, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.givenResets(d)
		c.engineStopsInApproach(d)
		By("ES is turned, and the reset time runs out")
		c.WaitTill(c.Set(site.KeyES, true).Plus(c.pastReset() + c.wholeFlash()))
		By("red lasts, and the ÜL flashes")
		Expect(c).To(specs.Keep(esHold))
	}, eachDirection(c.approach, always(append(c.reds(), site.KeyES, site.UeL))))

	const d = harness.Direction1
	It("on the crossing", specs.Extra, needs(c.passage(d), c.reds(), signals{site.KeyES, site.UeL}), func() {
		c.engineStopsInApproach(d)
		By("it comes to stand on K3")
		stranded := c.engine(d)
		stranded.atK3 = func(k3 train.Sensor) harness.Script {
			return k3.Standing(stranded.speed, d, c.pastReset()+c.pastSwitchOff())
		}
		run := c.sendOverK3(stranded)
		c.Wait(time.Second)
		By("ES is turned, and the reset time runs out")
		c.Set(site.KeyES, true)
		run.toItsEnd()
		By("red lasts, and the ÜL flashes")
		Expect(c).To(specs.Keep(esHold))
	})
}))
