package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// resolvable is how far above its minimum a reset must lie, since that limit has no tolerance.
const resolvable = 500 * time.Millisecond

func variant(name, difference string, applies func(*site.Site) bool, change func(*settings)) plc.Variant {
	return plc.Variant{Name: name, Difference: difference, Applies: applies, Build: tuned(change)}
}

func protects(s *site.Site) bool        { return s.Control != site.ByTrafficSignal }
func trainWorked(s *site.Site) bool     { return s.TrainWorked() }
func flashes(s *site.Site) bool         { return protects(s) && s.Aspect == site.Flashing }
func hasHandControls(s *site.Site) bool { return protects(s) && (s.HET != site.NoHET || s.ES) }
func hasBarriers(s *site.Site) bool     { return protects(s) && s.Barriers != site.NoBarriers }

// Timers at the ends of their windows. The end of a flashing aspect can be resolved only one dark phase inside.

func quickestOn(s *settings) {
	if s.onDelay = 0; s.AdvanceSignals && s.Aspect != site.Lights {
		s.onDelay = time.Second
	}
}
func slowestOn(s *settings)       { s.onDelay = s.SwitchOnTime() - s.darkPhase() }
func shortestYellow(s *settings)  { s.yellow = s.Limits.Yellow.Min }
func longestYellow(s *settings)   { s.yellow = s.Limits.Yellow.Max }
func earliestOff(s *settings)     { s.switchOff = s.Limits.SwitchOff.Min + s.darkPhase() }
func latestOff(s *settings)       { s.switchOff = s.Limits.SwitchOff.Max - s.darkPhase() }
func earliestReset(s *settings)   { s.reset = s.Limits.Reset.Min + resolvable + s.darkPhase() }
func latestReset(s *settings)     { s.reset = s.Limits.Reset.Max - s.darkPhase() }
func shortestLockout(s *settings) { s.lockoutTime = s.Limits.Lockout.Min }
func longestLockout(s *settings)  { s.lockoutTime = s.Limits.Lockout.Max }

func quickestReactions(s *settings) { s.faultReaction, s.bootTime, s.loopTime = 0, 0, 0 }

func slowestReactions(s *settings) {
	s.faultReaction, s.bootTime = s.Limits.FaultReaction, s.Limits.BootTime
	s.loopTime = s.Limits.AuxiliaryLoop - s.onDelay - s.darkPhase()
}

func slowestFlash(s *settings) {
	s.flashPeriod = perFlash(s.Limits.FlashRate.Min)
	s.flashLit = s.flashPeriod / 2
}
func fastestFlash(s *settings) {
	s.flashPeriod = perFlash(s.Limits.FlashRate.Max)
	s.flashLit = s.flashPeriod / 2
}

func together(changes ...func(*settings)) func(*settings) {
	return func(s *settings) {
		for _, change := range changes {
			change(s)
		}
	}
}

func variants() []plc.Variant {
	return []plc.Variant{
		variant("shortest-timers", "every timer at the low end of its window, and the fastest flash", nil,
			together(fastestFlash, quickestOn, shortestYellow, earliestOff, earliestReset, shortestLockout, quickestReactions)),
		variant("longest-timers", "every timer at the high end of its window, and the slowest flash", nil,
			together(slowestFlash, slowestOn, longestYellow, latestOff, latestReset, longestLockout, slowestReactions)),
		variant("late-on-early-off", "the latest switch-on and longest yellow, with the earliest switch-off and reset, and the slowest flash", protects,
			together(slowestFlash, slowestOn, longestYellow, earliestOff, earliestReset, longestLockout)),
		variant("early-on-late-off", "the earliest switch-on and shortest yellow, with the latest switch-off and reset", protects,
			together(quickestOn, shortestYellow, latestOff, latestReset, shortestLockout)),
		variant("slow-barriers", "barriers that take 20 s to close, and are up only just in time", hasBarriers, func(s *settings) {
			s.barrierLowering, s.barrierRising = min(20*time.Second, s.timeUnderRed()/2), s.Limits.BarriersUp-s.switchOff
		}),
		variant("fast-barriers", "barriers that start with red and move in half a second", hasBarriers, func(s *settings) {
			s.barrierDelay, s.barrierLowering, s.barrierRising = 0, time.Second/2, time.Second/2
		}),
		variant("flash-starts-dark", "flashing lamps start with their dark phase", trainWorked, func(s *settings) { s.flashLead = s.flashLit }),
		variant("flash-antiphase", "the road signals start dark, and the ÜS is lit while they are", flashes, func(s *settings) {
			s.flashLead, s.uesLead = s.flashLit, s.flashLit
		}),
		variant("flasher-runs-free", "one flasher runs all the time, at 73 a minute, and road signals flash in turn", trainWorked, func(s *settings) {
			s.flashPeriod = min(max(820*time.Millisecond, perFlash(s.Limits.FlashRate.Max)), perFlash(s.Limits.FlashRate.Min))
			s.flasherRunsFree, s.headsAlternate, s.flashLit = true, true, s.flashPeriod*2/5
		}),
		variant("lockout-ends-behind-train", "the lockout ends once the train has left the far contact", trainWorked, func(s *settings) {
			s.lockoutEndsBehindTrain = true
		}),
		variant("reset-from-last-axle", "each axle at the switch-on contact restarts the reset time", trainWorked, func(s *settings) {
			s.resetFromLastAxle = true
		}),
		variant("ues-out-early", "the ÜS goes out just behind the train's head", trainWorked, func(s *settings) {
			s.uesFor = s.timeToUeS() + s.flashPeriod
		}),
		variant("ues-late", "the ÜS waits for the barriers, and goes out at K3", trainWorked, func(s *settings) {
			s.uesAfterBarriers, s.uesOutAtK3 = true, true
		}),
		variant("both-ues", "both ÜS light, and after HET too", trainWorked, func(s *settings) { s.bothUeS, s.uesAfterHET = true, true }),
		variant("deliberate-controls", "buttons act on their release, and switch off after the switch-off delay", protects, func(s *settings) {
			s.buttonsActOnRelease, s.handOffDelay = true, s.switchOff
		}),
		variant("waits-for-gt", "a lamp fault is stored until GT, and after power-up the road is closed until GT", protects, func(s *settings) {
			s.latchesFaults, s.closedUntilGT = s.GT > 0, true
		}),
		variant("fails-safe", "a miscount keeps the road closed until GT, a broken reserve filament puts the ÜS out, and the barriers fall without power",
			trainWorked, func(s *settings) {
				s.miscountHolds, s.supervisesReserve, s.barriersFallWhenDead = s.GT > 0, true, true
			}),
		variant("one-train-at-a-time", "a second vehicle on a track that is claimed goes unnoticed, and the lockout counts from the switch-off", trainWorked,
			func(s *settings) { s.oneTrainAtATime, s.lockoutTime = true, s.Limits.Lockout.Max+s.switchOff }),
		variant("wary-hand-controls", "HAT spares an approaching train, the ÜS stays dark after HET, ES switches on, and K3 ends a HET that the SbV leaves open",
			hasHandControls, func(s *settings) {
				s.handOffSparesTrains, s.uesDarkAfterHET, s.esSwitchesOn = !s.AT && !s.RS, true, true
				if s.HET == site.HETUnstated {
					s.HET = site.HETAutoOff
				}
			}),
		variant("slow-hand-off", "a switch-off by hand takes nearly all of the permitted time", protects, func(s *settings) {
			s.handOffDelay = min(s.Limits.HandOff, s.Limits.AuxiliaryLoop-s.loopTime) * 9 / 10
		}),
	}
}
