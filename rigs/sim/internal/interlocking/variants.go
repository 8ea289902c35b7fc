package interlocking

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func variant(name, difference string, applies func(*site.Interlocking) bool, changes ...change) plc.Variant {
	return plc.Variant{Name: name, Difference: difference, Build: build(changes...),
		Applies: func(s *site.Site) bool { return applies == nil || applies(s.Interlocking) }}
}

func hasTrams(i *site.Interlocking) bool    { return len(i.TramSignals) > 0 }
func hasPoints(i *site.Interlocking) bool   { return len(i.Points) > 0 }
func hasCaution(i *site.Interlocking) bool  { return len(i.CautionSignals) > 0 }
func hasCrossing(i *site.Interlocking) bool { return i.Crossing != nil }

// longestLag is the most by which every input can be late without breaking any limit.
func longestLag(c *controller) time.Duration {
	lag := c.Limits.Reaction
	for _, limit := range []time.Duration{c.Limits.Release, c.Limits.Replacement, c.Limits.CrossingOn, c.Limits.CrossingOff, c.Limits.Restart} {
		if limit > 0 {
			lag = min(lag, limit)
		}
	}
	return lag
}

func variants() []plc.Variant {
	return append([]plc.Variant{
		variant("panel-shortest-timers", "every timer at the low end of its window, and the fastest flash", nil, tuned(func(c *controller) {
			c.cautionTime, c.restartTime, c.counterStep = c.Limits.Caution.Min, 0, 200*time.Millisecond
			c.flashPeriod = perFlash(c.Limits.FlashRate.Max)
		})),
		variant("panel-longest-timers", "every timer at the high end of its window, the slowest flash, and buttons that act on their release", nil, tuned(func(c *controller) {
			l := c.Limits
			c.cautionTime, c.restartTime, c.releaseDelay, c.replacementDelay = l.Caution.Max, l.Restart, l.Release, l.Replacement
			c.crossingDelay, c.switchOffDelay, c.resetTime = l.CrossingOn, l.CrossingOff, l.CrossingReset
			c.flashPeriod, c.buttonsAct = perFlash(l.FlashRate.Min), onLastRelease
		})),
		variant("panel-slowest-reaction", "every input takes the whole reaction time, and buttons act on their release", nil, late(longestLag),
			tuned(func(c *controller) {
				c.buttonsAct, c.restartTime = onLastRelease, 0
				c.switchOffDelay = max(0, c.Limits.CrossingOff-longestLag(c))
			})),
		variant("group-button-held", "inputs are filtered, and two buttons act when one comes up while the other is still held", nil,
			late(func(c *controller) time.Duration { return longestLag(c) / 20 }), tuned(func(c *controller) { c.buttonsAct = onFirstRelease })),
		variant("panel-flash-starts-dark", "flashing lamps start with their dark phase",
			func(i *site.Interlocking) bool { return i.DC60 || (hasCrossing(i) && i.Crossing.Flashing) },
			tuned(func(c *controller) { c.flashLead = c.flashPeriod / 2 })),
		variant("key-drops-trams", "switching the panel on puts the tram signals back", hasTrams, tuned(func(c *controller) { c.keyDropsTrams = true })),
		variant("trams-wait-their-turn", "a blocked tram gets its signal afterwards, and switching the panel off leaves a railway signal clear", hasTrams,
			tuned(func(c *controller) { c.tramsWait, c.keyKeepsSignals = true, true })),
		variant("caution-needs-route", "the Vorsichtsignal can be given only with a route set", hasCaution, tuned(func(c *controller) { c.cautionNeedsRoute = true })),
		variant("signal-holds-crossing", "the crossing does not reset under a cleared signal", hasCrossing, tuned(func(c *controller) { c.signalHoldsCrossing = true })),
		variant("mwt-on-a-timer", "MWT stays in force for as long as it may, used or not",
			byHand, tuned(func(c *controller) { c.mwtTime = c.Limits.MWTLapse })),
		variant("route-points-run-in-turn", "the points of a route run one after another, and every input takes the whole reaction time", hasPoints,
			late(longestLag), tuned(func(c *controller) {
				c.pointsRunInTurn, c.restartTime, c.switchOffDelay = true, 0, max(0, c.Limits.CrossingOff-longestLag(c))
			})),
		variant("route-commands-wait", "points run once their section is free or their supply is back, and a signal clears again when all is right", hasPoints,
			tuned(func(c *controller) { c.commandsWait, c.signalsClearAgain = true, true })),
		variant("panel-alarm-latches", "the alarm sounds until WuT is pressed", func(i *site.Interlocking) bool { return i.PanelLighting || i.DC60 },
			tuned(func(c *controller) { c.alarmLatches = true })),
	}, habits()...)
}
