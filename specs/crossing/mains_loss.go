package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var mainsLoss = specs.Rule{
	ID:     "mains-loss",
	Text:   "On the battery alone a passage meets its rules, and losing the mains during one does not interrupt red.",
	German: "Allein mit der Batterie erfüllt eine Zugfahrt ihre Regeln, und ein Netzausfall während der Fahrt unterbricht Rot nicht.",
	Clause: "RSKE DA II 1.1.2; RSKE WV III 3", Basis: record.Derived, Equipment: "battery",
	Reasoning:  "The plant is dead only once the battery is off too; the mains merely feeds its charger.",
	Free:       "Nothing: with the battery connected, the mains makes no difference to a passage. Only the junction and the charger need it.",
	FreeGerman: "Nichts: Bei angeschlossener Batterie ändert das Netz nichts an einer Zugfahrt. Nur Straßenknoten und Ladegerät brauchen es.",
	Duty: duty(func(h *history) {
		for _, r := range h.closures {
			if r.lostPower() || !h.mayBeAway(site.Mains, r.from-graceAfterLimit, min(r.over, r.until)) {
				continue
			}
			for _, c := range r.calls {
				if !c.binding {
					continue
				}
				c.expectSwitchOn()
				c.expectYellowThenRed()
				if c.expectRedAspect(); c.train {
					c.expectBue1()
				}
			}
			r.expectBarriers()
			r.expectSwitchOff()
		}
	}),
}

// mainsDip is shorter than any changeover would take that was not seamless.
const mainsDip = 400 * time.Millisecond

var _ = specs.Describe(&mainsLoss, where(func(c *crossing) bool { return c.protects() && c.Site.Battery }, func(c *crossing) {
	for _, d := range harness.Directions() {
		only := func(way direction) bool { return way == d }
		DescribeTable("on battery", func(d direction) {
			c.outwaitEarlierLockout(d)
			By("the mains fails")
			c.Set(site.Mains, false)
			c.Wait(c.limits.FaultReaction)
			c.nextEngine(d)
			By("switch-on, yellow, red, Bü 1, barriers and switch-off are as with the mains")
			Expect(c).To(specs.Keep(mainsLoss))
		}, directionsWhere(only, c.protectedPassage, always(signals{site.Mains})))

		DescribeTable("under red", func(d direction) {
			By("an engine passes the switch-on contact, and the mains dips as the road aspect starts")
			c.engineComes(d)
			c.WaitUntil(c.timeToShow(), c.anyOn(c.roadLamps()))
			c.Wait(rigSlack)
			c.Set(site.Mains, false)
			c.Wait(mainsDip)
			c.Set(site.Mains, true)
			c.awaitRed()
			By("the mains fails under red, and comes back")
			c.Set(site.Mains, false)
			c.Wait(graceAfterLimit)
			c.watchTill(c.Set(site.Mains, true).Plus(graceAfterLimit))
			By("red is not interrupted")
			Expect(c).To(specs.Keep(mainsLoss))
		}, directionsWhere(only, c.approach, always(append(c.reds(), site.Mains))))
	}
}))
