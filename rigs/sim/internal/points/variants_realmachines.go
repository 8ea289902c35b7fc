package points

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// withRealMachines puts machines behind the controller's terminals, and gives their contacts to the rig to watch.
func withRealMachines(program plc.Program, d *design) plc.Program {
	for _, id := range site.InOrder(d.Points) {
		program = plc.PointMachine(id, d.HomeOf(id), d.realThrow).Behind(program)
	}
	for _, id := range site.InOrder(d.Gates) {
		m := &plc.Machine{Length: d.Limits.Gate / 2, Motor: [2]harness.Signal{id.Closer(), id.Opener()}}
		for i, state := range []site.GateState{site.GateClosed, site.GateOpen} {
			m.Contact[i], m.Watched[i] = id.Detection(site.Played, state), id.Detection(site.Watched, state)
		}
		program = withRealLock(m.Behind(program), id)
	}
	return program
}

func withRealLock(program plc.Program, id site.GateID) plc.Program {
	var locked bool
	program = plc.Inputs(program, func(_ *plc.Scan, in plc.Levels) { in.Set(id.Detection(site.Played, site.GateLocked), locked) })
	return plc.Outputs(program, func(s *plc.Scan) {
		light(s, id.Detection(site.Watched, site.GateLocked), locked)
		if on := s.Out.On(id.Lock()) && s.Out.On(id.Detection(site.Watched, site.GateOpen)); on != locked {
			locked = on
			s.Reached(s.Now + plc.ContactTravel)
		}
	})
}
