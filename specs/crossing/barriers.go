package crossing

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var barriers = specs.Rule{
	ID: "barriers",
	Text: "Barriers leave the upper position only under red, are down before the train reaches the crossing, stay down until its last " +
		"axle has left K3, and are up again within barriers_up. After a switch-on by hand they are down within the same time of red.",
	German: "Die Schranken verlassen die obere Endlage nur bei Rot, sind geschlossen, bevor der Zug den Übergang erreicht, bleiben es, bis " +
		"die letzte Achse K3 verlassen hat, und sind danach in der Öffnungszeit wieder oben. Nach einer Handeinschaltung sind sie in " +
		"derselben Zeit ab Rot geschlossen.",
	Clause: "RSKE BA VI", Basis: record.Derived, Equipment: "road or pedestrian barriers",
	Reasoning: "The instruction has the barriers close with red and the plant go home behind the last axle.",
	Free: "They need not be down for a train that is faster than the site allows, nor if a road signal has lost both filaments before they " +
		"are down. After a loss of power they are free until GT.",
	FreeGerman: "Für einen Zug, der schneller fährt als zugelassen, müssen sie nicht geschlossen sein, ebenso wenig, wenn an einem " +
		"Straßensignal beide Fäden brechen, bevor sie unten sind. Nach einem Spannungsausfall sind sie bis zur GT frei.",
	Duty: duty(func(h *history) {
		for _, r := range h.closures {
			r.expectBarriers()
		}
	}),
}

func (r *closure) expectBarriers() {
	for _, c := range r.calls {
		if c.binding {
			c.expectBarriersLeaveUnderRed()
			c.expectBarriersDown()
		}
	}
	for _, e := range r.endings {
		after, measurement := e.after, "barriers_up"
		if e.cause != behindTrain {
			after, measurement = harness.Exactly(r.over).Called("red had ended"), ""
		}
		if after.Latest < r.until {
			inTime := r.limits.AtMost(r.limits.BarriersUp)
			r.Expect(r.lamps(r.upperEnds()...)).To(Begin(inTime).After(after).As(measurement))
			r.Expect(mapped(r.lamps(r.lowerEnds()...), harness.Condition.Not)).To(Begin(inTime).After(after))
		}
	}
}

func (c *call) expectBarriersLeaveUnderRed() {
	v := c.watched()
	if !c.fromHome || len(v.lamps(c.in.soundReds()...)) == 0 || !v.risen.anyDuring(c.at.Earliest, c.at.Earliest) {
		return
	}
	notRed := v.allRed(c.in.soundReds()...).Not()
	v.Expect(mapped(v.lamps(v.upperEnds()...), func(up harness.Condition) harness.Condition {
		return up.Not().And(notRed).Called("leaving of %v without red at every road signal", up)
	})).To(NeverLastOver(v.limits.Tolerance).From(c.at).Until(earlier(c.until, harness.Exactly(c.redBy).Called("red was due"))))
}

// expectBarriersDown also expects them when no train follows a wheel, since the plant cannot know that.
func (c *call) expectBarriersDown() {
	v := c.watched()
	// Without red at every road signal they may stay up. Once they are down, a dark one is no reason to rise.
	closing := v.until
	if c.fromHome && len(v.lamps(v.lowerEnds()...)) == len(v.lowerEnds()) {
		closing = min(closing, max(v.lowered.next(c.redBy).begin.Latest, c.redBy))
	}
	if slices.ContainsFunc(v.heads, func(head site.Head) bool { return c.in.mayBeDark(head, closing) }) ||
		(c.train && slices.ContainsFunc(c.ways(), v.rushed)) {
		return
	}
	due := harness.Exactly(v.barriersDueAt(c) + v.limits.Tolerance).Called("the barriers were due")
	for _, held := range c.in.calls {
		if c.control == site.KeyES { // it only keeps on what another call began
			due = due.MovedTo(harness.Exactly(max(due.Latest, v.barriersDueAt(held)+v.limits.Tolerance)))
		}
	}
	switch down := v.lowered.next(c.at.Latest); {
	case c.train && c.reached != nil && (c.reached.Latest >= due.Latest-rigSlack || down.begin.Latest <= c.reached.Earliest):
		due = *c.reached
	case !c.train:
		due = due.MovedTo(due.Add(v.redFlash()))
	}
	// Once they are down under red, they stay there.
	if since := max(v.lowered.next(c.redBy).begin.Latest, c.redBy); c.fromHome && since < due.Earliest && v.Wired(v.lowerEnds()...) {
		v.Expect(v.lamps(v.lowerEnds()...)).To(StayOn().From(harness.Exactly(since).Called("the barriers were down")).Until(earlier(due, c.until)))
	}
	v.Expect(v.lamps(v.lowerEnds()...)).To(StayOn().From(due).Until(c.until))
	v.Expect(v.lamps(v.upperEnds()...)).To(StayOff().From(due).Until(c.until))
}

var _ = specs.Describe(&barriers, where(func(c *crossing) bool { return len(c.barrierEnds()) > 0 }, func(c *crossing) {
	seen := always(append(c.reds(), c.barrierEnds()...))
	expectKept := func() {
		By("the barriers close under red, stay down for as long as they must, and rise in time")
		Expect(c).To(specs.Keep(barriers))
		if slices.ContainsFunc(harness.Directions(), c.rushed) {
			c.cannotTest(phrase.Of("limits.reset.min leaves no time for the train's approach"))
		}
	}
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		expectKept()
	}, eachDirection(c.passage, seen))

	DescribeTable("longest train", func(d direction) {
		c.longestTrain(d)
		expectKept()
	}, eachDirection(c.passage, seen))

	for _, control := range c.handSwitchOns() {
		It(specs.Text("after %v", label(control)), specs.Extra, needs(signals{control}, seen(0)), func() {
			c.switchOnByHandAlone(control)
			expectKept()
		})
	}
	c.alsoForLaterTrains(&barriers, seen)
}))

// switchOnByHandAlone leaves the plant on until its barriers have had their time.
func (c *crossing) switchOnByHandAlone(control harness.Signal) {
	if control == site.ButtonHET && c.Wired(site.ButtonHAT) {
		c.judgeFirstPart(c.onAndOff(site.ButtonHET, site.ButtonHAT))
		return
	}
	specs.Share(c.Session, specs.Text("%v alone", label(control)), func() bool {
		By(specs.Text("%v switches on", label(control)))
		if control == site.KeyRS {
			c.Set(control, true)
		} else {
			c.work(control)
		}
		c.awaitRed()
		c.Wait(graceAfterLimit)
		c.awaitBarriers()
		return true
	})
}
