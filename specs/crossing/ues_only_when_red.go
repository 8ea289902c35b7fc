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

var uesOnlyWhenRed = specs.Rule{
	ID:     "ues-only-when-red",
	Text:   "No ÜS or ÜL is lit for longer than the tolerance unless every road signal shows red.",
	German: "Kein ÜS und keine ÜL leuchtet länger als die Toleranz, wenn nicht alle Straßensignale Rot zeigen.",
	Clause: "RSKE DA I 1.2", Basis: record.Stated, Equipment: "ÜS or ÜL",
	Free: "A dark phase of a flashing road signal counts as red. After a fault or a loss of power, a lamp has fault_reaction to go out.",
	FreeGerman: "Die Dunkelphase eines blinkenden Straßensignals gilt als Rot. Nach einem Fehler oder Spannungsausfall hat eine Lampe die " +
		"Fehlerreaktionszeit, um zu erlöschen.",
	Always: true,
	Duty: duty(func(h *history) {
		v := h.whole
		if len(v.lamps(h.reds()...)) == 0 {
			return
		}
		notRed := h.outsideReactionTimes(v.allRed(h.reds()...).Not())
		for _, r := range h.closures {
			if h.Site.Aspect == site.Flashing && !r.lit() && slices.ContainsFunc(r.calls, func(c *call) bool { return c.final || !c.binding }) {
				// Red may have begun with its dark phase, and been switched off before its first flash.
				notRed = notRed.Except(harness.Period{From: r.from, To: min(r.over, r.from+h.timeToRed()+h.wholeFlash())})
			}
		}
		v.Expect(mapped(v.lamps(h.proceedLamps()...), func(lamp harness.Condition) harness.Condition {
			return lamp.And(notRed).Called("%v without red at every road signal", lamp)
		})).To(NeverLastOver(h.limits.Tolerance).Until(v.endsLess(h.redFlash() - settling)))
	}),
}

var _ = specs.Describe(&uesOnlyWhenRed, where(protected, func(c *crossing) {
	seen := append(c.reds(), c.bothUeS()...)
	if c.Site.HasUeL() {
		seen = append(seen, site.UeL)
	}
	expectKept := func() {
		By("no ÜS or ÜL is lit without red at every road signal")
		Expect(c).To(specs.Keep(uesOnlyWhenRed))
	}
	if c.Site.TrainWorked() {
		c.describeUeSOnlyWhenRed(always(seen), expectKept)
	}
	if c.Site.ET || c.Site.RS || c.Site.KeyRequest {
		It("ÜL", needs(signals{c.uelControl()}, seen), func() {
			c.givenUeLLights()
			expectKept()
		})
		DescribeTable("ÜL and dark lamp", specs.Extra, needs(signals{c.uelControl()}, seen), func(head site.Head) {
			c.givenUeLLights()
			By(specs.Text("both filaments of %v are broken", headName(head)))
			c.inject(bothFilaments(head)...)
			c.callForUeL()
			expectKept()
		}, c.eachHead(bothFilaments))
	}
}))

func (c *crossing) describeUeSOnlyWhenRed(lamps func(direction) signals, expectKept func()) {
	const d = harness.Direction1
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		expectKept()
		c.givenLit(c.ues(d)...)
	}, eachDirection(c.passage, lamps))

	DescribeTable("reset", func(d direction) {
		c.strayWheel(d)
		expectKept()
		c.givenLit(c.ues(d)...)
	}, eachDirection(c.approach, lamps))

	DescribeTable("dark lamp", specs.Extra, func(head site.Head, d direction) {
		c.givenUeSLights(d)
		c.engineWithBrokenLamp(d, bothFilaments(head)...)
		expectKept()
	}, c.eachHeadAndDirection(bothFilaments, c.passage, lamps))

	if c.Site.Changeover == site.ChangeoverByFU {
		DescribeTable("dark lamp under FU", specs.Extra, needs(c.passage(d), lamps(d), signals{site.KeyFU}), func(head site.Head) {
			c.givenUeSLights(d)
			c.engineWithBrokenLamp(d, site.KeyFU, head.MainFault, head.ReserveFault)
			expectKept()
		}, c.eachHead(bothFilaments))
	}
	if c.hasHET() {
		It("HET", specs.Extra, needs(c.passage(d), lamps(d), signals{site.ButtonHET, site.ButtonHAT}), func() {
			c.givenUeSLights(d)
			c.judgeFirstPart(c.onAndOff(site.ButtonHET, site.ButtonHAT))
			expectKept()
		})
	}
}

// uelControl is a hand control that switches on with the ÜL.
func (c *crossing) uelControl() harness.Signal {
	switch {
	case c.Site.ET:
		return site.ButtonET
	case c.Site.RS:
		return site.KeyRS
	default:
		return site.KeyOn
	}
}

func (c *crossing) callForUeL() bool {
	By(specs.Text("%v is actuated", c.uelControl()))
	if c.Site.ET {
		c.Press(site.ButtonET)
	} else {
		c.Set(c.uelControl(), true)
	}
	c.awaitRed()
	c.awaitUeL()
	return true
}

func (c *crossing) givenUeLLights() {
	specs.Share(c.Session, specs.Text("switched on by hand, with the ÜL"), c.callForUeL)
	c.givenLit(site.UeL)
}
