package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var powerLoss = specs.Rule{
	ID:     "power-loss",
	Text:   "With mains and battery off, the ÜS is dark from fault_reaction on.",
	German: "Sind Netz und Batterie abgeschaltet, ist das ÜS spätestens nach der Fehlerreaktionszeit dunkel.",
	Clause: "RSKE DA II 1.1.2; RSKE DA I 2.6.1", Basis: record.Derived, Equipment: "control: train",
	Reasoning: "A dark ÜS is how a driver learns that a plant does not work, and a dead plant does not.",
	Free:      "Red and the barriers are not judged meanwhile. A cut that is shorter than fault_reaction may be ridden through.",
	FreeGerman: "Rot und die Schranken werden währenddessen nicht bewertet. Eine Unterbrechung, die kürzer ist als die Fehlerreaktionszeit, " +
		"darf überbrückt werden.",
	Duty: duty(func(h *history) {
		for _, p := range h.withoutPower() {
			v := h.whole.between(p.From, p.To-settling)
			dead := v.begins().Called("the plant lost its power")
			v.Expect(v.lamps(h.everyUeS()...)).To(Cease(h.limits.AtMost(h.limits.FaultReaction)).After(dead).As("fault_reaction"))
		}
	}),
}

var _ = specs.Describe(&powerLoss, where(trainWorked, func(c *crossing) {
	const d = harness.Direction1
	It("at home", needs(c.supplies(), c.passage(d), c.bothUeS()), func() {
		c.givenUeSLights(d)
		c.outwaitEarlierLockout(d)
		By("the mains is cut, and then the battery")
		c.cutPower()
		c.Wait(c.limits.FaultReaction)
		By("an engine passes the switch-on contact")
		c.engineComes(d)
		c.Wait(c.timeToRed() + graceAfterLimit)
		By("the ÜS goes out in time, and stays dark")
		Expect(c).To(specs.Keep(powerLoss))
	})

	DescribeTable("under Bü 1", func(d direction) {
		By("an engine passes the switch-on contact, and gets Bü 1")
		run := c.engineComes(d)
		c.awaitBue1(run)
		By("the mains is cut, and then the battery")
		c.cutPower()
		if c.Now("").Latest+c.limits.FaultReaction >= run.switchedOn.Earliest+c.limits.Reset.Min {
			c.cannotTest(phrase.Of("limits.reset.min leaves no time for the train's approach"))
		}
		c.Wait(c.limits.FaultReaction + graceAfterLimit)
		By("the ÜS goes out in time, and stays dark")
		Expect(c).To(specs.Keep(powerLoss))
	}, eachDirection(c.approach, always(append(c.bothUeS(), c.supplies()...))))
}))
