package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var atOff = specs.Rule{
	ID:     "at-off",
	Text:   "With a vehicle stopped in the approach, AT or HAT switches off, and ET or HET on again.",
	German: "Hält ein Fahrzeug in der Einschaltstrecke, schaltet die AT oder HAT aus und die ET oder HET wieder ein.",
	Clause: "Bleckeder Kleinbahn, zu FV-NE § 27 (7)", Basis: record.Stated, Equipment: "at",
	Free: "The buttons may take hand_off. They need not be heeded once the vehicle has come to K3, nor with a second vehicle in the " +
		"approach.",
	FreeGerman: "Die Tasten dürfen die Handausschaltzeit brauchen. Sie müssen nicht wirken, wenn das Fahrzeug K3 erreicht hat oder ein zweites " +
		"in der Einschaltstrecke ist.",
	Duty: duty(func(h *history) {
		for r, e := range h.endingsBy(byHand) {
			if e.call != nil {
				r.expectOffByHand(e)
			}
		}
		for _, c := range h.bindingCalls() {
			if !c.train && (c.follows(byHand, site.ButtonAT) || c.follows(byHand, site.ButtonHAT)) {
				c.expectSwitchOnToRed()
			}
		}
	}),
}

// engineStopsInApproach closes the road for an engine that comes no further.
func (c *crossing) engineStopsInApproach(d direction) {
	By("an engine passes the switch-on contact, and stops")
	c.engineComes(d).toItsEnd()
	c.awaitRed()
	c.awaitBarriers()
}

var _ = specs.Describe(&atOff, where(func(c *crossing) bool { return c.Site.TrainWorked() && c.Site.AT }, func(c *crossing) {
	pairs := []signals{{site.ButtonAT}}
	if c.Site.ET {
		pairs[0] = signals{site.ButtonAT, site.ButtonET}
	} else if c.hasHET() {
		pairs[0] = signals{site.ButtonAT, site.ButtonHET}
	}
	if c.hasHET() {
		pairs = append(pairs, signals{site.ButtonHAT, site.ButtonHET})
	}
	for _, controls := range pairs {
		DescribeTable(specs.Text("%v", namesOf(controls)), func(d direction) {
			c.engineStopsInApproach(d)
			By(specs.Text("%v switches off", label(controls[0])))
			if c.switchOffBy(controls[0]) && len(controls) > 1 {
				By(specs.Text("%v switches on", label(controls[1])))
				c.switchOnBy(controls[1])
			}
			Expect(c).To(specs.Keep(atOff))
			c.givenRed()
		}, eachDirection(c.approach, always(append(c.roadLamps(), controls...))))
	}
}))
