package crossing

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var roadJunction = specs.Rule{
	ID: "road-junction",
	Text: "The junction shows no green while Bü 1 shows or the train is on the crossing. " +
		"Its road programme runs again afterwards, and after a mains loss.",
	German: "Der Straßenknoten zeigt kein Grün, solange Bü 1 erscheint oder der Zug auf dem Übergang ist. " +
		"Danach und nach einem Netzausfall läuft das Straßenprogramm wieder.",
	Clause: "RSKE BA VII; RSKE VII.V 1.12, 1.13", Basis: record.Derived, Equipment: "junction: buestra",
	Reasoning:  "Bü 1 reports all road signals at red, home is the road programme alone, and the inspection list has its restart after a mains loss checked.",
	Free:       "Green may take road_cycle to come again. Without the mains the junction may be dark.",
	FreeGerman: "Grün darf einen Umlauf auf sich warten lassen. Ohne Netz darf der Straßenknoten dunkel sein.",
	Duty: duty(func(h *history) {
		green := h.whole.lamps(site.JunctionGreen)
		if bue1 := h.whole.shown(h.everyUeS()...); len(bue1) > 0 && len(green) > 0 {
			shown := bue1.Any()
			for _, p := range shown.Phases() { // nobody sees Bü 1 before its first flash
				shown = shown.Except(harness.Period{From: p.From - shown.DarkPhase(), To: p.From})
			}
			h.whole.Expect(harness.Each{green[0].And(shown).Called("green while Bü 1 shows")}).To(NeverLastOver(h.limits.Tolerance))
		}
		for _, train := range h.trainsAtK3() {
			if v := train.watched(); train.reached.Earliest >= train.redBy {
				v.Expect(v.lamps(site.JunctionGreen)).To(StayOff().From(*train.reached).Until(train.until))
			}
		}
		for _, r := range h.closures {
			for _, mains := range h.state(site.Mains).Not().Phases() {
				v, limit := r.atRest().between(mains.From, mains.To), h.limits.RoadCycle
				from := v.begins().Called("the plant was at rest")
				if mains.From > 0 && mains.From+h.limits.BootTime > r.over {
					limit += h.limits.BootTime
				}
				if mains.From > r.over {
					from = from.Called("the mains came back")
				}
				if r.before != nil || mains.From > 0 {
					v.Expect(v.lamps(site.JunctionGreen)).To(Begin(h.limits.AtMost(limit)).After(from).As("road_programme"))
				}
			}
		}
	}),
}

var _ = specs.Describe(&roadJunction, where(func(c *crossing) bool { return c.protects() && c.Site.Junction == site.Buestra }, func(c *crossing) {
	awaitGreen := func(limit time.Duration) bool {
		green := c.WaitUntil(limit+c.pastSwitchOff(), c.anyOn(signals{site.JunctionGreen}))
		c.Wait(c.wholeFlash() + rigSlack)
		return green
	}
	givenGreen := func() {
		if !awaitGreen(c.limits.RoadCycle) {
			c.cannotTest(phrase.Of("the junction showed no green within road_cycle"))
		}
	}
	DescribeTable("", func(d direction) {
		c.outwaitEarlierLockout(d)
		givenGreen()
		By("an engine comes while the junction shows green, and passes")
		c.send(c.engine(d)).overCrossing()
		c.awaitRedEnd(c.limits.SwitchOff.Max)
		awaitGreen(c.limits.RoadCycle)
		By("there is no green under Bü 1 or under the train, and it comes again afterwards")
		Expect(c).To(specs.Keep(roadJunction))
		c.givenRed()
	}, eachDirection(c.passage, always(slices.Concat(c.reds(), c.bothUeS(), signals{site.JunctionGreen}))))

	It("mains loss", needs(signals{site.JunctionGreen, site.Mains}), func() {
		givenGreen()
		By("the mains fails, and comes back")
		c.Set(site.Mains, false)
		c.Wait(graceAfterLimit)
		c.Set(site.Mains, true)
		if !c.Site.Battery {
			c.restart()
		}
		awaitGreen(c.limits.BootTime + c.limits.RoadCycle)
		By("green comes again")
		Expect(c).To(specs.Keep(roadJunction))
	})
}))
