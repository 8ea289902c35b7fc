package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

var axleRocking = specs.Rule{
	ID:     "axle-rocking",
	Text:   "A last wheel that touches K3's first system and rolls back is not counted. The switch-off comes only once it has really passed.",
	German: "Berührt das letzte Rad nur das erste System von K3 und rollt zurück, wird es nicht gezählt. Ausgeschaltet wird erst, wenn es wirklich vorbei ist.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "detection: axle-counter",
	Reasoning: "The plant switches off behind the last axle, and that one has not passed.",
	Free: "The reset time may run out while the wheel stands. After a wheel that has passed K3 backwards, the plant may wait for its " +
		"reset, but must not take that wheel for one more that has gone.",
	FreeGerman: "Während das Rad steht, darf die Grundstellzeit ablaufen. Nach einem Rad, das K3 rückwärts passiert hat, darf die Anlage die " +
		"Grundstellzeit abwarten, es aber nicht als weiteres ausgefahrenes Rad zählen.",
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			if train.rocked && train.expectRed() {
				train.in.expectSwitchOff()
			}
		}
	}),
}

// rocks is as often as the engine has axles, so that even a small error for each adds up.
const rocks = 4

var _ = specs.Describe(&axleRocking, where(trainWorked, func(c *crossing) {
	rock := func(d direction, places ...train.Place) {
		j := c.engine(d)
		j.atK3 = func(k3 train.Sensor) harness.Script {
			script := k3.Passing(j.train.WithoutLastAxle(), j.speed, d)
			for range rocks {
				script = harness.Together(script, k3.Wheel(j.speed, d, places...).After(script.Length()+time.Second/2))
			}
			return harness.Together(script, k3.Passing(train.OneWheel(), j.speed, d).After(script.Length()+c.pastSwitchOff()))
		}
		c.sendPromptly(j, 0).untilHome()
		By("it stands for longer than the switch-off delay, and red ends only once it has passed")
		Expect(c).To(specs.Keep(axleRocking))
	}
	DescribeTable("", func(d direction) {
		By("an engine's last wheel touches the first system of K3, and rolls back")
		rock(d, train.FirstSystem)
	}, directionsWhere(c.countsAxles, c.passage, always(c.reds())))

	DescribeTable("both systems", func(d direction) {
		By("an engine's last wheel rolls over both systems of K3, and back")
		rock(d, train.FirstSystem, train.BothSystems, train.SecondSystem, train.BothSystems, train.FirstSystem)
	}, directionsWhere(c.countsAxles, c.passage, always(c.reds())))
}))
