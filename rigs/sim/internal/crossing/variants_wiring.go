package crossing

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// Conforming controllers that differ in how they read their inputs and drive their outputs.

func wiringVariants() []plc.Variant {
	const ms = time.Millisecond
	tolerant := func(s *site.Site) bool { return s.Limits.Tolerance >= 100*ms }
	hasHE := func(s *site.Site) bool { return s.Direction1.SwitchOn == site.OnByContactAndHE }
	// A scan may add its length to any timer, so one at the end of its window stays that far inside.
	late := tuned(func(s *settings) {
		together(slowestOn, longestYellow, latestOff, latestReset, longestLockout)(s)
		s.onDelay, s.switchOff, s.reset = s.onDelay-100*ms, s.switchOff-100*ms, s.reset-100*ms
	})
	return []plc.Variant{
		{Name: "scan-100-ms", Difference: "a scan of 100 ms, with the timers at the high end of their windows", Applies: tolerant, Build: scanned(100*ms, late)},
		{Name: "scan-37-ms", Difference: "a scan of 37 ms, which no timer or flash is a multiple of", Applies: tolerant, Build: scanned(37*ms, reference)},
		{Name: "debounced-inputs", Difference: "detectors must stand for most of their shortest pulse, and controls for 0.3 s", Build: debounced},
		{Name: "staggered-outputs", Difference: "the road signals follow each other by up to 60 ms, and the ÜS come 80 ms behind",
			Applies: func(s *site.Site) bool { return tolerant(s) && protects(s) }, Build: staggered},
		{Name: "lamp-test-at-power-up", Difference: "the road signals flicker at 25 Hz while the plant boots", Applies: trainWorked, Build: lampTest},
		{Name: "advance-signals-go-out-late", Difference: "the advance signals stay red for 20 s after the crossing's own",
			Applies: func(s *site.Site) bool { return s.AdvanceSignals }, Build: outputs(lingering(20*second, site.AdvanceRed))},
		{Name: "loop-alone", Difference: "the switch-on loop works without the key HE", Applies: hasHE, Build: inputs(bridged(site.KeyHE))},
		{Name: "he-alone", Difference: "the key HE switches on without a vehicle on the loop", Applies: hasHE,
			Build: when(begins(input(site.KeyHE)), does(func(c *controller, now time.Duration) {
				c.hand.untilTrain, c.hand.timed, c.hand.since = true, true, now
			}))},
		{Name: "barriers-wait-for-every-lamp", Difference: "the barriers do not start to close while a road signal is dark", Applies: hasBarriers,
			Build: when(allOf(not(barriersLowering), state(func(c *controller, s *plc.Scan) bool {
				return !c.barriers.down && slices.ContainsFunc(c.lamps.heads, func(head site.Head) bool { return !c.givesLight(s.In, head) })
			})), barriersStick)},
		{Name: "k3-alone-locks-out", Difference: "a wheel that K3 counts at home locks the contact that it runs towards",
			Applies: func(s *site.Site) bool { return s.TrainWorked() && s.Detection == site.AxleCounter }, Build: locksOutFromHome},
		{Name: "single-state", Difference: "a plant that is on takes no notice of ET or of a train's direction, and a wheel that outstays the reset switches on anew",
			Applies: func(s *site.Site) bool { return s.TrainWorked() && s.ET && s.Detection == site.Contact }, Build: singleState},
		{Name: "fed-by-the-battery", Difference: "the mains only charges, so the plant boots whenever its battery comes back",
			Applies: func(s *site.Site) bool {
				return s.TrainWorked() && s.Battery && !s.Charger && s.Junction != site.Buestra
			},
			Build: inputs(always(func(_ *plc.Scan, l plc.Levels) { l.Set(site.Mains, false) }))},
		{Name: "either-gt", Difference: "either of the two GT brings the plant home", Applies: func(s *site.Site) bool { return s.GT == 2 },
			Build: inputs(always(func(_ *plc.Scan, l plc.Levels) {
				l.SetAll(l.Any(site.ButtonGT, site.ButtonGT2), site.ButtonGT, site.ButtonGT2)
			}))},
	}
}

func locksOutFromHome(at *site.Site) plc.Program {
	c := newController(defaults(at))
	return plc.Outputs(c, func(s *plc.Scan) {
		for _, t := range c.tracks {
			for _, d := range harness.Directions() {
				if !c.closure.on && t.off[d].entered(d) {
					t.lockout = lockout{d.Opposite(), s.Now + t.lockoutTime}
				}
			}
		}
	})
}

