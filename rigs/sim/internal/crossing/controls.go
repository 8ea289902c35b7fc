package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// commands are what buttons, keys and loops have just asked for.
type commands struct{ het, hat, et, at, gt, key, rsOn, rsOff bool }

type controls struct {
	het, hat, et, at, gt, key, rs plc.Edge
	loopOn, loopOff               loop
}

// loop acts once a vehicle has stood on it for a while.
type loop struct {
	standing plc.Delay
	edge     plc.Edge
}

func (c *controls) read(s *plc.Scan, set *settings) (cmd commands) {
	button := func(edge *plc.Edge, fitted, down bool) bool {
		pressed, released := edge.Step(fitted && down)
		if set.buttonsActOnRelease {
			return released
		}
		return pressed
	}
	stoodOn := func(l *loop, fitted bool, signal harness.Signal) bool {
		return l.edge.Rose(l.standing.Held(s, fitted && s.In.On(signal), set.loopTime))
	}
	hasHET := set.HET != site.NoHET
	loopOn, loopOff := set.AuxiliaryLoops()
	cmd.het = stoodOn(&c.loopOn, set.AutoHET || (hasHET && set.HETLoops), loopOn)
	cmd.hat = stoodOn(&c.loopOff, set.AutoHAT || (hasHET && set.HETLoops), loopOff)
	cmd.het = button(&c.het, hasHET && !set.HETLoops, s.In.On(site.ButtonHET)) || cmd.het
	cmd.hat = button(&c.hat, hasHET && !set.HETLoops, s.In.On(site.ButtonHAT)) || cmd.hat
	cmd.et = button(&c.et, set.ET, s.In.On(site.ButtonET))
	cmd.at = button(&c.at, set.AT, s.In.On(site.ButtonAT))
	cmd.gt = button(&c.gt, set.GT > 0, s.In.On(site.ButtonGT) && (set.GT == 1 || s.In.On(site.ButtonGT2)))
	cmd.key = c.key.Rose(s.In.On(site.KeyOn))
	cmd.rsOn, cmd.rsOff = c.rs.Step(set.RS && s.In.On(site.KeyRS))
	return cmd
}

// handClaim is the hand controls' claim on the crossing.
type handClaim struct {
	// held lasts until a control switches off.
	held bool
	// untilTrain lasts until a vehicle reaches K3, whose track then claims the crossing.
	untilTrain bool
	// timed lets the reset time end untilTrain, counted from since.
	timed bool
	since time.Duration
	// byHET and lightsUeL say which controls took part.
	byHET, lightsUeL bool
}

func (h *handClaim) stands(s *plc.Scan, reset time.Duration) bool {
	if h.untilTrain && h.timed && s.Reached(h.since+reset) {
		h.untilTrain = false
	}
	return h.held || h.untilTrain
}

// obey lets a switch-on win over a switch-off that comes in the same scan.
func (c *controller) obey(s *plc.Scan, cmd commands) {
	if cmd.hat || cmd.at || cmd.gt || cmd.rsOff {
		c.switchOffByHand(s.Now)
	}
	if cmd.gt {
		c.goHome()
	}
	h := &c.hand
	switch {
	case cmd.het && (c.HET == site.HETHold || c.HET == site.HETUnstated):
		h.held, h.byHET = true, true
	case cmd.het:
		h.untilTrain, h.timed, h.byHET = true, false, true
	}
	if cmd.rsOn {
		h.held, h.lightsUeL = true, true
	}
	if cmd.et || (cmd.key && c.KeyRequest) {
		h.untilTrain, h.timed, h.since, h.lightsUeL = true, c.TrainWorked(), s.Now, true
	} else if cmd.key {
		c.tracks[0].switchOnByKey(s.Now)
	}
}

func (c *controller) switchOffByHand(now time.Duration) {
	c.hand, c.closure.lastsUntil = handClaim{}, now+c.handOffDelay
	for _, t := range c.tracks {
		if !c.handOffSparesTrains {
			t.passage = passage{}
		}
	}
}
