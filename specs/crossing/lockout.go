package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var lockout = specs.Rule{
	ID:     "lockout",
	Text:   "A departing train does not switch on again at the far contact, even if its last axle leaves that 115 s after K3.",
	German: "Der ausfahrende Zug schaltet am Gegenkontakt nicht wieder ein, auch wenn seine letzte Achse ihn erst 115 s nach K3 verlässt.",
	Clause: "RSKE DA I 1.2, 2.1.3", Basis: record.Stated, Equipment: "control: train, with a working far contact",
	Free: "The lockout may end as soon as the departing train has left the far contact. Any other vehicle there may or may not switch on " +
		"until the greatest lockout time has passed. GT or any hand control may end the lockout.",
	FreeGerman: "Die Sperrstellung darf enden, sobald der ausfahrende Zug den Gegenkontakt verlassen hat. Jedes andere Fahrzeug darf dort bis " +
		"zum Ablauf der größten Sperrzeit einschalten, muss es aber nicht. Die GT und jede Handbedienung dürfen die Sperrstellung " +
		"aufheben.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("A departing train does not switch on again at the far contact, even if its last axle leaves that %v after K3.", s.Limits.Lockout.Min-graceAfterLimit)
	},
	Duty: duty(func(h *history) { h.expectToIgnore(departing) }),
}

// expectToIgnore expects the road signals to stay dark for every actuation of one kind.
func (h *history) expectToIgnore(why ignoredBecause) {
	for v, actuated := range h.ignoring(why) {
		v.Expect(v.lamps(h.roadLamps()...)).To(StayOff().From(actuated.from.MovedTo(v.begins().Instant)).Until(actuated.until.MovedTo(v.ends().Instant)))
	}
}

var _ = specs.Describe(&lockout, where(trainWorked, func(c *crossing) {
	entries := func() []TableEntry {
		return directionsWhere(c.hasFarContact, c.passage, c.oppositePassage, always(c.roadLamps()))
	}
	expectKept := func() {
		By("the road signals stay dark")
		Expect(c).To(specs.Keep(lockout))
		c.givenRed()
	}
	DescribeTable("", func(d direction) {
		c.givenSwitchesOn(d.Opposite())
		c.longestTrainDeparting(d)
		expectKept()
	}, entries())

	DescribeTable("dawdling engine", func(d direction) {
		c.givenSwitchesOn(d.Opposite())
		c.judgeFirstPart(c.dawdlingEngine(d))
		expectKept()
	}, entries())
}))
