package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var switchOn = specs.Rule{
	ID:     "switch-on",
	Text:   "The first vehicle at the switch-on contact starts the road aspect within on_delay.",
	German: "Das erste Fahrzeug am Einschaltkontakt schaltet die Straßensignale innerhalb der Einschaltzeit ein.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "any crossing but a road traffic signal",
	Free: "The plant need not heed a contact that may be locked out, a pulse shorter than the site's shortest, or a train that comes " +
		"while it is still on for the one before. If its barriers are still rising, it may wait for them. A stray wheel at K3 " +
		"that finds the plant fresh from GT, and leaves it dark, locks no contact but one that it was seen to run towards.",
	FreeGerman: "Die Anlage muss einen möglicherweise gesperrten Kontakt, einen zu kurzen Impuls und einen Zug, der kommt, solange sie noch " +
		"für den vorigen eingeschaltet ist, nicht beachten. Sich öffnende Schranken darf sie abwarten. Ein einzelnes Rad an K3, " +
		"das die Anlage frisch nach der GT antrifft und dunkel lässt, sperrt nur einen Kontakt, auf den es erkennbar zuläuft.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("The first vehicle at the switch-on contact starts the road aspect within %v.", s.SwitchOnTime())
	},
	Duty: duty(func(h *history) {
		for _, train := range h.trains() {
			train.expectSwitchOn()
		}
	}),
}

// expectSwitchOn expects the road aspect to start for a call that found the road signals dark.
func (c *call) expectSwitchOn() {
	v, patience := c.owed(), c.patience
	if len(v.lamps(v.yellows()...)) == 0 {
		patience += v.longestYellow() // red is the first that this rig can see
	}
	if c.fromHome && !c.in.blindUntil(c.redBy) {
		v.Expect(v.firstLight()).To(Begin(v.limits.AtMost(patience)).After(c.at).As("switch_on"))
	}
}

// expectSwitchOnToRed is that, and red that stands for a while.
func (c *call) expectSwitchOnToRed() {
	c.expectSwitchOn()
	c.atFirst().expectRed()
}

var _ = specs.Describe(&switchOn, where(protected, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		By("the road aspect starts in time after its first axle")
		Expect(c).To(specs.Keep(switchOn))
	}, eachDirection(c.passage, always(c.roadLamps())))
	c.alsoForLaterTrains(&switchOn, always(c.roadLamps()))
}))
