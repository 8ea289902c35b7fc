package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var autoHAT = specs.Rule{
	ID:     "auto-hat",
	Text:   "The auxiliary switch-off loop switches off what the auxiliary loop switched on.",
	German: "Die Hilfsausschaltschleife schaltet aus, was die Hilfseinschaltschleife eingeschaltet hat.",
	Clause: "RSKE BA Va, XXIII", Basis: record.Stated, Equipment: "auto_het and auto_hat",
	Free:       "The loop may take auxiliary_loop. It need not be heeded while a train approaches or is on the crossing.",
	FreeGerman: "Die Schleife darf ihre Ansprechzeit brauchen. Sie muss nicht wirken, solange sich ein Zug nähert oder auf dem Übergang ist.",
	Duty: duty(func(h *history) {
		_, loop := h.Site.AuxiliaryLoops()
		h.expectOffBy(loop)
	}),
}

var _ = specs.Describe(&autoHAT, where(func(c *crossing) bool { return c.protects() && c.Site.AutoHET && c.Site.AutoHAT }, func(c *crossing) {
	loopOn, loopOff := c.Site.AuxiliaryLoops()
	It("after Auto-HET", needs(signals{loopOn, loopOff}, c.reds()), func() {
		c.judgeFirstPart(c.onAndOff(loopOn, loopOff))
		By("red ends in time and for good, and the barriers rise")
		Expect(c).To(specs.Keep(autoHAT))
		c.givenRed()
	})
}))
