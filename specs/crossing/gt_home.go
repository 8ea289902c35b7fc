package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var gtHome = specs.Rule{
	ID:     "gt-home",
	Text:   "GT brings the plant home. With a second reset circuit, both GT together do.",
	German: "Die GT bringt die Anlage in Grundstellung, bei zwei Grundstellerschaltungen beide GT zusammen.",
	Clause: "RSKE DA II 1.1.2, 1.1.3", Basis: record.Stated, Equipment: "gt",
	Free: "GT may take hand_off. It need not be heeded while a vehicle is on a sensor, a key holds the plant, or the plant is booting. " +
		"One of two buttons alone may do anything.",
	FreeGerman: "Die GT darf die Handausschaltzeit brauchen. Sie muss nicht wirken, solange ein Fahrzeug auf einem Sensor ist, ein Schlüssel " +
		"die Anlage hält oder diese hochläuft. Eine von zwei Tasten allein darf alles bewirken.",
	Duty: duty(func(h *history) { h.expectOffBy(site.ButtonGT) }),
}

var _ = specs.Describe(&gtHome, where(func(c *crossing) bool { return c.protects() && c.Site.GT > 0 }, func(c *crossing) {
	expectHomeAfterGT := func() {
		By("GT is pressed")
		c.switchOffBy(c.Site.GTs()...)
		By("red ends in time and for good, and the barriers rise")
		Expect(c).To(specs.Keep(gtHome))
		c.givenRed()
	}
	DescribeTable("", func(d direction) {
		c.engineStopsInApproach(d)
		expectHomeAfterGT()
	}, eachDirection(c.approach, always(append(c.homeState(), c.Site.GTs()...))))

	if c.hasHET() {
		It("after HET", specs.Extra, needs(c.Site.GTs(), signals{site.ButtonHET}, c.homeState()), func() {
			By("HET switches on")
			c.switchOnBy(site.ButtonHET)
			c.Wait(time.Second)
			expectHomeAfterGT()
		})
	}
}))
