package points

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// routeHistory is what happened to a route.
type routeHistory struct {
	*history
	site.YardRoute
	id       site.RouteID
	requests []actuation
	// sound is where nothing is amiss with its equipment, and vacant where its sections and those of its points are clear.
	sound, vacant spells
	grants        []grant
	// mayBeSet includes requests that may have been stored, and mayAct leaves out the time in which a rival holds.
	mayBeSet, mayAct spells
	// held lasts from a request that had to be granted to the first thing that could undo it. From established on, all must show.
	held, established spells
}

// grant is a request that had to set its route.
type grant struct {
	order
	// released is when its button surely released it, or else forever.
	released time.Duration
	// afterRelease says that the release button has been pressed since the last reset.
	afterRelease bool
}

func (h *history) followRoutes() {
	type request struct {
		actuation
		route *routeHistory
	}
	var requests []request
	for _, id := range h.routeOrder {
		r := &routeHistory{history: h, YardRoute: h.Routes[id], id: id}
		r.requests = append(h.presses(id.Request()), h.passes(r.Counter)...)
		for _, a := range r.requests {
			requests = append(requests, request{a, r})
		}
		if h.routes = append(h.routes, r); len(r.requests) > 0 {
			r.followConditions()
		}
	}
	slices.SortStableFunc(requests, func(a, b request) int { return cmp.Compare(a.span.From, b.span.From) })
	for _, q := range requests {
		q.route.take(q.actuation)
	}
	for _, r := range h.routes {
		r.mayAct = r.mayBeSet.but(anyOf(h.routes, func(other *routeHistory) spells {
			return only(len(r.requests) > 0 && len(other.held) > 0 && h.Conflict(r.id, other.id), other.held)
		}))
	}
}

// routesOver lists the routes over the points that were ever requested.
func (h *history) routesOver(id site.PointsID) []*routeHistory {
	return such(h.routes, func(r *routeHistory) bool { return len(r.requests) > 0 && r.Points[id] != "" })
}

func (r *routeHistory) followConditions() {
	r.sound, r.vacant = r.working.but(r.untilReset(r.mayBeOn(r.Signal.GiveKennlicht(), r.Signal.GiveZs7()))), r.allClear(r.Sections...)
	if r.Panel != "" {
		r.sound = r.sound.and(r.on(r.Panel.Key()))
	}
	if r.Signal != "" {
		r.sound = r.sound.but(r.untilReset(r.mayBeOn(r.Signal.Dark())))
	}
	if r.Gate != "" {
		r.sound = r.sound.but(r.gates[r.Gate].mayBeStopped, r.gates[r.Gate].mayBeHindered)
	}
	for _, id := range r.areasAgainst(r.id) {
		r.sound = r.sound.but(r.areas[id].mayBeOn)
	}
	for id := range r.Points {
		r.sound, r.vacant = r.sound.and(r.points[id].released).but(r.points[id].mayBeHindered), r.vacant.and(r.points[id].clear)
	}
}

// untouched is where no command to one of its points may be at work.
func (r *routeHistory) untouched() spells {
	return anyOf(site.InOrder(r.Points), func(id site.PointsID) spells { return r.points[id].mayBeHandled }).not()
}

