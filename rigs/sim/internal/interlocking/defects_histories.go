package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// historyDefects show only after something else has happened.
func historyDefects() []plc.Defect {
	return []plc.Defect{
		defect("poll-train-counts-twice", "route-release", poll, "the last train still counts as having passed, so FAT releases the next route in front of its own",
			remembering(func() change {
				return acting(both(since(while(site.K3)), while(site.ButtonFAT)), func(c *controller) { c.routes[1].passed = c.routes[1].set })
			})),
		defect("poll-third-route-fails", "signal-b", poll, "B does not clear for the third train since the panel was switched on",
			remembering(func() change { return acting(fromThe(3, routeSet, unless(site.PanelKey)), dropSignals) })),
		swept("poll-trams-blocked-after-fht", "tram-automatic", poll, "after FHT the trams stay blocked until FAT is next used",
			func() change {
				return inputs(forced(false, latched(while(site.ButtonFHT), while(site.ButtonFAT)), signalC.TramApproach()))
			}),
		defect("poll-caution-inherits-timer", "caution-timeout", poll, "a second Vorsichtsignal goes out when the time of the first, cancelled one is up",
			remembering(func() change {
				late := func(c *controller, s *plc.Scan) bool {
					return s.Reached(c.signals[0].cautionSince + c.cautionTime - 6*time.Second)
				}
				return acting(both(fromThe(2, anyCaution, unless(site.PanelKey)), late), func(c *controller) { c.signals[0].caution = false })
			})),
		defect("poll-counter-sticks", "emergency-release", poll, "the counter of FHT stays on from its first step until the panel is switched off",
			remembering(func() change {
				return outputs(forced(true, latched(while(site.ButtonFHT), unless(site.PanelKey)), site.FHTCounter))
			})),
		defect("poll-counter-steps-once", "emergency-release", poll, "only the first FHT since the panel was switched on is counted",
			remembering(func() change {
				return outputs(forced(false, fromThe(2, while(site.ButtonFHT), unless(site.PanelKey)), site.FHTCounter))
			})),
		defect("poll-crossing-deaf-for-b", "k3-replacement", poll, "the crossing's key does nothing while B is clear",
			inputs(forced(false, anyRoute(func(r *route) bool { return r.clear && r.lamp == routeB }), site.KeyOn))),
		defect("poll-route-never-released", "emergency-release", poll, "neither FAT nor FHT releases a route", inputs(isolated(site.ButtonMWT))),
		defect("poll-tram-signal-sticks", "tram-automatic", poll, "nothing puts C back to Halt", inputs(isolated(signalC.TramExit()))),
		defect("rhens-deaf-after-60v", "dc-60v-loss", rhens, "no route can be set once the 60 V have failed and come back",
			remembering(func() change { return acting(since(unless(site.Supply60V)), dropSignals) })),
		defect("rhens-motor-runs-on", "panel-dark-routes", rhens, "the motor of points 13 runs on against the stock rail under Hp 1",
			outputs(forced(true, anyRoute(func(r *route) bool { return r.clear && r.lamp == routeF }), points13.Motor(site.Right)))),
		swept("poll-256th-route-fails", "signal-b", poll, "the 256th route since the panel was switched on does not clear its signal",
			func() change { return acting(fromThe(256, routeSet, unless(site.PanelKey)), dropSignals) }),
		swept("poll-deaf-after-reset", "signal-a", poll, "after the crossing has reset by time, A no longer clears until the panel is switched off",
			func() change {
				reset := func(c *controller, s *plc.Scan) bool {
					return c.crossing.on && s.Reached(c.crossing.since+c.resetTime-time.Second)
				}
				return acting(latched(reset, unless(site.PanelKey)), dropSignals)
			}),
		swept("rhens-lock-wears-off", "panel-dark-routes", rhens, "after five throws in quick succession, the section of points 13 reads free",
			func() change {
				thrown := func(c *controller, _ *plc.Scan) bool { return c.points[slices.Index(c.PointsIDs(), points13)].running }
				worn := fromThe(5, thrown, heldFor(time.Minute/2, not(thrown)))
				return inputs(forced(false, worn, site.SectionID("w13").Occupied()))
			}),
	}
}

