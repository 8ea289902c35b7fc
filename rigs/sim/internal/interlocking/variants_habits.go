package interlocking

import (
	"maps"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func byHand(i *site.Interlocking) bool { return i.Release == site.ReleaseByHand }

// habits take the other way each freedom that shows only in some histories.
func habits() []plc.Variant {
	return []plc.Variant{
		variant("panel-slow-scan", "the program runs every 100 ms, on inputs that are debounced and hold each pulse for it", nil,
			tuned(func(c *controller) { c.switchOffDelay /= 2 }), scannedEvery(100*time.Millisecond)),
		variant("panel-requests-wait", "a request for a route or a Vorsichtsignal is served once nothing stands against it, and a route is reported only with its points detected", nil,
			tuned(func(c *controller) { c.requestsWait, c.setOnceProved, c.tramsWait = true, true, true })),
		variant("panel-lenient-release", "FHT needs no MWT, a train ends the Vorsichtsignal, and the crossing's key clears a signal again behind its train", byHand,
			tuned(func(c *controller) { c.fhtNeedsNoMWT, c.trainEndsCaution, c.keyClearsAgain = true, true, true })),
		variant("panel-key-releases", "switching the panel off releases every route", func(i *site.Interlocking) bool { return i.PanelKey },
			acting(unless(site.PanelKey), releaseRoutes)),
		variant("train-releases-route", "a train releases its route, obstructed points run back and ring the bell, and WuT silences it until every fault has gone", func(i *site.Interlocking) bool { return !byHand(i) },
			tuned(func(c *controller) { c.trainReleases, c.pointsRunBack = true, true }),
			outputs(forced(true, func(c *controller, _ *plc.Scan) bool {
				return slices.ContainsFunc(c.points, func(p *points) bool { return p.returning && p.running })
			}, site.PanelAlarm)),
			remembering(func() change {
				mended := both(unless(site.PanelLightingFault), while(site.Supply60V))
				return outputs(forced(false, latched(while(site.ButtonWuT), mended), site.PanelAlarm))
			})),
		variant("panel-fails-safe", "without the 60 V the signals are dark and the routes are lost, and the panel tests its lamps and alarm when they return",
			func(i *site.Interlocking) bool { return i.DC60 }, acting(unless(site.Supply60V), releaseRoutes), outputs(darkThenLampTest)),
		variant("panel-dark-until-keyed", "the indicators are lit only with the panel on, but for a tram's Hp 1, and the signal fault indicator flashes until WuT",
			func(i *site.Interlocking) bool { return i.SignalIndicators || i.SignalFaultIndicator },
			tuned(func(c *controller) { c.indicatorsNeedKey, c.faultFlashes, c.alarmLatches = true, true, true })),
	}
}

func darkThenLampTest(c *controller, s *plc.Scan, out plc.Levels) {
	if c.powered {
		return
	}
	for _, m := range c.signals {
		out.Set(m.hp0, false)
	}
	if s.In.On(site.Supply60V) {
		out.SetAll(s.Flash(0, 200*time.Millisecond, 100*time.Millisecond), site.Panel60E, site.PanelLit, site.PanelAlarm)
	}
}

// scannedEvery shows the program its inputs only once in each cycle. A pulse between two cycles is held for the next.
func scannedEvery(cycle time.Duration) change {
	return func(_ *controller, program plc.Program) plc.Program {
		seen, pulsed := plc.Levels{}, plc.Levels{}
		var due time.Duration
		return plc.Inputs(program, func(s *plc.Scan, in plc.Levels) {
			for wire := range in {
				pulsed.Set(wire, pulsed.On(wire) || (in.On(wire) && !seen.On(wire)))
			}
			if due >= 0 && s.Now >= due {
				seen, pulsed, due = pulsed, plc.Levels{}, -1
				maps.Copy(seen, in)
			}
			if due < 0 && (len(pulsed) > 0 || !maps.Equal(seen, in)) {
				due = s.Now.Truncate(cycle) + cycle
			}
			if due >= 0 {
				s.Reached(due)
			}
			clear(in)
			maps.Copy(in, seen)
		})
	}
}
