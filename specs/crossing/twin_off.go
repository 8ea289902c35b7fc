package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var twinOff = specs.Rule{
	ID:     "twin-off",
	Text:   "Where one plant serves two crossings, only the loop behind the second switches off.",
	German: "Sichert eine Anlage zwei Übergänge, schaltet nur die Schleife hinter dem zweiten aus.",
	Clause: "RSKE BA IX", Basis: record.Mixed, Equipment: "twin_spacing",
	Reasoning:  "That the loop behind the crossing switches off is stated. The other loop would open the second road in front of the train.",
	Free:       "After a switch-on by hand the plant cannot know the direction, so either loop may switch off.",
	FreeGerman: "Nach einer Handeinschaltung kennt die Anlage die Richtung nicht; dann darf jede der beiden Schleifen ausschalten.",
	Duty: duty(func(h *history) {
		for _, train := range h.trainsAtK3() {
			if train.expectRed() {
				train.in.expectSwitchOff()
			}
		}
	}),
}

var _ = specs.Describe(&twinOff, where(func(c *crossing) bool { return c.protects() && c.Site.TwinSpacing > 0 }, func(c *crossing) {
	DescribeTable("", func(d direction) {
		By("a light engine passes, and is clear of one loop long before it reaches the other")
		c.send(c.engine(d)).untilHome()
		By("red lasts until it has left the second")
		Expect(c).To(specs.Keep(twinOff))
	}, eachDirection(c.passage, always(c.reds())))
}))
