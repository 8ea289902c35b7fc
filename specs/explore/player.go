package explore

import (
	"time"

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/specs"
)

// Player plays steps. It knows waits, repeats and controls, and leaves the rest to its Stage.
type Player struct {
	// Await waits for the step's Until, for a bounded time.
	Await func(Step)
	// Act sends the step's Train, or does its Do.
	Act func(Step)
}

// notableWait is the shortest wait that is told as a step of its own.
const notableWait = time.Minute

// Play plays the steps in order.
func (p Player) Play(s *specs.Session, steps []Step) {
	for _, step := range steps {
		if wraps[step.Until] > 0 {
			awaitWrap(s, step.Until)
		} else if step.Until != "" {
			p.Await(step)
		}
		if step.Wait >= notableWait {
			ginkgo.By(specs.Text("%v pass", step.Wait))
		}
		if step.Wait > 0 {
			s.Wait(step.Wait)
		}
		for range step.Repeat {
			p.Play(s, step.Steps)
		}
		if step.Do != "" || step.Train != "" {
			p.Act(step)
		}
		step.Work(s)
	}
}

// Work does what the step says of a control, if anything.
func (s Step) Work(session *specs.Session) {
	switch {
	case len(s.Press) > 0:
		ginkgo.By(specs.Text("%v is actuated", phrase.List(" with ", s.Press)))
		if !s.Together {
			session.Press(s.Press...)
			return
		}
		for _, button := range s.Press {
			session.Start(harness.Pulse(button, harness.PressTime))
		}
		session.Wait(0)
	case s.TurnOn != "":
		ginkgo.By(specs.Text("%v goes on", s.TurnOn))
		session.Set(s.TurnOn, true)
	case s.TurnOff != "":
		ginkgo.By(specs.Text("%v goes off", s.TurnOff))
		session.Set(s.TurnOff, false)
	}
}
