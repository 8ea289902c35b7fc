package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// routeHistory is what was done about one route.
type routeHistory struct {
	site.TrainRoute
	requests spells
	// asked lasts from a request until the route is released or the request is taken back. The interlocking may
	// serve it at any time meanwhile. askedAgain lasts from a further request, which it may keep for afterwards.
	asked, askedAgain spells
	// held is when the route may stand in the way of another. One with points or sections need not be reported until it is proved.
	held spells
	// The same for the Vorsichtsignal at the route's signal.
	ersGT, cautionAsked, cautionAskedAgain, caution spells
}

func (h *history) follow(row site.TrainRoute) *routeHistory {
	r := &routeHistory{TrainRoute: row, requests: h.tried(row.Signal.Button(), row.Target.Button()), ersGT: h.tried(site.ButtonErsGT, row.Signal.Button())}
	set, mayWait := row.ID.Set(), hasTrack(row) || !h.Wired(row.ID.Set())
	takenBack := h.operated(site.ButtonFHT, row.Signal.Button())
	if h.Release == site.ReleaseByHand {
		takenBack = h.afterMWT(site.ButtonFHT, row.Signal).where(func(s spell) bool { return mayWait && !h.shownAfter(nil, set).heldBefore(s.from) })
	}
	r.asked, r.askedAgain = h.pending(r.requests, set, takenBack.plus(h.Limits.Release+h.tolerance()))
	r.cautionAsked, r.cautionAskedAgain = h.pending(r.ersGT, row.Signal.Zs7(), nil)
	if r.held, r.caution = h.on(set), h.shownAfter(r.ersGT, row.Signal.Zs7()); mayWait {
		r.held = anyOf(r.asked, h.shownAfter(nil, set))
	}
	return r
}

// pending follows requests until they are withdrawn, or their answer has come and gone.
func (h *history) pending(requests spells, answer harness.Signal, withdrawals spells) (asked, again spells) {
	served := h.on(answer).ends().outside(h.impaired)
	open := requests.latchedUntil(anyOf(served, withdrawals))
	again = requests.where(func(s spell) bool { return open.heldBefore(s.from) }).latchedUntil(anyOf(served, withdrawals))
	return requests.latchedUntil(anyOf(served.outside(again), withdrawals)), again
}

// afterMWT are the times that MWT, and straight afterwards a group button with the signal's, were operated.
func (h *history) afterMWT(group harness.Signal, signal site.LightSignal) (all spells) {
	assents := h.alone(h.on(site.ButtonMWT), 1)
	for _, deed := range h.operated(group, signal.Button()) {
		if mwt := assents.next(deed.from.Earliest - 3*pause/2); mwt.until.Earliest < deed.from.Latest {
			all = append(all, spell{mwt.from, deed.until})
		}
	}
	return all
}

// ofRoutes gathers something of each route.
func (h *history) ofRoutes(of func(*routeHistory) spells) (all spells) {
	for _, r := range h.routes {
		all = anyOf(all, of(r))
	}
	return all
}

// rivals is when another route from the same signal may be asked for, so that the signal may stand for that one.
func (h *history) rivals(r *routeHistory) spells {
	return h.ofRoutes(func(other *routeHistory) spells { return when(other != r && other.Signal == r.Signal, other.asked...) }).plus(h.settling)
}

// opposed is when a tram or a conflicting route may have the right of way.
func (h *history) opposed(r *routeHistory) spells {
	all := h.ofRoutes(func(other *routeHistory) spells {
		return when(r.ConflictsWith(other.TrainRoute), anyOf(other.requests, other.held, when(other.Signal != r.Signal, anyOf(other.ersGT, other.caution)...))...)
	})
	for _, tram := range h.TramSignals {
		approaches := h.on(tram.TramApproach())
		all = anyOf(all, approaches, h.shownAfter(approaches, tram.Hp1()))
	}
	return all.plus(h.settling)
}

// trains is when a vehicle is on a contact, or may still be having its effect.
func (h *history) trains(contact harness.Signal) spells {
	return h.on(contact).plus(h.effectTime(contact) + h.tolerance())
}