// faultDefects show only under a brief fault, or under two.
func faultDefects() []plc.Defect {
	first, second := site.SectionID("2-1").Occupied(), site.SectionID("2-3").Occupied()
	return []plc.Defect{
		swept("rhens-two-sections-cancel", "panel-dark-routes", rhens, "sections 2-1 and 2-3 read free when both are occupied",
			func() change { return inputs(forced(false, both(while(first), while(second)), first, second)) }),
		swept("rhens-two-alarms-cancel", "dc-60v-loss", rhens, "the alarm for the lighting stops when the 60 V fail too",
			func() change {
				return outputs(forced(false, both(while(site.PanelLightingFault), unless(site.Supply60V)), site.PanelAlarm))
			}),
		swept("rhens-dip-hangs-panel", "dc-60v-loss", rhens, "after a dip of the 60 V that lasts under a second, no signal clears",
			func() change {
				return acting(latched(unless(site.Supply60V), heldFor(time.Second, unless(site.Supply60V))), dropSignals)
			}),
		swept("rhens-retry-under-vehicle", "panel-dark-routes", rhens, "obstructed points 13 try again after 15 s, even under a vehicle",
			func() change {
				stuck := both(both(routeSet, not(motorRuns)), unless(points13.Detection(site.Played, site.Right)))
				return outputs(forced(true, both(heldFor(15*time.Second, stuck), while(site.SectionID("w13").Occupied())), points13.Motor(site.Right)))
			}),
		swept("rhens-supply-hides-detection", "panel-dark-routes", rhens, "with the points' supply off, points 13 count as detected",
			func() change {
				return inputs(forced(true, both(routeClear, unless(site.SupplyPoints)), points13.Detection(site.Played, site.Right)))
			}),
		swept("poll-two-signal-faults-cancel", "signal-fault", poll, "the signal fault indicator goes out when A and B have both failed",
			func() change {
				return outputs(forced(false, both(while(signalA.Dark()), while(signalB.Dark())), site.SignalFault))
			}),
	}
}

// longTimeDefects show only after a state has lasted.
func longTimeDefects() []plc.Defect {
	const minutes = 10 * time.Minute
	return []plc.Defect{
		swept("poll-trams-asleep", "tram-automatic", poll, "the first tram after an hour without one gets no signal",
			func() change {
				return inputs(forced(false, heldFor(time.Hour, not(tramClear)), signalC.TramApproach()))
			}),
		swept("poll-block-expires", "tram-blocked", poll, "the key stops blocking the trams after 10 min",
			func() change {
				return inputs(forced(false, heldFor(minutes, both(while(site.PanelKey), not(routeSet))), site.PanelKey))
			}),
		swept("poll-route-releases-itself", "route-release", poll, "a route releases itself after 10 min",
			func() change { return acting(heldFor(minutes, routeSet), releaseRoutes) }),
		swept("rhens-signal-times-out", "panel-dark-routes", rhens, "Hp 1 goes out after 10 min",
			func() change { return acting(heldFor(minutes, routeClear), dropSignals) }),
		swept("rhens-60e-gives-up", "dc-60v-loss", rhens, "60 E stops flashing after 5 min",
			func() change {
				return outputs(forced(false, heldFor(minutes/2, unless(site.Supply60V)), site.Panel60E))
			}),
		swept("rhens-occupation-forgotten", "panel-dark-routes", rhens, "section W 13 reads free once it has been occupied for an hour",
			func() change {
				occupied := site.SectionID("w13").Occupied()
				return inputs(forced(false, heldFor(time.Hour, while(occupied)), occupied))
			}),
	}
}
