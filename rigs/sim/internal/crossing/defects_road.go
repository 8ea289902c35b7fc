package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func switchOffAfter(d time.Duration) build { return tuned(func(s *settings) { s.switchOff = d }) }

func yellowFor(d time.Duration) build { return tuned(func(s *settings) { s.yellow = d }) }

// idleFor is when the barriers have been up that long since GT. It does not count the way home, which the case before decides.
func idleFor(d time.Duration) func() moment {
	return func() moment {
		var idle plc.Delay
		var reached plc.Edge
		return func(s *plc.Scan) bool {
			return reached.Rose(idle.Held(s, s.Out.On(site.BarrierUp) && !s.In.On(site.ButtonGT), d))
		}
	}
}

func roadDefects() []plc.Defect {
	return []plc.Defect{
		defect("all-outputs-on", "home", lightsSite, "every output is on, all the time",
			func(at *site.Site) plc.Program { return everyOutput(at, true) }),
		defect("all-outputs-off", "switch-on", "rske/spicher-strasse", "no output ever comes on",
			func(at *site.Site) plc.Program { return everyOutput(at, false) }),
		defect("yellow-lit-at-home", "home", lightsSite, "the yellow lamp of s2 is bridged", outputs(bridged(yellow(2)))),
		defect("red-blips-at-home", "home", lightsSite, "s4 shows red for a tenth of a second after 20 s at home",
			outputs(forced(true, idleFor(20*second), 0, tenth, red(4)))),
		defect("barrier-ends-crossed", "home", lightsSite, "the two end contacts of the barriers are crossed", outputs(crossed(site.BarrierUp, site.BarrierDown))),

		defect("k1-isolated", "switch-on", lightsSite, "K1 was left isolated", inputs(isolated(site.K1))),
		defect("k2-isolated", "switch-on", lightsSite, "K2 was left isolated", inputs(isolated(site.K2))),
		defect("switch-on-late", "switch-on", lightsSite, "the road aspect starts after 2.3 s", tuned(func(s *settings) { s.onDelay = 23 * tenth })),
		defect("switch-on-late-direction-2", "switch-on", lightsSite, "the road aspect starts after 2.3 s, in direction 2 only",
			inDirection2(tuned(func(s *settings) { s.onDelay = 23 * tenth }))),
		defect("switch-on-late-flashing", "switch-on", flashingSite, "the first flash comes after 2.3 s", tuned(func(s *settings) { s.onDelay = 23 * tenth })),
		defect("junction-clears-slowly", "switch-on", junctionSite, "the road aspect starts after 15.5 s", tuned(func(s *settings) { s.onDelay = 155 * tenth })),
		defect("key-isolated", "switch-on", "rske/evonik-2", "the key that stands in for K2 does nothing", inputs(isolated(site.KeyOn))),

		defect("yellow-short", "yellow-phase", lightsSite, "yellow lasts 2.7 s", yellowFor(27*tenth)),
		defect("yellow-long", "yellow-phase", lightsSite, "yellow lasts 5.3 s", yellowFor(53*tenth)),
		defect("yellow-short-second-train", "yellow-phase", lightsSite, "yellow lasts 2.7 s for the second train after GT", fromNth(2, firstAxleAt(site.K1), yellowFor(27*tenth))),
		defect("yellow-short-after-het", "yellow-phase", lightsSite, "yellow lasts 1 s when HET switches on", fromNth(1, rising(site.ButtonHET), yellowFor(second))),
		defect("yellow-after-red", "home", lightsSite, "s1 shows yellow for 2 s as red ends", outputs(forced(true, falling(red(1)), 0, 2*second, yellow(1)))),
		swept("yellow-needs-main-filament", "yellow-phase", lightsSite, "s1 shows no yellow while its main red filament is broken",
			outputs(cutWhile(site.RoadSignal(1).MainFault, true, yellow(1)))),
		swept("barriers-need-main-filament", "barriers", lightsSite, "the barriers do not come down while the main filament of s2 is broken",
			outputs(cutWhile(site.RoadSignal(2).MainFault, true, site.BarrierDown))),
		defect("yellow-dead-s3", "yellow-phase", lightsSite, "s3 shows no yellow", outputs(isolated(yellow(3)))),
		defect("yellow-late-s4", "yellow-phase", lightsSite, "the yellow of s4 comes 1.3 s after the others", outputs(delayed(yellow(4), 13*tenth))),
		defect("yellow-under-red", "yellow-phase", lightsSite, "the yellow of s1 stays on for half a second under red", outputs(lingering(5*tenth, yellow(1)))),
		defect("dark-after-yellow", "yellow-phase", lightsSite, "s2 is dark for half a second between yellow and red", outputs(delayed(red(2), 5*tenth))),
		defect("red-yellow-crossed-s2", "yellow-phase", lightsSite, "red and yellow of s2 are crossed", outputs(crossed(red(2), yellow(2)))),

		defect("red-dead-s4", "red-aspect", lightsSite, "s4 shows no red", outputs(isolated(red(4)))),
		defect("red-dropout-s2", "red-aspect", lightsSite, "s2 drops out for a tenth of a second, 20 s after turning red",
			outputs(forced(false, rising(red(1)), 20*second, tenth, red(2)))),
		defect("red-dropout-at-k3", "red-aspect", lightsSite, "all red lamps drop out for a tenth of a second as the train reaches K3",
			outputs(forced(false, firstAxleAt(site.K3), 0, tenth, everyRed()...))),
		defect("red-dropout-before-switch-off", "red-aspect", lightsSite, "s3 drops out for a tenth of a second, 3.2 s after the last axle",
			outputs(forced(false, falling(site.K3), 32*tenth, tenth, red(3)))),
		defect("lights-flash", "red-aspect", lightsSite, "a plant with lights flashes its red", tuned(func(s *settings) { s.Aspect = site.Flashing })),
		defect("flasher-stuck", "red-aspect", flashingSite, "a flashing plant shows steady red", tuned(func(s *settings) { s.Aspect = site.Steady })),
		defect("flash-slow", "red-aspect", flashingSite, "36 flashes a minute", flashingAt(36)),
		defect("flash-fast", "red-aspect", flashingSite, "135 flashes a minute", flashingAt(135)),
		defect("flash-skipped", "red-aspect", flashingSite, "s1 misses one flash",
			outputs(forced(false, firstAxleAt(site.K1), 20*second, second, red(1)))),
		defect("flash-dropout", "red-aspect", flashingSite, "s2 drops out for a tenth of a second within a flash",
			outputs(forced(false, firstAxleAt(site.K1), 203*tenth, tenth, red(2)))),

		defect("reset-under-train", "hold-under-train", lightsSite, "the reset timer runs on while the train is on K3",
			inputs(forced(true, firstAxleAt(site.K1), 118*second, tenth, site.ButtonGT))),
		defect("k3-not-retriggered", "hold-under-train", lightsSite, "only the first 20 s of a train restart the switch-off delay",
			inputs(forced(false, firstAxleAt(site.K3), 20*second, 60*second, site.K3))),
		defect("loop-tunes-out", "hold-under-train", loopSite, "the K3 loop tunes a train out after 60 s",
			inputs(forced(false, rising(site.K3), 60*second, 60*second, site.K3))),
		defect("signal-plant-resets", "hold-under-train", signalSite, "a signal-controlled plant has a timed reset",
			when(heldFor(100*second, closed), reboots)),

		defect("switch-off-early", "switch-off", lightsSite, "red ends after 2.7 s", switchOffAfter(27*tenth)),
		defect("switch-off-late", "switch-off", lightsSite, "red ends after 5.3 s", switchOffAfter(53*tenth)),
		defect("switch-off-late-direction-2", "switch-off", lightsSite, "red ends after 5.3 s, in direction 2 only",
			inDirection2(tuned(func(s *settings) { s.switchOff, s.barrierRising = 53*tenth, s.barrierRising+s.switchOff-53*tenth }))),
		defect("switch-off-early-second-train", "switch-off", lightsSite, "red ends after 2.7 s behind the second train after GT",
			fromNth(2, firstAxleAt(site.K1), switchOffAfter(27*tenth))),
		defect("switch-off-early-long-train", "switch-off", lightsSite, "red ends after 2.7 s behind more than 63 axles", fromNth(64, rising(site.K3), switchOffAfter(27*tenth))),
		defect("switch-off-usual-time", "switch-off", "rske/magdalenenstrasse", "red ends after 4 s where the site's instruction says 5 s", switchOffAfter(4*second)),
		defect("switch-off-late-flashing", "switch-off", flashingSite, "flashing red ends after 6 s", switchOffAfter(6*second)),
		defect("switch-off-from-first-axle", "switch-off", lightsSite, "the delay runs from the first axle at K3",
			inputs(forced(false, firstAxleAt(site.K3), tenth, 60*second, site.K3))),
		defect("red-lingers-s3", "switch-off", lightsSite, "s3 stays red 1.5 s longer than the others", outputs(lingering(15*tenth, red(3)))),
		defect("k3-isolated", "switch-off", lightsSite, "K3 was left isolated", inputs(isolated(site.K3))),
		defect("k3-bridged", "switch-off", lightsSite, "K3 was left bridged", inputs(bridged(site.K3))),
	}
}

