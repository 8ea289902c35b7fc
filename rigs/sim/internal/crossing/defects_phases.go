package crossing

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// phaseDefects mishandle one input in one phase of the plant, or two inputs in the same instant.
func phaseDefects() []plc.Defect {
	mainsFails, mainsReturns := ends(input(site.Mains)), begins(input(site.Mains))
	het, s2 := begins(input(site.ButtonHET)), site.RoadSignal(2)
	return []plc.Defect{
		swept("hat-lost-in-yellow", "hat-off", lightsSite, "HAT is lost during yellow", when(inYellow, loses(site.ButtonHAT))),
		swept("hat-lost-while-lowering", "hat-off", lightsSite, "HAT is lost while the barriers come down", when(barriersLowering, loses(site.ButtonHAT))),
		swept("het-lost-in-switch-off-delay", "het-on", lightsSite, "HET is lost during the switch-off delay", when(inSwitchOffDelay, loses(site.ButtonHET))),
		swept("het-lost-while-rising", "het-on", lightsSite, "HET is lost while the barriers go up", when(barriersRising, loses(site.ButtonHET))),
		swept("het-lost-in-lockout", "het-on", lightsSite, "HET is lost during the lockout", when(inLockout, loses(site.ButtonHET))),
		swept("het-lost-in-yellow", "het-no-auto-off", lightsSite, "HET is lost during a train's yellow, so K3 switches off", when(inYellow, loses(site.ButtonHET))),
		swept("het-lost-under-red", "het-no-auto-off", lightsSite, "HET is lost during a train's red, so K3 switches off", when(atRed, loses(site.ButtonHET))),
		swept("het-restarts-yellow", "red-aspect", lightsSite, "HET under red starts again with yellow", when(allOf(het, atRed), startsAnew)),
		swept("gt-lost-in-yellow", "gt-home", lightsSite, "GT is lost during yellow", when(inYellow, loses(site.ButtonGT))),
		swept("gt-lost-while-lowering", "gt-home", lightsSite, "GT is lost while the barriers come down", when(barriersLowering, loses(site.ButtonGT))),
		swept("us-ends-red", "red-aspect", lightsSite, "turning US under red switches off", when(allOf(begins(input(site.KeyUS)), atRed), switchesOff)),
		swept("us-lost-while-on", "us-inhibit", lightsSite, "US does nothing if it was turned while the plant was on", when(closed, loses(site.KeyUS))),
		swept("train-lost-while-rising", "switch-on", lightsSite, "K1 is deaf for 15 s from the switch-off",
			when(within(15*second, endedByTrain), loses(site.K1))),

		swept("mains-loss-in-yellow-resets", "mains-loss", lightsSite, "a mains loss during yellow resets the plant", when(allOf(mainsFails, inYellow), switchesOff)),
		swept("mains-return-restarts-yellow", "yellow-phase", lightsSite, "yellow starts anew if the mains returns during it",
			when(allOf(mainsReturns, inYellow), startsAnew)),
		swept("mains-loss-stops-switch-off", "switch-off", lightsSite, "a mains loss during the switch-off delay stops that timer",
			when(since(allOf(mainsFails, inSwitchOffDelay)), staysOn)),
		swept("mains-loss-stops-barriers", "barriers", lightsSite, "barriers that lose the mains on their way down stay half open",
			when(since(allOf(mainsFails, barriersLowering)), shows(false, site.BarrierDown))),
		swept("break-in-yellow-unnoticed", "filament-main", lightsSite, "a filament of s2 that breaks during yellow goes unnoticed",
			when(inYellow, loses(s2.MainFault))),

		swept("rs-lost-while-on", "rs-shunting", flashingSite, "RS does nothing if a train has switched on", when(closed, loses(site.KeyRS))),
		swept("es-lost-late", "es-hold", flashingSite, "ES does nothing after the first 30 s of red", when(heldFor(30*second, atRed), loses(site.KeyES))),
		swept("at-lost-in-yellow", "at-off", "generic/bleckede", "AT is lost during yellow", when(inYellow, loses(site.ButtonAT))),
		swept("request-lost-while-rising", "switch-on", signalSite, "a request is lost while the barriers go up", when(barriersRising, loses(site.Request))),
		swept("request-lost-in-switch-off-delay", "signal-dependency", signalSite, "a request is lost during the switch-off delay",
			when(inSwitchOffDelay, loses(site.Request))),

		swept("het-with-mains-loss-lost", "het-on", lightsSite, "HET is lost if the mains fails in the same instant", when(sameInstant(het, mainsFails), switchesOff)),
		swept("wheel-with-us-blocks", "switch-on", lightsSite, "a train at K1 is lost if US is turned in the instant of its first axle",
			when(within(20*second, sameInstant(begins(input(site.KeyUS)), begins(input(site.K1)))), switchesOff)),
	}
}
