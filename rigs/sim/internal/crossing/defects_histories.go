package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// historyDefects carry something over from one closure to a later one. GT clears it.
func historyDefects() []plc.Defect {
	afterReset, afterHAT := since(timedReset), since(endedByHAT)
	afterUse := func(control condition) condition { return since(allOf(switchedOff, since(control))) }
	return []plc.Defect{
		defect("third-train-unprotected", "following-train", lightsSite, "the third train since GT is not protected", when(fromThe(2, endedByTrain), deaf)),
		defect("deaf-after-reset", "switch-on", lightsSite, "after a timed reset no train switches on", when(afterReset, deaf)),
		defect("following-train-inherits-reset", "following-train", lightsSite, "a following train inherits the first one's reset timer", inheritsResetTimer),
		defect("stays-on-after-het-and-hat", "switch-off", lightsSite, "after HET and HAT, the next train never switches off",
			when(afterHAT, runsWith(func(s *settings) { s.switchOff, s.reset = never, never }))),

		swept("deaf-after-hat", "switch-on", lightsSite, "after HET and HAT no train switches on", when(afterHAT, deaf)),
		swept("deaf-opposite-after-reset", "switch-on", lightsSite, "after a timed reset of K1, K2 does not switch on",
			when(allOf(afterReset, since(input(site.K1))), loses(site.K2))),
		swept("het-dead-after-reset", "het-on", lightsSite, "after a timed reset HET does nothing", when(afterReset, loses(site.ButtonHET))),
		swept("het-works-once", "het-on", lightsSite, "after HAT, HET does nothing", when(afterHAT, loses(site.ButtonHET))),
		swept("resets-only-once", "auto-reset", lightsSite, "the second timed reset never comes", when(afterReset, neverResets)),
		swept("no-reset-after-hat", "auto-reset", lightsSite, "after HET and HAT the timed reset never comes", when(afterHAT, neverResets)),
		swept("no-reset-behind-train", "auto-reset", lightsSite, "behind a train the timed reset never comes", when(since(endedByTrain), neverResets)),
		swept("no-yellow-after-reset", "yellow-phase", lightsSite, "after a timed reset red comes without yellow", when(afterReset, noYellow)),
		swept("no-ues-after-reset", "ues-proceed", lightsSite, "after a timed reset the ÜS stay dark", when(afterReset, shows(false, ues1, ues2))),
		swept("no-barriers-after-hat", "barriers", lightsSite, "after HET and HAT the barriers stay up", when(afterHAT, barriersStick)),
		swept("no-lockout-after-hat", "lockout", lightsSite, "after HET and HAT there is no lockout", when(afterHAT, noLockout)),
		swept("lockout-only-once", "lockout", lightsSite, "only the first train since GT sets the lockout",
			when(since(allOf(begins(closed), since(endedByTrain))), noLockout)),
		swept("follower-inherits-lockout", "lockout", lightsSite, "a following train does not restart a lockout of 3 min that is still running", inheritsLockout),
		swept("second-train-ends-het", "het-no-auto-off", lightsSite, "K3 switches off after HET once it has been clear for 20 s behind a first train",
			when(allOf(heldByHand, since(allOf(heldByHand, trainAtK3)), begins(input(site.K3)), previously(heldFor(20*second, not(input(site.K3))))), switchesOff)),
		swept("stray-wheel-locks-contacts", "switch-on", lightsSite, "a wheel at K3 of a plant at home locks both contacts for 150 s",
			when(within(150*second, allOf(input(site.K3), not(closed))), deaf)),
		swept("late-withdrawal-lost", "switch-off", signalSite, "red stays on if the request is withdrawn only after the switch-off delay",
			when(since(allOf(input(site.Request), heldFor(6*second, inSwitchOffDelay))), does(func(c *controller, _ time.Duration) { c.hand.held = true }))),
		swept("deaf-after-mains-loss", "switch-on", lightsSite, "once the mains has failed and come back, no train switches on",
			when(since(begins(input(site.Mains))), deaf)),
		swept("deaf-after-repair", "switch-on", lightsSite, "once a filament has been mended, no train switches on", when(since(ends(aFilamentBroken)), deaf)),
		swept("deaf-after-rs", "switch-on", flashingSite, "after shunting with RS no train switches on", when(afterUse(input(site.KeyRS)), deaf)),
		swept("no-reset-after-es", "auto-reset", flashingSite, "once ES has been used the timed reset never comes", when(afterUse(input(site.KeyES)), neverResets)),
		swept("count-survives-reset", "switch-off", counterSite, "the axle that was counted before a timed reset is still expected of the next train",
			when(allOf(afterReset, begins(closed)), does(func(c *controller, _ time.Duration) { c.tracks[0].passage.axles++ }))),
		swept("third-request-lost", "switch-on", signalSite, "the third request since GT is lost", when(fromThe(2, endedByTrain), loses(site.Request))),

		swept("17th-train-without-ues", "ues-proceed", lightsSite, "the ÜS stay dark from the 17th train since GT",
			when(fromThe(16, endedByTrain), shows(false, ues1, ues2))),
		swept("256th-switch-on-fails", "switch-on", lightsSite, "the 256th switch-on since GT fails",
			when(allOf(fromThe(255, switchedOff), not(fromThe(256, switchedOff))), loses(site.K1, site.K2, site.ButtonHET))),
	}
}

// never is longer than any run, and still safe to add to a timer that has not started.
const never = 100 * 24 * time.Hour

// inheritsResetTimer lets the reset timer run on behind a train, and does not restart it for the next.
func inheritsResetTimer(at *site.Site) plc.Program {
	c, started := newController(defaults(at)), -never
	return plc.Func(func(s *plc.Scan) {
		c.Scan(s)
		p := &c.tracks[0].passage
		switch {
		case s.In.On(site.ButtonGT):
			started = -never
		case !p.timed || p.reachedK3:
		case p.enteredAt < started+c.reset:
			p.resetFrom = started
			s.Reached(started + c.reset)
		default:
			started = p.enteredAt
		}
	})
}

// inheritsLockout leaves the lockout's end as the first train set it.
func inheritsLockout(at *site.Site) plc.Program {
	c := newController(defaults(at))
	longestLockout(&c.settings)
	var inherited lockout
	return plc.Func(func(s *plc.Scan) {
		t := c.tracks[0]
		if c.Scan(s); !c.closure.on {
			inherited = t.lockout
		} else if t.lockout.against == inherited.against && s.Now < inherited.until {
			t.lockout = inherited
		}
	})
}
