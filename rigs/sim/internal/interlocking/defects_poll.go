package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

const (
	signalA, signalB, signalC, signalF site.LightSignal = "a", "b", "c", "f"
	routeA, routeB                     harness.Signal   = "route.a.set", "route.b.set"
)

func tramDefects() []plc.Defect {
	return []plc.Defect{
		defect("poll-tram-contact-isolated", "tram-automatic", poll, "the contact before F does nothing", inputs(isolated(signalF.TramApproach()))),
		defect("poll-tram-signals-crossed", "tram-automatic", poll, "a tram at C clears F, and one at F clears C", outputs(crossed(signalC.Hp1(), signalF.Hp1()))),
		defect("poll-panel-always-on", "tram-automatic", poll, "routes can be set with the key at KVB", tuned(func(c *controller) { c.key = "" })),
		defect("poll-key-blocks-no-tram", "tram-blocked", poll, "trams clear their signals with the key at HGK", each(trams, func(t *tramSignal) { t.key = "" })),
		defect("poll-key-misses-f", "tram-blocked", poll, "the key blocks C but not F", each(trams, func(t *tramSignal) { t.key = fitted(t.hp1 != signalF.Hp1(), t.key) })),

		defect("poll-conflicting-route-allowed", "no-conflict", poll, "B's route can be set against A's", onRoute(routeB, func(r *route) { r.conflicts = nil })),
		defect("poll-route-ignores-f", "no-conflict", poll, "A's route can be set with F at Hp 1", onRoute(routeA, func(r *route) { r.trams = withoutLast(r.trams) })),
		defect("poll-caution-against-route", "no-conflict", poll, "the Vorsichtsignal can be given against the other railway signal",
			each(signals, func(m *mainSignal) { m.conflicts = nil })),
		defect("poll-key-frees-trams", "no-conflict", poll, "turning the key back frees the trams, and leaves a railway signal clear",
			tuned(func(c *controller) { c.keyKeepsSignals = true }), each(trams, func(t *tramSignal) { t.conflicts = nil })),
		defect("poll-tram-signal-flickers", "no-conflict", poll, "C shows Hp 1 under each axle of a tram while a railway signal is clear",
			outputs(forced(true, func(c *controller, s *plc.Scan) bool {
				return s.In.On(signalC.TramApproach()) && slices.ContainsFunc(c.signals, (*mainSignal).isClear)
			}, signalC.Hp1()))),
	}
}

func signalDefects() []plc.Defect {
	return []plc.Defect{
		defect("poll-a-ignores-crossing", "signal-a", poll, "A clears with the crossing off", onRoute(routeA, func(r *route) { r.crossing = false })),
		defect("poll-a-without-route", "signal-a", poll, "the crossing's key alone sets A's route",
			inputs(forced(true, while(site.KeyOn), signalA.Button(), site.RouteTarget("vingst").Button()))),
		defect("poll-a-trusts-dark-crossing", "signal-a", poll, "A clears although the crossing gives no light", outputs(isolated(site.CrossingRed))),
		defect("poll-a-outlasts-crossing", "signal-a", poll, "A stays at Hp 1 when the crossing's reset time runs out",
			tuned(func(c *controller) { c.signalHoldsCrossing = true }),
			outputs(forced(false, func(c *controller, s *plc.Scan) bool { return s.Reached(c.crossing.since + c.resetTime) }, site.CrossingRed))),
		defect("poll-a-dead", "signal-a", poll, "A never shows Hp 1", outputs(isolated(signalA.Hp1()))),
		defect("poll-b-waits-for-crossing", "signal-b", poll, "B waits for the crossing, as A does", each(routes, func(r *route) { r.crossing = true })),
		defect("poll-b-slow", "signal-b", poll, "B clears just after the reaction time",
			tuned(func(c *controller) { c.buttonsAct = onLastRelease }), late(tooSlow)),
		defect("poll-b-keeps-red", "signal-b", poll, "B shows red and green together", outputs(forced(true, always, signalB.Hp0()))),
		defect("poll-targets-crossed", "signal-b", poll, "the two target buttons are crossed",
			inputs(crossed(site.RouteTarget("vingst").Button(), site.RouteTarget("poll").Button()))),

		defect("poll-k3-misses-b", "k3-replacement", poll, "K3 does not put B back", onRoute(routeB, func(r *route) { r.contact = "" })),
		defect("poll-k3-slow", "k3-replacement", poll, "the signal goes back just too late behind the train",
			tuned(func(c *controller) { c.replacementDelay = c.justOver(c.Limits.Replacement) })),
		defect("poll-k3-leaves-crossing-on", "k3-replacement", poll, "K3 does not switch the crossing off",
			tuned(func(c *controller) { c.switchOffDelay = harness.Forever })),
		defect("poll-crossing-off-late", "k3-replacement", poll, "the crossing gives one flash too many",
			tuned(func(c *controller) { c.switchOffDelay = c.justOver(c.Limits.CrossingOff) + c.flashPeriod/2 })),
		defect("poll-a-dark-behind-train", "k3-replacement", poll, "A goes dark behind the train, not to Hp 0",
			outputs(forced(false, anyRoute(func(r *route) bool { return r.passed }), signalA.Hp0()))),
	}
}

