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

var hatOff = specs.Rule{
	ID:     "hat-off",
	Text:   "HAT switches off what HET switched on.",
	German: "Die HAT schaltet aus, was die HET eingeschaltet hat.",
	Clause: "RSKE BA VI", Basis: record.Stated, Equipment: "HET",
	Free: "HAT may take hand_off, and its loop auxiliary_loop. It need not be heeded while a train approaches or is on the crossing, nor " +
		"while another control holds the plant.",
	FreeGerman: "Die HAT darf die Handausschaltzeit brauchen, ihre Schleife die Ansprechzeit. Sie muss nicht wirken, solange sich ein Zug " +
		"nähert oder auf dem Übergang ist oder eine andere Bedienung die Anlage hält.",
	Duty: duty(func(h *history) {
		h.expectOffBy(site.ButtonHAT)
		// What HAT has ended leaves nothing behind for the next train.
		for _, train := range h.trains() {
			if train.follows(byHand, site.ButtonHAT) {
				train.expectSwitchOnToRed()
				train.in.expectSwitchOff()
			}
		}
	}),
}

// expectOffBy expects a control to switch off wherever it must. Before a vehicle in the approach, at-off judges that.
func (h *history) expectOffBy(control harness.Signal) {
	for r, e := range h.endingsBy(byHand) {
		if e.control == control && e.call == nil {
			r.expectOffByHand(e)
		}
	}
}

// expectOffByHand expects the road aspect to end in time, for good, and the plant to go home.
func (r *closure) expectOffByHand(e *ending) {
	if r.light.anyDuring(e.after.Earliest-r.redFlash(), e.after.Earliest) {
		r.Expect(r.roadAspect()).To(End(e.limit).After(e.after).As("hand_off"))
	}
	if r.over > e.after.Latest+e.limit.Highest()+r.redFlash() {
		r.expectDarkBy(e)
	}
	r.expectHome()
}

var _ = specs.Describe(&hatOff, where((*crossing).hasHET, func(c *crossing) {
	buttons := signals{site.ButtonHET, site.ButtonHAT}
	expectKept := func() {
		By("red ends in time and for good, and the barriers rise")
		Expect(c).To(specs.Keep(hatOff))
		c.givenRed()
	}
	It("after HET", needs(buttons, c.reds()), func() {
		c.onAndOff(site.ButtonHET, site.ButtonHAT)
		expectKept()
	})

	if c.Site.HET == site.HETHold {
		DescribeTable("behind a train", specs.With(hetNoAutoOff.ID), func(d direction) {
			c.enginesAfterHET(d)
			expectKept()
		}, eachDirection(c.passage, always(append(c.reds(), buttons...))))
	}
	if c.showsYellow() && !c.Site.HETLoops {
		It("during yellow", specs.Extra, needs(buttons, c.roadLamps()), func() {
			By("HET switches on")
			c.work(site.ButtonHET)
			c.Wait(2 * scanTime)
			if !c.WaitUntil(c.timeToShow(), c.anyOn(c.roadLamps())) {
				c.cannotTest(phrase.Of("HET did not switch on"))
			}
			By("HAT is pressed during yellow")
			c.switchOffBy(site.ButtonHAT)
			c.Wait(c.timeToRed())
			Expect(c).To(specs.Keep(hatOff))
		})
	}
}))
