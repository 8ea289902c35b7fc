package points

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
)

// areaHistory is when a local-operation area was switched on.
type areaHistory struct {
	site.LocalArea
	on, mayBeOn spells
}

// gateHistory is what happened to a gate.
type gateHistory struct {
	// stopped lasts while its edge is touched, and from a touch that found it running to the reset.
	stopped, mayBeStopped spells
	mayBeHindered         spells
	secured, unsecured    spells
}

func (h *history) followAreas() {
	h.areas, h.gates = map[site.AreaID]*areaHistory{}, map[site.GateID]*gateHistory{}
	for id, described := range h.Areas {
		// NBHA may be refused while keyed points are on their way.
		bound := allOf(described.Keyed, func(keyed site.PointsID) spells { return h.points[keyed].resting }).and(h.working)
		switchedOn := h.mayBeOn(id.NBE()).or(only(described.NormallyOn, between(-forever, -h.lag()).or(h.working.not()))).lingering(h.lag())
		takenBack := h.taken(id.NBHA(), bound).or(only(!described.NormallyOn, h.resets))
		h.areas[id] = &areaHistory{LocalArea: described, mayBeOn: switchedOn.until(takenBack).until(h.mayBeOn(id.NBHA(), site.YardReset).not())}
	}
	for id := range h.Gates {
		h.gates[id] = h.followGate(id)
	}
}

// confirmAreas finds where an area had to be on. NBE binds only with the locked points laid, and with no route in the way.
func (h *history) confirmAreas() {
	for id, a := range h.areas {
		laid := h.lying(a.Locks).and(allOf(slices.Concat(site.InOrder(a.Locks), a.Keyed), func(each site.PointsID) spells {
			p := h.points[each]
			return p.resting.and(p.clear).but(p.mayBeHandled)
		}))
		routed := anyOf(h.requested, func(r *routeHistory) spells { return only(slices.Contains(h.areasAgainst(r.id), id), r.mayBeSet) })
		since := h.taken(id.NBE(), h.working.and(h.off(id.NBHA())).after(h.reaction()).and(laid).but(routed))
		if a.NormallyOn {
			since = since.or(between(-forever, 0), h.taken(site.YardReset, h.powered.and(h.lying(a.Locks), h.off(id.NBHA()).after(h.reaction()))).until(h.noReset))
		}
		a.on = since.until(h.mayBeOn(id.NBHA()).or(h.working.not())).and(h.working, h.off(id.NBHA()))
	}
}

// mayShowKennlicht is where a signal's area may be on, or it may have been given Kennlicht alone.
func (h *history) mayShowKennlicht(signal site.LightSignal) spells {
	return anyOf(h.areasAt(signal), func(id site.AreaID) spells { return h.areas[id].mayBeOn }).or(h.untilReset(h.mayBeOn(signal.GiveKennlicht())))
}

// atStop is where a signal has had its time to show Hp 0, and no reason to show anything else.
func (h *history) atStop(signal site.LightSignal) spells {
	cleared := anyOf(h.routesFrom(signal), (*routeHistory).mayBeClear)
	return h.working.but(h.mayShowKennlicht(signal), h.untilReset(h.mayBeOn(signal.GiveZs7(), signal.Dark()))).after(h.reaction()).but(cleared)
}

func (h *history) routesFrom(signal site.LightSignal) []*routeHistory {
	return such(h.routes, func(r *routeHistory) bool { return r.Signal == signal })
}

func (h *history) followGate(id site.GateID) *gateHistory {
	closed, open, locked := id.Detection(h.Machines, site.GateClosed), id.Detection(h.Machines, site.GateOpen), id.Detection(h.Machines, site.GateLocked)
	touched, running := h.on(id.Edge()), h.on(id.Opener()).or(h.on(id.Closer())).lingering(h.common.Tolerance)
	latched := touched.after(h.lag()).starts().and(touched.starts().and(running).lingering(2 * h.lag()))
	worked, late := h.on(id.Lock(), open), h.slowness+h.lag()
	jammed, welded := worked.but(h.on(locked)).after(lockTime+late), h.on(locked).but(worked).after(late).moved(-late, 0)
	jammed = jammed.or(only(h.lacksAWire(id.MachineSignals(h.Machines)), always))
	return &gateHistory{
		stopped:      touched.or(latched.until(h.mayBeOn(id.Reset(), site.YardReset).lingering(h.lag()).or(h.powered.not()))),
		mayBeStopped: h.mayBeOn(id.Edge()).lingering(h.lag()).until(h.resets.or(h.taken(id.Reset(), h.working))).lingering(h.quiet()),
		mayBeHindered: h.untilReset(only(h.Machines == site.Played, jammed.or(welded)).or(h.heldUp(id.Opener(), id.Closer(), open, h.gateTime()),
			h.heldUp(id.Closer(), id.Opener(), closed, h.gateTime()))),
		secured: h.on(open, locked), unsecured: h.off(open).or(h.off(locked)),
	}
}
