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

var switchOff = specs.Rule{
	ID:     "switch-off",
	Text:   "Red ends 3 to 5 s after the last axle has left K3.",
	German: "Rot erlischt 3 bis 5 s, nachdem die letzte Achse K3 verlassen hat.",
	Clause: "RSKE DA I 1.2; RSKE BA Vb", Basis: record.Stated, Equipment: "any crossing but a road traffic signal",
	Free: "The plant may wait for its reset if another vehicle came to a switch-on contact meanwhile, if the train backed, or if it came " +
		"to K3 before the road was closed. A hand control may hold the plant or end it sooner.",
	FreeGerman: "Die Anlage darf die Grundstellzeit abwarten, wenn inzwischen ein weiteres Fahrzeug einen Einschaltkontakt befahren hat, der " +
		"Zug zurückgesetzt hat oder er K3 vor dem Sperren der Straße erreichte. Eine Handbedienung darf sie halten oder früher " +
		"ausschalten.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("Red ends %v after the last axle has left K3.", s.Limits.Within(s.Limits.SwitchOff))
	},
	Duty: duty(func(h *history) {
		for r := range h.endingsBy(behindTrain) {
			r.expectSwitchOff()
		}
		for r, e := range h.endingsBy(atTheLatest) {
			if !h.Site.TrainWorked() { // a request that stands behind its train may hold the plant until it is withdrawn
				r.expectDarkBy(e)
			}
		}
	}),
}

// expectSwitchOff times each red lamp from the last axle, where the closure had to end behind a train.
func (r *closure) expectSwitchOff() {
	for _, e := range r.endings {
		if e.cause == behindTrain {
			r.Expect(r.red(r.soundReds()...)).To(End(e.limit).After(e.after).As("switch_off"))
		}
	}
}

var _ = specs.Describe(&switchOff, where(protected, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("red ends within the switch-off delay after its last axle")
		Expect(c).To(specs.Keep(switchOff))
	}, eachDirection(c.passage, always(c.reds())))

	// Only a counter is put to a new test by 80 axles.
	var onlyWithItsRule Labels
	if c.Site.Detection != site.AxleCounter {
		onlyWithItsRule = specs.With(holdUnderTrain.ID)
	}
	DescribeTable("longest train", onlyWithItsRule, func(d direction) {
		c.longestTrain(d)
		Expect(c).To(specs.Keep(switchOff))
	}, eachDirection(c.passage, always(c.reds())))
	c.alsoForLaterTrains(&switchOff, always(c.reds()))
}))
