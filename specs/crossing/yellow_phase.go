package crossing

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var yellowPhase = specs.Rule{
	ID:     "yellow-phase",
	Text:   "Every road signal shows yellow for 3 to 5 s, and then red.",
	German: "Jedes Straßensignal zeigt 3 bis 5 s Gelb und danach Rot.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "aspect: lights",
	Free:       "Yellow may be cut short by whatever switches off. With a broken filament, a road signal may be dark before red. One that can show no red need show no yellow.",
	FreeGerman: "Was ausschaltet, darf Gelb abkürzen. Bei Fadenbruch darf ein Straßensignal vor Rot dunkel sein. Eines, das kein Rot zeigen kann, muss kein Gelb zeigen.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("Every road signal shows yellow for %v, and then red.", s.Limits.Within(s.Limits.Yellow))
	},
	Duty: duty(func(h *history) {
		for _, c := range h.bindingCalls() {
			c.expectYellowThenRed()
		}
	}),
}

func (c *call) expectYellowThenRed() {
	v := c.owed()
	if !v.showsYellow() || !c.fromHome || (v.until < c.redBy && !v.redLight.anyDuring(c.at.Latest, v.until-settling)) {
		return
	}
	var yellows, wrong harness.Each
	for _, head := range v.heads {
		if c.in.mayBeDark(head, v.until) {
			continue
		}
		lamps := v.lamps(head.Yellow, head.Red)
		if yellows = append(yellows, v.lamps(head.Yellow)...); len(lamps) < 2 {
			continue
		}
		yellow, red := lamps[0], lamps[1]
		began, _ := yellow.Onset(0)
		turnedRed, _ := red.Onset(began.Latest)
		dark := yellow.Or(red).Not().Except(harness.Period{From: longAgo, To: began.Latest}).Except(harness.Period{From: turnedRed.Latest, To: harness.Forever})
		if wrong = append(wrong, yellow.And(red).Called("yellow together with red at %v", headName(head))); slices.Contains(c.in.soundHeads, head) {
			wrong = append(wrong, dark.Called("dark between yellow and red at %v", headName(head)))
		}
	}
	if v.Expect(yellows).To(Last(v.limits.Within(v.limits.Yellow), "yellow")) {
		v.Expect(wrong).To(NeverLastOver(v.limits.Tolerance).From(c.at))
	}
}

var _ = specs.Describe(&yellowPhase, where((*crossing).showsYellow, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("every road signal shows yellow for its time, and red takes over")
		Expect(c).To(specs.Keep(yellowPhase))
	}, eachDirection(c.passage, always(c.roadLamps())))

	if c.hasHET() {
		It("after HET", specs.Extra, specs.With(hatOff.ID), needs(signals{site.ButtonHET, site.ButtonHAT}, c.roadLamps()), func() {
			c.judgeFirstPart(c.onAndOff(site.ButtonHET, site.ButtonHAT))
			Expect(c).To(specs.Keep(yellowPhase))
		})
	}
	c.alsoForLaterTrains(&yellowPhase, always(c.roadLamps()))
}))