// putBack is when a train or a command may be putting the route's signal back.
func (h *history) putBack(r *routeHistory) spells {
	button := r.Signal.Button()
	releases := anyOf(h.tried(site.ButtonFAT, button), h.tried(site.ButtonFHT, button)).plus(max(h.Limits.Release, h.reaction) + h.tolerance())
	return anyOf(releases, h.tried(site.ButtonHaGT, button).plus(h.settling), h.trains(r.Contact))
}

func (h *history) motors(ids ...site.PointsID) (running spells) {
	for _, id := range ids {
		running = anyOf(running, h.on(h.wired(id.Motor(site.Left), id.Motor(site.Right))...))
	}
	return running
}

// underWay is a throw from its start to its end, with any running back from an obstacle, and any wait for the points' supply.
func (h *history) underWay(id site.PointsID) spells {
	outages := anyOf(h.off(site.SupplyPoints), h.unpowered)
	return h.motors(id).each(func(s spell) spell {
		if outage := outages.next(s.until.Earliest - 1); outage.from.Earliest <= s.until.Latest && outage.from.Latest > s.from.Earliest-h.settling {
			s.until = outage.until
		}
		return s
	}).joined(0).plus(h.settling)
}

// astray is when points are detected in neither position.
func (h *history) astray(id site.PointsID) spells {
	return h.on(id.Detection(h.Machines, site.Left), id.Detection(h.Machines, site.Right)).gaps()
}

// bothClosed is when played points had both contacts closed, one of them welded.
func (h *history) bothClosed(id site.PointsID) spells {
	return anyOf(h.off(id.Detection(site.Played, site.Left)), h.off(id.Detection(site.Played, site.Right))).gaps().
		where(func(s spell) bool { return h.Machines == site.Played && s.until.Earliest > s.from.Latest })
}

// falselyDetected is when the contact of one position had closed although the blades stayed in the other.
func (h *history) falselyDetected(id site.PointsID, at site.Position) spells {
	return h.bothClosed(id).where(func(s spell) bool { return h.on(id.Detection(site.Played, at.Opposite())).heldBefore(s.from) })
}

// pointsFaults are the rig's doing: a contact that opens with no motor to draw the blades away, one that is welded, and blades that do not arrive.
func (h *history) pointsFaults(id site.PointsID) spells {
	faults := h.bothClosed(id)
	for _, at := range site.Positions() {
		contact := id.Detection(h.Machines, at)
		faults = anyOf(faults, h.on(contact).ends().outside(h.on(id.Motor(at.Opposite()))))
		for _, run := range h.is(id.Motor(at)).And(h.is(contact).Not()).Phases() {
			if h.Machines == site.Played && run.Length() > (playedThrow(h.Interlocking)+h.Limits.Throw)/2 {
				stuck := harness.Exactly(run.From).Called("points %v met an obstacle", id)
				faults = anyOf(faults, spells{{stuck, stuck.MovedTo(harness.Exactly(run.To))}})
			}
		}
	}
	return faults.plus(h.settling)
}

// shortestReset is the time for which a crossing is taken to stay on. The site gives only the longest, and no SbV less than 90 s.
func (h *history) shortestReset() time.Duration { return min(90*time.Second, h.Limits.CrossingReset/2) }

// crossingOn is when the level crossing may be on, or about to come on.
func (h *history) crossingOn() spells {
	keys := h.on(site.KeyOn)
	return anyOf(keys.plus(h.Limits.CrossingOn), h.shownAfter(keys, site.CrossingRed).joined(h.slowestFlash())).plus(h.slowestFlash() + h.settling)
}

// crossingWarns is the crossing's red. A dark phase of its flashing is part of the warning.
func (h *history) crossingWarns() harness.Condition {
	if h.Crossing.Flashing {
		return h.flashing().ShownOrDark(h.is(site.CrossingRed))
	}
	return h.is(site.CrossingRed)
}

func (h *history) flashing() harness.Flashing {
	return harness.Flashing{Slowest: h.slowestFlash(), Tolerance: h.tolerance()}
}

func (h *history) route(row site.TrainRoute) *routeHistory {
	return h.routes[slices.IndexFunc(h.routes, func(r *routeHistory) bool { return r.ID == row.ID })]
}

func (h *history) routesOf(rule string) []*routeHistory {
	return slices.DeleteFunc(slices.Clone(h.routes), func(r *routeHistory) bool { return ruleOf(h.Interlocking, r.TrainRoute) != rule })
}
