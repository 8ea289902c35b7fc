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

var home = specs.Rule{
	ID:     "home",
	Text:   "With nothing actuated, the crossing is at home and stays there.",
	German: "Ohne Einwirkung ist die Anlage in Grundstellung und bleibt darin.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "any crossing but a road traffic signal",
	Reasoning: "The clause names everything that switches a plant on, so without any of it the plant must be off.",
	Free: "After a vehicle at K3 that no train accounts for, after HE or ES alone, and after a loss of power until GT, the plant may " +
		"close the road.",
	FreeGerman: "Nach einem Fahrzeug an K3, das zu keinem Zug gehört, nach HE oder ES allein und nach einem Spannungsausfall bis zur GT darf " +
		"die Anlage die Straße sperren.",
	Duty: duty(func(h *history) {
		for _, r := range h.closures {
			r.expectHome()
			r.expectHomeInTheEnd()
			r.expectNoYellowAfterRed()
		}
	}),
}

// expectHome expects the home state from the end of a closure until the next call.
func (r *closure) expectHome() {
	rest := r.atRest()
	rest.Expect(r.unlessIgnorable(rest.lamps(r.homeLamps()...))).To(StayOff().From(rest.begins()))

	risen := rest.begins()
	if up := rest.lamps(r.upperEnds()...); r.before != nil && len(up) > 0 {
		if !rest.Expect(up).To(Begin(r.limits.AtMost(r.limits.BarriersUp)).After(risen.Called("red had ended"))) {
			return
		}
		at, _ := up.All().Onset(rest.from)
		risen = harness.Exactly(at.Latest).Called("the barriers were up")
	} else if r.before != nil {
		risen = risen.Plus(r.limits.BarriersUp)
	}
	rest.Expect(rest.lamps(r.upperEnds()...)).To(StayOn().From(risen))
	rest.Expect(rest.lamps(r.lowerEnds()...)).To(StayOff().From(risen.Plus(rigSlack)))
}

// unlessIgnorable leaves out the times that lockout, us-inhibit and armed-contact judge.
func (r *closure) unlessIgnorable(lamps harness.Each) harness.Each {
	return mapped(lamps, func(lamp harness.Condition) harness.Condition {
		for _, i := range r.ignorable {
			lamp = lamp.Except(harness.Period{From: i.from.Earliest, To: i.until.Latest + settling})
		}
		return lamp
	})
}

// expectHomeInTheEnd is for a closure that does not end when it must. Other rules time that, and this one waits a whole reset time.
func (r *closure) expectHomeInTheEnd() {
	for _, e := range r.endings {
		if r.lastMove <= e.after.Latest+e.limit.Highest() {
			v := r.between(e.after.Latest+e.limit.Highest()+r.pastReset(), min(r.over, r.restUntil))
			v.Expect(v.lamps(r.homeLamps()...)).To(StayOff().From(v.begins().Called("nothing had been actuated for a whole reset time")))
		}
	}
}

// expectNoYellowAfterRed keeps a plant from putting off its rest by a light of its own.
func (r *closure) expectNoYellowAfterRed() {
	if len(r.endings) != 1 || r.endings[0].cause == atTheLatest || r.endings[0].cause == byPowerUp || r.lostPower() {
		return
	}
	if red := r.redLight.next(r.endings[0].after.Earliest); red.begin.Latest < r.over && r.lastMove <= red.end.Earliest && red.end.Latest < r.until {
		v := r.between(red.end.Latest, min(r.over, r.restUntil))
		v.Expect(r.unlessIgnorable(v.lamps(r.yellows()...))).To(NeverLastOver(r.limits.Tolerance).From(v.begins().Called("red had ended")))
	}
}

// homeWatch is how long a plant is left alone.
const homeWatch = 30 * time.Second

var _ = specs.Describe(&home, where(protected, func(c *crossing) {
	const d = harness.Direction1
	It("at rest", needs(c.homeState(), c.approach(d)), func() {
		c.BeginAnyway()
		By(specs.Text("nothing is actuated for %v", homeWatch))
		c.Wait(homeWatch + rigSlack)
		switch {
		case !c.seenHome()():
		case c.Wired(c.k3(d)...):
			By("an engine passes, since dark lamps prove nothing unless they can light")
			if !c.sendPromptly(c.engine(d), 0).untilHome() {
				c.awaitHome(c.pastSwitchOff() + c.pastReset() + c.limits.BarriersUp)
			}
		default:
			By("an engine switches on, since dark lamps prove nothing unless they can light")
			c.engineComes(d)
			c.awaitRed()
		}
		Expect(c).To(specs.Keep(home))
		c.givenSeen(c.played().whole.roadAspect())
	})
}))
