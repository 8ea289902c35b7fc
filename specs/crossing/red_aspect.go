package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var redAspect = specs.Rule{
	ID:     "red-aspect",
	Text:   "Every road signal shows red, steady or flashing as the site has it, with no dropout until the switch-off.",
	German: "Jedes Straßensignal zeigt bis zur Ausschaltung ohne Unterbrechung Rot, je nach Anlage als Dauer- oder Blinklicht.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "any crossing but a road traffic signal",
	Free: "Red may end once the least reset time has passed with no train at K3, and after HAT, AT, RS, GT or a loss of power. A dark " +
		"phase no longer than the lamp's usual one, plus the tolerance, is no dropout.",
	FreeGerman: "Rot darf enden, wenn die Mindestgrundstellzeit ohne Zug an K3 verstrichen ist, sowie nach HAT, AT, RS, GT oder " +
		"Spannungsausfall. Eine Dunkelphase, die nicht länger ist als die übliche zuzüglich der Toleranz, ist kein Aussetzer.",
	Duty: duty(func(h *history) {
		for _, c := range h.bindingCalls() {
			c.expectRedAspect()
		}
		for r, e := range h.endingsBy(behindTrain) {
			r.expectNoDropoutBehind(e.after)
		}
	}),
}

// expectRed expects every sound road signal to turn red in time, and to show it without a dropout for as long as it is owed.
func (c *call) expectRed() (kept bool) {
	v, lamps := c.watched(), c.in.soundReds()
	if !c.fromHome {
		due := harness.Exactly(c.redBy+v.redFlash()).Called("red was due for the call when %v", c.at)
		return v.Expect(v.red(lamps...)).To(StayOn().From(due).Until(c.until))
	}
	inTime, owed := v.limits.AtMost(c.redBy-c.at.Latest-v.limits.Tolerance), c.owed()
	return owed.Expect(owed.red(lamps...)).To(FirstBegin(inTime).After(c.at)) &&
		v.Expect(v.red(lamps...)).To(ComeOnAndStay().From(c.at).Until(c.until))
}

func (c *call) expectRedAspect() {
	if v := c.owed(); c.expectRed() && c.fromHome && v.Site.Aspect == site.Flashing {
		v.Expect(v.lamps(c.in.soundReds()...)).To(v.flash().From(c.at).Until(c.until))
	}
}

// expectNoDropoutBehind looks between K3 and the switch-off, where a dropout shows as red that comes back.
func (r *closure) expectNoDropoutBehind(lastAxleLeft harness.Event) {
	v := r.between(lastAxleLeft.Earliest-flashesForRate*r.redFlash(), r.restUntil)
	for _, i := range r.ignorable {
		if i.why == unstated && i.until.Latest > lastAxleLeft.Earliest { // the plant may come on again for it
			v = v.between(0, i.from.Earliest-rigSlack)
		}
	}
	v.Expect(mapped(v.red(r.soundReds()...), func(red harness.Condition) harness.Condition {
		lit, _ := red.Onset(v.from) // one road signal may turn red only just after the axle has left
		ended, _ := red.Not().Onset(min(max(lastAxleLeft.Latest, lit.Latest+time.Millisecond), v.until))
		if ended.Latest == harness.Forever {
			ended.Latest = v.until
		}
		return red.Except(harness.Period{From: longAgo, To: ended.Latest}).Called("%v, once it has gone out,", red)
	})).To(StayOff().From(lastAxleLeft).Until(harness.Exactly(min(v.until, r.over+graceAfterLimit)).Called("the plant was at rest")))
}

var _ = specs.Describe(&redAspect, where(protected, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("every road signal shows red without a dropout")
		Expect(c).To(specs.Keep(redAspect))
	}, eachDirection(c.passage, always(c.reds())))
	c.alsoForLaterTrains(&redAspect, always(c.reds()))
}))