func releaseDefects() []plc.Defect {
	return []plc.Defect{
		defect("poll-fat-isolated", "route-release", poll, "FAT does nothing", inputs(isolated(site.ButtonFAT))),
		defect("poll-fat-without-mwt", "route-release", poll, "FAT works without MWT", inputs(forced(true, while(site.ButtonFAT), site.ButtonMWT))),
		defect("poll-fat-fht-crossed", "route-release", poll, "FAT and FHT are crossed, so FAT releases a route in front of its train",
			inputs(crossed(site.ButtonFAT, site.ButtonFHT))),
		defect("poll-hagt-counts-as-train", "route-release", poll, "after HaGT, FAT releases a route that no train has used",
			inputs(forced(true, while(site.ButtonHaGT), site.K3))),
		defect("poll-mwt-releases-alone", "route-release", poll, "MWT alone releases the route behind the train",
			tuned(func(c *controller) { c.mwtTime = c.Limits.MWTLapse }),
			inputs(forced(true, while(site.ButtonMWT), site.ButtonFAT, signalA.Button(), signalB.Button()))),
		defect("poll-mwt-sticks", "route-release", poll, "MWT stays in force for an hour", tuned(func(c *controller) { c.mwtTime = time.Hour })),
		defect("poll-release-slow", "route-release", poll, "the route is released just too late",
			tuned(func(c *controller) { c.buttonsAct, c.releaseDelay = onLastRelease, c.justOver(c.Limits.Release) })),

		defect("poll-fht-isolated", "emergency-release", poll, "FHT does nothing", inputs(isolated(site.ButtonFHT))),
		defect("poll-fht-not-counted", "emergency-release", poll, "the counter of FHT is not stepped", outputs(isolated(site.FHTCounter))),
		defect("poll-fht-needs-train", "emergency-release", poll, "FHT does not take back a route that no train has used",
			inputs(forced(false, anyRoute(func(r *route) bool { return r.set && !r.passed }), site.ButtonFHT))),
		defect("poll-counter-counts-mwt", "emergency-release", poll, "the counter of FHT is stepped by every MWT",
			outputs(forced(true, while(site.ButtonMWT), site.FHTCounter))),
	}
}

func cautionDefects() []plc.Defect {
	return []plc.Defect{
		defect("poll-ersgt-isolated", "caution-signal", poll, "ErsGT does nothing", inputs(isolated(site.ButtonErsGT))),
		defect("poll-caution-not-counted", "caution-signal", poll, "the counter of the Vorsichtsignal is not stepped", outputs(isolated(site.ErsGTCounter))),
		defect("poll-counters-crossed", "caution-signal", poll, "the two counters are crossed", outputs(crossed(site.ErsGTCounter, site.FHTCounter))),
		defect("poll-caution-with-panel-off", "caution-signal", poll, "ErsGT works with the key at KVB", inputs(forced(true, while(site.ButtonErsGT), site.PanelKey))),
		defect("poll-caution-ignores-f", "caution-signal", poll, "the Vorsichtsignal can be given with F at Hp 1",
			each(signals, func(m *mainSignal) { m.trams = withoutLast(m.trams) })),
		defect("poll-caution-needs-crossing", "caution-signal", poll, "the Vorsichtsignal at A waits for the crossing",
			outputs(forced(false, func(c *controller, _ *plc.Scan) bool { return !c.crossing.on }, signalA.Zs7()))),

		defect("poll-caution-short", "caution-timeout", poll, "the Vorsichtsignal goes out just too early",
			tuned(func(c *controller) { c.cautionTime = c.Limits.Caution.Min - c.justOver(0) })),
		defect("poll-caution-long", "caution-timeout", poll, "the Vorsichtsignal goes out just too late",
			tuned(func(c *controller) { c.cautionTime = c.justOver(c.Limits.Caution.Max) })),
		defect("poll-caution-stays", "caution-timeout", poll, "the Vorsichtsignal never goes out by itself", tuned(func(c *controller) { c.cautionTime = harness.Forever })),

		defect("poll-hagt-leaves-caution", "halt-button", poll, "HaGT does not cancel the Vorsichtsignal", inputs(forced(false, anyCaution, site.ButtonHaGT))),
		defect("poll-hagt-leaves-hp1", "halt-button", poll, "HaGT does not cancel Hp 1",
			inputs(forced(false, anyRoute(func(r *route) bool { return r.clear }), site.ButtonHaGT))),
		defect("poll-hagt-does-not-latch", "halt-button", poll, "A is at Hp 0 only while HaGT is held",
			inputs(isolated(site.ButtonHaGT)), outputs(forced(false, while(site.ButtonHaGT), signalA.Hp1())), outputs(forced(true, while(site.ButtonHaGT), signalA.Hp0()))),
	}
}
