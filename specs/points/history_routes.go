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
	// asked is where a request may have been going on, and releasing where the release may have been pressed.
	asked, releasing spells
	// sound is where nothing is amiss with its equipment, and vacant where its sections and those of its points are clear.
	sound, vacant spells
	// untouched is where no command to one of its points may be at work.
	untouched spells
	grants    []grant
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
		follow func(actuation)
	}
	var requests []request
	for _, id := range h.routeOrder {
		r := &routeHistory{history: h, YardRoute: h.Routes[id], id: id}
		r.requests = append(h.presses(id.Request()), h.passes(r.Counter)...)
		if h.routes = append(h.routes, r); len(r.requests) > 0 {
			r.followConditions()
			follow := r.follower()
			requests = append(requests, collect(r.requests, func(a actuation) request { return request{a, follow} })...)
		}
	}
	h.requested = such(h.routes, func(r *routeHistory) bool { return len(r.requests) > 0 })
	slices.SortStableFunc(requests, func(a, b request) int { return cmp.Compare(a.span.From, b.span.From) })
	for _, q := range requests {
		q.follow(q.actuation)
	}
	for _, r := range h.requested {
		r.mayAct = r.mayBeSet.but(anyOf(r.rivals(), func(rival *routeHistory) spells { return rival.held }))
	}
}

// rivals lists the routes that were ever requested, and that conflict with this one.
func (r *routeHistory) rivals() []*routeHistory {
	return such(r.requested, func(other *routeHistory) bool { return r.Conflict(r.id, other.id) })
}

// anySet is where one of the routes may be set.
func anySet(routes []*routeHistory) spells {
	return anyOf(routes, func(r *routeHistory) spells { return r.mayBeSet })
}

// routesOver lists the routes over the points that were ever requested.
func (h *history) routesOver(id site.PointsID) []*routeHistory {
	return such(h.requested, func(r *routeHistory) bool { return r.Points[id] != "" })
}

func (r *routeHistory) followConditions() {
	r.asked, r.releasing, r.untouched = spansOf(r.requests), r.mayBeOn(r.ReleaseOf(r.id)), always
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
		r.untouched = r.untouched.but(r.points[id].mayBeHandled)
	}
}

// follower gives the function that follows each request, in order. One that need not be granted may be stored, and so counts until the reset.
func (r *routeHistory) follower() func(actuation) {
	fit := r.sound.and(r.vacant).but(r.releasing).after(r.reaction()).and(r.untouched)
	resting := allOf(site.InOrder(r.Points), func(id site.PointsID) spells { return r.points[id].wasResting() })
	// A controller may keep a route locked under a train.
	releases := r.taken(r.ReleaseOf(r.id), r.working.and(r.vacant.after(r.reaction()), only(r.Panel == "", always).or(r.on(r.Panel.Key()))))
	afterRelease, whole, limit := r.untilReset(r.releasing), r.on(r.wired(r.wholeOf(r.id))...), r.limit().Highest()
	lockLost := only(r.Gate != "", r.on(r.Gate.Detection(r.Machines, site.GateLocked)).not().starts())
	return func(a actuation) {
		from := a.span.From
		g := grant{order: order{a, min(fit.lastsTill(from), lockLost.next(from))}, released: forever, afterRelease: afterRelease.holdsAt(from)}
		end := r.untilReset(spells{a.span}).lingering(r.reaction()).lastsTill(from)
		if a.proper && fit.covers(a.span) && resting.holdsAt(from) && !r.contested(a) && !r.owesCorrection(g) {
			if at := releases.next(a.span.To + r.lag()); at < end {
				g.released, end = at, min(end, at+limit)
			}
			shown := min(whole.next(from), a.Latest+limit)
			r.grants, r.held = append(r.grants, g), r.held.followedBy(from, g.standsTill)
			r.established = r.established.followedBy(max(shown, a.span.To)+r.reaction(), g.standsTill)
		}
		r.mayBeSet = r.mayBeSet.followedBy(from, end)
	}
}

// contested tells whether the route itself, a rival or another of its panel may be set already, or is asked for at the same time.
func (r *routeHistory) contested(a actuation) bool {
	return slices.ContainsFunc(r.requested, func(other *routeHistory) bool {
		if other == r {
			return r.mayBeSet.touches(a.span)
		}
		rival := r.Conflict(r.id, other.id) || (r.Panel != "" && r.Panel == other.Panel)
		return rival && (other.mayBeSet.touches(a.span) || other.asked.touches(harness.Period{From: a.span.From, To: a.span.To + r.lag()}))
	})
}

// owesCorrection tells whether the panel may insist on its correcting route: the last release was not that route's.
func (r *routeHistory) owesCorrection(g grant) bool {
	correcting := r.Panels[r.Panel].Correction
	if correcting == "" || correcting == r.id || !g.afterRelease {
		return false
	}
	return !slices.ContainsFunc(r.route(correcting).grants, func(c grant) bool {
		return c.released < g.span.From && r.releasing.starts().next(c.released+r.lag()) > g.span.From
	})
}

func (h *history) route(id site.RouteID) *routeHistory {
	return h.routes[slices.Index(h.routeOrder, id)]
}

func (h *history) wired(signals needs) needs {
	return such(signals, func(signal harness.Signal) bool { return h.channels[signal] != nil })
}

func (r *routeHistory) limit() harness.Limit { return r.inTime(r.routeTime(r.id), len(r.Points)+1) }

// mayBeClear is where the route's lamp and signal may show: it may be set, and no condition has been wrong for longer than the reaction.
func (r *routeHistory) mayBeClear() spells {
	if len(r.mayAct) == 0 {
		return nil
	}
	right := r.mayAct.and(r.mayBeLying(r.Points))
	if r.Gate != "" {
		right = right.but(r.gates[r.Gate].unsecured)
	}
	blocked := anyOf(r.Sections, func(id site.SectionID) spells { return r.sections[id].blocked(0) })
	lost := anyOf(r.Sections, func(id site.SectionID) spells { return r.sections[id].sensorLost })
	// Two edges that come in one sample have no order, hence the tolerance at the start.
	recent := func(a spells) spells { return a.moved(-r.common.Tolerance, r.reaction()) }
	// The indicators may lag as well, and so show only once a brief chance to clear is over.
	shown := allOf(r.table(r.id), func(c cell) spells { return recent(r.mayBeOn(c.shown)) })
	return recent(right.but(blocked)).and(shown, r.mayBeSet).but(lost)
}

// mayShow is where a lamp or aspect may be lit for any of the routes that it proves.
func (h *history) mayShow(proof harness.Signal) spells {
	return anyOf(h.proving(proof), (*routeHistory).mayBeClear).or(h.booting)
}

func (h *history) proving(proof harness.Signal) []*routeHistory {
	return such(h.requested, func(r *routeHistory) bool { return slices.Contains(h.ProofOf(r.id), proof) })
}
