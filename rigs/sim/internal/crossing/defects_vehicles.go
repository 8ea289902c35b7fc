package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// vehicleDefects show only under a vehicle that is slow or fast, stops, rocks or backs.
func vehicleDefects() []plc.Defect {
	const ms = time.Millisecond
	k1, k3 := input(site.K1), input(site.K3)
	counter1, counter3 := site.AxleCounter.Signals(site.K1), site.AxleCounter.Signals(site.K3)
	lateAxle := allOf(begins(k3), trainAtK3, previously(heldFor(2*second, not(k3))))
	bounce := func(contact condition) condition {
		return allOf(begins(contact), previously(within(20*ms, ends(contact))))
	}
	creeps := func(systems []harness.Signal) condition { return heldFor(2*second, input(systems...)) }
	backs := allOf(towards(harness.Direction1), anyTrack(func(t *track, _ *plc.Scan) bool { return t.off[1].counted < 0 }))
	return []plc.Defect{
		defect("timer-runs-under-standing-wheel", "hold-under-train", lightsSite, "the switch-off timer runs on under a wheel that stands on K3",
			when(heldFor(tenth, k3), misses(site.K3))),
		defect("late-axle-lost", "hold-under-train", lightsSite, "an axle that comes 2 s or more after the one before is lost at K3, and so are those behind it",
			when(allOf(since(lateAxle), closed), loses(site.K3))),
		swept("one-late-axle-lost", "switch-off", lightsSite, "an axle that comes 2 s to 2.5 s after the one before does not restart the switch-off delay",
			when(allOf(lateAxle, previously(not(heldFor(25*tenth, not(k3))))), loses(site.K3))),
		swept("reset-under-standing-wheel", "hold-under-train", lightsSite, "a wheel that has stood on K3 for 100 s is taken for a stuck contact",
			when(heldFor(100*second, k3), misses(site.K3))),
		swept("loop-forgets-standing-train", "hold-under-train", loopSite, "a train that has stood on the K3 loop for 3 min is tuned out",
			when(heldFor(3*time.Minute, k3), misses(site.K3))),
		swept("switch-on-when-wheel-leaves", "switch-on", lightsSite, "K1 switches on only as the wheel leaves it, which a slow one does too late",
			inputs(onRelease(site.K1))),
		swept("bounce-at-k3-switches-off", "hold-under-train", lightsSite, "a bouncing K3 switches off at once", when(bounce(k3), reboots)),
		swept("bounce-at-k1-blocks", "switch-on", lightsSite, "a bouncing K1 is taken for faulty, and ignored for a minute",
			when(within(time.Minute, bounce(k1)), switchesOff)),
		swept("fast-axles-overrun", "hold-under-train", lightsSite, "axles at K3 less than 0.2 s apart make the plant lose the rest of the train",
			when(allOf(since(allOf(begins(k3), previously(within(2*tenth, begins(k3))), not(bounce(k3)))), closed), loses(site.K3))),

		swept("half-passed-wheel-counted", "axle-rocking", counterSite, "a wheel that reaches both systems of K3 and rolls back is counted",
			when(allOf(ends(input(counter3...)), previously(input(counter3[0])), within(second, input(counter3[1])), towards(harness.Direction1)), countsAxle(-1))),
		swept("backing-wheel-not-counted", "axle-rocking", counterSite, "a wheel that runs back over K3 is not counted back in", when(backs, countsAxle(-1))),
		swept("k3-blind-to-direction", "axle-rocking", counterSite, "a wheel that runs back over K3 is counted out once more", when(backs, countsAxle(-2))),
		swept("creeping-wheel-lost-at-k1", "switch-on", counterSite, "a wheel that takes 2 s over K1 is not counted in",
			when(creeps(counter1), misses(counter1...))),
		swept("creeping-wheel-lost-at-k3", "switch-off", counterSite, "a wheel that takes 2 s over K3 is not counted out",
			when(allOf(ends(input(counter3...)), previously(creeps(counter3))), countsAxle(+1))),
		swept("simultaneous-wheel-lost", "switch-off", counterSite, "a wheel at K3 is lost while another is on K1", when(input(counter1...), loses(counter3...))),
	}
}

func towards(d harness.Direction) condition {
	return anyTrack(func(t *track, _ *plc.Scan) bool { return t.passage.direction == d })
}

// countsAxle adds to the number of axles that are still expected at K3.
func countsAxle(n int) effect {
	return does(func(c *controller, _ time.Duration) { c.tracks[0].passage.axles += n })
}

// onRelease turns each actuation of a contact into a short pulse at its end.
func onRelease(contact harness.Signal) func() alteration {
	return func() alteration {
		released, at := falling(contact)(), -harness.Forever
		return func(s *plc.Scan, l plc.Levels) {
			if released(s) {
				at = s.Now
			}
			l.Set(contact, s.During(at, 10*time.Millisecond))
		}
	}
}