// take follows one request. One that need not be granted may be stored, and so counts until the reset.
func (r *routeHistory) take(a actuation) {
	button := r.ReleaseOf(r.id)
	fit := r.sound.and(r.vacant, r.off(button)).after(r.reaction()).and(r.untouched())
	resting := allOf(site.InOrder(r.Points), func(id site.PointsID) spells { return r.points[id].wasResting() })
	g := grant{order: order{a, fit.lastsTill(a.span.From)}, released: forever, afterRelease: r.untilReset(r.mayBeOn(button)).holdsAt(a.span.From)}
	end := r.untilReset(spells{a.span}).lingering(r.reaction()).lastsTill(a.span.From)
	if a.proper && fit.covers(a.span) && resting.holdsAt(a.span.From) && !r.contested(a) && !r.owesCorrection(g) {
		// A controller may keep a route locked under a train.
		bound := r.working.and(r.vacant.after(r.reaction()), only(r.Panel == "", always).or(r.on(r.Panel.Key())))
		if at := r.taken(button, bound).next(a.span.To + r.lag()); at < end {
			g.released, end = at, min(end, at+r.limit().Highest())
		}
		g.standsTill = min(g.standsTill, r.lockLostAfter(a.span.From))
		shown := min(r.on(r.wired(r.wholeOf(r.id))...).next(a.span.From), a.Latest+r.limit().Highest())
		r.grants, r.held = append(r.grants, g), r.held.or(between(a.span.From, g.standsTill))
		r.established = r.established.or(between(max(shown, a.span.To)+r.reaction(), g.standsTill))
	}
	r.mayBeSet = r.mayBeSet.or(between(a.span.From, end))
}

// contested tells whether the route itself, a rival or another of its panel may be set already, or is asked for at the same time.
func (r *routeHistory) contested(a actuation) bool {
	return slices.ContainsFunc(r.routes, func(other *routeHistory) bool {
		rival := other == r || r.Conflict(r.id, other.id) || (r.Panel != "" && r.Panel == other.Panel)
		if len(other.requests) == 0 || !rival {
			return false
		}
		return other.mayBeSet.touches(a.span) || (other != r && spansOf(other.requests).touches(harness.Period{From: a.span.From, To: a.span.To + r.lag()}))
	})
}

// owesCorrection tells whether the panel may insist on its correcting route: the last release was not that route's.
func (r *routeHistory) owesCorrection(g grant) bool {
	correcting := r.Panels[r.Panel].Correction
	if correcting == "" || correcting == r.id || !g.afterRelease {
		return false
	}
	releases := r.mayBeOn(r.ReleaseOf(r.id)).starts()
	return !slices.ContainsFunc(r.route(correcting).grants, func(c grant) bool {
		return c.released < g.span.From && releases.next(c.released+r.lag()) > g.span.From
	})
}

func (h *history) route(id site.RouteID) *routeHistory {
	return h.routes[slices.Index(h.routeOrder, id)]
}

func (h *history) wired(signals needs) needs {
	return slices.DeleteFunc(signals, func(signal harness.Signal) bool { return h.channels[signal] == nil })
}

func (r *routeHistory) lockLostAfter(t time.Duration) time.Duration {
	if r.Gate == "" {
		return forever
	}
	return r.on(r.Gate.Detection(r.Machines, site.GateLocked)).not().starts().next(t)
}

func (r *routeHistory) limit() harness.Limit { return r.inTime(r.routeTime(r.id), len(r.Points)+1) }

// mayBeClear is where the route's lamp and signal may show: it may be set, and no condition has been wrong for longer than the reaction.
func (r *routeHistory) mayBeClear() spells {
	if len(r.mayAct) == 0 {
		return nil
	}
	right := r.mayAct.and(r.mayBeLying(r.Points))
	for _, cell := range r.table(r.id) {
		right = right.and(r.mayBeOn(cell.shown))
	}
	if r.Gate != "" {
		right = right.but(r.gates[r.Gate].unsecured)
	}
	blocked := anyOf(r.Sections, func(id site.SectionID) spells { return r.sections[id].blocked(0) })
	lost := anyOf(r.Sections, func(id site.SectionID) spells { return r.sections[id].sensorLost })
	// Two edges that come in one sample have no order, hence the tolerance at the start.
	return right.but(blocked).moved(-r.common.Tolerance, r.reaction()).and(r.mayBeSet).but(lost)
}

// mayShow is where a lamp or aspect may be lit for any of the routes that it proves.
func (h *history) mayShow(proof harness.Signal) spells {
	return anyOf(h.routes, func(r *routeHistory) spells {
		if len(r.requests) == 0 || !slices.Contains(h.ProofOf(r.id), proof) {
			return nil
		}
		return r.mayBeClear()
	}).or(h.booting)
}
