package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// alsoForLaterTrains gives a rule of every passage its cases on the trains that other rules send with no GT before them.
// They cost no rig time.
func (c *crossing) alsoForLaterTrains(rule *specs.Rule, lamps func(direction) signals) {
	DescribeTable("following train", specs.With(followingTrain.ID), func(d direction) {
		c.followingTrains(d)
		Expect(c).To(specs.Keep(*rule))
	}, eachDirection(c.passage, lamps))

	if c.Site.TrainWorked() {
		DescribeTable("after the reset", specs.With(autoReset.ID), func(d direction) {
			c.judgeAll(c.resetAndNextTrain(d))
			Expect(c).To(specs.Keep(*rule))
		}, c.otherWayFirst(eachDirection(c.passage, lamps, always(c.reds()))))
	}
	if c.hasHET() {
		const d = harness.Direction1
		It("after HET and HAT", specs.With(hatOff.ID), specs.Extra, needs(signals{site.ButtonHET, site.ButtonHAT}, c.passage(d), lamps(d), c.reds()), func() {
			c.judgeAll(c.onAndOff(site.ButtonHET, site.ButtonHAT))
			Expect(c).To(specs.Keep(*rule))
		})
	}
}

// always makes signals that are the same for both directions into a group for a table's entries.
func always(wires signals) func(direction) signals { return func(direction) signals { return wires } }

// What a case takes for granted. Every "must not" first shows that the thing could happen.

// played is the history of what the case judges.
func (c *crossing) played() *history { return specs.Derive(c.Session, newHistory) }

func (c *crossing) givenSeen(each harness.Each) {
	c.Given(each, match.BeginBefore(c.played().whole.ends()))
}

// givenLit ends the case unless each of these lamps has given light.
func (c *crossing) givenLit(lamps ...harness.Signal) { c.givenSeen(c.played().whole.lamps(lamps...)) }

// givenRed ends the case unless some road signal has shown red.
func (c *crossing) givenRed() { c.givenSeen(c.played().whole.anyRed()) }

func (c *crossing) givenUeSLights(d direction) {
	c.shortTrain(d)
	c.givenLit(c.ues(d)...)
}

func (c *crossing) givenSwitchesOn(d direction) {
	c.shortTrain(d)
	c.givenRed()
}

func (c *crossing) givenSwitchesOff(d direction) {
	c.shortTrain(d)
	c.givenRedHasEnded()
}

func (c *crossing) givenResets(d direction) {
	c.strayWheel(d)
	c.givenRedHasEnded()
}

func (c *crossing) givenRedHasEnded() {
	whole := c.played().whole
	c.Given(whole.anyRed(), match.End(harness.AtMost(0)).After(whole.ends()))
}
