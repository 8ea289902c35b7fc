package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var autoHET = specs.Rule{
	ID:     "auto-het",
	Text:   "A vehicle standing on the auxiliary loop switches on within auxiliary_loop.",
	German: "Ein Fahrzeug, das auf der Hilfseinschaltschleife steht, schaltet in der vorgesehenen Zeit ein.",
	Clause: "RSKE BA Va, XIV, XXIII; HGK Süd 1, 2.4.3", Basis: record.Stated, Equipment: "auto_het",
	Free: "A vehicle that leaves the loop sooner may or may not switch on. K3 or the reset time may switch off again.",
	FreeGerman: "Ein Fahrzeug, das die Schleife früher verlässt, darf einschalten, muss es aber nicht. K3 oder die Grundstellzeit dürfen " +
		"wieder ausschalten.",
	Duty: duty(func(h *history) {
		loop, _ := h.Site.AuxiliaryLoops()
		for _, vehicle := range h.callsBy(loop) {
			vehicle.expectSwitchOnToRed()
		}
	}),
}

var _ = specs.Describe(&autoHET, where(func(c *crossing) bool { return c.protects() && c.Site.AutoHET }, func(c *crossing) {
	loop, _ := c.Site.AuxiliaryLoops()
	It("from home", needs(signals{loop}, c.roadLamps()), func() {
		c.switchOnByHandAlone(loop)
		By("the road aspect starts in time, and red stands")
		Expect(c).To(specs.Keep(autoHET))
	})
}))
