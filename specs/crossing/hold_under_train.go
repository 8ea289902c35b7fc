package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var holdUnderTrain = specs.Rule{
	ID:     "hold-under-train",
	Text:   "Under the longest train, red lasts until the last axle has left K3, although the reset time runs out meanwhile.",
	German: "Beim längsten Zug bleibt Rot, bis die letzte Achse K3 verlassen hat, auch wenn inzwischen die Grundstellzeit abläuft.",
	Clause: "RSKE DA I 1.2; RSKE IV, 3. Abschnitt", Basis: record.Derived, Equipment: "any crossing but a road traffic signal",
	Reasoning: "The plant resets itself only where K3 is not reached, and the line allows trains of 250 m and 80 axles.",
	Free: "A contact sees only axles: after a gap nearly as long as the least switch-off delay, the train counts as gone. " +
		"With axle counters, the plant may reset under a train that stands still.",
	FreeGerman: "Ein Kontakt sieht nur Achsen: Nach einer Lücke von fast der kleinsten Ausschaltverzögerung gilt der Zug als vorbei. " +
		"Bei Achszählern darf die Anlage unter einem stehenden Zug in Grundstellung gehen.",
	Duty: duty(func(h *history) {
		for _, train := range h.trainsAtK3() {
			train.expectRed()
		}
	}),
}

var _ = specs.Describe(&holdUnderTrain, where(protected, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.longestTrain(d)
		By("red lasts until its last axle has left K3")
		Expect(c).To(specs.Keep(holdUnderTrain))
	}, eachDirection(c.passage, always(c.reds())))

	DescribeTable("following train", specs.With(followingTrain.ID), func(d direction) {
		c.followingTrains(d)
		Expect(c).To(specs.Keep(holdUnderTrain))
	}, eachDirection(c.passage, always(c.reds())))
}))
