package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// controller is the reference plant. Each track, and the hand controls, claim the crossing on their own,
// and the road is closed for as long as any claim stands.
type controller struct {
	settings
	tracks   []*track
	controls controls
	lamps    lamps
	barriers barriers
	charger  charger
	booting  plc.Delay
	power    plc.Edge

	closure closure
	hand    handClaim
	// awaitingGT keeps a plant closed after power-up.
	awaitingGT bool
	// roadSince is when the junction's road programme last started.
	roadSince time.Duration
}

// closure is one spell for which the road is closed, from whatever cause.
type closure struct {
	on    bool
	since time.Duration
	// lastsUntil is when a switch-off by hand takes effect.
	lastsUntil time.Duration
}

func newController(set settings) *controller {
	c := &controller{settings: set, lamps: lamps{heads: set.Heads()}, barriers: newBarriers(&set)}
	for _, id := range set.EachTrack() {
		c.tracks = append(c.tracks, newTrack(&c.settings, id))
	}
	// It has been running since long before the first scan.
	c.power.Step(true)
	c.booting.Held(&plc.Scan{Now: -harness.Forever}, true, 0)
	return c
}

func (c *controller) Scan(s *plc.Scan) {
	powered := s.In.On(site.Mains) || (c.Battery && s.In.On(site.Battery))
	if c.power.Rose(powered) {
		c.awaitingGT = c.closedUntilGT && c.GT > 0
	}
	running := c.booting.Held(s, powered, c.bootTime)
	for _, t := range c.tracks {
		t.read(s)
	}
	if running {
		c.obey(s, c.controls.read(s, &c.settings))
		c.followTrains(s)
		c.closeOrOpen(s)
		c.show(s)
	} else {
		c.forget()
	}
	lower := c.closure.on && s.Reached(c.closure.since+c.redAfter()+c.barrierDelay)
	c.barriers.move(s, &c.settings, lower || (c.barriersFallWhenDead && !powered))
	c.report(s)
	if c.Charger {
		c.charger.charge(s, &c.settings, c.closure.on)
	}
}

func (c *controller) followTrains(s *plc.Scan) {
	for _, t := range c.tracks {
		t.watchApproaches(s)
		if !c.closure.on {
			continue
		}
		if t.watchCrossing(s) {
			c.hand.untilTrain = false
		}
		t.endPassage(s, c.heldByES(s))
	}
}

func (c *controller) heldByES(s *plc.Scan) bool { return c.ES && s.In.On(site.KeyES) }

func (c *controller) closeOrOpen(s *plc.Scan) {
	claimed := c.hand.stands(s, c.reset) || c.awaitingGT || (c.heldByES(s) && (c.closure.on || c.esSwitchesOn))
	for _, t := range c.tracks {
		claimed = claimed || t.passage.active
	}
	switch {
	case claimed && !c.closure.on:
		c.closure = closure{on: true, since: s.Now}
	case !claimed && c.closure.on && s.Reached(c.closure.lastsUntil):
		c.closure, c.hand, c.roadSince = closure{}, handClaim{}, s.Now
	}
}

// goHome clears all that GT clears.
func (c *controller) goHome() {
	c.hand, c.awaitingGT, c.lamps.faultStored = handClaim{}, false, false
	for _, t := range c.tracks {
		t.memory = memory{}
	}
}

// forget is the state of a plant without power. A key or request that stands when it has booted counts as new.
func (c *controller) forget() {
	awaitingGT := c.awaitingGT
	c.goHome()
	c.closure, c.controls, c.awaitingGT = closure{}, controls{}, awaitingGT
	for _, t := range c.tracks {
		t.requestEdge = plc.Edge{}
	}
}
