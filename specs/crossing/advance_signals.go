package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var advanceSignals = specs.Rule{
	ID:     "advance-signals",
	Text:   "The advance (E) signals are red before the crossing's own.",
	German: "Die vorlaufenden E-Signale zeigen vor den Signalen des Übergangs Rot.",
	Clause: "RSKE BA Va, XII, XXII, XXIII", Basis: record.Stated, Equipment: "advance_signals",
	Free:       "By how much they lead, as long as it is the tolerance, and when they go out.",
	FreeGerman: "Um wie viel sie vorlaufen, solange es mindestens die Toleranz ist, und wann sie erlöschen.",
	Duty: duty(func(h *history) {
		for _, c := range h.bindingCalls() {
			v := c.owed()
			if red := h.redLight.next(c.at.Earliest).begin; c.fromHome && red.Latest < v.until {
				from := red.Add(-h.limits.Tolerance).Called("the crossing was about to turn red")
				v.Expect(v.lamps(site.AdvanceRed)).To(StayOn().From(from).Until(red.Called("it did")))
			}
		}
	}),
}

var _ = specs.Describe(&advanceSignals, where(func(c *crossing) bool { return c.protects() && c.Site.AdvanceSignals }, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("the advance signals are red before the crossing's own")
		Expect(c).To(specs.Keep(advanceSignals))
		c.Given(c.Signal(site.AdvanceRed).Not(), Begin(harness.AtMost(c.Trace().End)))
	}, eachDirection(c.passage, always(append(c.reds(), site.AdvanceRed))))
}))
