package crossing

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// moment splits an ordinary history at one point of one phase.
type moment struct{ before, after steps }

// moments lists the start, middle and end of every phase of a passage, a switch-on by hand and a timed reset,
// and one moment under each further control that keeps the plant on.
func (c *crossing) moments(d direction) (all []moment) {
	const end = 150 * time.Millisecond
	split := func(history steps, after int, marks ...step) {
		together := slices.Clone(history[:after])
		together[after-1].Together = true
		all = append(all, moment{together, history[after:]})
		for _, mark := range marks {
			all = append(all, moment{append(slices.Clone(history[:after]), mark), history[after:]})
		}
	}
	closing := steps{{Until: red}, {Until: red, Wait: time.Second}, {Until: closed, Wait: time.Second}}
	if c.showsYellow() {
		closing = append(closing, step{Until: firstAspect}, step{Until: firstAspect, Wait: c.limits.Yellow.Min / 2}, step{Until: firstAspect, Wait: c.limits.Yellow.Min - end})
	}
	opening := steps{{Until: dark}}
	if len(c.lowerEnds()) > 0 {
		closing, opening = append(closing, step{Until: lowering, Wait: time.Second}), append(opening, step{Until: dark, Wait: 2 * time.Second})
	}
	engine := c.engineRun(d, site.Track1)
	split(engine, 1, closing...)
	split(engine, 2, slices.Concat(opening, steps{
		{Wait: time.Second / 2}, {Until: standstill}, {Until: standstill, Wait: c.limits.SwitchOff.Min / 2}, {Until: standstill, Wait: c.limits.SwitchOff.Min - end}})...)
	split(engine, 3, step{Until: standstill, Wait: c.limits.Lockout.Min / 4})
	shown := steps{{Until: red}, {Until: closed, Wait: dwell}}
	for _, key := range c.fitted(site.KeyES) {
		all = append(all, moment{slices.Concat(engine[:1], shown, steps{turn(key, true), {Wait: dwell}}), steps{until("", c.pastSwitchOff(), turn(key, false)), engine[1]}})
	}
	for i, pair := range c.handControls() {
		on, off := pair[0], pair[1]
		byHand := slices.Concat(on, steps{{Until: closed, Wait: dwell}}, off)
		if i > 0 { // the phases are the same as after the first control
			all = append(all, moment{slices.Concat(on, shown), byHand[len(on):]})
			continue
		}
		split(byHand, len(on), step{Until: firstAspect, Wait: time.Second}, step{Until: red, Wait: time.Second}, step{Until: lowering, Wait: time.Second},
			step{Until: closed, Wait: c.pastReset()})
		split(byHand, len(byHand), opening[len(opening)-1])
	}
	if c.Site.TrainWorked() {
		split(steps{wheelAt(atSwitchOn, d)}, 1, step{Wait: c.limits.Reset.Min * 9 / 10}, step{Until: red, Wait: time.Second})
		all = append(all, moment{before: steps{wheelAt(atSwitchOn, d), {Until: red}, {Until: dark}}})
	}
	return append(all, moment{})
}

// event is an input that changes. It is released once the plant has had time to go home, or lasts through the next train too.
type event struct {
	change, release steps
	// next is the direction of that train, if it matters.
	next direction
}

// events lists every way in which an input changes. n picks a road signal.
func (c *crossing) events(d direction, n int) (all []event) {
	timeToObey := step{Wait: c.limits.HandOff + c.wholeFlash()}
	for _, pair := range c.handControls() {
		all = append(all, event{change: pair[0], release: pair[1]})
	}
	for _, control := range c.handSwitchOffs() {
		all = append(all, event{change: append(c.actuate(control), timeToObey)})
	}
	for _, control := range c.fitted(site.ChargerTest) {
		all = append(all, event{change: c.actuate(control)})
	}
	for _, key := range c.fitted(site.KeyES, site.KeyHE, site.KeyOn) {
		all = append(all, event{change: steps{turn(key, true)}, release: steps{turn(key, false)}})
	}
	if c.Site.GT > 0 {
		all = append(all, event{change: steps{{Press: c.Site.GTs()}, timeToObey}})
	}
	inhibited, _ := c.Site.USDirection()
	for _, state := range c.lastingStates(c.headInTurn(n)) {
		lasting := event{change: turnAll(state, true)}
		if state[0] == site.KeyUS {
			lasting.next = inhibited
		}
		if all = append(all, lasting); len(state) == 1 {
			all = append(all, event{change: briefly(state[0], []time.Duration{blink, 3 * blink, 10 * blink}[n%3])})
		}
	}
	all = append(all, event{change: c.powerCut(blink)}, event{change: c.powerCut(dwell)},
		event{change: steps{wheelAt(atCrossing, d)}}, event{change: steps{wheelAt(atSwitchOn, d.Opposite())}},
		event{change: steps{moveAt(atSwitchOn, d, site.Track1)}, release: c.engineRun(d, site.Track1)[1:]})
	if c.Site.DoubleTrack() {
		for _, way := range harness.Directions() {
			all = append(all, event{change: steps{{Do: pass, At: onTrack2, Direction: way}}})
		}
	}
	return all
}

// eventsInPhases changes every input at every moment. A further train then shows what has stuck.
func (c *crossing) eventsInPhases(add func(...steps)) {
	moments := [2][]moment{c.moments(harness.Direction1), c.moments(harness.Direction2)}
	for n := range moments[0] {
		events := [2][]event{c.events(harness.Direction1, n), c.events(harness.Direction2, n)}
		for i := range events[0] {
			side := (n + i) % 2
			d, at, e := harness.Directions()[side], moments[side][n], events[side][i]
			history := episode{slices.Concat(hurried(at.before), e.change, at.after), d}
			if len(e.release) > 0 && e.release[0].Until == "" {
				history.steps = append(history.steps, step{Until: firstAspect}, step{Until: atHome})
			}
			history.steps = slices.Concat(history.steps, e.release, steps{{Until: atHome}})
			next := cmp.Or(e.next, d)
			add(c.after(history, episode{hurried(c.engineRun(next, site.Track1)), next}))
		}
	}
	atOnce := func(e event) bool { return len(e.change) == 1 || (len(e.change) == 2 && len(e.change[0].Press) > 0) }
	events := c.events(harness.Direction1, 0)
	for i, first := range events {
		for _, second := range events[i+1:] {
			if atOnce(first) && atOnce(second) {
				both := steps{first.change[0], second.change[0]}
				both[0].Together = true
				add(both, steps{{Until: red}, {Until: atHome}}, first.release, second.release)
			}
		}
	}
}
