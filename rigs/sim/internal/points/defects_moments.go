package points

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// momentDefects are faults of routes, areas and special equipment that need a particular moment or history.
func momentDefects() []plc.Defect {
	table, sweptTable := breaking("route-panel", kendenich), sweeping("route-panel", kendenich)
	return []plc.Defect{
		table("second-request-wins", "A route that is requested while another is being set takes its place.", onRoutes(func(r *route, s *plc.Scan) {
			if r.set && !r.spent && slices.ContainsFunc(r.yard.routes.all, func(other *route) bool { return r.yard.conflict(r.id, other.id) && s.In.On(other.request.signal) }) {
				r.cancel()
			}
		})),
		table("route-over-lost-sensor", "A route takes a section with a lost sensor for clear.", func(d *design) { d.trustsDisturbed = true },
			onController(func(c *controller, _ *plc.Scan) {
				for _, section := range c.sections.all {
					section.level = section.disturbed
				}
			})),
		sweptTable("release-lost-while-setting", "A release is ignored until the route has cleared.", onRoutes(func(r *route, s *plc.Scan) {
			if r.set && !r.spent {
				r.release.pressed(s)
			}
		})),
		sweptTable("route-times-out", "A route that no train uses releases itself after ten minutes.", routesAfterHolding(10*time.Minute, (*route).cancel)),
		sweptTable("route-only-once", "A route that a train has used cannot be set again before the reset.", refusesUsedRoutes),
		breaking("eow-disturbed", kendenich)("route-moves-disturbed", "A route throws points whose section has miscounted.", onRoutes(throwsDisturbed)),
		sweeping("eow-preferred", kendenich)("no-return-after-train", "Points that a train has run over on a route stay where they are.", onRoutes(func(r *route, _ *plc.Scan) {
			if r.set && r.spent && r.passage.over() {
				r.cancel()
				for _, p := range r.points {
					p.returning = false
				}
			}
		})),
		sweeping("route-panel", basell)("one-route-at-a-time", "Any route that is set refuses every other.",
			func(d *design) { d.conflict = func(a, b site.RouteID) bool { return a != b } }),
		sweeping("local-area", basell)("nbe-refused-under-any-route", "NBE is refused while a route is set that has nothing to do with the area.", onRoutes(func(r *route, s *plc.Scan) {
			if r.set {
				r.yard.areas.all[0].nbe.pressed(s)
			}
		})),
		sweeping("eow-preferred", kendenich)("no-return-from-mid-throw", "W761 stays where it arrives if the route from the Nord-Süd-Bahn is released while it runs.", onRoutes(forgetsReturn)),
		sweeping("local-area", wesseling)("area-times-out", "An area switches itself off after ten minutes.", areasTimeOut),
		breaking("local-operation", bruehlOst)("key-before-locks", "The key throws W953 after NBE, though W951 or W952 has not reached its position.", onController(keyNeedsNoLocks)),
		breaking("local-operation", bruehlOst)("key-stored", "The key is remembered while local operation is off, and obeyed at NBE.", storesKey),
		breaking("eow-release-key", godorf3)("release-latches", "Once the release key has been turned, the points stay free until the reset.", latchedInput(site.PointsID("3").ReleaseKey())),
		sweeping("spring-points", villeNord)("suspension-latches", "Once the key has been turned, the points never return before the reset.", latchedInput(site.PointsID("91").Suspend())),
		sweeping("gate", basell)("gate-closes-by-timer", "The gate closes after ten minutes, though no vehicle has passed.", routesAfterHolding(10*time.Minute, func(r *route) {
			if r.gate != nil {
				r.gate.wanted = false
			}
		})),
	}
}

func onRoutes(step func(*route, *plc.Scan)) change {
	return onController(func(c *controller, s *plc.Scan) { each(s, c.routes.all, step) })
}

func routesAfterHolding(long time.Duration, then func(*route)) change {
	return func(d *design) {
		held := map[site.RouteID]*plc.Delay{}
		for id := range d.Routes {
			held[id] = &plc.Delay{}
		}
		onRoutes(func(r *route, s *plc.Scan) {
			if held[r.id].Held(s, r.set, long) {
				then(r)
			}
		})(d)
	}
}

func refusesUsedRoutes(d *design) {
	onRoutes(func(r *route, s *plc.Scan) {
		if s.In.On(site.YardReset) {
			r.passage.begin()
		}
		if !r.set && len(r.passage.visited) > 0 {
			r.request.pressed(s)
		}
	})(d)
}

func areasTimeOut(d *design) {
	var held plc.Delay
	onController(func(c *controller, s *plc.Scan) {
		if a := c.areas.named["gueterhalle"]; held.Held(s, a.on, 10*time.Minute) {
			a.on = false
		}
	})(d)
}

func keyNeedsNoLocks(c *controller, s *plc.Scan) {
	a := c.areas.all[0]
	for _, to := range site.Positions() {
		if p := a.keyed[0]; a.on && !allLie(a.locks) && s.In.On(p.id.Key(to)) && p.throw == nil {
			p.order(s, to, byCommand)
		}
	}
}

func storesKey(d *design) {
	key := site.PointsID("953").Key(right)
	var stored, on bool
	onController(func(c *controller, s *plc.Scan) {
		if on = c.areas.all[0].on; on && stored {
			s.Reached(s.Now + plc.ContactTravel)
		}
	})(d)
	d.alterInputs(func(_ *plc.Scan, in plc.Levels) {
		due := stored && on
		stored = !on && (stored || in.On(key)) && !in.On(site.YardReset)
		in.Set(key, in.On(key) || due)
	})
}

func latchedInput(signal harness.Signal) change {
	return func(d *design) {
		var held bool
		d.alterInputs(func(_ *plc.Scan, in plc.Levels) {
			held = in.On(signal) || (held && !in.On(site.YardReset))
			in.Set(signal, held)
		})
	}
}

func forgetsReturn(r *route, s *plc.Scan) {
	if p := r.yard.points.named["761"]; r.id == "from-nsb" && r.set && p.throw != nil && r.release.pressed(s) {
		r.cancel()
		p.returning = false
	}
}

func throwsDisturbed(r *route, s *plc.Scan) {
	for _, p := range r.points {
		if r.set && p.section != nil && p.section.disturbed && p.throw == nil && !p.lie(p.at) {
			p.order(s, p.at, byWHT)
		}
	}
}
