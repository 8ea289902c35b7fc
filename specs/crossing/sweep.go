package crossing

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// sweep makes the histories of depth full from the site.
func (c *crossing) sweep() (all []explore.Scenario) {
	for axis, generate := range []func(add func(...steps)){
		explore.EventsInPhases: c.eventsInPhases, explore.Histories: c.endingsAndStarts, explore.Vehicles: c.vehicleMoves,
		explore.Faults: c.faultsInStates, explore.LongTimes: c.longTimes,
	} {
		generate(func(parts ...steps) {
			all = append(all, explore.Scenario{Name: fmt.Sprintf("sweep %d", len(all)+1), Axis: explore.Axis(axis), Steps: slices.Concat(parts...)})
		})
	}
	return all
}

// endingsAndStarts plays every episode behind every other, and each many times over.
func (c *crossing) endingsAndStarts(add func(...steps)) {
	// pastAByte overflows a count of 8 bits, and pastANibble one of 4.
	const pastAByte, pastANibble = 260, 18
	episodes := c.episodes()
	for i, e := range episodes {
		first := episode{hurried(e.steps), e.d}
		for _, second := range episodes {
			add(c.after(first, episode{c.dawdling(second.steps), second.d}))
		}
		times := pastANibble
		if i == 0 || e.d == 0 {
			times = pastAByte
		}
		add(steps{{Repeat: times - 1, Steps: slices.Concat(first.steps, steps{{Wait: dwell}})}}, e.steps)
		for _, state := range c.lastingStates(c.headInTurn(i)) {
			add(turnAll(state, true), steps{{Wait: dwell}}, turnAll(state, false), steps{{Wait: dwell}}, first.steps)
		}
	}
	there, back := c.engineRun(harness.Direction1, site.Track1), c.engineRun(harness.Direction2, site.Track1)
	soon, unlocked := steps{{Until: standstill, Wait: dwell}}, steps{{Until: standstill, Wait: c.pastLockout()}}
	add(steps{{Repeat: pastANibble / 2, Steps: hurried(slices.Concat(there, unlocked, back, unlocked))}})
	for _, pair := range c.handControls() {
		trains := steps{{Repeat: pastANibble / 3, Steps: slices.Concat(there, soon, there, unlocked, back, unlocked)}}
		add(pair[0], steps{{Until: red}, {Until: closed}}, trains, pair[1])
	}
}

// vehicleMoves has a vehicle move in every manner over every sensor, with an ordinary one behind it.
func (c *crossing) vehicleMoves(add func(...steps)) {
	const quickest = 100 * time.Millisecond
	gap, long := c.limits.AxleGap(), c.pastSwitchOff()
	manners := steps{
		{Do: pass, Train: explore.LongestTrain}, {Do: standFirst, For: long}, {Do: standLast, For: long}, {Do: standFirst, For: c.limits.Reset.Min * 2 / 3},
		{Do: standLast, For: c.pastReset()}, {Do: creep, For: gap},
	}
	if c.Site.Detection != site.AxleCounter {
		manners = append(manners, step{Do: bounce})
	}
	if c.Site.Detection != site.Loop {
		manners = append(manners, step{Do: space, For: quickest, Train: explore.LongestTrain}, step{Do: space, For: gap * 98 / 100, Train: explore.ShortTrain}, step{Do: loseAxle})
		for _, percent := range []int{20, 40, 60, 80, 90, 98} {
			manners = append(manners, step{Do: pause, For: gap * time.Duration(percent) / 100})
		}
	}
	if c.Site.Detection == site.AxleCounter {
		manners = append(manners, step{Do: pause, For: 3 * long}, step{Do: creep, For: long})
		for _, rocking := range []explore.Action{touch, straddle, overreach, back} {
			manners = append(manners, step{Do: rocking, For: long}, step{Do: rocking, For: blink})
		}
	}
	for _, d := range harness.Directions() {
		ordinary := c.engineRun(d, site.Track1)
		for _, how := range manners {
			for place := range ordinary {
				odd := slices.Clone(ordinary)
				for i := range odd {
					odd[i].Train = cmp.Or(how.Train, explore.LightEngine)
				}
				if odd[place].Do, odd[place].For = how.Do, how.For; place > 0 {
					odd = hurried(odd)
				}
				add(odd, steps{{Until: atHome}}, hurried(ordinary))
			}
		}
		add(steps{wheelAt(atCrossing, d), {Until: standstill, Wait: c.timeToRed() + dwell}, {Until: atHome}}, ordinary)
		c.twoVehicles(d, add)
	}
}

