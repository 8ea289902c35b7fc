package crossing

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var filamentBoth = specs.Rule{
	ID:     "filament-both",
	Text:   "With both filaments of a road signal broken, the others show red and the ÜS stays dark.",
	German: "Sind beide Fäden eines Straßensignals gebrochen, zeigen die übrigen Rot, und das ÜS bleibt dunkel.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "control: train",
	Free: "The ÜS may take fault_reaction to go dark, and barriers that are not down may stay up. If the lamp still gives light, the fault has not " +
		"reached it, and the ÜS is not judged.",
	FreeGerman: "Das ÜS darf die Fehlerreaktionszeit brauchen, um zu erlöschen, und offene Schranken dürfen oben bleiben. Leuchtet die Lampe " +
		"weiter, hat der Fehler sie nicht erreicht, und das ÜS wird nicht bewertet.",
	Duty: duty(func(h *history) {
		for _, head := range h.heads {
			for _, p := range h.state(head.MainFault).And(h.state(head.ReserveFault)).Phases() {
				for c := range h.bindingCalls() {
					if c.at.Latest < p.To && p.From < c.until.Earliest {
						c.expectRed()
					}
				}
				if v := h.whole.between(p.From, p.To-rigSlack); h.staysDark(head, v) {
					v.expectUeSDark()
				}
			}
		}
	}),
}

// staysDark tells whether a fault that began with the view has reached the lamp.
func (h *history) staysDark(head site.Head, v *view) bool {
	return !slices.ContainsFunc(v.lamps(head.Red), func(red harness.Condition) bool { return possibly(red, v.from+h.limits.FaultReaction, v.until) })
}

var _ = specs.Describe(&filamentBoth, func(s *specs.Session) {
	c := on(s)
	if !c.Site.TrainWorked() {
		return
	}
	DescribeTable("", func(head site.Head, d direction) {
		c.givenUeSLights(d)
		c.engineWithBrokenLamp(d, bothFilaments(head)...)
		By("the other road signals show red, and the ÜS stays dark")
		Expect(c).To(specs.Keep(filamentBoth))
		closures := c.played().closures
		c.Given(closures[len(closures)-1].lamps(head.Red), StayOff())
	}, c.otherWayFirst(c.eachHeadAndDirection(bothFilaments, c.passage, always(c.reds()), c.ues)))
})
