package crossing

import (
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// What the sweep's histories are put together from.

const (
	// dwell is how long a state is left alone to show itself.
	dwell = 5 * time.Second
	// blink is a change that only a quick controller notices.
	blink = 300 * time.Millisecond
)

// moveAt takes the fewest axles that have a first and a last, since each costs two steps in lockstep.
func moveAt(place string, d direction, track site.CrossingTrack) step {
	if track == site.Track2 {
		place = onTrack2 + place
	}
	return step{Do: pass, At: place, Direction: d, Train: explore.TwoAxles}
}

func until(phase explore.Phase, wait time.Duration, s step) step {
	s.Until, s.Wait = phase, wait
	return s
}

// engineRun is an engine that comes on to the crossing once the road is closed and its Bü 1 was due, and leaves after the switch-off.
func (c *crossing) engineRun(d direction, track site.CrossingTrack) steps {
	return steps{
		moveAt(atSwitchOn, d, track), until(pastUeS, time.Second, moveAt(atCrossing, d, track)), until(standstill, c.pastSwitchOff(), moveAt(atFarContact, d, track)),
	}
}

// hurried has each engine come on to the crossing as soon as it has Bü 1, since every flash costs a step in lockstep.
// It is for engines that only prepare a state, or show that none has stuck.
func hurried(all steps) steps {
	all = slices.Clone(all)
	for i := range all {
		if all[i].Until == pastUeS {
			all[i].Until = bue1
		}
	}
	return all
}

// dawdling has each engine reach the far contact late in the lockout.
func (c *crossing) dawdling(all steps) steps {
	all = slices.Clone(all)
	for i := range all {
		if strings.HasSuffix(all[i].At, atFarContact) {
			all[i].Wait = c.limits.Lockout.Min * 7 / 8
		}
	}
	return all
}

func wheelAt(place string, d direction) step {
	return step{Do: pass, At: place, Direction: d, Train: explore.OneWheel}
}

// turn moves a key, fault or supply away from its rest, or back.
func turn(control harness.Signal, away bool) step {
	if away == (explore.RoleOf(control) != harness.Supply) {
		return step{TurnOn: control}
	}
	return step{TurnOff: control}
}

func briefly(control harness.Signal, d time.Duration) steps {
	return steps{turn(control, true), until("", d, turn(control, false))}
}

// actuate presses a button, or has a vehicle stand on a loop for long enough.
func (c *crossing) actuate(control harness.Signal) steps {
	if c.isLoop(control) {
		return briefly(control, c.limits.AuxiliaryLoop+time.Second)
	}
	return steps{{Press: signals{control}}}
}

// handControls pairs each control that switches on with the steps that switch off after it.
func (c *crossing) handControls() (pairs [][2]steps) {
	loopOn, loopOff := c.Site.AuxiliaryLoops()
	for _, on := range c.fitted(site.ButtonHET, loopOn, site.ButtonET) {
		var off steps
		if partners := c.fitted(map[harness.Signal]harness.Signal{site.ButtonHET: site.ButtonHAT, loopOn: loopOff, site.ButtonET: site.ButtonAT}[on]); len(partners) > 0 {
			off = c.actuate(partners[0])
		} else {
			off = steps{moveAt(atCrossing, harness.Direction1, site.Track1)}
		}
		pairs = append(pairs, [2]steps{c.actuate(on), off})
	}
	for _, key := range c.fitted(site.KeyRS) {
		pairs = append(pairs, [2]steps{{turn(key, true)}, {turn(key, false)}})
	}
	return pairs
}

// powerCut takes every supply away for a time, and starts the plant again as the rule book says.
func (c *crossing) powerCut(d time.Duration) (all steps) {
	supplies := c.fitted(c.supplies()...)
	for _, supply := range supplies {
		all = append(all, turn(supply, true))
	}
	for _, supply := range slices.Backward(supplies) {
		all, d = append(all, until("", d, turn(supply, false))), 0
	}
	return append(all, step{Wait: c.limits.BootTime + time.Second, Press: c.Site.GTs()})
}

// lastingStates are the faults and keys under which the plant must still do its work: each kind of fault at each
// of these road signals, the main filaments of all, and each supply and key. FU also meets the faults that it mends and that it lays bare.
func (c *crossing) lastingStates(heads ...site.Head) (states []signals) {
	for _, head := range heads {
		states = append(states, mainFilament(head), reserveFilament(head), bothFilaments(head), signals{head.ReserveFault, site.KeyFU})
	}
	states = append(states, c.mainFilaments(), append(c.mainFilaments(), site.KeyFU), signals{site.Mains}, signals{site.Battery}, signals{site.KeyUS}, signals{site.KeyFU})
	return slices.DeleteFunc(states, func(state signals) bool { return len(c.fitted(state...)) < len(state) })
}

// headInTurn lets the road signals take turns where each of them would make too many histories.
func (c *crossing) headInTurn(n int) site.Head { return site.RoadSignal(n%c.Site.RoadSignals + 1) }

func turnAll(controls signals, away bool) (all steps) {
	for _, control := range controls {
		all = append(all, turn(control, away))
	}
	return all
}

// episode is one way from home to home. Its first vehicle, if any, comes in direction d.
type episode struct {
	steps
	d direction
}

// episodes lists every way in which the plant starts and ends.
func (c *crossing) episodes() (all []episode) {
	add := func(d direction, parts ...steps) {
		all = append(all, episode{append(slices.Concat(parts...), step{Until: atHome}), d})
	}
	const d1 = harness.Direction1
	stopped, shown := steps{moveAt(atSwitchOn, d1, site.Track1), {Until: closed, Wait: dwell}}, steps{{Until: red}, {Until: closed, Wait: dwell}}
	for _, d := range harness.Directions() {
		for _, track := range c.Site.EachTrack() {
			add(d, c.engineRun(d, track))
			if wheel := moveAt(atSwitchOn, d, track); c.Site.TrainWorked() {
				wheel.Train = explore.OneWheel
				add(d, steps{wheel, {Until: red}})
			}
		}
	}
	if !c.Site.TrainWorked() {
		for _, outlasts := range []time.Duration{c.limits.SwitchOff.Min / 2, c.pastSwitchOff()} {
			add(d1, steps{turn(site.Request, true), until(closed, dwell, moveAt(atCrossing, d1, site.Track1)), until(standstill, outlasts, turn(site.Request, false))})
		}
	}
	for _, pair := range c.handControls() {
		add(0, pair[0], shown, pair[1])
		add(d1, pair[0], shown, c.engineRun(d1, site.Track1), pair[1])
	}
	for _, off := range c.fitted(site.ButtonAT, site.ButtonHAT) {
		add(d1, stopped, c.actuate(off))
	}
	for _, key := range c.fitted(site.KeyES) {
		add(d1, stopped, briefly(key, c.pastReset()))
	}
	if c.Site.GT > 0 {
		add(d1, stopped, steps{{Press: c.Site.GTs()}})
	}
	add(d1, stopped, c.powerCut(dwell))
	return all
}

// after is the episode behind another, held back until the lockout is over where that may stop its vehicle.
func (c *crossing) after(before, next episode) steps {
	if c.Site.TrainWorked() && next.d != 0 && next.d != before.d {
		return slices.Concat(before.steps, steps{{Wait: c.pastLockout() + time.Second}}, next.steps)
	}
	return slices.Concat(before.steps, next.steps)
}
