package interlocking

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

const vingst, towardsPoll site.RouteTarget = "vingst", "poll"

// swept is a defect that only depth full is sure to reach.
func swept(name, rule, site, fault string, newChange func() change) plc.Defect {
	d := defect(name, rule, site, fault, remembering(newChange))
	d.Sweep = true
	return d
}

// momentDefects show only when an input comes in one phase of the plant.
func momentDefects() []plc.Defect {
	return []plc.Defect{
		swept("poll-hagt-lost-under-red", "halt-button", poll, "HaGT does nothing at B while the crossing is on",
			func() change {
				return inputs(forced(false, both(crossingOn, while(signalB.Button())), site.ButtonHaGT))
			}),
		swept("poll-k3-lost-after-mwt", "k3-replacement", poll, "K3 does not put a signal back if MWT was pressed under its Hp 1",
			func() change {
				return inputs(forced(false, latched(both(routeClear, while(site.ButtonMWT)), not(routeClear)), site.K3))
			}),
		swept("poll-second-request-wins", "route-release", poll, "a request for B releases A's route while that waits for the crossing",
			func() change {
				waiting := anyRoute(func(r *route) bool { return r.lamp == routeA && r.set && !r.clear && !r.spent })
				return acting(both(waiting, while(towardsPoll.Button())), releaseRoutes)
			}),
		swept("poll-tram-exit-drops-b", "signal-b", poll, "a tram that leaves F puts the railway's signal back",
			func() change { return acting(while(signalF.TramExit()), dropSignals) }),
		swept("poll-exit-drops-both-trams", "tram-automatic", poll, "a tram that leaves F also puts C back",
			func() change { return acting(while(signalF.TramExit()), dropTrams) }),
		swept("poll-one-tram-at-a-time", "tram-automatic", poll, "a tram at F is lost while C shows Hp 1",
			func() change {
				return inputs(forced(false, func(c *controller, _ *plc.Scan) bool { return c.trams[0].clear }, signalF.TramApproach()))
			}),
		swept("poll-ersgt-alone", "caution-signal", poll, "ErsGT gives B's Vorsichtsignal without the signal button",
			func() change {
				return inputs(forced(true, both(heldFor(300*time.Millisecond, while(site.ButtonErsGT)), not(latched(while(signalA.Button()), unless(site.ButtonErsGT)))), signalB.Button()))
			}),
		swept("poll-any-target-will-do", "signal-b", poll, "B's route is also set with the target button for Vingst",
			func() change { return inputs(forced(true, while(vingst.Button()), towardsPoll.Button())) }),
		swept("poll-fat-with-either-button", "route-release", poll, "FAT with B's button also releases A's route",
			func() change {
				return inputs(forced(true, both(while(site.ButtonFAT), while(signalB.Button())), signalA.Button()))
			}),
		swept("poll-key-undoes-hagt", "halt-button", poll, "the crossing's key clears A again after HaGT",
			func() change {
				return acting(while(site.KeyOn), func(c *controller) { c.routes[0].spent = c.routes[0].passed })
			}),
		swept("rhens-wgt-lost-when-dark", "panel-dark-routes", rhens, "WGT throws no points while the panel is dark",
			func() change { return inputs(forced(false, while(site.PanelLightingFault), site.ButtonWGT)) }),
		swept("rhens-darkness-drops-signals", "panel-dark-routes", rhens, "a signal drops if the lighting fails under its Hp 1",
			func() change {
				return acting(both(while(site.PanelLightingFault), func(c *controller, _ *plc.Scan) bool { return c.panel.dark == plc.Edge{} }), dropSignals)
			}),
		swept("rhens-throw-outlasts-supply", "points-power-off", rhens, "points that are running go on when their supply is switched off",
			func() change { return inputs(forced(true, motorRuns, site.SupplyPoints)) }),
		swept("rhens-fht-lost-while-running", "panel-dark-routes", rhens, "FHT does not take a route back while its points are running",
			func() change { return inputs(forced(false, motorRuns, site.ButtonFHT)) }),
	}
}

// vehicleDefects show only with some vehicles, or with some ways of moving.
func vehicleDefects() []plc.Defect {
	return []plc.Defect{
		swept("poll-axle-count-overflows", "k3-replacement", poll, "a train of 64 axles or more switches the crossing on again",
			func() change {
				return inputs(forced(true, both(fromThe(64, while(site.K3), not(routeSet)), not(crossingOn)), site.KeyOn))
			}),
		swept("poll-standing-wheel-clears-again", "k3-replacement", poll, "a wheel that stands on K3 for 20 s clears the signal again",
			func() change {
				return outputs(forced(true, latched(heldFor(20*time.Second, while(site.K3)), not(routeSet)), signalB.Hp1()))
			}),
		swept("poll-creeping-tram-lost", "tram-automatic", poll, "a tram that creeps over its contact puts its signal back again",
			func() change {
				return acting(since(heldFor(200*time.Millisecond, while(signalC.TramApproach()))), dropTrams)
			}),
		swept("rhens-train-clears-next-signal", "panel-dark-routes", rhens, "a train that runs through route a clears N 2, which nobody asked for",
			func() change {
				astride := both(while(site.SectionID("2-3").Occupied()), while(site.SectionID("w2-3").Occupied()))
				return outputs(forced(true, both(routeSet, astride), site.LightSignal("n2").Hp1()))
			}),
	}
}
