package crossing

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var filamentSwitch = specs.Rule{
	ID:     "filament-switch",
	Text:   "Where there is no automatic changeover, FU lights all reserve filaments.",
	German: "Bei Anlagen ohne selbsttätige Umschaltung schaltet der FU alle Nebenfäden ein.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "changeover: fu",
	Free:       "The changeover may take fault_reaction. The ÜS is free while FU is turned.",
	FreeGerman: "Die Umschaltung darf die Fehlerreaktionszeit brauchen. Bei umgelegtem FU ist das ÜS frei.",
	Duty: duty(func(h *history) {
		for _, head := range h.heads {
			h.expectRedWhile(h.state(site.KeyFU).And(h.state(head.ReserveFault).Not()), head, h.limits.FaultReaction)
		}
	}),
}

var _ = specs.Describe(&filamentSwitch, where(func(c *crossing) bool { return c.protects() && c.Site.Changeover == site.ChangeoverByFU }, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.outwaitEarlierLockout(d)
		By("every main filament is broken, and FU is turned")
		c.inject(append(c.mainFilaments(), site.KeyFU)...)
		c.Wait(time.Second)
		By("an engine passes the switch-on contact")
		run := c.engineComes(d)
		c.watchTill(run.switchedOn.Plus(c.timeToRed() + c.limits.FaultReaction + c.pastSwitchOff()))
		By("every road signal shows red")
		Expect(c).To(specs.Keep(filamentSwitch))
	}, eachDirection(c.passage, always(slices.Concat(c.mainFilaments(), c.reds(), signals{site.KeyFU}))))
}))
