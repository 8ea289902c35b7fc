package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// mainSignal is a main signal with its Vorsichtsignal, and what its button does with the group buttons.
type mainSignal struct {
	id                    site.LightSignal
	button, hp0, hp1, zs7 harness.Signal
	routes                []*route
	// conflicts and trams keep the Vorsichtsignal from being given.
	conflicts []*route
	trams     []*tramSignal

	haGT, ersGT, fat, fht button
	caution, cautionWaits bool
	failed                plc.Edge
	cautionSince          time.Duration
}

func (c *controller) workSignal(s *plc.Scan, m *mainSignal) {
	with := func(b *button, group harness.Signal) bool { return c.pressed(s, b, group, m.button) }
	m.cautionWaits = with(&m.ersGT, site.ButtonErsGT) || (m.cautionWaits && c.requestsWait && c.live)
	if m.cautionWaits && c.mayGiveCaution(m) {
		m.caution, m.cautionWaits, m.cautionSince = true, false, s.Now
		c.step(s, &c.ersGTCounter)
	}
	halt := with(&m.haGT, site.ButtonHaGT)
	train := c.trainEndsCaution && slices.ContainsFunc(m.routes, func(r *route) bool { return s.In.On(r.contact) })
	m.caution = m.caution && !halt && !train && c.mayShow() && !s.Reached(m.cautionSince+c.cautionTime)
	m.cautionWaits = m.cautionWaits && !halt
	c.workRelease(s, m, halt)
}

func (c *controller) workRelease(s *plc.Scan, m *mainSignal, halt bool) {
	with := func(b *button, group harness.Signal) bool { return c.pressed(s, b, group, m.button) }
	fat := with(&m.fat, site.ButtonFAT) && c.useMWT(s)
	fht := with(&m.fht, site.ButtonFHT) && (c.fhtNeedsNoMWT || c.useMWT(s))
	if fht && c.Release == site.ReleaseByHand {
		c.step(s, &c.fhtCounter)
	}
	for _, r := range m.routes {
		r.waits = r.waits && !fht
		r.released = r.set && (r.released || fht || (fat && r.passed))
		r.spent = r.set && (r.spent || halt || r.released)
	}
}

func (c *controller) mayGiveCaution(m *mainSignal) bool {
	routeSet := slices.ContainsFunc(m.routes, func(r *route) bool { return r.set })
	return m.zs7 != "" && !m.isClear() && (routeSet || !c.cautionNeedsRoute) &&
		!anyClear(m.trams) && !slices.ContainsFunc(m.conflicts, (*route).inUse)
}

func (m *mainSignal) isClear() bool {
	return slices.ContainsFunc(m.routes, func(r *route) bool { return r.clear })
}

func (m *mainSignal) show(s *plc.Scan) {
	s.Out.Set(m.hp1, m.isClear())
	s.Out.Set(m.hp0, !m.isClear())
	s.Out.Set(m.zs7, m.caution)
}
