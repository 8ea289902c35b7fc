package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var autoReset = specs.Rule{
	ID: "auto-reset",
	Text: "With nothing at K3, red ends within the reset time after the switch-on, never under its minimum of 90 s, and the plant goes " +
		"home.",
	German: "Wird K3 nicht befahren, erlischt Rot in der Grundstellzeit nach der Einschaltung, nie vor deren Mindestwert von 90 s, und die " +
		"Anlage geht in Grundstellung.",
	Clause: "RSKE WV III 6; RSKE DA I 1.2; RSKE DA II 1.1.3; HGK Deutz 5.5 (2.5)", Basis: record.Mixed, Equipment: "control: train",
	Reasoning: "The times are stated for flashing plants. Plants with lights fall under the same service instructions, which give about 2 min.",
	Free: "Each further axle at a sensor may start the time anew. After a switch-on by hand, or a miscount at K3, there need be no " +
		"reset. The opposite contact may be locked out after a reset.",
	FreeGerman: "Jede weitere Achse an einem Sensor darf die Zeit neu starten. Nach einer Handeinschaltung oder einem Zählfehler an K3 muss " +
		"keine Grundstellung folgen. Der Gegenkontakt darf nach der Grundstellung gesperrt sein.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("With nothing at K3, red ends %v after the switch-on, never sooner, and the plant goes home.", s.Limits.ResetLimit())
	},
	Duty: duty(func(h *history) {
		for r, e := range h.endingsBy(byReset) {
			if r.Expect(r.red(r.soundReds()...)).To(End(e.limit).After(e.after).As("reset")) {
				r.expectHome()
			}
		}
		for r, e := range h.endingsBy(atTheLatest) {
			r.expectDarkBy(e)
		}
		// A plant that is home is ready for the next train.
		for _, train := range h.trains() {
			if train.follows(byReset, "") {
				train.expectSwitchOnToRed()
			}
		}
	}),
}

// expectDarkBy expects the road signals to be dark once an ending's time is up.
func (r *closure) expectDarkBy(e *ending) {
	due := harness.Exactly(e.after.Latest + e.limit.Highest())
	v := r.between(due.Latest, min(due.Latest+2*r.wholeFlash(), r.restUntil))
	v.Expect(v.lamps(r.roadLamps()...)).To(StayOff().From(e.after.Plus(e.limit.Max).MovedTo(due)))
}

var _ = specs.Describe(&autoReset, where(trainWorked, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.strayWheel(d)
		By("red ends within the reset time, counted from the start of that actuation, and the plant goes home")
		Expect(c).To(specs.Keep(autoReset))
	}, eachDirection(c.approach, always(c.homeState())))

	DescribeTable("next train", specs.Extra, func(d direction) {
		c.judgeAll(c.resetAndNextTrain(d))
		By("it switches on")
		Expect(c).To(specs.Keep(autoReset))
	}, eachDirection(c.passage, always(c.homeState())))
}))
