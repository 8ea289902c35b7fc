package crossing

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var filamentInService = specs.Rule{
	ID:     "filament-in-service",
	Text:   "A filament that breaks under Bü 1 puts the ÜS out within fault_reaction.",
	German: "Bricht ein Faden, während Bü 1 erscheint, erlischt das ÜS innerhalb der Fehlerreaktionszeit.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "control: train",
	Reasoning:  "Bü 1 is shown only while the lamps are supervised as sound and there is no other fault, and not just at the switch-on.",
	Free:       "The ÜS is free under a broken reserve filament, while FU is turned, and once the filament is mended.",
	FreeGerman: "Bei gebrochenem Nebenfaden, bei umgelegtem FU und nach dem Lampentausch ist das ÜS frei.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("A filament that breaks under Bü 1 puts the ÜS out within %v.", s.Limits.FaultReaction)
	},
	Duty: duty(func(h *history) {
		for _, head := range h.heads {
			for _, broken := range actuationsOf(h.trace, head.MainFault) {
				v := h.whole.between(broken.begin.Earliest, broken.end.Earliest-rigSlack)
				inService := slices.ContainsFunc(h.closures, func(r *closure) bool { return len(r.calls) > 0 && r.from <= v.from && v.from < r.over })
				if inService && !h.mayBeAway(site.KeyFU, v.from, v.until) {
					broke := broken.begin.Called("the main filament of %v broke", headName(head))
					v.Expect(v.lamps(h.everyUeS()...)).To(Cease(h.limits.AtMost(h.limits.FaultReaction)).After(broke).As("fault_reaction"))
				}
			}
		}
	}),
}

// flashStep moves the break through the ÜS's flash from one road signal to the next, so that no dark phase hides a late reaction from all.
const flashStep = 150 * time.Millisecond

var _ = specs.Describe(&filamentInService, where(trainWorked, func(c *crossing) {
	DescribeTable("", func(head site.Head, d direction) {
		By("an engine passes the switch-on contact, and gets Bü 1")
		c.awaitBue1(c.engineComes(d))
		c.Wait(time.Duration(slices.Index(c.heads, head)%4+1) * flashStep)
		By(specs.Text("the main filament of %v is broken", headName(head)))
		c.Set(head.MainFault, true)
		c.Wait(c.limits.FaultReaction + graceAfterLimit)
		By("the ÜS goes out in time, and stays dark")
		Expect(c).To(specs.Keep(filamentInService))
	}, c.eachHeadAndDirection(mainFilament, c.passage, c.ues))
}))
