package crossing

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

var secondTrack = specs.Rule{
	ID: "second-track",
	Text: "A train on either track switches on, and the road stays closed until both tracks are clear, however the two trains overlap. " +
		"One track's lockout does not blind the other.",
	German: "Ein Zug auf jedem der beiden Gleise schaltet ein, und die Straße bleibt gesperrt, bis beide Gleise frei sind, wie auch immer " +
		"sich die Zugfahrten überlappen. Die Sperrstellung des einen Gleises macht das andere nicht unwirksam.",
	Clause: "HGK Süd 3.1; RSKE DA I 1.2", Basis: record.Derived, Equipment: "tracks: 2",
	Reasoning: "Every train must find the road closed, and the switch-off contact of one track says nothing of the other.",
	Free: "If the second train comes when the first one's switch-off is all but due, the plant may finish that and start anew. One reset " +
		"timer may serve both tracks, if each train starts it anew.",
	FreeGerman: "Kommt der zweite Zug, wenn die Ausschaltung des ersten fast fällig ist, darf die Anlage sie beenden und neu einschalten. Eine " +
		"Grundstellzeit darf beiden Gleisen dienen, wenn jeder Zug sie neu startet.",
	Duty: duty(func(h *history) {
		last := site.Track1
		for _, train := range h.trains() {
			shared := slices.ContainsFunc(train.in.calls, func(other *call) bool { return other.train && other.track != train.track })
			if shared || train.track == site.Track2 || last == site.Track2 {
				train.expectProtected()
				train.in.expectSwitchOff()
			}
			last = train.track
		}
	}),
}

var _ = specs.Describe(&secondTrack, where(func(c *crossing) bool { return c.protects() && c.Site.DoubleTrack() }, func(c *crossing) {
	second := c.onTrack(site.Track2)
	both := needs(c.protectedPassage(harness.Direction1), c.protectedPassage(harness.Direction2),
		second.protectedPassage(harness.Direction1), second.protectedPassage(harness.Direction2))
	expectKept := func() {
		By("each train is protected, and red ends behind the last")
		Expect(c).To(specs.Keep(secondTrack))
	}
	DescribeTable("second track alone", specs.Monthly, func(d direction) {
		By("a short train passes on the second track")
		run := second.send(second.departing(second.journeyOf(train.Short(), d)))
		run.untilHome()
		run.toItsEnd()
		c.Wait(c.timeToShow())
		expectKept()
		if run.departure > 0 {
			Expect(c).To(specs.Keep(lockout))
		}
	}, eachDirection(second.protectedPassage, second.farContact))

	for i, way := range c.overlaps() {
		for _, track := range c.Site.EachTrack() {
			// The first train's direction alternates. On one track the second runs the same way, on the other against it.
			d, against := harness.Directions()[i%2], (i/2+int(track))%2 == 0 || way.against
			It(specs.Text("%v, first on track %v", way.name, int(track)), both, func() {
				By(specs.Text("a train runs on track %v; on the other: %v", int(track), way.name))
				c.onTrack(track).sendOverlapping(way, d, against)
				expectKept()
			})
		}
	}
}))

// overlap is one way in which two trains can meet: when the second comes, given when the first one's last axle leaves K3.
type overlap struct {
	name                 phrase.Phrase
	comes                func(firstLeaves time.Duration) time.Duration
	firstIsSlow, against bool
}

func (c *crossing) overlaps() []overlap {
	after := func(d time.Duration) func(time.Duration) time.Duration {
		return func(left time.Duration) time.Duration { return left + d }
	}
	off := c.limits.SwitchOff
	return []overlap{
		{name: phrase.Of("both at once"), comes: func(time.Duration) time.Duration { return 0 }},
		{name: phrase.Of("the second overtakes"), comes: func(time.Duration) time.Duration { return 3 * time.Second / 2 }, firstIsSlow: true},
		{name: phrase.Of("the second during the approach"), comes: func(left time.Duration) time.Duration { return left / 2 }},
		{name: phrase.Of("the second as the first is on K3"), comes: after(-off.Min)},
		{name: phrase.Of("the second early in the switch-off delay"), comes: after(off.Min / 6)},
		{name: phrase.Of("the second late in the switch-off delay"), comes: after(off.Min * 9 / 10)},
		{name: phrase.Of("the second as the road opens"), comes: after(off.Max + c.wholeFlash())},
		{name: phrase.Of("the second during the lockout"), comes: after(c.limits.BarriersUp + graceAfterLimit), against: true},
	}
}

// sendOverlapping sends a train on this track and one on the other, and waits until the plant is home.
func (c *crossing) sendOverlapping(way overlap, d direction, against bool) {
	c.outwaitEarlierLockouts()
	first, other := c.departing(c.journeyOf(train.Short(), d)), c.onTrack(c.track.Other())
	if against {
		d = d.Opposite()
	}
	second := other.engine(d)
	// The slower one outlasts any reset time that the other has started.
	if slow := c.longestApproach(first.speed); way.firstIsSlow {
		first.approach = max(first.approach, slow)
	} else if way.comes(first.approach) > 0 {
		second.approach = max(second.approach, slow)
	}
	leading := c.send(first)
	c.WaitTill(leading.switchedOn.Plus(way.comes(first.approach + first.speed.Time(first.train.Length()+c.Site.TwinSpacing))))
	other.send(second).overCrossing()
	leading.untilHome()
}