func flashingAt(perMinute float64) build {
	return tuned(func(s *settings) {
		s.flashPeriod, s.flashLit = perFlash(perMinute), (perFlash(perMinute) / 2).Round(time.Millisecond)
	})
}

func everyOutput(at *site.Site, on bool) plc.Program {
	signals := at.Signals()
	return plc.Func(func(s *plc.Scan) {
		for _, signal := range signals {
			s.Out.Set(signal, on)
		}
	})
}

func barrierDefects() []plc.Defect {
	return []plc.Defect{
		defect("barriers-close-under-yellow", "barriers", lightsSite, "the barriers start a second before red", tuned(func(s *settings) { s.barrierDelay = -second })),
		defect("barriers-close-late", "barriers", lightsSite, "the barriers are down only after the train has arrived", tuned(func(s *settings) { s.barrierLowering = 56 * second })),
		defect("barriers-never-down", "barriers", lightsSite, "the barriers never reach the lower end position", outputs(isolated(site.BarrierDown))),
		defect("barriers-bounce", "barriers", lightsSite, "the barriers leave the lower end position for a tenth of a second",
			outputs(forced(false, rising(red(1)), 25*second, tenth, site.BarrierDown))),
		defect("barriers-rise-under-train", "barriers", lightsSite, "the barriers lift 30 s after the train reached K3, whether its rear has cleared or not",
			outputs(forced(false, firstAxleAt(site.K3), 30*second, 20*second, site.BarrierDown))),
		defect("barriers-rise-slowly", "barriers", lightsSite, "the barriers are up after 30.5 s", tuned(func(s *settings) { s.barrierRising = 305*tenth - s.switchOff })),
		defect("pedestrian-barrier-stays-up", "barriers", "hgk/bergerstrasse", "the pedestrian barriers do not close", outputs(isolated(site.PedestrianDown))),
	}
}
