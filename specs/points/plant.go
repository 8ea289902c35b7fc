package points

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// plant is the part of a yard that the rig plays, and what it knows from case to case.
type plant struct {
	*layout
	machines map[site.PointsID]*machine.Machine
	gates    map[site.GateID]*machine.Machine
	locks    map[site.GateID]*gateLock
	fleet    machine.Fleet
	dismiss  []func()
	// controls are the driven signals that no machine works, at rest.
	controls []harness.Setting
	signs    []homeSign
	// unplayed holds the signals of machines that the rig lacks a wire to play,
	// and astray the signs of home that have failed to come.
	unplayed, astray map[harness.Signal]bool

	// axles counts those in each track circuit, and takenBack holds the areas that are off against their habit.
	axles     map[site.SectionID]int
	takenBack map[site.AreaID]bool
}

func (l *layout) newMachine(id site.PointsID) *machine.Machine {
	m := machine.New(id, l.Machines, l.machineTime(), l.HomeOf(id))
	if l.Points[id].Return == site.BySpring {
		m.Unpowered()
	}
	return m
}

func newPlant(s *site.Site) *plant {
	p := &plant{layout: layoutOf(s), machines: map[site.PointsID]*machine.Machine{}, gates: map[site.GateID]*machine.Machine{},
		locks: map[site.GateID]*gateLock{}, unplayed: map[harness.Signal]bool{}, astray: map[harness.Signal]bool{}}
	for _, id := range site.InOrder(p.Points) {
		p.machines[id] = p.newMachine(id)
		p.fleet = append(p.fleet, p.machines[id])
	}
	for _, id := range site.InOrder(p.Gates) {
		p.gates[id] = machine.NewGate(id, p.Machines, p.gateTime())
		p.fleet = append(p.fleet, p.gates[id])
	}
	for _, signal := range p.controlSignals() {
		p.controls = append(p.controls, harness.Setting{Signal: signal, Level: explore.RoleOf(signal).Rest()})
	}
	p.signs = p.homeSigns()
	return p
}

// controlSignals lists what the rig drives, but for the contacts of its machines.
func (l *layout) controlSignals() needs {
	var contacts needs
	for id := range l.Points {
		contacts = append(contacts, id.MachineSignals(site.Played)...)
	}
	for id := range l.Gates {
		contacts = append(contacts, id.MachineSignals(site.Played)...)
	}
	return slices.DeleteFunc(l.Signals(), func(signal harness.Signal) bool {
		return !explore.RoleOf(signal).Driven() || slices.Contains(contacts, signal)
	})
}

// Home puts the whole rig to rest only at first, and after it has done something wrong: that opens every detection contact for a moment.
func (p *plant) Home(s *specs.Session) error {
	if p.dismiss == nil || len(s.Trace().Upsets) > 0 {
		s.Rest()
		p.employ(s)
		s.Wait(p.Limits.Boot + p.common.Tolerance)
	}
	return p.restore(s, p.lag()/3)
}

// restore mends the machines, lets go of every control, lays played blades and gates by hand, and presses the reset.
// A route or stored command may draw the blades away again before that, so it gets a second try.
func (p *plant) restore(s *specs.Session, beforeReset time.Duration) error {
	p.employ(s)
	for _, control := range p.controls {
		if s.Level(control.Signal) != control.Level && s.Wired(control.Signal) {
			s.Set(control.Signal, control.Level == harness.On)
		}
	}
	s.Wait(max(p.Limits.Boot+p.common.Tolerance-s.SinceDriven(site.Mains), 0))
	p.axles, p.takenBack = map[site.SectionID]int{}, map[site.AreaID]bool{}
	steady := p.reaction() + beforeReset
	if p.Machines == site.Watched {
		steady = p.quiet() + beforeReset
	}
	for try := 0; ; try++ {
		p.layByHand(s)
		s.Wait(beforeReset)
		s.Press(site.YardReset)
		signs := p.signsFor(s)
		var missed []homeSign
		if s.WaitSteady(p.homeTime(), steady, func() bool {
			if !slices.ContainsFunc(signs, func(sign homeSign) bool { return sign.missing(s) }) {
				return true
			}
			missed = slices.DeleteFunc(append(missed[:0], signs...), func(sign homeSign) bool { return !sign.missing(s) })
			return false
		}) {
			return nil
		}
		for _, sign := range missed {
			if p.astray[sign.signals[0]] = try > 0; try > 0 && sign.concerns(s) {
				return sign.notHome(s)
			}
		}
	}
}

func (p *plant) employ(s *specs.Session) {
	for _, dismiss := range p.dismiss {
		dismiss()
	}
	p.dismiss = []func(){p.fleet.Employ(s)}
	for _, id := range site.InOrder(p.gates) {
		if p.locks[id] = newGateLock(id); p.plays(s, p.gates[id]) && s.Wired(id.MachineSignals(site.Played)...) {
			p.dismiss = append(p.dismiss, s.Employ(p.locks[id]))
		}
	}
	for _, m := range p.fleet {
		for _, wire := range m.Signals() {
			p.unplayed[wire] = p.Machines == site.Played && !p.plays(s, m)
		}
	}
}

func (p *plant) plays(s *specs.Session, m *machine.Machine) bool {
	return p.Machines == site.Played && s.Wired(m.Signals()...)
}

func (p *plant) layByHand(s *specs.Session) {
	for _, m := range p.fleet {
		home := machine.Closed
		if m.ID != "" {
			home = p.HomeOf(m.ID)
		}
		if !m.Lies(s, home) && p.plays(s, m) {
			m.Place(s, home)
		}
	}
}
