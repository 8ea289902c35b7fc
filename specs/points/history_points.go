package points

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// pointsHistory is what happened to a set of points, together with their derailer.
type pointsHistory struct {
	*history
	*sectionHistory
	site.YardPoints
	id site.PointsID

	// lies is where they were detected in each position, and resting where they stood still in either.
	lies    map[site.Position]spells
	resting spells
	// mayBeHindered lasts from a fault of the machine to the reset: a controller may latch that.
	mayBeHindered spells
	// released is where no release key locks them, and mayBeHandled where a command may still be at work.
	released, mayBeHandled spells
	// Each of these lists the actuations of one kind, and actuated is where any of them may have been going on.
	commands, whts, trailings []actuation
	actuated                  spells

	// unlocked is where nothing but a vehicle can be in the way of a command.
	unlocked spells
	// mayBeSent is where the controller may have a reason to throw them into a position.
	mayBeSent map[site.Position]spells
	// steady is where the indicator has no excuse in the machine, and pending where it may be dark for a throw that then never starts.
	steady, pending spells
}

// detected is where one machine's contacts showed one end alone.
func (h *history) detected(id site.PointsID, at site.Position) spells {
	return h.on(id.Detection(h.Machines, at)).and(h.off(id.Detection(h.Machines, at.Opposite())))
}

// undetected is where they surely did not.
func (h *history) undetected(id site.PointsID, at site.Position) spells {
	return h.off(id.Detection(h.Machines, at)).or(h.on(id.Detection(h.Machines, at.Opposite())))
}

func (h *history) lying(lie site.Lie) spells {
	return allOf(site.InOrder(lie), func(id site.PointsID) spells { return h.points[id].lies[lie[id]] })
}

func (h *history) mayBeLying(lie site.Lie) spells {
	return anyOf(site.InOrder(lie), func(id site.PointsID) spells { return h.undetected(id, lie[id]) }).not()
}

// heldUp finds the runs in which a played machine did not reach a contact in its time, so that the rig must have obstructed it.
func (h *history) heldUp(motor, other, contact harness.Signal, travel time.Duration) (runs spells) {
	if h.Machines == site.Watched {
		return nil
	}
	made := h.on(contact)
	for _, run := range h.mayBeOn(motor).but(h.on(other)) {
		if run.Length() >= travel && !made.touches(harness.Period{From: run.From, To: run.From + travel + h.slowness + h.lag()}) {
			runs = append(runs, run)
		}
	}
	return runs
}

// lacksAWire tells whether the rig cannot play a machine with these signals. To the controller, that one is broken.
func (h *history) lacksAWire(signals needs) bool {
	return h.Machines == site.Played && slices.ContainsFunc(signals, func(signal harness.Signal) bool { return h.channels[signal] == nil })
}

// mayRun includes a start that was taken back in the same instant, which still opens a contact.
func (h *history) mayRun(motor harness.Signal) spells {
	if c := h.channels[motor]; c != nil && len(c.Edges) > 0 {
		return h.mayBeOn(motor).or(anyOf(c.Edges, func(e harness.Edge) spells { return only(e.Level != harness.Off, moment(e.At.Latest)) }))
	}
	return h.mayBeOn(motor)
}

// stoodStill is where no motor of a machine was on, or one only pressed on blades that had long arrived.
func (h *history) stoodStill(id site.PointsID) spells {
	off := h.off(h.motors[id]...)
	if off.isAlways() {
		return off
	}
	return allOf(site.Positions(), func(at site.Position) spells {
		return h.off(id.Motor(at)).or(h.on(id.Motor(at)).and(h.detected(id, at)).after(h.Limits.Throw + h.lag()))
	})
}

