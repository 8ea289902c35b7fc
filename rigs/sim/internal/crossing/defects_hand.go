package crossing

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func handDefects() []plc.Defect {
	const autoOffSite, bleckede = "rske/spicher-strasse", "generic/bleckede"
	return []plc.Defect{
		defect("het-isolated", "het-on", lightsSite, "HET does nothing", inputs(isolated(site.ButtonHET))),
		defect("het-hat-crossed", "het-on", lightsSite, "HET and HAT are crossed", inputs(crossed(site.ButtonHET, site.ButtonHAT))),
		defect("het-does-not-latch", "het-on", lightsSite, "what HET switched on drops out again after 6 s",
			inputs(forced(true, rising(site.ButtonHET), 6*second, tenth, site.ButtonHAT))),
		defect("k3-ends-het", "het-no-auto-off", lightsSite, "K3 switches off after HET", tuned(func(s *settings) { s.HET = site.HETAutoOff })),
		defect("reset-ends-het", "het-no-auto-off", lightsSite, "the reset time switches off after HET",
			inputs(forced(true, rising(site.ButtonHET), 119*second, tenth, site.ButtonHAT))),
		defect("k2-cancels-het-hold", "het-no-auto-off", lightsSite, "a train from K2 takes over from HET, and switches off behind it",
			inputs(forced(true, firstAxleAt(site.K2), 15*second, tenth, site.ButtonHAT))),
		defect("barriers-rise-after-het", "het-no-auto-off", lightsSite, "the reset time lifts the barriers after HET, while red stays on",
			outputs(forced(false, rising(site.ButtonHET), 100*second, 60*second, site.BarrierDown))),
		defect("hat-leaves-barriers-down", "hat-off", lightsSite, "after HAT the barriers do not come up", outputs(stuckUntilGT(false, rising(site.ButtonHAT), site.BarrierUp))),
		defect("het-holds", "het-auto-off", autoOffSite, "K3 does not switch off after HET", tuned(func(s *settings) { s.HET = site.HETHold })),
		defect("hat-isolated", "hat-off", lightsSite, "HAT does nothing", inputs(isolated(site.ButtonHAT))),
		defect("hat-dead-behind-train", "hat-off", lightsSite, "HAT does nothing once a train has passed K3", inputs(stuckUntilGT(false, rising(site.K3), site.ButtonHAT))),
		defect("hat-does-not-latch", "hat-off", lightsSite, "the plant comes on again 2 s after HAT",
			inputs(forced(true, falling(site.ButtonHAT), 15*tenth, tenth, site.ButtonHET))),
		defect("auto-het-slow", "auto-het", advanceSite, "the auxiliary loop takes 31 s", tuned(func(s *settings) { s.loopTime = 31*second - s.onDelay })),
		defect("auto-het-loop-isolated", "auto-het", "rske/grosse-heerstrasse", "the auxiliary loop does nothing", inputs(isolated("het.loop"))),
		defect("auto-hat-isolated", "auto-hat", advanceSite, "the auxiliary switch-off loop does nothing", inputs(isolated(site.ButtonHAT))),

		defect("et-isolated", "et-on", flashingSite, "ET does nothing", inputs(isolated(site.ButtonET))),
		defect("uel-dead", "et-on", flashingSite, "the ÜL gives no light", outputs(isolated(site.UeL))),
		defect("uel-steady", "et-on", bleckede, "the ÜL shows steady light", tuned(func(s *settings) { s.flashLit = s.flashPeriod })),
		defect("at-isolated", "at-off", bleckede, "AT does nothing", inputs(isolated(site.ButtonAT))),
		defect("at-blocks-et", "at-off", bleckede, "after AT, ET does not switch on again", inputs(stuckUntilGT(false, rising(site.ButtonAT), site.ButtonET))),
		defect("rs-isolated", "rs-shunting", flashingSite, "RS does nothing", inputs(isolated(site.KeyRS))),
		defect("k3-ends-shunting", "rs-shunting", flashingSite, "K3 switches off while RS is turned", inputs(stuckUntilGT(false, falling(site.K3), site.KeyRS))),
		defect("rs-sticks", "rs-shunting", flashingSite, "turning RS back does not switch off", inputs(stuckUntilGT(true, rising(site.KeyRS), site.KeyRS))),
		defect("es-isolated", "es-hold", flashingSite, "ES does nothing", inputs(isolated(site.KeyES))),
		equipped(defect("barriers-rise-under-es", "es-hold", lightsSite, "the reset time lifts the barriers under ES, while red stays on",
			outputs(forced(false, rising(site.KeyES), 100*second, 60*second, site.BarrierDown))), func(s *site.Site) { s.ES = true }),
		defect("es-without-uel", "es-hold", flashingSite, "the ÜL stays dark under ES", outputs(cutWhile(site.KeyES, true, site.UeL))),

		defect("gt-isolated", "gt-home", lightsSite, "GT does nothing", inputs(isolated(site.ButtonGT))),
		defect("gt2-isolated", "gt-home", flashingSite, "the second GT does nothing", inputs(isolated(site.ButtonGT2))),

		defect("request-isolated", "signal-dependency", signalSite, "the request does nothing", inputs(isolated(site.Request))),
		defect("secured-before-barriers", "signal-dependency", signalSite, "secured is reported with red, before the barriers are down", outputs(feeds(red(1), site.Secured))),
		defect("secured-never", "signal-dependency", signalSite, "secured is never reported", outputs(isolated(site.Secured))),
		defect("secured-outlasts-red", "signal-dependency", signalSite, "secured stands for a second after the switch-off", outputs(lingering(second, site.Secured))),
		defect("secured-ignores-dark-lamp", "signal-dependency", signalSite, "secured stands although s4 is dark", unsupervised(4)),
		defect("key-request-isolated", "signal-dependency", signalSite, "the request by key does nothing", inputs(isolated(site.KeyOn))),
	}
}

