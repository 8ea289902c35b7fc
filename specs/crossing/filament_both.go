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
			for _, p := range h.bothBroken(head) {
				for _, c := range h.callsThat(func(c *call) bool { return c.at.Latest < p.To && p.From < c.until.Earliest }) {
					c.expectRed()
				}
			}
			for _, v := range h.whileDark(head) {
				v.expectUeSDark()
			}
		}
	}),
}

func (h *history) bothBroken(head site.Head) []harness.Period {
	return h.state(head.MainFault).And(h.state(head.ReserveFault)).Phases()
}

// whileDark lists a view for each time in which both filaments were broken, and that had reached the lamp.
func (h *history) whileDark(head site.Head) (views []*view) {
	for _, p := range h.bothBroken(head) {
		v := h.whole.between(p.From, p.To-rigSlack)
		if red := v.lamps(head.Red); len(red) == 0 || !possibly(red[0], v.from+h.limits.FaultReaction, v.until) {
			views = append(views, v)
		}
	}
	return views
}

var _ = specs.Describe(&filamentBoth, where(trainWorked, func(c *crossing) {
	DescribeTable("", func(head site.Head, d direction) {
		c.givenUeSLights(d)
		c.engineWithBrokenLamp(d, bothFilaments(head)...)
		By("the other road signals show red, and the ÜS stays dark")
		Expect(c).To(specs.Keep(filamentBoth))
		closures := c.played().closures
		c.Given(closures[len(closures)-1].lamps(head.Red), StayOff())
	}, c.otherWayFirst(c.eachHeadAndDirection(bothFilaments, c.passage, always(c.reds()), c.ues)))
}))
