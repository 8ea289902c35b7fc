package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func resetAfter(d time.Duration) build { return tuned(func(s *settings) { s.reset = d }) }

func lockoutFor(d time.Duration) build { return tuned(func(s *settings) { s.lockoutTime = d }) }

func timerDefects() []plc.Defect {
	secondSwitchOn := sinceNth(2, rising(yellow(1)))
	return []plc.Defect{
		defect("lockout-missing", "lockout", lightsSite, "there is no lockout", lockoutFor(0)),
		defect("lockout-short", "lockout", lightsSite, "the lockout ends after 112 s", lockoutFor(112*second)),
		defect("lockout-short-direction-2", "lockout", lightsSite, "the lockout ends after 112 s, behind a train in direction 2 only", inDirection2(lockoutFor(112*second))),
		defect("lockout-short-train-only", "lockout", lightsSite, "the lockout ends 10 s after the first axle at the far contact",
			inputs(forced(true, firstAxleAt(site.K2), 10*second, tenth, site.ButtonGT))),
		defect("lockout-long", "lockout-release", lightsSite, "the lockout lasts 190 s", lockoutFor(190*second)),
		defect("lockout-sticks", "lockout-release", lightsSite, "only GT ends the lockout", lockoutFor(harness.Forever)),

		defect("lockout-both-ways", "following-train", lightsSite, "the lockout also blocks K1 behind a train from K1",
			inputs(forced(false, falling(site.K3), 4*second, 120*second, site.K1))),
		defect("second-train-no-ues", "following-train", lightsSite, "the ÜS lights only for the first train after GT", outputs(stuckUntilGT(false, secondSwitchOn, ues1, ues2))),
		defect("second-train-no-barriers", "following-train", lightsSite, "the barriers close only for the first train after GT",
			outputs(stuckUntilGT(false, secondSwitchOn, site.BarrierDown))),
		defect("reset-timer-not-restarted", "following-train", lightsSite, "the first train's reset timer switches off in front of the second",
			inputs(forced(true, firstAxleAt(site.K3), 45*second, tenth, site.ButtonHAT))),

		defect("reset-early", "auto-reset", lightsSite, "the reset comes after 89.5 s", resetAfter(895*tenth)),
		defect("reset-a-little-early", "auto-reset", lightsSite, "the reset comes after 89.95 s, which a tolerance would let through", resetAfter(89950*time.Millisecond)),
		defect("reset-early-direction-2", "auto-reset", lightsSite, "the reset comes after 89.5 s, in direction 2 only", inDirection2(resetAfter(895*tenth))),
		defect("reset-early-flashing", "auto-reset", flashingSite, "a flashing plant resets after 89 s", resetAfter(89*second)),
		defect("reset-late", "auto-reset", lightsSite, "the reset comes after 132.5 s", resetAfter(1325*tenth)),
		defect("reset-late-flashing", "auto-reset", flashingSite, "a flashing plant resets after 121 s", resetAfter(121*second)),
		defect("reset-missing", "auto-reset", lightsSite, "the plant never resets", resetAfter(harness.Forever)),
		defect("reset-usual-time", "auto-reset", "hgk/siegburger-strasse", "the reset comes after 100 s where the site has about 4 min", resetAfter(100*second)),
		defect("reset-leaves-barriers-down", "auto-reset", lightsSite, "after the reset the barriers stay down until GT", outputs(barriersStickWithoutTrain)),
	}
}

func barriersStickWithoutTrain() alteration {
	stuck := false
	return func(s *plc.Scan, l plc.Levels) {
		if stuck = (stuck || l.On(site.BarrierDown)) && !s.In.Any(site.K3, site.ButtonGT, site.ButtonHAT); stuck {
			l.Set(site.BarrierDown, true)
			l.Set(site.BarrierUp, false)
		}
	}
}

func junctionDefects() []plc.Defect {
	const trafficSite = "rske/pastor-boehm-strasse"
	g12, g43 := site.SignalComing(harness.Direction1), site.SignalComing(harness.Direction2)
	return []plc.Defect{
		defect("g-signals-crossed", "signal-coming", trafficSite, "G 1/2 and G 4/3 are crossed", outputs(crossed(g12, g43))),
		defect("g-signal-before-red", "signal-coming", trafficSite, "G 1/2 lights while s3 is not yet red", outputs(delayed(red(3), 2*second))),
		defect("traffic-signal-stays-on", "signal-coming", trafficSite, "K2 does not switch off", inputs(isolated(site.K2))),

		defect("advance-signals-dead", "advance-signals", advanceSite, "the advance signals stay dark", outputs(isolated(site.AdvanceRed))),
		defect("advance-signals-not-ahead", "advance-signals", advanceSite, "the advance signals turn red together with the crossing's own",
			outputs(always(func(_ *plc.Scan, l plc.Levels) { l.Set(site.AdvanceRed, l.On(red(1))) }))),

		defect("green-under-bue1", "road-junction", junctionSite, "the junction keeps its green for 10 s too long", outputs(lingering(10*second, site.JunctionGreen))),
		defect("green-under-train", "road-junction", junctionSite, "the junction shows green for a tenth of a second as the train reaches K3",
			outputs(forced(true, rising(site.K3), second, tenth, site.JunctionGreen))),
		defect("road-programme-sticks", "road-junction", junctionSite, "the road programme does not restart behind a train",
			outputs(stuckUntilGT(false, rising(site.K3), site.JunctionGreen))),
		defect("road-programme-lost-with-mains", "road-junction", junctionSite, "the road programme does not restart after a mains loss",
			outputs(stuckUntilGT(false, falling(site.Mains), site.JunctionGreen))),
	}
}
