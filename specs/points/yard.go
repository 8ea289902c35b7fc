package points

// This file and those named after it have what the cases do.
// Nothing here judges, and what waits does so for no longer than a good controller may take.

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

const (
	shunting harness.Speed = 10
	// betweenWheels is the least time from one wheel to the next at a counting point.
	betweenWheels = 80 * time.Millisecond
	// glance is how long a lamp is watched once it has had its time.
	glance = 300 * time.Millisecond
	// standing is longer than any timer that would be taken for a vehicle's passing.
	standing = 3 * time.Minute
)

// yard is what a case holds.
type yard struct {
	*specs.Session
	*layout
}

func on(s *specs.Session) yard { return yard{s, layoutOf(s.Site)} }

func (y yard) plant() *plant { return y.Plant().(*plant) }

// given ends the case if what the rule takes for granted was not so.
func (y yard) given(so bool, lacking phrase.Phrase) {
	if !so {
		y.GiveUp(phrase.Of("the rule could not be put to the test: %v", lacking))
	}
}

func (y yard) history() *history { return specs.Derive(y.Session, newHistory) }

func (y yard) press(buttons ...harness.Signal) { explore.Step{Press: buttons}.Work(y.Session) }
func (y yard) turnOn(signal harness.Signal)    { explore.Step{TurnOn: signal}.Work(y.Session) }
func (y yard) turnOff(signal harness.Signal)   { explore.Step{TurnOff: signal}.Work(y.Session) }

// watchLamps waits until the lamps have followed, and watchFlashing until a flash can be told from a steady light.
func (y yard) watchLamps()    { y.Wait(y.reaction() + glance) }
func (y yard) watchFlashing() { y.Wait(2*y.reaction() + glance) }

// settle waits until no motor has run for so long that none will.
func (y yard) settle() {
	y.WaitSteady(2*y.homeTime(), y.quiet()+y.common.Tolerance, func() bool { return !y.anyRuns() })
}

func (y yard) anyRuns() bool {
	return slices.ContainsFunc(y.plant().fleet, func(m *machine.Machine) bool { return m.Runs(y.Session) })
}

// restore goes home within a case, so that one check leaves nothing behind for the next.
func (y yard) restore() {
	By("the rig mends every fault and presses the reset")
	y.Wait(0)
	err := y.plant().restore(y.Session, y.lag()+y.common.Tolerance)
	y.given(err == nil, phrase.Of("the yard did not come home for the next check"))
}

func (y yard) bringMainsBack() {
	y.turnOn(site.Mains)
	y.Wait(y.Limits.Boot + y.common.Tolerance)
}
