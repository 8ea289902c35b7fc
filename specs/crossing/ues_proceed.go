package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var uesProceed = specs.Rule{
	ID:     "ues-proceed",
	Text:   "The ÜS of the train's direction, and its repeater, shows Bü 1 before the train's head reaches it and until the head has passed.",
	German: "Das ÜS der Fahrtrichtung und sein Wiederholer zeigen Bü 1, bevor die Zugspitze es erreicht und bis sie vorbei ist.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "control: train",
	Free: "The opposite ÜS, the ÜS after a switch-on by hand, and when it goes out behind the head. It may stay dark from a lamp fault " +
		"or a miscount until GT, and once another vehicle or a hand control has come in between.",
	FreeGerman: "Das ÜS der Gegenrichtung, das ÜS nach einer Handeinschaltung und der Zeitpunkt, zu dem es hinter der Zugspitze erlischt. Nach " +
		"Fadenbruch oder Zählfehler darf es bis zur GT dunkel bleiben, ebenso, wenn ein weiteres Fahrzeug oder eine Handbedienung " +
		"hinzukommt.",
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			train.expectBue1()
		}
	}),
}

// expectBue1 places the train's head by the site's speed. No plant can know better where it is.
func (c *call) expectBue1() {
	line := c.in.onTrack(c.track)
	v, from := c.lampsOwed(), c.at
	if !c.fromHome {
		from = harness.Exactly(c.redBy).Called("red was due for the call when %v", c.at)
	}
	for _, d := range c.ways() {
		headPassed := c.at.Add(line.timeToUeS(d)).Called("the train's head passed the signal")
		if line.rushed(d) || c.patience > line.Site.SwitchOnTime()+time.Second || from.Latest+line.wholeFlash() > headPassed.Earliest ||
			!v.Expect(v.lamps(line.ues(d)...)).To(Begin(harness.AtMost(line.timeToUeS(d))).After(from.MovedTo(c.at.Instant)).As("bue1")) {
			continue
		}
		bue1 := v.shown(line.ues(d)...)
		lit, _ := bue1.All().Onset(from.Earliest)
		if until := earlier(headPassed, v.endsLess(line.wholeFlash())); lit.Latest < until.Earliest {
			v.Expect(bue1).To(ComeOnAndStay().From(from).Until(until))
		}
		if enough := lit.Add(flashesForRate * line.flashing.Slowest); enough.Latest > headPassed.Latest {
			headPassed = enough.Called("it had flashed for a while")
		}
		v.Expect(v.lamps(line.ues(d)...)).To(line.flash().From(from).Until(earlier(headPassed, v.ends())))
	}
}

var _ = specs.Describe(&uesProceed, where(trainWorked, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("its ÜS flashes before the head reaches it, and until the head has passed")
		Expect(c).To(specs.Keep(uesProceed))
	}, eachDirection(c.passage, c.ues))

	DescribeTable("longest train", specs.With(holdUnderTrain.ID), func(d direction) {
		c.longestTrain(d)
		Expect(c).To(specs.Keep(uesProceed))
	}, eachDirection(c.passage, c.ues))
	c.alsoForLaterTrains(&uesProceed, c.ues)
}))