// faultsOf finds where a machine was obstructed, left an end position by itself, or stood with none detected.
func (h *history) faultsOf(id site.PointsID, trailable bool) spells {
	var faults spells
	for _, at := range site.Positions() {
		toward, away := id.Motor(at), id.Motor(at.Opposite())
		if h.Points[id].Return != site.BySpring {
			faults = faults.or(h.heldUp(toward, away, id.Detection(h.Machines, at), h.machineTime()))
		}
		if !trailable {
			faults = faults.or(h.detected(id, at).not().starts().but(h.mayRun(away).moved(-h.lag(), h.lag()), between(-forever, 0)))
		}
	}
	runs := anyOf(h.motorsOf(id), h.mayRun)
	astray := h.detected(id, site.Left).or(h.detected(id, site.Right), runs).not()
	if h.Machines == site.Played && !trailable {
		// A motor that stops before the blades can have arrived is the controller's own doing, and must not excuse that very throw.
		astray = astray.but(spells(such(runs, func(run harness.Period) bool { return run.Length() < h.machineTime() })).lingering(h.throwTime(id) + h.slowness))
	}
	return faults.or(astray.after(h.lag()+h.slowness).moved(-h.lag()-h.slowness, 0))
}

func (h *history) followMachines() {
	h.points = map[site.PointsID]*pointsHistory{}
	for _, id := range h.inOrder {
		p := &pointsHistory{history: h, sectionHistory: h.sections[h.SectionOf(id)], YardPoints: h.Points[id], id: id, lies: map[site.Position]spells{}, released: always}
		parts := h.machinesOf(id)
		for _, at := range site.Positions() {
			p.lies[at] = allOf(parts, func(part site.PointsID) spells { return h.detected(part, h.endOf(id, at, part)) })
		}
		p.resting = p.lies[site.Left].or(p.lies[site.Right]).and(allOf(parts, h.stoodStill))
		if layStill := p.resting.isAlways() && (p.lies[site.Left].isAlways() || p.lies[site.Right].isAlways()); !layStill {
			p.mayBeHindered = h.untilReset(anyOf(parts, func(part site.PointsID) spells { return h.faultsOf(part, p.Operation == site.SpringPoints) }))
		}
		if h.lacksAWire(h.motorsOf(parts...)) {
			p.mayBeHindered = always
		}
		if p.ReleaseKey {
			p.released = h.on(id.ReleaseKey())
		}
		p.commands, p.whts, p.trailings = h.presses(id.Throw()), h.presses(id.WHT()), h.passes(p.Trailing.Counter)
		p.actuated = spansOf(slices.Concat(p.commands, p.whts, p.trailings))
		p.mayBeHandled = p.actuated.lingering(h.quiet()).until(p.resting.and(p.clear).after(h.quiet()))
		if h.points[id] = p; p.Operation == site.EOW {
			h.eows = append(h.eows, p)
		}
	}
}

func (p *pointsHistory) followCommands() {
	areas := p.areasOver(p.id)
	local := anyOf(areas, func(id site.AreaID) spells { return p.areas[id].mayBeOn })
	// The key works only once the area's other points have been locked in their position.
	keyed := anyOf(areas, func(id site.AreaID) spells {
		a := p.areas[id]
		return a.mayBeOn.and(p.mayBeLying(a.Locks)).until(a.mayBeOn.not())
	})
	routed := anySet(p.routesOver(p.id))
	p.unlocked = p.working.and(p.released).but(p.mayBeHindered, local, routed)

	// A command that cannot be obeyed may be stored until it can. The reset that clears the section forgets it.
	spent := p.free().and(p.resting).after(p.quiet()).or(p.resetUnder(p.blocked(0)))
	commanded := p.actuated.lingering(p.quiet()).until(spent)
	p.mayBeSent = map[site.Position]spells{}
	for _, to := range site.Positions() {
		reasons := slices.Concat(p.mayBeOn(p.id.Key(to)).and(keyed), p.mayBeHindered, p.mayHaveFailed)
		for _, r := range p.routesOver(p.id) {
			reasons = append(reasons, only(r.Points[p.id] == to, r.mayAct)...)
		}
		for _, id := range areas {
			reasons = append(reasons, only(p.Areas[id].Locks[p.id] == to, p.areas[id].mayBeOn)...)
		}
		if to == p.HomeOf(p.id) {
			reasons = slices.Concat(reasons, p.mayReset.lingering(p.homeTime()).but(p.lies[to]), only(p.Preferred != "", p.lies[to].not()))
		}
		p.mayBeSent[to] = reasons.or().lingering(p.quiet()).or(commanded)
	}
}

func only(applies bool, a spells) spells {
	if !applies {
		return nil
	}
	return a
}

// resetUnder is the last moments before each reset that finds the section so.
func (p *pointsHistory) resetUnder(blocked spells) spells {
	return p.resets.moved(-p.lag(), 0).and(blocked)
}

