package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

var axleMissing = specs.Rule{
	ID:     "axle-missing",
	Text:   "With one axle fewer at K3 than came in, there is no switch-off before the least reset time.",
	German: "Zählt K3 eine Achse weniger als eingefahren sind, schaltet die Anlage nicht vor der Mindestgrundstellzeit aus.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "detection: axle-counter",
	Reasoning:  "The plant switches off behind the last axle. By the count that axle is still to come, which leaves only the timed reset.",
	Free:       "After the least reset time the plant may reset, or keep the road closed until GT.",
	FreeGerman: "Nach der Mindestgrundstellzeit darf die Anlage in Grundstellung gehen oder die Straße bis zur GT gesperrt halten.",
	Duty: duty(func(h *history) {
		for _, train := range h.trainsAtK3() {
			if train.axles > 0 {
				train.expectRed()
				train.expectBarriersDown()
			}
		}
	}),
}

// closeAxles gets 80 of them over K3 in good time before the reset.
const closeAxles = 250 * time.Millisecond

var _ = specs.Describe(&axleMissing, where(trainWorked, func(c *crossing) {
	loseLastAxle := func(t train.Train, d direction) {
		c.givenSwitchesOff(d)
		j := c.journeyOf(t, d)
		j.atK3 = func(k3 train.Sensor) harness.Script { return k3.Passing(j.train.WithoutLastAxle(), j.speed, d) }
		By(specs.Text("%v axles are counted in, and the last never reaches K3", len(t)))
		run := c.sendPromptly(j, 0).overCrossing()
		c.watchTill(run.switchedOn.Plus(c.limits.Reset.Min))
		By("the road stays closed for the least reset time")
		Expect(c).To(specs.Keep(axleMissing))
		if run.lastAxleLeft.Latest+c.limits.SwitchOff.Max >= run.switchedOn.Earliest+c.limits.Reset.Min {
			c.cannotTest(phrase.Of("limits.reset.min leaves no time for the train's approach"))
		}
	}
	DescribeTable("", func(d direction) {
		loseLastAxle(train.LightEngine(), d)
	}, directionsWhere(c.countsAxles, c.passage, always(c.reds())))

	// A count that is too small to hold them would not miss one.
	DescribeTable("80 axles", func(d direction) {
		loseLastAxle(train.Even(len(train.Longest()), c.Site.Approach(d).Speed.Distance(closeAxles)), d)
	}, directionsWhere(c.countsAxles, c.passage, always(c.reds())))
}))