// singleState is a plant that is either on or off, whatever for. Its buttons act on their release.
func singleState(at *site.Site) plc.Program {
	c := newController(defaults(at))
	c.buttonsActOnRelease, c.reset = true, c.reset+c.flashPeriod/4
	byET, lockedUntil := false, -harness.Forever
	deafened := plc.Inputs(c, func(s *plc.Scan, in plc.Levels) {
		if byET && s.In.On(site.K3) {
			lockedUntil = s.Now + c.lockoutTime
		} else if s.In.On(site.ButtonGT) {
			lockedUntil = -harness.Forever
		}
		if s.Now < lockedUntil {
			in.SetAll(false, site.K1, site.K2)
		}
	})
	return plc.Func(func(s *plc.Scan) {
		t, wasOn := c.tracks[0], c.closure.on
		if wasOn {
			c.controls.et = plc.Edge{}
		}
		deafened.Scan(s)
		byET = c.closure.on && (byET || (!wasOn && c.hand.untilTrain))
		for _, d := range harness.Directions() {
			if wasOn && !c.closure.on && t.on[d] != nil && t.on[d].covered && !t.lockedOut(s, d) && !s.In.On(site.KeyUS) {
				t.admit(s.Now, d)
				s.Reached(s.Now + time.Millisecond)
			}
		}
	})
}

// scanned changes its outputs only once in each period. Its inputs latch, as they must to catch a wheel.
func scanned(period time.Duration, inner build) build {
	return func(at *site.Site) plc.Program {
		shown := plc.Levels{}
		return plc.Outputs(inner(at), func(s *plc.Scan) {
			if s.Now%period == 0 {
				clear(shown)
				maps.Copy(shown, s.Out)
			} else if !maps.Equal(shown, s.Out) {
				s.Reached(s.Now - s.Now%period + period)
				clear(s.Out)
				maps.Copy(s.Out, shown)
			}
		})
	}
}

// debounced takes a change of an input only once it has stood for a while.
func debounced(at *site.Site) plc.Program {
	type filter struct {
		signal  harness.Signal
		time    time.Duration
		on      bool
		differs plc.Delay
	}
	wheel := at.Limits.ContactPulse
	if at.Detection == site.AxleCounter {
		wheel = at.Limits.CounterPhase
	}
	times := map[harness.Role]time.Duration{harness.Detector: (wheel * 3 / 4).Truncate(time.Millisecond), harness.Button: 3 * tenth, harness.Switch: 3 * tenth}
	var filters []*filter
	for _, signal := range at.Signals() {
		// FU switches the lamps' own circuit, and passes through no filter.
		if definition, _ := signal.Definition(); times[definition.Role] > 0 && signal != site.KeyFU {
			filters = append(filters, &filter{signal: signal, time: times[definition.Role]})
		}
	}
	return plc.Inputs(reference(at), func(s *plc.Scan, in plc.Levels) {
		for _, f := range filters {
			if f.differs.Held(s, in.On(f.signal) != f.on, f.time) {
				f.on, f.differs = !f.on, plc.Delay{}
			}
			in.Set(f.signal, f.on)
		}
	})
}

// staggered is a plant whose outputs lie on cards that are written one after the other.
func staggered(at *site.Site) plc.Program {
	const step = 20 * time.Millisecond
	program := reference(at)
	lag := func(by time.Duration, chosen func(harness.Signal) bool) {
		late := plc.Late(by, chosen)
		program = plc.Outputs(program, func(s *plc.Scan) { late(s, s.Out) })
	}
	for i, head := range at.Heads() {
		if i%4 > 0 {
			lag(time.Duration(i%4)*step, func(s harness.Signal) bool { return s == head.Red || s == head.Yellow })
		}
	}
	lag(4*step, func(s harness.Signal) bool { return strings.Contains(string(s), "ue") || s == site.Secured })
	return program
}

func lampTest(at *site.Site) plc.Program {
	const period = 40 * time.Millisecond
	c, heads, began := newController(defaults(at)), at.Heads(), -harness.Forever
	var power plc.Edge
	power.Step(true)
	return plc.Outputs(c, func(s *plc.Scan) {
		powered := s.In.On(site.Mains) || (at.Battery && s.In.On(site.Battery))
		if power.Rose(powered) {
			began = s.Now
		}
		if !powered || !s.During(began, c.bootTime) {
			return
		}
		lit := s.Flash(began, period, period/2)
		for _, head := range heads {
			s.Out.Set(head.Red, lit && c.givesLight(s.In, head))
			s.Out.Set(head.Yellow, !lit && at.Aspect == site.Lights)
		}
	})
}
