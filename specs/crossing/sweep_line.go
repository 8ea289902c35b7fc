package crossing

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// The places at which a step moves a vehicle. The second track's have its prefix, which alone is for a whole journey.
const atSwitchOn, atCrossing, atFarContact, onTrack2 = "switch-on", "crossing", "far-contact", "t2."

// The phases that a step can wait for. From standstill on, each first waits for the vehicles to stand still.
const (
	firstAspect explore.Phase = "first-aspect"
	red         explore.Phase = "red"
	lowering    explore.Phase = "lowering"
	standstill  explore.Phase = "passed"
	closed      explore.Phase = "closed"
	bue1        explore.Phase = "bue1"
	pastUeS     explore.Phase = "past-ues"
	dark        explore.Phase = "dark"
	atHome      explore.Phase = "home"
)

var phases = []explore.Phase{firstAspect, red, lowering, standstill, closed, bue1, pastUeS, dark, atHome}

// line plays the steps of one history.
type line struct {
	*crossing
	// moving holds the last vehicle that was sent over each place, and journey the last that runs the whole way.
	moving  map[string]*trip
	journey *trip
	// uesAhead is the ÜS of the last vehicle that entered, and headPastUeS when it has passed that, on the bench's time.
	uesAhead    signals
	headPastUeS time.Duration
}

// play ends once whatever the steps made due has had its time.
func (l *line) play(all steps) {
	l.moving = map[string]*trip{}
	l.outwaitEarlierLockouts()
	if fault := site.RoadSignal(1).MainFault; l.Site.GT > 0 && !l.hasGT() && l.Wired(fault) {
		// No GT has cleared the faults of earlier histories. A brief one tells the duties that the ÜS may stay dark.
		l.Play(harness.Pulse(fault, blink))
	}
	explore.Player{Await: l.await, Act: l.act}.Play(l.Session, all)
	l.await(step{Until: standstill})
	l.Wait(l.timeToRed() + l.wholeFlash())
	l.await(step{Until: atHome})
	if l.Wait(l.timeToShow()); l.Site.Junction == site.Buestra {
		l.WaitUntil(l.limits.RoadCycle+graceAfterLimit, l.anyOn(signals{site.JunctionGreen}))
	}
}

func (l *line) await(s step) {
	if slices.Index(phases, s.Until) >= slices.Index(phases, standstill) {
		for _, place := range slices.Sorted(maps.Keys(l.moving)) {
			l.moving[place].toItsEnd()
		}
	}
	switch s.Until {
	case firstAspect:
		l.WaitUntil(l.timeToShow(), l.anyOn(l.roadLamps()))
	case red:
		l.WaitUntil(l.timeToRed()+l.wholeFlash(), l.anyOn(l.reds()))
	case lowering:
		l.WaitUntil(l.limits.BarriersUp, l.allOff(l.upperEnds()))
	case closed, bue1, pastUeS:
		l.WaitUntil(min(l.approachTime(harness.Direction1), l.approachTime(harness.Direction2))-graceAfterLimit, l.closed)
		if s.Until != closed && l.Site.TrainWorked() {
			l.WaitUntil(l.headPastUeS-l.Elapsed(), func() bool { return s.Until == bue1 && l.anyOn(l.uesAhead)() })
		}
	case dark, atHome:
		l.WaitSteady(l.pastReset()+l.timeToRed(), l.redFlash(), l.allOff(l.roadLamps()))
		if s.Until == atHome {
			l.awaitHome(l.limits.BarriersUp + graceAfterLimit)
		}
	}
}

func (l *line) act(s step) {
	place, second := strings.CutPrefix(s.At, onTrack2)
	c, d := l.crossing, cmp.Or(s.Direction, harness.Direction1)
	if second {
		c = c.onTrack(site.Track2)
	}
	vehicle, name := vehicleOf(s.Train)
	j := c.journeyOf(vehicle, d)
	if s.Do == "" {
		l.awaitFreeLine(s)
	}
	if before := l.moving[s.At]; before != nil {
		before.toItsEnd()                         // two vehicles cannot be in one place
		if c.Site.Detection == site.AxleCounter { // it must be seen to be clear between two wheels, or it counts them as one
			here := map[string]signals{atSwitchOn: c.approach(d), atCrossing: c.k3(d), atFarContact: c.farContact(d)}[place]
			l.Wait(scanTime - l.SinceDriven(here...))
		}
	}
	over := func(sensor train.Sensor) harness.Script { return move(s, sensor, j) }
	switch {
	case s.Do == "" || place == "":
		By(specs.Text("%v sets off in %v on track %v", name, d, int(c.track)))
		if j.stops = s.Train == explore.OneWheel; j.stops {
			l.moving[s.At] = c.send(j)
		} else {
			l.journey = c.send(c.departing(j))
			l.moving[s.At] = l.journey
		}
	case place == atCrossing:
		j.atK3 = over
		By(specs.Text("%v %v the crossing in %v on track %v", name, manner(s), d, int(c.track)))
		l.moving[s.At] = c.sendOverK3(j)
	case place == atSwitchOn:
		By(specs.Text("%v %v the switch-on point of %v on track %v", name, manner(s), d, int(c.track)))
		l.moving[s.At] = c.enter(j, over)
		l.uesAhead, l.headPastUeS = c.ues(d), l.Elapsed()+c.pastUeS(d)
	case c.hasFarContact(d):
		By(specs.Text("%v %v the far contact in %v on track %v", name, manner(s), d, int(c.track)))
		l.moving[s.At] = c.start(over(c.sensor(site.SwitchOnPoint(d.Opposite()))), j)
	}
	l.Wait(0)
}

// enter does what switches the plant on, with the vehicle moving over the contact in its own manner.
func (c *crossing) enter(j journey, over func(train.Sensor) harness.Script) *trip {
	script, source, start := c.switchingOn(j)
	if c.Site.HasContact(j.direction) {
		script = slices.DeleteFunc(script, func(cue harness.Cue) bool { return cue.Source == source })
		script = harness.Together(script, over(c.sensor(site.SwitchOnPoint(j.direction))).After(start))
	}
	c.outwaitEarlierLockout(j.direction)
	t := c.start(script, j)
	t.await(t.playback.First, source)
	return t
}

// awaitFreeLine holds a train until the one before has left the line and, if it comes from the other side, until the lockout is over.
func (l *line) awaitFreeLine(s step) {
	if l.journey == nil {
		return
	}
	headway := l.pastSwitchOff()
	if l.Site.TrainWorked() && s.Direction != l.journey.direction {
		headway = l.pastLockout()
	}
	l.WaitTill(l.journey.toItsEnd().overCrossing().lastAxleLeft.Plus(headway))
}

func vehicleOf(v explore.Vehicle) (train.Train, phrase.Phrase) {
	switch v {
	case explore.OneWheel:
		return train.OneWheel(), phrase.Of("a single wheel")
	case explore.TwoAxles:
		return train.Train{0, train.LightEngine().Length()}, phrase.Of("an engine of 2 axles")
	case explore.ShortTrain:
		return train.Short(), phrase.Of("a train of 16 axles")
	case explore.LongestTrain:
		return train.Longest(), phrase.Of("a train of 80 axles")
	}
	return train.LightEngine(), phrase.Of("an engine of 4 axles")
}
