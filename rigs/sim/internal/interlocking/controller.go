package interlocking

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// controller is an interlocking, with its level crossing and the supervision of its panel.
type controller struct {
	*site.Interlocking
	settings

	signals  []*mainSignal
	routes   []*route
	trams    []*tramSignal
	points   []*points
	crossing crossing
	panel    panel

	// key and supply are the inputs without which no button works. Either may be empty.
	key, supply harness.Signal
	restart     plc.Delay
	powered     bool
	// live says that the panel is switched on and powered.
	live bool

	mwt                      button
	mwtUntil                 time.Duration
	fhtCounter, ersGTCounter counter
}

// settings are the times and habits that the SbV leaves to the maker.
type settings struct {
	tolerance time.Duration

	cautionTime, releaseDelay, restartTime, counterStep time.Duration
	// replacementDelay runs from the last axle. Zero puts the signal back at the first.
	replacementDelay time.Duration
	// mwtTime, if set, is how long MWT stays in force whether it is used or not. Otherwise one use ends it.
	mwtTime time.Duration

	crossingDelay, switchOffDelay, resetTime time.Duration
	flashPeriod, flashLead                   time.Duration

	buttonsAct moment
	// keyDropsTrams puts a tram signal back when the panel is switched on; keyKeepsSignals leaves a railway signal clear when it is switched off.
	keyDropsTrams, keyKeepsSignals bool
	tramsWait                      bool
	cautionNeedsRoute              bool
	signalHoldsCrossing            bool
	// signalsClearAgain does so when what a cleared signal had lost comes back.
	signalsClearAgain bool
	pointsRunInTurn   bool
	// commandsWait keeps a command that cannot be carried out yet.
	commandsWait bool
	alarmLatches bool
	// faultFlashes has the signal fault indicator flash until WuT is pressed.
	faultFlashes bool
	// indicatorsNeedKey leaves the railway's indicators, and those for stop, dark while the panel is off.
	indicatorsNeedKey bool
	// requestsWait keeps a request for a route, or for a Vorsichtsignal, until nothing stands against it.
	requestsWait bool
	// setOnceProved reports a route as set only once its points are detected.
	setOnceProved bool
	// trainReleases releases a route at release: by-train when its sections have been occupied and are free again.
	trainReleases bool
	// keyClearsAgain clears a signal behind its train when the crossing is switched on anew.
	keyClearsAgain                  bool
	trainEndsCaution, fhtNeedsNoMWT bool
	pointsRunBack                   bool
}

func defaults(s *site.Site) settings {
	limits := s.Interlocking.Limits
	return settings{
		tolerance:      s.Limits.Tolerance,
		cautionTime:    (limits.Caution.Min + limits.Caution.Max) / 2,
		restartTime:    limits.Restart / 2,
		counterStep:    400 * time.Millisecond,
		switchOffDelay: limits.CrossingOff * 4 / 5,
		resetTime:      (limits.CrossingReset * 10 / 11).Round(time.Millisecond),
		flashPeriod:    perFlash(min(max(60, limits.FlashRate.Min), limits.FlashRate.Max)),
	}
}

func perFlash(perMinute float64) time.Duration {
	return time.Duration(float64(time.Minute) / max(perMinute, 1)).Round(time.Millisecond)
}

func (c *controller) Scan(s *plc.Scan) {
	c.powered = c.restart.Held(s, fed(s, c.supply), c.restartTime)
	c.live = c.powered && fed(s, c.key)
	if c.pressed(s, &c.mwt, site.ButtonMWT) {
		c.mwtUntil = harness.Forever
		if c.mwtTime > 0 {
			c.mwtUntil = s.Now + c.mwtTime
		}
	}
	for _, signal := range c.signals {
		c.workSignal(s, signal)
	}
	for _, r := range c.routes {
		c.workRoute(s, r)
	}
	c.scanCrossing(s)
	for _, p := range c.points {
		c.scanPoints(s, p)
	}
	for _, r := range c.routes {
		c.superviseRoute(s, r)
	}
	for _, signal := range c.signals {
		signal.show(s)
		if c.SignalFaultIndicator && s.In.On(signal.id.Dark()) {
			s.Out.SetAll(false, signal.hp0, signal.hp1, signal.zs7)
		}
	}
	for _, tram := range c.trams {
		c.scanTram(s, tram)
	}
	s.Out.Set(site.FHTCounter, c.fhtCounter.stepping(s))
	s.Out.Set(site.ErsGTCounter, c.ersGTCounter.stepping(s))
	c.scanPanel(s)
	c.showIndicators(s)
}

// fed tells whether a key or supply is on, or not fitted.
func fed(s *plc.Scan, by harness.Signal) bool { return by == "" || s.In.On(by) }

// button is one button, or two that act together.
type button struct {
	both plc.Edge
	// armed says that it has been pressed, and has not acted yet.
	armed bool
}

// moment is when a button acts.
type moment int

const (
	onPress moment = iota
	// onFirstRelease is when one of two buttons comes up while the other is still held.
	onFirstRelease
	onLastRelease
)

// pressed tells whether a button, of one or two wires, acts now. Call it once in every scan.
func (c *controller) pressed(s *plc.Scan, b *button, wires ...harness.Signal) bool {
	var acts bool
	rose, fell := b.both.Step(s.In.On(wires[0]) && s.In.On(wires[len(wires)-1]))
	switch c.buttonsAct {
	case onPress:
		acts = rose
	case onFirstRelease:
		acts = fell && (len(wires) == 1 || s.In.Any(wires...))
	case onLastRelease:
		b.armed = b.armed || rose
		acts = b.armed && !s.In.Any(wires...)
		b.armed = b.armed && !acts
	}
	return acts && c.live
}

// useMWT tells whether MWT is in force, where the site has it.
func (c *controller) useMWT(s *plc.Scan) bool {
	given := s.Now < c.mwtUntil
	if c.mwtTime == 0 {
		c.mwtUntil = 0
	}
	return given || c.Release != site.ReleaseByHand
}

// counter is the coil of a mechanical counter.
type counter struct{ until time.Duration }

func (n *counter) stepping(s *plc.Scan) bool { return !s.Reached(n.until) }

func (c *controller) step(s *plc.Scan, n *counter) { n.until = s.Now + c.counterStep }

func (c *controller) flash(s *plc.Scan, since time.Duration) bool {
	return s.Flash(since+c.flashLead, c.flashPeriod, c.flashPeriod/2)
}
