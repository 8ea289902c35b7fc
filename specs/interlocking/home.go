package interlocking

import (
	"errors"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// plant is what is known of the interlocking from one case to the next.
type plant struct {
	machines machine.Fleet
	buttons  []harness.Signal
	home     []homeLevel
	// asked holds the routes whose request the interlocking may still hold without showing it.
	asked map[site.TrainRouteID]bool
	// lastHome is when the interlocking was last seen at home, on the bench's elapsed time.
	lastHome time.Duration
}

// homeLevel is how one output stands at home. If it stays otherwise although the rig has the remedies, the rule is broken.
type homeLevel struct {
	signal   harness.Signal
	on       bool
	rule     string
	remedies []harness.Signal
}

// playedThrow is the time that a played machine takes. Two thirds of the limit leave room for the rig's own delays.
func playedThrow(i *site.Interlocking) time.Duration {
	return (i.Limits.Throw * 2 / 3).Round(time.Millisecond)
}

// isButton counts the crossing's key too, which is turned and let go.
func isButton(s harness.Signal) bool { return explore.RoleOf(s) == harness.Button || s == site.KeyOn }

func newPlant(s *site.Site) specs.Plant {
	i, signals := s.Interlocking, s.Signals()
	p := &plant{asked: map[site.TrainRouteID]bool{}}
	p.buttons = slices.DeleteFunc(slices.Clone(signals), func(s harness.Signal) bool { return !isButton(s) })
	for _, id := range i.PointsIDs() {
		p.machines = append(p.machines, machine.New(id, i.Machines, playedThrow(i), site.Left))
	}
	add := func(on bool, rule string, outputs []harness.Signal, remedies ...harness.Signal) {
		for _, output := range outputs {
			p.home = append(p.home, when(slices.Contains(signals, output), homeLevel{output, on, rule, remedies})...)
		}
	}
	type outputs = []harness.Signal
	for _, r := range i.ControlTable() {
		own, remedies := ruleOf(i, r), append(when(i.PanelKey, site.PanelKey), r.Signal.Button(), site.ButtonFHT)
		if i.Release == site.ReleaseByHand {
			remedies = append(remedies, site.ButtonMWT)
			add(false, emergencyRelease.ID, outputs{r.ID.Set(), site.FHTCounter}, remedies...)
		}
		add(false, own, append(sh1Lamps(r), r.Signal.Hp1(), r.ID.Set()), remedies...)
		add(true, own, outputs{r.Signal.Hp0()}, remedies...)
		add(false, cautionTimeout.ID, outputs{r.Signal.Zs7()})
		for _, id := range r.PointsIDs() {
			add(false, own, outputs{id.Motor(site.Left), id.Motor(site.Right)}, id.MachineSignals(i.Machines)...)
		}
	}
	for _, tram := range i.TramSignals {
		add(false, tramAutomatic.ID, outputs{tram.Hp1()}, tram.TramExit())
	}
	if i.Crossing != nil {
		add(false, k3Replacement.ID, outputs{site.CrossingRed}, i.Crossing.Contact)
	}
	supervision := slices.Concat(when(i.PanelLighting, panelDarkAlarm.ID), when(i.DC60, dc60Loss.ID), []string{signalFault.ID})[0]
	add(true, supervision, outputs{site.PanelLit})
	add(false, supervision, outputs{site.PanelAlarm}, site.ButtonWuT)
	add(false, dc60Loss.ID, outputs{site.Panel60E}, site.ButtonWuT)
	add(false, signalFault.ID, outputs{site.SignalFault}, site.ButtonWuT)
	add(false, cautionSignal.ID, outputs{site.ErsGTCounter})
	return p
}

func (b box) plant() *plant { return b.Plant().(*plant) }

func (p *plant) points(id site.PointsID) *machine.Machine {
	return p.machines[slices.IndexFunc(p.machines, func(m *machine.Machine) bool { return m.ID == id })]
}

// tidyingRounds is how often the controls are tried. One round may bring out what another must undo, such as a waiting tram.
const tidyingRounds = 4

// Home has every signal at stop, no route set, the crossing off, no alarm, and all points in an end position.
func (p *plant) Home(s *specs.Session) error {
	b := on(s)
	b.Rest()
	p.machines.Employ(s)
	b.Wait(max(0, b.Limits.Restart+b.tolerance()-b.SinceDriven(site.Supply60V)))
	var amiss *homeLevel
	atHome := func() bool {
		i := slices.IndexFunc(p.home, func(l homeLevel) bool { return b.On(l.signal) != l.on && b.Wired(l.signal) })
		if i >= 0 {
			amiss = &p.home[i]
		}
		return i < 0 && !slices.ContainsFunc(p.machines, b.lacksEndPosition)
	}
	steady := max(b.Limits.Reaction, b.Limits.CrossingOn) + b.slowestFlash() + b.tolerance()
	// What the rig cannot see at home, it tidies up blindly.
	blind := slices.ContainsFunc(p.home, func(l homeLevel) bool { return !b.Wired(l.signal) && !s.Site.AddedSinceRelease(l.signal) })
	for round := 0; len(p.asked) > 0 || (blind && round == 0) || !b.WaitSteady(0, steady, atHome); round++ {
		if round == tidyingRounds {
			return b.notHome(amiss)
		}
		amiss = nil
		if b.tidyUp(); b.On(site.PanelKey) {
			b.Set(site.PanelKey, false)
		}
	}
	p.lastHome = b.Elapsed()
	return nil
}

func (b box) notHome(amiss *homeLevel) error {
	if amiss == nil {
		return errors.New("some points are in no end position")
	}
	seen := phrase.Of("%v is still on", amiss.signal)
	if amiss.on {
		seen = phrase.Of("%v is still off", amiss.signal)
	}
	f := harness.NewFinding(harness.Fail, phrase.Of("the home state, once every control for it had been used"), seen, amiss.signal)
	if f.At = new(b.Now("").Instant); !b.Wired(amiss.remedies...) {
		return specs.NotHome{Finding: f} // which is no rule's failure
	}
	return specs.NotHome{Rule: amiss.rule, Finding: f}
}

func (b box) lacksEndPosition(m *machine.Machine) bool {
	return m.Lies(b.Session, site.Left) == m.Lies(b.Session, site.Right) && b.Wired(m.Signals()...)
}
