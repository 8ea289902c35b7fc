package crossing

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// ues is one monitoring signal, with its repeater and its magnet as far as fitted.
type ues struct {
	lamps, magnets []harness.Signal
	// showing says that Bü 1 has given its first flash, and goes on.
	showing bool
}

// report tells the driver, or the interlocking, that the road is closed and the lamps are sound.
func (c *controller) report(s *plc.Scan) {
	waitsForBarriers := c.uesAfterBarriers || !c.TrainWorked()
	secured := c.superviseRed(s) && !c.awaitingGT && (c.barriers.down || !waitsForBarriers)
	s.Out.Set(site.Secured, secured && c.Control == site.BySignal)
	if secured && (c.hand.lightsUeL || c.heldByES(s)) {
		s.Out.Set(site.UeL, c.flash(s, c.uesLead))
	}
	for _, t := range c.tracks {
		for d := harness.Direction1; d <= harness.Direction2; d++ {
			signal := &t.ues[d]
			proceed := secured && c.mayProceed(s, &t.passage, d)
			lit := proceed && c.flash(s, c.uesLead)
			signal.showing = lit || (proceed && signal.showing)
			s.Out.SetAll(lit, signal.lamps...)
			// A magnet needs no power to be active.
			s.Out.SetAll(!signal.showing, signal.magnets...)
		}
	}
}

// superviseRed tells whether red is proven. A fault takes its reaction time to undo a proof, but prevents a new one at once.
func (c *controller) superviseRed(s *plc.Scan) bool {
	l, broken := &c.lamps, false
	for _, head := range l.heads {
		broken = broken || s.In.On(head.MainFault) || !c.givesLight(s.In, head) || (c.supervisesReserve && s.In.On(head.ReserveFault))
	}
	faulty := l.faulty.Held(s, broken, c.faultReaction)
	l.faultStored = faulty || (c.latchesFaults && l.faultStored)
	l.proven = c.atRed(s) && !l.faultStored && (l.proven || !broken)
	return l.proven
}

// mayProceed tells whether the ÜS of one track and direction has a train to show Bü 1 to.
func (c *controller) mayProceed(s *plc.Scan, p *passage, d harness.Direction) bool {
	switch {
	case c.uesDarkAfterHET && c.hand.byHET:
		return false
	case c.uesAfterHET && c.hand.byHET:
		return true
	case c.uesOutAtK3 && p.reachedK3 && p.trains <= 1 && !p.announced:
		return false
	case c.uesFor > 0 && s.Reached(p.enteredAt+c.uesFor):
		return false
	default:
		return p.proceed[d] || (c.bothUeS && p.proceed[d.Opposite()])
	}
}
