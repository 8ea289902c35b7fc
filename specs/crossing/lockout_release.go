package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var lockoutRelease = specs.Rule{
	ID:     "lockout-release",
	Text:   "185 s after the last axle left K3, a train from the opposite side switches on.",
	German: "185 s nachdem die letzte Achse K3 verlassen hat, schaltet ein Zug aus der Gegenrichtung ein.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "control: train, with a working far contact",
	Free: "The lockout ends after 2 to 3 min; counting that from the last axle at K3 is this tool's reading. After a reset or a " +
		"switch-off by hand, it may count from then.",
	FreeGerman: "Die Sperrstellung endet nach 2 bis 3 min; dass diese ab der letzten Achse an K3 zählen, ist die Lesart dieses Werkzeugs. Nach " +
		"einer Grundstellung oder Handausschaltung dürfen sie ab dann zählen.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("%v after the last axle left K3, a train from the opposite side switches on.", s.Limits.Lockout.Max+graceAfterLimit)
	},
	Duty: duty(func(h *history) {
		for before, train := range h.successions() {
			if train.direction != before.direction {
				train.expectSwitchOnToRed()
			}
		}
	}),
}

var _ = specs.Describe(&lockoutRelease, where(trainWorked, func(c *crossing) {
	// Each case is named for the first train.
	DescribeTable("", func(d direction) {
		c.judgeAll(c.dawdlingEngine(d))
		By("it switches on")
		Expect(c).To(specs.Keep(lockoutRelease))
	}, directionsWhere(c.hasFarContact, c.passage, func(d direction) signals { return c.approach(d.Opposite()) }, always(c.roadLamps())))
}))
