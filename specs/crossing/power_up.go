package crossing

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var powerUp = specs.Rule{
	ID:     "power-up",
	Text:   "After battery, mains and GT, the ÜS has given no light on the way up, and the next train is protected.",
	German: "Nach dem Einschalten von Batterie und Netz und dem Bedienen der GT hat das ÜS nicht aufgeleuchtet, und der nächste Zug wird gesichert.",
	Clause: "RSKE WV III, Allgemeines", Basis: record.Mixed, Equipment: "control: train",
	Reasoning: "The order, and that the plant is then ready, are stated. A flash of the ÜS on the way would report a protection that is not there.",
	Free: "Until GT, road signals and barriers may do as they will: a lamp test, or a closed road. Trains need not be heeded until then. " +
		"The same holds after the battery alone was off.",
	FreeGerman: "Bis zur GT sind Straßensignale und Schranken frei: Lampentest oder gesperrte Straße sind zulässig. Züge müssen bis dahin " +
		"nicht beachtet werden. Dasselbe gilt, nachdem nur die Batterie abgeschaltet war.",
	Duty: duty(func(h *history) {
		for _, r := range h.closures {
			if !r.lostPower() {
				continue
			}
			for _, p := range h.withoutPower() {
				if p.From >= r.from && p.To < r.over && p.Length() > h.limits.FaultReaction+h.limits.Tolerance {
					r.expectUeSDarkOnTheWayUp(p.To)
				}
			}
			for _, e := range r.endings {
				if e.cause == byPowerUp || (e.control == site.ButtonGT && e.after.Latest > r.from) {
					r.expectOffByHand(e)
				}
			}
		}
		for _, train := range h.trains() {
			if train.fromHome && train.in.before.lostPower() {
				train.expectProtected()
			}
		}
	}),
}

// expectUeSDarkOnTheWayUp expects no light, however short, until something may have switched the plant on.
func (r *closure) expectUeSDarkOnTheWayUp(back time.Duration) {
	v := r.between(back, r.restUntil)
	for _, c := range r.calls {
		if c.released.Latest+scanTime >= back {
			v = v.between(0, c.at.Earliest-rigSlack)
		}
	}
	v.Expect(v.lamps(r.everyUeS()...)).To(StayOff().From(v.begins().Called("the power came back")))
}

// restart lets a plant boot, presses GT if it has one, and waits for the home state.
func (c *crossing) restart() (home bool) {
	c.Wait(c.limits.BootTime + settling)
	if c.Site.GT > 0 {
		c.Press(c.Site.GTs()...)
	}
	return c.awaitHome(c.limits.HandOff + c.limits.BarriersUp)
}

var _ = specs.Describe(&powerUp, where(trainWorked, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.outwaitEarlierLockout(d)
		By("the mains is cut, and then the battery")
		c.cutPower()
		c.Wait(c.limits.FaultReaction + time.Second)
		By("the battery is connected, then the mains, and once the plant has booted, GT is pressed if it has one")
		c.restorePower()
		home := c.restart()
		if home {
			c.nextEngine(d)
		}
		By("the ÜS gives no light on the way up, and the engine is protected")
		Expect(c).To(specs.Keep(powerUp))
		c.judgeAll(chain{goesOn: home})
	}, eachDirection(c.protectedPassage, always(slices.Concat(c.supplies(), c.Site.GTs(), c.reds(), c.bothUeS()))))
}))
