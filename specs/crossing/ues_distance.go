package crossing

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var uesDistance = specs.Rule{
	ID:     "ues-distance",
	Text:   "The ÜS stands at least the braking distance before the crossing.",
	German: "Das ÜS steht mindestens im Bremswegabstand vor dem Bahnübergang.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "control: train, with a stated distance of the ÜS",
	Free: "The rule does not apply to a direction whose distance is only assumed. Without braking_distance, what 1.5 m/s² needs from the " +
		"site's speed is assumed.",
	FreeGerman: "Für eine Richtung, deren Entfernung nur angenommen ist, gilt die Regel nicht. Ohne braking_distance wird der Weg angenommen, " +
		"den 1,5 m/s² aus der örtlichen Geschwindigkeit brauchen.",
}

// No history can change where a signal stands, so this rule has no duty over one.

var _ = specs.Describe(&uesDistance, where(anywhere, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.shortTrain(d)
		By("the ÜS that lights for it stands at least the braking distance before the crossing")
		c.played().whole.report(c.Site.AssessUeSDistance(d), nil)
		c.givenLit(c.ues(d)...)
	}, directionsWhere(c.Site.HasUeSDistance, c.passage, c.ues))
}))
