package harness_test

import (
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

func TestALampTestHasNoSayInTheFlashingAfterIt(t *testing.T) {
	const flicker, half = 20 * time.Millisecond, 500 * time.Millisecond
	flashing := harness.Flashing{Slowest: 1500 * time.Millisecond, Tolerance: 100 * time.Millisecond}
	for _, pause := range []time.Duration{half, time.Minute} {
		lamp, now := harness.Channel{Signal: "s1.red"}, time.Second
		blink := func(times int, phase time.Duration) {
			for i := range 2 * times {
				lamp.Edges = append(lamp.Edges, harness.Edge{At: harness.Exactly(now), Level: harness.LevelOf(i%2 == 0)})
				now += phase
			}
		}
		blink(100, flicker)
		now += pause
		from := now
		blink(10, half)
		until := now - half
		now += 2 * half // one flash is missing
		blink(10, half)

		shown := flashing.Shown((&harness.Trace{End: now, Channels: []harness.Channel{lamp}}).Signal("s1.red"))
		if verdict, at := shown.Throughout(harness.Exactly(from), harness.Exactly(until)); verdict != harness.Pass {
			t.Errorf("%v after the lamp test, even flashing is %s at %s", pause, verdict, at)
		}
		if verdict, _ := shown.Throughout(harness.Exactly(from), harness.Exactly(now-time.Second)); verdict != harness.Fail {
			t.Errorf("%v after the lamp test, a missing flash is %s", pause, verdict)
		}
	}
}

func TestASpellAtASlowerRateIsNoDropout(t *testing.T) {
	const fast, slow = 270 * time.Millisecond, 660 * time.Millisecond
	flashing := harness.Flashing{Slowest: 1500 * time.Millisecond, Tolerance: 100 * time.Millisecond}
	for _, c := range []struct{ before, slow int }{{0, 3}, {10, 3}, {20, 3}, {0, 1}, {10, 1}, {22, 1}} {
		before := c.before
		lamp, now, lastLit := harness.Channel{Signal: "s1.red"}, time.Minute, time.Duration(0)
		for i := range 2 * 23 {
			lamp.Edges, lastLit = append(lamp.Edges, harness.Edge{At: harness.Exactly(now), Level: harness.LevelOf(i%2 == 0)}), now
			if now += fast; i/2 >= before && i/2 < before+c.slow {
				now += slow - fast
			}
		}
		shown := flashing.Shown((&harness.Trace{End: now + time.Minute, Channels: []harness.Channel{lamp}}).Signal("s1.red"))
		if verdict, at := shown.Throughout(harness.Exactly(time.Minute), harness.Exactly(lastLit)); verdict != harness.Pass {
			t.Errorf("%d slow flashes after %d fast ones are %s at %s", c.slow, before, verdict, at)
		}
		if ended, _ := shown.Not().Onset(lastLit); before+c.slow == 23 && ended.Latest < lastLit+slow {
			t.Errorf("a slow end may have a slow dark phase, but is placed at %s", ended)
		}
		if began, _ := shown.Onset(0); before == 0 && began.Earliest > time.Minute-slow {
			t.Errorf("a slow start may have begun with a slow dark phase, but is placed at %s", began)
		}
	}
}

func TestADarkPhaseAtTheEndOfTheTraceMayBeLongerByTheTolerance(t *testing.T) {
	const half = 500 * time.Millisecond
	lamp := harness.Channel{Signal: "s1.red"}
	for i := range 20 {
		lamp.Edges = append(lamp.Edges, harness.Edge{At: harness.Exactly(time.Minute + time.Duration(i)*half), Level: harness.LevelOf(i%2 == 0)})
	}
	for longer, want := range map[time.Duration]bool{40 * time.Millisecond: false, 150 * time.Millisecond: true} {
		trace := &harness.Trace{End: time.Minute + 20*half + longer, Channels: []harness.Channel{lamp}}
		shown := harness.Flashing{Slowest: 3 * half, Tolerance: 100 * time.Millisecond}.Shown(trace.Signal("s1.red"))
		if _, ended := shown.Not().Onset(time.Minute); ended != want {
			t.Errorf("dark for %v more than usual: seen to have ended is %v", longer, ended)
		}
	}
}
