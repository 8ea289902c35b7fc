package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
)

// settings are what the controller is configured with: the site's equipment, and a choice wherever the SbV leaves one.
type settings struct {
	site.Crossing

	onDelay, yellow, switchOff, reset, lockoutTime time.Duration
	// lockoutEndsBehindTrain ends the lockout once the train has left the far contact.
	lockoutEndsBehindTrain bool
	// resetFromLastAxle restarts the reset time with each axle at the switch-on contact.
	resetFromLastAxle bool
	// oneTrainAtATime takes no notice of a second train on a track that is claimed.
	oneTrainAtATime bool
	// miscountHolds keeps the road closed until GT if axles are missing at K3.
	miscountHolds bool

	barrierDelay, barrierLowering, barrierRising time.Duration
	barriersFallWhenDead                         bool

	flashPeriod, flashLit time.Duration
	// flashLead is how far into its period the flasher starts; the ÜS's runs uesLead ahead of that.
	flashLead, uesLead time.Duration
	flasherRunsFree    bool
	headsAlternate     bool

	uesAfterBarriers, bothUeS, uesAfterHET, uesDarkAfterHET, uesOutAtK3 bool
	// uesFor, if set, puts the ÜS out this long after the switch-on.
	uesFor time.Duration

	faultReaction                    time.Duration
	latchesFaults, supervisesReserve bool
	bootTime                         time.Duration
	// closedUntilGT shows red, and lowers the barriers, from power-up until GT.
	closedUntilGT bool

	loopTime, handOffDelay                                 time.Duration
	buttonsActOnRelease, handOffSparesTrains, esSwitchesOn bool

	floatVolts, floatAmps, boostVolts, boostAmps float64
}

func middle(r site.Range) time.Duration { return (r.Min + r.Max) / 2 }

func centre(b site.Band) float64 { return (b.Min + b.Max) / 2 }

func defaults(s *site.Site) settings {
	l := s.Limits
	period := min(max(time.Second, perFlash(l.FlashRate.Max)), perFlash(l.FlashRate.Min))
	set := settings{
		Crossing: s.Crossing,
		onDelay:  s.SwitchOnTime() / 20, yellow: middle(l.Yellow), switchOff: middle(l.SwitchOff),
		reset: l.Reset.Min + (l.Reset.Max-l.Reset.Min)/3, lockoutTime: middle(l.Lockout),
		flashPeriod: period, flashLit: period / 2,
		faultReaction: l.FaultReaction / 10, bootTime: l.BootTime / 2, loopTime: l.AuxiliaryLoop / 6,
		floatVolts: centre(l.FloatVolts), floatAmps: centre(l.FloatAmps), boostVolts: centre(l.BoostVolts), boostAmps: l.BoostAmps * 0.8,
	}
	set.barrierLowering = min(6*time.Second, set.timeUnderRed()/2)
	set.barrierDelay, set.barrierRising = set.barrierLowering/3, min(6*time.Second, max(l.BarriersUp-l.SwitchOff.Max, 0))
	return set
}

func perFlash(perMinute float64) time.Duration {
	return time.Duration(float64(time.Minute) / perMinute).Round(time.Millisecond)
}

// redAfter is the time from the switch-on to red.
func (s *settings) redAfter() time.Duration {
	if s.Aspect == site.Lights {
		return s.onDelay + s.yellow
	}
	return s.onDelay
}

// timeUnderRed is the least that a train takes from red to the crossing.
func (s *settings) timeUnderRed() time.Duration {
	one, two := s.Approach(1), s.Approach(2)
	return max(min(one.Speed.Time(one.Contact), two.Speed.Time(two.Contact))-s.redAfter(), 0)
}

// timeToUeS is the most that a train takes from the switch-on to the ÜS.
func (s *settings) timeToUeS() time.Duration {
	one, two := s.Approach(1), s.Approach(2)
	return max(one.Speed.Time(one.Contact-one.UeS), two.Speed.Time(two.Contact-two.UeS))
}

// darkPhase is how much of a red aspect's end a rig cannot see.
func (s *settings) darkPhase() time.Duration {
	if s.Aspect == site.Flashing {
		return s.flashPeriod - s.flashLit
	}
	return 0
}
