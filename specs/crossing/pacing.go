package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Waiting for the plant. None of this judges; each wait goes on a little beyond its limit, so that the trace can.

func (c *crossing) anyOn(lamps signals) func() bool {
	return func() bool { return slices.ContainsFunc(lamps, c.On) }
}

func (c *crossing) allOff(lamps signals) func() bool {
	return func() bool { return !slices.ContainsFunc(lamps, c.On) }
}

func (c *crossing) allOn(ends signals) bool {
	return !slices.ContainsFunc(ends, func(end harness.Signal) bool { return !c.On(end) })
}

// closed tells whether the rig sees red, and all barriers down.
func (c *crossing) closed() bool { return c.anyOn(c.reds())() && c.allOn(c.lowerEnds()) }

// awaitRed waits until the road signals have had time to show red, or do.
func (c *crossing) awaitRed() {
	c.WaitUntil(c.timeToRed()+c.wholeFlash(), c.anyOn(c.reds()))
	c.Wait(3 * c.redFlash())
}

// awaitBarriers waits, under red, until they are down or have had their time.
func (c *crossing) awaitBarriers() {
	if c.Wired(c.lowerEnds()...) {
		c.WaitUntil(c.limits.BarriersUp+2*c.wholeFlash(), c.closed)
	}
	c.Wait(c.redFlash() + time.Second)
}

// awaitDark waits until the lamps are out for good.
func (c *crossing) awaitDark(limit time.Duration, lamps signals) (dark bool) {
	return c.WaitSteady(limit, c.wholeFlash(), c.allOff(lamps))
}

// awaitRedEnd waits for the switch-off, and long enough beyond its limit to measure one that is late.
func (c *crossing) awaitRedEnd(limit time.Duration) {
	c.awaitDark(limit+5*graceAfterLimit, c.reds())
	c.Wait(settling)
}

// awaitHome waits until what is wired shows the home state.
func (c *crossing) awaitHome(limit time.Duration) (home bool) {
	deadline := c.Elapsed() + limit + c.wholeFlash()
	home = c.awaitDark(limit+c.wholeFlash(), c.homeLamps()) && c.WaitUntil(deadline-c.Elapsed(), c.seenHome())
	c.Wait(settling + rigSlack)
	return home
}

func (c *crossing) seenHome() func() bool {
	dark, up := c.allOff(append(c.homeLamps(), c.lowerEnds()...)), c.wiredOf(c.upperEnds())
	return func() bool { return dark() && c.allOn(up) }
}

// awayFromHome lists the wired signals that are not as they are at home.
func (c *crossing) awayFromHome() signals {
	up := c.upperEnds()
	return slices.DeleteFunc(c.wiredOf(c.homeState()), func(s harness.Signal) bool { return c.On(s) == slices.Contains(up, s) })
}

// watchTill waits for an event, and on until the trace can tell whether red still showed then.
func (c *crossing) watchTill(event harness.Event) { c.WaitTill(event.Plus(c.redFlash())) }

// awaitBue1 waits for the first flash of the ÜS, while the train has yet to reach it.
func (c *crossing) awaitBue1(run *trip) {
	ues := c.ues(run.direction)[:1]
	if !c.WaitUntil(run.switchedOn.Earliest+c.timeToUeS(run.direction)-c.Now("").Latest, c.anyOn(ues)) {
		c.cannotTest(phrase.Of("%v did not appear before the train reached it", ues[0]))
	}
	if c.redFlash() > settling {
		// The road signals' dark phase is measured from the trace, which takes some flashes.
		c.Wait(2 * c.wholeFlash())
		c.WaitUntil(c.wholeFlash(), c.anyOn(ues))
	}
}

// awaitUeL waits until the ÜL has had time to light, and to show how it flashes.
func (c *crossing) awaitUeL() {
	c.WaitUntil(c.limits.ReportDelay+c.wholeFlash(), c.anyOn(signals{site.UeL}))
	c.Wait(flashesForRate*c.flashing.Slowest + 2*c.wholeFlash())
}

func (c *crossing) cannotTest(why phrase.Phrase) {
	c.GiveUp(phrase.Of("the rule could not be put to the test: %v", why))
}
