package crossing

import (
	"math/rand/v2"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

func init() { explore.Register(site.KindCrossing, stageFor) }

func stageFor(s *site.Site) *explore.Stage {
	c := on(&specs.Session{Site: s})
	if !c.protects() {
		return nil
	}
	byTrains := c.trackSignals()
	return &explore.Stage{
		Controls: slices.DeleteFunc(s.Signals(), func(signal harness.Signal) bool {
			return !explore.RoleOf(signal).Driven() || slices.Contains(byTrains, signal)
		}),
		Trains: true, Needs: slices.Concat(c.passage(harness.Direction1), c.passage(harness.Direction2), c.roadLamps(), c.ues(harness.Direction1), c.ues(harness.Direction2)),
		Draw: drawSequence,
		Play: func(session *specs.Session, steps []explore.Step) { on(session).playSequence(steps) },
	}
}

// drawSequence mixes trains with whatever else is wired. What is turned is soon turned back, or most trains would meet a dead plant.
func drawSequence(random *rand.Rand, controls []harness.Signal) []explore.Step {
	const count = 12
	byRole := map[harness.Role][]harness.Signal{}
	var roles []harness.Role
	for _, control := range controls {
		role := explore.RoleOf(control)
		if byRole[role] = append(byRole[role], control); len(byRole[role]) == 1 {
			roles = append(roles, role)
		}
	}
	vehicles := []explore.Vehicle{explore.OneWheel, explore.LightEngine, explore.LightEngine, explore.ShortTrain, explore.ShortTrain, explore.LongestTrain}
	steps, hand, surely := make([]explore.Step, count), explore.Hand{}, random.IntN(count/2)
	for i := range steps {
		turned := slices.DeleteFunc(slices.Clone(controls), func(control harness.Signal) bool { return !hand[control] })
		switch lot := random.IntN(10); {
		case lot < 3 || i == surely || len(roles) == 0:
			steps[i] = explore.Step{Train: explore.Pick(random, vehicles), Direction: explore.Pick(random, harness.Directions())}
		case lot < 5 && len(turned) > 0:
			steps[i] = hand.Work(explore.Pick(random, turned))
		default:
			steps[i] = hand.Work(explore.Pick(random, byRole[explore.Pick(random, roles)]))
		}
		steps[i].Wait = explore.Pause(random, time.Minute)
	}
	return steps
}

// playSequence keeps every sequence valid: a train waits until the one before has left the line and,
// if it comes from the other side, until the lockout is over.
func (c *crossing) playSequence(steps []explore.Step) {
	c.outwaitEarlierLockouts()
	vehicles := map[explore.Vehicle]train.Train{
		explore.OneWheel: train.OneWheel(), explore.LightEngine: train.LightEngine(), explore.ShortTrain: train.Short(), explore.LongestTrain: train.Longest(),
	}
	var last *trip
	explore.Player{Act: func(step explore.Step) {
		if last != nil && !last.toItsEnd().stops {
			headway := c.pastSwitchOff()
			if c.Site.TrainWorked() && step.Direction != last.direction {
				headway = c.pastLockout()
			}
			c.WaitTill(last.overCrossing().lastAxleLeft.Plus(headway))
		}
		By(specs.Text("a vehicle sets off: %v, %v", string(step.Train), step.Direction))
		j := c.departing(c.journeyOf(vehicles[step.Train], step.Direction))
		j.stops = step.Train == explore.OneWheel
		last = c.send(j)
	}}.Play(c.Session, steps)
	if last != nil {
		last.toItsEnd()
	}
	c.Wait(c.timeToRed() + c.pastReset())
}
