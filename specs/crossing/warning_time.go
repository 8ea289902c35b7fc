package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var warningTime = specs.Rule{
	ID: "warning-time",
	Text: "From the first road aspect, as measured, until a train at the site's speed reaches the crossing, there is at least the " +
		"warning time.",
	German: "Vom gemessenen ersten Signalbegriff für die Straße bis zur Ankunft eines Zuges mit der örtlichen Geschwindigkeit vergeht " +
		"mindestens die Vorwarnzeit.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "a stated distance of the switch-on point",
	Reasoning: "The road signals protect only road users who have time to stop or to clear the crossing.",
	Free: "The rule does not apply to a direction whose distance is only assumed. The times under red, and with barriers down, are " +
		"reported and have no limit.",
	FreeGerman: "Für eine Richtung, deren Entfernung nur angenommen ist, gilt die Regel nicht. Die Zeiten unter Rot und mit geschlossenen " +
		"Schranken werden angegeben und haben keinen Grenzwert.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("From the first road aspect until a train at the site's speed reaches the crossing, there are at least %v.", s.Limits.LeastWarningTime())
	},
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			for _, d := range train.ways() {
				// A plant that was still opening, or a wheel that crept, would not show the layout's own time.
				if h.Site.HasWarningTime(d) && train.fromHome && train.patience == h.Site.SwitchOnTime() && !train.byChoice {
					train.expectWarning(d)
				}
			}
		}
	}),
}

func (c *call) expectWarning(d direction) {
	v := c.owed()
	since := func(each harness.Each) (at harness.Instant, seen bool) {
		if len(each) == 0 {
			return at, false
		}
		return each.All().Onset(c.at.Earliest)
	}
	began, seen := since(v.firstLight())
	if !seen || !v.Wired(v.roadLamps()...) || len(c.in.soundHeads) < len(v.heads) {
		return
	}
	v.report(v.Site.AssessWarningTime(d, began.Sub(c.at.Instant)), &began)
	arrival := c.at.Add(v.Site.TimeToCrossing(d))
	tell := func(measurement string, what phrase.Phrase, each harness.Each) {
		if at, seen := since(each); seen {
			f := harness.NewFinding(harness.Pass, phrase.Phrase{}, phrase.Of("%v for %v before such a train arrives", what, arrival.Sub(at)))
			f.Measurement = new(harness.Measure(measurement, arrival.Sub(at), harness.Between(-harness.Forever, harness.Forever)))
			v.Report(f)
		}
	}
	tell("red_before_train", phrase.Of("red at every road signal"), v.red(v.reds()...))
	tell("barriers_before_train", phrase.Of("closed barriers"), v.lamps(v.lowerEnds()...))
}

var _ = specs.Describe(&warningTime, where(anywhere, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.shortTrain(d)
		By("the road aspect starts early enough before a train at the site's speed reaches the crossing")
		Expect(c).To(specs.Keep(warningTime))
	}, directionsWhere(c.Site.HasWarningTime, c.passage, always(c.roadLamps())))
}))