// wasResting allows for polling, by which a motor seems to start a little before the press that it answers.
func (p *pointsHistory) wasResting() spells { return p.resting.lingering(p.lag()) }

// free is where a command must throw them.
func (p *pointsHistory) free() spells { return p.unlocked.and(p.clear) }

// throws are orders, by the position that they send points to.
type throws map[site.Position][]order

// throwsBy picks those actuations that had to be obeyed: they came with the points at rest, and with nothing else at work.
// Each sends the points to the position given, or else to their other one.
func (p *pointsHistory) throwsBy(actuations []actuation, to site.Position, entitled spells) throws {
	if len(actuations) == 0 {
		return nil
	}
	all := p.actuated.or(p.mayBeOn(p.id.Key(site.Left), p.id.Key(site.Right)))
	ready, standing := entitled.and(p.wasResting()).but(all).after(p.quiet()), entitled.but(all.but(spansOf(actuations)))
	found, others := throws{}, slices.Concat(p.commands, p.whts, p.trailings)
	for _, from := range site.Positions() {
		lay := only(from != to, p.lies[from].after(p.lag()).lingering(p.lag()))
		for _, a := range actuations {
			inCompany := func(b actuation) bool { return b.span.From < a.span.To && a.span.From < b.span.To && b != a }
			if a.proper && ready.holdsAt(a.span.From) && lay.holdsAt(a.span.From) && !slices.ContainsFunc(others, inCompany) {
				found[from.Opposite()] = append(found[from.Opposite()], order{a, min(standing.lastsTill(a.span.From), all.next(a.span.To))})
			}
		}
	}
	return found
}

// commanded lists the commands that had to throw them, and overridden does the same for WHT.
func (p *pointsHistory) commanded() throws { return p.throwsBy(p.commands, "", p.free()) }

func (p *pointsHistory) overridden() throws {
	return p.throwsBy(p.whts, "", p.unlocked.and(p.occupied).but(p.mayBeDisturbed))
}

// mayBeOverridden is where WHT may be at work, whatever is in the section.
func (p *pointsHistory) mayBeOverridden() spells {
	done := p.resting.and(p.released).but(p.mayBeHindered, anySet(p.routesOver(p.id)))
	return spansOf(p.whts).lingering(p.quiet()).until(done.after(p.quiet()).or(p.resets))
}

// barred is where a motor must be off because of something in the section. If a throw may be under way
// as that begins, the controller has its lag to notice, and a motor that has started may run to its end.
func (p *pointsHistory) barred(motor harness.Signal, by spells) spells {
	if len(by) == 0 {
		return nil
	}
	busy := p.mayBeSent[site.Left].or(p.mayBeSent[site.Right], p.lies[site.Left].or(p.lies[site.Right]).not())
	stopped := p.off(motor)
	return by.mapped(func(from, to time.Duration) (time.Duration, time.Duration) {
		if busy.holdsAt(from) {
			from = stopped.next(from + p.lag())
		}
		return from, to
	}).but(p.mayBeOverridden().until(stopped))
}

// followIndicator lets it be dark or flash from the moment that the controller takes up a throw.
// That is some time before the motor starts, but not before something may have prompted it.
func (p *pointsHistory) followIndicator() {
	routes := p.routesOver(p.id)
	asked := p.actuated.or(anyOf(routes, func(r *routeHistory) spells { return r.asked }))
	prompted := asked.or(p.clear.starts(), p.mayReset, p.mayBeOn(p.id.Key(site.Left), p.id.Key(site.Right)),
		anyOf(routes, func(r *routeHistory) spells { return r.releasing.or(r.vacant.starts()) }))
	p.steady = p.resting.mapped(func(from, to time.Duration) (time.Duration, time.Duration) {
		if to == forever {
			return from, to
		}
		if at := prompted.next(to - p.quiet()); at <= to+p.lag() {
			return from, min(at, to)
		}
		return from, to - p.quiet()
	}).and(p.powered).but(p.mayBeHindered, p.mayReset)
	wanted := anyOf(site.Positions(), func(to site.Position) spells { return p.mayBeSent[to].and(p.lies[to.Opposite()]) })
	p.pending = asked.lingering(p.quiet()).or(prompted.lingering(p.quiet()).and(wanted))
}
