package explore

import (
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// aftermath is how long the general stage watches beyond its last step.
const aftermath = 15 * time.Second

// generalStage presses buttons, alone and in pairs as a panel wants them, turns switches, and runs over single contacts.
func generalStage(s *site.Site) *Stage {
	controls := slices.DeleteFunc(s.Signals(), func(signal harness.Signal) bool {
		contact := RoleOf(signal) == harness.Detector && !strings.Contains(string(signal), ".sys")
		return !contact && RoleOf(signal) != harness.Button && RoleOf(signal) != harness.Switch
	})
	return &Stage{
		Controls: controls, Needs: slices.DeleteFunc(s.Signals(), func(signal harness.Signal) bool { return RoleOf(signal) != harness.Indication }),
		Draw: drawGeneral,
		Play: func(session *specs.Session, steps []Step) {
			Player{}.Play(session, steps)
			session.Wait(aftermath)
		},
	}
}

func drawGeneral(random *rand.Rand, controls []harness.Signal) []Step {
	const count = 60
	buttons := slices.DeleteFunc(slices.Clone(controls), func(s harness.Signal) bool { return RoleOf(s) != harness.Button })
	steps, hand := make([]Step, count), Hand{}
	for i := range steps {
		steps[i] = hand.Work(Pick(random, controls))
		if pressed := steps[i].Press; len(pressed) > 0 && slices.Contains(buttons, pressed[0]) && random.IntN(3) > 0 {
			steps[i].Press = slices.Compact(append(pressed, Pick(random, buttons)))
		}
		steps[i].Wait = Pause(random, 10*time.Second)
	}
	return steps
}

// RoleOf says how a signal is worked.
func RoleOf(s harness.Signal) harness.Role {
	definition, _ := s.Definition()
	return definition.Role
}

// Hand remembers, while a sequence is drawn, which held controls are away from rest.
type Hand map[harness.Signal]bool

// Work is the step that presses a control, or turns it the other way.
func (h Hand) Work(control harness.Signal) Step {
	role := RoleOf(control)
	if role == harness.Button || role == harness.Detector {
		return Step{Press: []harness.Signal{control}}
	}
	if h[control] = !h[control]; h[control] == (role.Rest() == harness.Off) {
		return Step{TurnOn: control}
	}
	return Step{TurnOff: control}
}

// Pick draws one of a list.
func Pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// tick is the grain of a drawn wait.
const tick = 100 * time.Millisecond

// Pause draws a wait of up to longest, short ones as often as long ones.
func Pause(random *rand.Rand, longest time.Duration) time.Duration {
	scale := max(longest/Pick(random, []time.Duration{1, 3, 10}), tick)
	return tick * time.Duration(1+random.IntN(int(scale/tick)))
}
