package crossing

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

type (
	step  = explore.Step
	steps = []explore.Step
)

func init() { explore.Register(site.KindCrossing, stageFor) }

func stageFor(s *site.Site) *explore.Stage {
	c := on(&specs.Session{Site: s})
	if !c.protects() {
		return nil
	}
	byTrains := slices.Concat(c.passage(harness.Direction1), c.passage(harness.Direction2))
	places := []string{atSwitchOn, atCrossing, atFarContact}
	if s.DoubleTrack() {
		places = append(places, onTrack2, onTrack2+atSwitchOn, onTrack2+atCrossing, onTrack2+atFarContact)
	}
	return &explore.Stage{
		Controls: slices.DeleteFunc(s.Signals(), func(signal harness.Signal) bool {
			return !explore.RoleOf(signal).Driven() || (explore.RoleOf(signal) == harness.Detector && !c.isLoop(signal))
		}),
		Trains: true, Needs: slices.Concat(byTrains, c.roadLamps(), c.proceedLamps()),
		Phases: phases, Actions: moves, Places: places,
		Draw: drawSequence, Sweep: c.sweep, AcrossWrap: c.engineRun(harness.Direction1, site.Track1),
		Play: func(session *specs.Session, all steps) { (&line{crossing: on(session)}).play(all) },
	}
}

// drawSequence mixes trains with whatever else is wired. What is turned is soon turned back, or most trains would meet a dead plant.
func drawSequence(random *rand.Rand, controls signals) steps {
	const count = 12
	byRole := map[harness.Role]signals{}
	var roles []harness.Role
	for _, control := range controls {
		role := explore.RoleOf(control)
		if byRole[role] = append(byRole[role], control); len(byRole[role]) == 1 {
			roles = append(roles, role)
		}
	}
	vehicles := []explore.Vehicle{explore.OneWheel, explore.LightEngine, explore.LightEngine, explore.ShortTrain, explore.ShortTrain, explore.LongestTrain}
	drawn, hand, surely := make(steps, count), explore.Hand{}, random.IntN(count/2)
	for i := range drawn {
		turned := slices.DeleteFunc(slices.Clone(controls), func(control harness.Signal) bool { return !hand[control] })
		switch lot := random.IntN(10); {
		case lot < 3 || i == surely || len(roles) == 0:
			drawn[i] = step{Train: explore.Pick(random, vehicles), Direction: explore.Pick(random, harness.Directions())}
		case lot < 5 && len(turned) > 0:
			drawn[i] = hand.Work(explore.Pick(random, turned))
		default:
			drawn[i] = hand.Work(explore.Pick(random, byRole[explore.Pick(random, roles)]))
		}
		drawn[i].Wait = explore.Pause(random, time.Minute)
	}
	return drawn
}