func contactDefects() []plc.Defect {
	const bellSite, armedSite, twinSite = "rske/magdalenenstrasse", "rske/johannesstrasse", "rske/hitzbroicher-weg"
	return []plc.Defect{
		defect("he-isolated", "he-key", advanceSite, "the key switch HE does nothing", inputs(isolated(site.KeyHE))),
		defect("he-only-ahead-of-the-loop", "he-key", advanceSite, "HE does nothing once a vehicle stands on the loop", inputs(heOnlyAheadOfTheLoop)),
		defect("us-isolated", "us-inhibit", lightsSite, "US does nothing", inputs(isolated(site.KeyUS))),
		defect("us-on-wrong-contact", "us-inhibit", lightsSite, "US acts on K1 in place of K2", tuned(func(s *settings) { s.US.Contact = site.USOnK1 })),
		defect("us-on-both-contacts", "us-inhibit", lightsSite, "US acts on K1 too", inputs(cutWhile(site.KeyUS, true, site.K1))),
		defect("us-sticks", "us-inhibit", lightsSite, "K2 stays ineffective with the key back", inputs(stuckUntilGT(true, rising(site.KeyUS), site.KeyUS))),
		defect("us-stores-actuation", "us-inhibit", lightsSite, "the plant switches on as the key is turned back",
			inputs(forced(true, falling(site.KeyUS), 0, tenth, site.K2))),
		defect("us-bell-dead", "us-inhibit", bellSite, "the bell stays silent", outputs(isolated(site.USBell))),
		defect("us-lamp-dead", "us-inhibit", bellSite, "the lamp stays dark", outputs(isolated(site.USLamp))),
		defect("contact-always-armed", "armed-contact", armedSite, "K1 works without the neighbour's", inputs(feeds(site.K1, site.NeighbourK1))),
		defect("contact-never-armed", "armed-contact", armedSite, "the neighbour's K1 arms nothing", inputs(isolated(site.NeighbourK1))),
		defect("arming-sticks", "armed-contact", armedSite, "K1 stays armed behind a train",
			inputs(forced(true, falling(site.K3), 5*second, tenth, site.NeighbourK1))),
		defect("twin-loops-crossed", "twin-off", twinSite, "K3a and K3b are crossed", inputs(crossed(site.K3a, site.K3b))),
		defect("twin-loops-parallel", "twin-off", twinSite, "K3b switches off in direction 1 too", inputs(feeds(site.K3b, site.K3a))),
	}
}

func heOnlyAheadOfTheLoop() alteration {
	var turned bool
	return func(_ *plc.Scan, l plc.Levels) {
		turned = l.On(site.KeyHE) && (turned || !l.Any(site.K1, site.K2))
		l.Set(site.KeyHE, turned)
	}
}
