package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
)

// trip is a journey under way. The train moves whenever the case waits. Its times only pace the case:
// the duties find them again in the trace.
type trip struct {
	journey
	switchedOn, lastAxleLeft harness.Event

	c        *crossing
	playback *harness.Playback
}

// send starts a journey, and returns as the train does what switches the plant on.
func (c *crossing) send(j journey) *trip {
	script, source, start := c.switchingOn(j)
	if !j.stops {
		script = harness.Together(script, c.overTheCrossing(j).After(start+j.approach))
	}
	c.outwaitEarlierLockout(j.direction)
	t := c.start(script, j)
	t.switchedOn = t.await(t.playback.First, source).Called("the switch-on")
	return t
}

// engineComes sends an engine that stops in the approach.
func (c *crossing) engineComes(d direction) *trip { return c.send(c.engine(d).stopping()) }

// wheelComes is a stray actuation of the switch-on contact.
func (c *crossing) wheelComes(d direction) *trip {
	return c.send(c.journeyOf(train.OneWheel(), d).stopping())
}

// sendOverK3 starts a train that has stood before the crossing, and so touches no switch-on contact.
func (c *crossing) sendOverK3(j journey) *trip { return c.start(c.overTheCrossing(j), j) }

// sendPromptly saves the rest of the approach once the road is closed, and the train has run for at least some time.
func (c *crossing) sendPromptly(j journey, atLeast time.Duration) *trip {
	coming := j.stopping()
	coming.approach = min(j.approach, max(atLeast, keyTime))
	switchedOn := c.send(coming).toItsEnd().switchedOn
	left := func() time.Duration { return switchedOn.Latest + j.approach - c.Now("").Latest }
	c.Wait(min(left(), switchedOn.Latest+atLeast-c.Now("").Latest))
	c.WaitUntil(left(), c.closed)
	c.Wait(min(left(), 2*c.redFlash()+rigSlack))
	t := c.sendOverK3(j)
	t.switchedOn = switchedOn
	return t
}

// pastUeS is how long a train must have run for its Bü 1 to be judged.
func (c *crossing) pastUeS(d direction) time.Duration { return c.timeToUeS(d) + c.wholeFlash() }

func (c *crossing) start(script harness.Script, j journey) *trip {
	t := &trip{journey: j, c: c, playback: c.Start(script)}
	p := c.Plant().(*plant)
	p.trains, p.lastTrain = append(p.trains, t.playback), j.direction
	return t
}

func (t *trip) await(cue func(harness.Signal) (harness.Instant, bool), source harness.Signal) (at harness.Instant) {
	happened := false
	t.c.WaitUntil(harness.Forever, func() bool {
		at, happened = cue(source)
		return happened || t.playback.Done()
	})
	if !happened {
		t.c.GiveUp(phrase.Of("the train never got to %v", source))
	}
	return at
}

// overCrossing waits until the last axle has left the point that switches off.
func (t *trip) overCrossing() *trip {
	points := t.c.track.Signals(t.c.Site.SwitchOffPoints(t.direction)...)
	last := points[len(points)-1]
	t.lastAxleLeft = t.await(t.playback.Last, last).Called("the last axle left %v", label(last))
	t.c.Hurry(t.c.limits.SwitchOff.Max + t.c.limits.Tolerance)
	return t
}

// overFarContact waits until the last axle has left the opposite direction's switch-on contact, and the plant has had time to switch on.
func (t *trip) overFarContact() *trip {
	t.await(t.playback.Last, t.c.track.Signal(site.SwitchOnPoint(t.direction.Opposite())))
	t.c.Wait(t.c.timeToShow())
	return t
}

// toItsEnd waits until nothing is left of the journey.
func (t *trip) toItsEnd() *trip {
	t.c.WaitUntil(harness.Forever, t.playback.Done)
	return t
}

// untilHome waits until the train has passed, and the plant is home or has had its time.
func (t *trip) untilHome() (home bool) {
	t.overCrossing()
	return t.c.awaitHome(max(t.c.limits.BarriersUp, t.c.pastSwitchOff()))
}