// twoVehicles has a train on two sensors at once, and a second one that follows closely, or halfway through the lockout.
func (c *crossing) twoVehicles(d direction, add func(...steps)) {
	ordinary := c.engineRun(d, site.Track1)
	tail, head := ordinary[0], until(red, 2*dwell, ordinary[1])
	tail.Train, tail.Do, tail.For = explore.LongestTrain, space, time.Second/2
	head.Train, head.Do, head.For = tail.Train, tail.Do, tail.For
	add(steps{tail, head})
	add(hurried(ordinary), steps{{Until: standstill, Wait: c.limits.Lockout.Min / 2}}, c.dawdling(ordinary))
	for _, track := range c.Site.EachTrack() {
		second := c.engineRun(d, track)
		together := ordinary[1]
		together.Together = true
		add(steps{ordinary[0], together, second[0], until(standstill, c.pastSwitchOff(), step{})}, second[1:])
		add(steps{ordinary[0], until(closed, dwell, second[0]), ordinary[1], until(standstill, c.pastSwitchOff(), step{})}, second[1:])
	}
}

// faultsInStates plays every episode under each lasting state, and a train under each pair of faults.
func (c *crossing) faultsInStates(add func(...steps)) {
	episodes := c.episodes()
	for i, state := range c.lastingStates(c.heads...) {
		for _, e := range episodes {
			add(turnAll(state, true), steps{{Wait: dwell}}, e.steps)
		}
		if inhibited, fitted := c.Site.USDirection(); fitted {
			add(turnAll(slices.Compact(append(state, site.KeyUS)), true), steps{{Wait: dwell}, moveAt(atSwitchOn, inhibited, site.Track1)})
		}
		engine := c.engineRun(harness.Directions()[i%2], site.Track1)
		add(engine[:1], steps{{Until: closed, Wait: dwell}}, turnAll(state, true), engine[1:])
	}
	faults := c.fitted(slices.Concat(c.mainFilaments(), c.ofEachHead(func(head site.Head) harness.Signal { return head.ReserveFault }), signals{site.Mains})...)
	for i, first := range faults {
		engine := c.engineRun(harness.Directions()[i%2], c.Site.EachTrack()[i/2%len(c.Site.EachTrack())])
		for _, second := range faults[i:] {
			add(turnAll(slices.Compact(signals{first, second}), true), steps{{Wait: dwell}}, engine)
		}
		underRed := steps{engine[0], {Until: closed, Wait: dwell}}
		add(underRed, briefly(first, blink), engine[1:])
		add(briefly(first, dwell), steps{{Wait: dwell, Press: c.Site.GTs()}, {Wait: dwell}}, underRed, steps{turn(first, true)}, engine[1:])
		add(briefly(first, dwell), steps{{Wait: dwell}, turn(first, true), {Wait: dwell}}, engine)
	}
}

// longTimes rests for over a day, and holds each state for more than an hour.
func (c *crossing) longTimes(add func(...steps)) {
	const rest, held = 25 * time.Hour, 70 * time.Minute
	one, other := c.engineRun(harness.Direction1, site.Track1), c.engineRun(harness.Direction2, site.Track1)
	add(steps{{Wait: rest}}, one, steps{{Wait: c.pastLockout()}}, other)
	for _, pair := range c.handControls() {
		add(steps{{Wait: held}}, pair[0], steps{{Wait: held}}, pair[1], steps{{Until: atHome}}, one)
	}
	for _, key := range c.fitted(site.KeyES) {
		add(one[:1], steps{{Until: closed}}, briefly(key, held))
	}
	for _, state := range c.lastingStates(c.headInTurn(0)) {
		if len(state) == 1 && state[0] != site.Battery {
			add(turnAll(state, true), steps{{Wait: held}}, one, steps{{Until: standstill, Wait: c.pastLockout()}}, other)
		}
	}
	standing := one[1]
	standing.Do, standing.For = standLast, held/5
	if add(one[:1], steps{standing}); !c.Site.TrainWorked() {
		add(steps{turn(site.Request, true), until("", held, turn(site.Request, false))}, one[1:])
	}
}
