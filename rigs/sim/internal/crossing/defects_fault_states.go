package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// faultStateDefects show under a fault that is brief, comes with another, or meets a command.
func faultStateDefects() []plc.Defect {
	s1, s2, s3, s4 := site.RoadSignal(1), site.RoadSignal(2), site.RoadSignal(3), site.RoadSignal(4)
	twoBroken := state(func(c *controller, s *plc.Scan) bool { return brokenMains(c, s) == 2 })
	briefly := func(fault condition) condition { return allOf(ends(fault), previously(not(heldFor(second, fault)))) }
	return []plc.Defect{
		defect("red-needs-reserve-s1", "filament-reserve", lightsSite, "red at s1 depends on the reserve filament alone", outputs(cutWhile(s1.ReserveFault, true, s1.Red))),
		defect("red-needs-reserve-s4", "filament-reserve", lightsSite, "red at s4 depends on the reserve filament alone", outputs(cutWhile(s4.ReserveFault, true, s4.Red))),
		defect("red-needs-reserve-signal-plant", "filament-reserve", signalSite, "red at s3 depends on the reserve filament alone",
			outputs(cutWhile(s3.ReserveFault, true, s3.Red))),
		defect("red-needs-reserve-flashing", "filament-reserve", flashingSite, "s2 burns on its reserve filament although FU is not turned",
			outputs(cutWhile(s2.ReserveFault, true, s2.Red))),

		swept("reserve-unsupervised-under-fu", "ues-only-when-red", flashingSite, "with FU turned, only the main filament of s3 is supervised",
			when(allOf(input(site.KeyFU), input(s3.ReserveFault)), func(c *controller, holds *bool) plc.Program {
				return plc.Outputs(misses(s3.ReserveFault)(c, holds), func(s *plc.Scan) { s.Out.Set(s3.Red, s.Out.On(s3.Red) && !*holds) })
			})),

		swept("two-breaks-cancel-out", "filament-main", lightsSite, "the ÜS lights if the main filaments of two road signals are broken", when(twoBroken, blindSupervision)),
		swept("reserve-break-hides-main-break", "filament-main", lightsSite, "a broken reserve filament of s2 hides a broken main one of s1",
			when(allOf(input(s2.ReserveFault), not(input(s2.MainFault))), blindSupervision)),
		swept("unsupervised-on-battery", "filament-main", lightsSite, "filaments are not supervised on the battery", when(onBatteryAlone, blindSupervision)),
		swept("supervision-works-once", "filament-main", lightsSite, "after a filament was mended, the next break goes unnoticed",
			when(since(ends(aFilamentBroken)), blindSupervision)),
		swept("no-changeover-under-red", "filament-main", lightsSite, "the reserve filament of s3 does not come on if the main one breaks under red",
			when(allOf(input(s3.MainFault), since(allOf(begins(input(s3.MainFault)), atRed))), shows(false, s3.Red))),
		swept("brief-break-darkens-lamp", "red-aspect", lightsSite, "s1 stays dark after a filament was open for under a second",
			when(since(briefly(input(s1.MainFault))), shows(false, s1.Red))),
		swept("het-dead-under-lamp-fault", "het-on", lightsSite, "HET does nothing while a filament is broken", when(aFilamentBroken, loses(site.ButtonHET))),
		swept("het-dead-under-one-lamp-fault", "het-on", lightsSite, "HET does nothing while the main filament of s3 alone is broken",
			when(allOf(input(s3.MainFault), not(input(s1.MainFault, s3.ReserveFault))), loses(site.ButtonHET))),
		swept("barriers-rise-under-dark-lamp", "barriers", lightsSite, "barriers that are down go up if s2 loses both filaments",
			when(allOf(input(s2.MainFault), input(s2.ReserveFault)), barriersStick)),
		swept("hat-dead-under-lamp-fault", "hat-off", lightsSite, "HAT does nothing while a filament is broken", when(aFilamentBroken, loses(site.ButtonHAT))),
		swept("no-switch-off-under-lamp-fault", "switch-off", lightsSite, "K3 does not switch off while a filament is broken", when(aFilamentBroken, staysOn)),
		swept("no-reset-under-lamp-fault", "auto-reset", lightsSite, "the timed reset does not come while a filament is broken", when(aFilamentBroken, neverResets)),

		swept("mains-dip-reboots", "mains-loss", lightsSite, "a mains dip under 1 s reboots the plant", when(within(tenth, briefly(onBatteryAlone)), reboots)),
		swept("het-dead-on-battery", "het-on", lightsSite, "HET does nothing on the battery", when(onBatteryAlone, loses(site.ButtonHET))),
		swept("hat-dead-on-battery", "hat-off", lightsSite, "HAT does nothing on the battery", when(onBatteryAlone, loses(site.ButtonHAT))),
		swept("us-dead-on-battery", "us-inhibit", lightsSite, "US does nothing on the battery", when(onBatteryAlone, misses(site.KeyUS))),
		swept("no-reset-on-battery", "auto-reset", lightsSite, "the timed reset does not come on the battery", when(onBatteryAlone, neverResets)),
		swept("mains-loss-ends-lockout", "lockout", lightsSite, "a mains loss ends the lockout",
			when(ends(input(site.Mains)), does(func(c *controller, _ time.Duration) { c.tracks[0].lockout = lockout{} }))),
		swept("mains-loss-ends-shunting", "rs-shunting", flashingSite, "a mains loss switches off what RS switched on",
			when(allOf(ends(input(site.Mains)), heldFor(2*second, input(site.KeyRS))), switchesOff)),
		swept("uel-lit-without-power", "ues-only-when-red", flashingSite, "the ÜL stays lit under ES when both supplies fail",
			when(allOf(input(site.KeyES), not(input(site.Mains, site.Battery))), shows(true, site.UeL))),
		swept("mains-loss-ends-het", "het-no-auto-off", lightsSite, "a mains loss switches off what HET switched on",
			when(allOf(ends(input(site.Mains)), heldByHand), switchesOff)),
	}
}

