package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// tramSignal is a signal that trams work by contact.
type tramSignal struct {
	id                  site.LightSignal
	approach, exit, hp1 harness.Signal
	// key and conflicts block it.
	key       harness.Signal
	conflicts []*route

	waiting, clear bool
}

func (c *controller) scanTram(s *plc.Scan, t *tramSignal) {
	keyed := s.In.On(t.key)
	t.waiting = s.In.On(t.approach) || (t.waiting && c.tramsWait)
	if t.waiting && !keyed && !slices.ContainsFunc(t.conflicts, (*route).inUse) {
		t.clear, t.waiting = true, false
	}
	if s.In.On(t.exit) || (keyed && c.keyDropsTrams) || !c.powered {
		t.clear = false
	}
	s.Out.Set(t.hp1, t.clear)
}

func anyClear(trams []*tramSignal) bool {
	return slices.ContainsFunc(trams, func(t *tramSignal) bool { return t.clear })
}
