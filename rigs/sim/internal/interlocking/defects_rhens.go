package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

const (
	routeN, routeF, routeP harness.Signal = "route.n.set", "route.f.set", "route.p.set"
	points12, points13     site.PointsID  = "12", "13"
)

func routeDefects() []plc.Defect {
	const rule = "panel-dark-routes"
	dark := while(site.PanelLightingFault)
	left, right := points13.Detection(site.Played, site.Left), points13.Detection(site.Played, site.Right)
	return []plc.Defect{
		defect("rhens-dark-panel-dead", rule, rhens, "with the panel dark, no target button works", inputs(func(c *controller, s *plc.Scan, in plc.Levels) {
			for _, r := range c.routes {
				forced(false, dark, r.target)(c, s, in)
			}
		})),
		defect("rhens-route-omits-points", rule, rhens, "route a leaves out points 3", onRoute(routeA, func(r *route) {
			r.throws, r.locks, r.proves = withoutLast(r.throws), withoutLast(r.locks), withoutLast(r.proves)
		})),
		defect("rhens-points-not-proved", rule, rhens, "route n throws points 12, but does not check them", onRoute(routeN, func(r *route) { r.proves = withoutLast(r.proves) })),
		defect("rhens-points-not-thrown", rule, rhens, "route p checks points 1, but does not throw them", onRoute(routeP, func(r *route) { r.throws = nil })),
		defect("rhens-points-not-locked", rule, rhens, "route n does not lock points 12", onRoute(routeN, func(r *route) { r.locks = withoutLast(r.locks) })),
		defect("rhens-left-right-crossed", rule, rhens, "left and right are crossed at points 13, motor and detection alike",
			inputs(crossed(left, right)), outputs(crossed(points13.Motor(site.Left), points13.Motor(site.Right)))),
		defect("rhens-false-detection", rule, rhens, "points 13 count as lying right once their motor has run its time, wherever the blades are", assumesArrival(points13)),
		defect("rhens-motor-does-not-hold", rule, rhens, "the motor of points 13 drops out as soon as their contact opens",
			outputs(forced(false, func(_ *controller, s *plc.Scan) bool { return !s.In.Any(left, right) }, points13.Motor(site.Left), points13.Motor(site.Right)))),
		defect("rhens-detection-sticks", rule, rhens, "under Hp 1, route f does not notice points 13 losing their detection",
			inputs(func(c *controller, s *plc.Scan, in plc.Levels) {
				forced(true, anyRoute(func(r *route) bool { return r.clear && r.lamp == routeF }), right)(c, s, in)
			})),
		defect("rhens-one-contact-suffices", rule, rhens, "points 13 count as lying right whenever that contact is closed, even with the left one closed too",
			inputs(forced(false, while(right), left))),
		defect("rhens-route-omits-section", rule, rhens, "route f leaves out section W 13", onRoute(routeF, func(r *route) { r.sections = withoutLast(r.sections) })),
		defect("rhens-section-checked-once", rule, rhens, "section 1-2 is checked only until the signal clears",
			inputs(forced(false, anyRoute(func(r *route) bool { return r.clear }), site.SectionID("1-2").Occupied()))),
		defect("rhens-section-lost-when-dark", rule, rhens, "with the panel dark, section 2-3 reads free", inputs(forced(false, dark, site.SectionID("2-3").Occupied()))),
		defect("rhens-signal-drops-late", rule, rhens, "Hp 1 outlasts the occupation of section 1-5 by just over the reaction time", late(tooSlow, site.SectionID("1-5").Occupied())),
		defect("rhens-points-move-under-vehicle", rule, rhens, "a route throws points whose section is occupied", each(allPoints, func(p *points) { p.section = "" })),
		defect("rhens-wgt-under-vehicle", rule, rhens, "WGT throws points 13 while their section is occupied",
			inputs(forced(false, while(site.ButtonWGT), site.SectionID("w13").Occupied()))),
		defect("rhens-other-signal-clears", rule, rhens, "route f also clears P 1, whose own route is not set",
			outputs(forced(true, anyRoute(func(r *route) bool { return r.clear && r.lamp == routeF }), site.LightSignal("p1").Hp1()))),
		defect("rhens-sh1-early", rule, rhens, "Ls W 13 shows Sh 1 while points 13 are still running",
			outputs(forced(true, anyRoute(func(r *route) bool { return r.set && r.lamp == routeF }), site.LightSignal("w13").Sh1()))),
		defect("rhens-sh1-missing", rule, rhens, "Ls W 13 stays at stop in route f", onRoute(routeF, func(r *route) { r.sh1 = nil })),
		defect("rhens-sh1-crossed", rule, rhens, "Ls W 3 and Ls W 13 are crossed", outputs(crossed(site.LightSignal("w3").Sh1(), site.LightSignal("w13").Sh1()))),
	}
}

// assumesArrival reports points right when they have been run that way for the throw time, until they are run back.
func assumesArrival(id site.PointsID) change {
	return func(c *controller, program plc.Program) plc.Program {
		i := slices.Index(c.PointsIDs(), id)
		if i < 0 {
			return program
		}
		p, right := c.points[i], sideOf(site.Right)
		var assumed bool
		return plc.Inputs(program, func(s *plc.Scan, in plc.Levels) {
			overdue := p.running && s.Reached(p.since+c.Limits.Throw)
			if assumed = p.towards == right && (assumed || overdue); assumed {
				in.Set(p.detection[right], true)
			}
		})
	}
}

func supplyDefects() []plc.Defect {
	discharging := unless(site.Supply60V)
	stillPowered := tuned(func(c *controller) { c.supply = "" })
	return []plc.Defect{
		defect("rhens-dark-without-alarm", "panel-dark-alarm", rhens, "the lighting fails in silence", outputs(forced(false, while(site.PanelLightingFault), site.PanelAlarm))),
		defect("rhens-alarm-late", "panel-dark-alarm", rhens, "the alarm comes just after the reaction time",
			late(tooSlow, site.PanelLightingFault), outputs(forced(false, while(site.PanelLightingFault), site.PanelLit))),

		defect("rhens-60e-dead", "dc-60v-loss", rhens, "60 E gives no light", outputs(isolated(site.Panel60E))),
		defect("rhens-60e-steady", "dc-60v-loss", rhens, "60 E shows steady light", outputs(forced(true, discharging, site.Panel60E))),
		defect("rhens-60v-silent", "dc-60v-loss", rhens, "the 60 V fail in silence", outputs(forced(false, discharging, site.PanelAlarm))),
		defect("rhens-panel-stays-lit", "dc-60v-loss", rhens, "the panel stays lit without its 60 V", outputs(forced(true, discharging, site.PanelLit))),
		defect("rhens-signals-without-60v", "dc-60v-loss", rhens, "routes whose points lie right still clear without the 60 V",
			stillPowered, each(allPoints, func(p *points) { p.supply = site.Supply60V })),
		defect("rhens-wgt-without-60v", "dc-60v-loss", rhens, "WGT still throws points without the 60 V",
			stillPowered, inputs(func(c *controller, s *plc.Scan, in plc.Levels) {
				for _, m := range c.signals {
					forced(false, discharging, m.button)(c, s, in)
				}
			})),

		defect("rhens-supply-misses-points", "points-power-off", rhens, "points 12 are fed ahead of the switch for the points' supply",
			each(allPoints, func(p *points) { p.supply = fitted(p.id != points12, p.supply) })),
		defect("rhens-route-bypasses-supply", "points-power-off", rhens, "routes run their points with the supply off, although WGT does not",
			inputs(forced(true, unless(site.ButtonWGT), site.SupplyPoints))),
	}
}