// longTimeDefects show after a long rest, in a state that is held long, or as the controller's clock wraps.
func longTimeDefects() []plc.Defect {
	const minute, hour = time.Minute, time.Hour
	atRest := allOf(not(closed), not(input(site.K1, site.K2, site.K3, site.ButtonHET)))
	wraps := func(name, counter string, period time.Duration) plc.Defect {
		// A counter that takes weeks starts shortly before its wrap, as firmware that is built for a test does.
		first := period
		if period > 24*hour {
			first = 10 * minute
		}
		d := swept(name, "red-aspect", lightsSite, "every timer runs out as "+counter+" wraps", when(tickWraps(first, period), switchesOff))
		d.ClockStart = period - first
		return d
	}
	return []plc.Defect{
		swept("sleeps-after-an-hour", "switch-on", lightsSite, "after an hour at rest no train switches on", when(since(heldFor(hour, atRest)), deaf)),
		swept("sleeps-after-a-day", "switch-on", lightsSite, "after a day at rest no train switches on", when(since(heldFor(24*hour, atRest)), deaf)),
		swept("self-test-at-rest", "home", lightsSite, "after 2 h at rest s1 shows red for a second",
			when(within(second, begins(heldFor(2*hour, atRest))), shows(true, red(1)))),
		swept("het-times-out", "het-no-auto-off", lightsSite, "HET times out after 10 min", when(heldFor(10*minute, heldByHand), switchesOff)),
		swept("barrier-drive-times-out", "barriers", lightsSite, "the barriers go up after they have been down for 30 min",
			when(heldFor(30*minute, atRed), barriersStick)),
		swept("us-times-out", "us-inhibit", lightsSite, "US stops working after 15 min", when(heldFor(15*minute, input(site.KeyUS)), misses(site.KeyUS))),
		swept("lamp-fault-times-out", "filament-main", lightsSite, "a broken filament is forgotten after 20 min", when(heldFor(20*minute, aFilamentBroken), blindSupervision)),
		swept("sleeps-on-battery", "mains-loss", lightsSite, "after 30 min on the battery no train switches on", when(heldFor(30*minute, onBatteryAlone), deaf)),
		swept("standing-wheel-times-out", "hold-under-train", lightsSite, "a wheel that has stood on K3 for 10 min is forgotten",
			when(heldFor(10*minute, input(site.K3)), misses(site.K3))),
		swept("rs-times-out", "rs-shunting", flashingSite, "RS times out after 10 min", when(heldFor(10*minute, input(site.KeyRS)), switchesOff)),
		swept("es-times-out", "es-hold", flashingSite, "ES times out after 10 min", when(heldFor(10*minute, input(site.KeyES)), misses(site.KeyES))),
		swept("request-times-out", "red-aspect", signalSite, "a request times out after 10 min", when(heldFor(10*minute, input(site.Request)), switchesOff)),
		wraps("centisecond-tick-wraps", "a 16-bit count of 10 ms", 1<<16*10*time.Millisecond),
		wraps("microsecond-tick-wraps", "a 32-bit count of microseconds", (1 << 32 * time.Microsecond).Round(time.Millisecond)),
		wraps("signed-tick-wraps", "a signed 32-bit count of milliseconds", 1<<31*time.Millisecond),
		wraps("millisecond-tick-wraps", "a 32-bit count of milliseconds", 1<<32*time.Millisecond),
	}
}
