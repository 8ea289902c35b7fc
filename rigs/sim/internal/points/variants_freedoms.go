package points

import (
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// freeVariants take the freedoms of docs/points.md the other way.
func freeVariants() []plc.Variant {
	return []plc.Variant{
		variant("yard-slow-scan", "All but the counting points is scanned every 100 ms.", nil, slowScan),
		variant("yard-debounced", "Buttons, keys and contacts are filtered for 50 ms.", nil, debounced),
		variant("yard-acts-on-release", "Buttons act when they are let go.", nil, actsOnRelease),
		variant("yard-lamp-test", "The controller takes nearly all its time to boot, and lights every lamp meanwhile.", nil, testsLamps),
		variant("rides-through-dips", "A loss of mains of half a second goes unnoticed.", hasEOW, ridesThrough(500*time.Millisecond)),
		variant("yard-fails-safe", "A sensor that stays on or a long train disturbs the section, and a lost detection is latched, until the reset.", hasEOW, failsSafe),
		variant("reverses-when-free", "A second command reverses free points in mid-throw, and the indicator is dark from the command on.", hasEOW,
			reversesOnCommand(false), darkFromCommand, slowStart),
		variant("stops-for-a-vehicle", "A throw stops when a vehicle comes, and goes on when that has left.", hasEOW, stopsForVehicles),
		variant("tries-again", "Free points that did not reach their end position try again.", hasEOW, triesAgain(false)),
		variant("home-on-reset", "The reset also sends points with no preferred position home.", hasEOW,
			onPoints(func(p *points, s *plc.Scan) { p.returning = p.returning || s.In.On(site.YardReset) })),
		variant("stored-request", "A route that was refused is set as soon as it can be.", hasLongRoute, storesRequests),
		variant("yard-every-freedom", "A slow scan, buttons that act on release, a lamp test, stored commands, flashing, and running back, all at once.", nil,
			func(d *design) {
				d.flashes, d.storesCommands, d.turnsBack, d.returnsAfterUse, d.clearsAgain = true, true, true, true, true
			},
			storesRequests, actsOnRelease, slowScan, testsLamps),
	}
}

func slowStart(d *design) { d.startDelay = d.Limits.Reaction * 9 / 10 }

// onController steps into each scan, between reading the track and taking commands.
func onController(step func(*controller, *plc.Scan)) change {
	return func(d *design) { d.meddlers = append(d.meddlers, step) }
}

func onPoints(step func(*points, *plc.Scan)) change {
	return onController(func(c *controller, s *plc.Scan) { each(s, c.points.all, step) })
}

// sampled holds the chosen signals from one time that next gives to the following.
func sampled(chosen func(harness.Signal) bool, next func(now time.Duration) time.Duration) func(*plc.Scan, plc.Levels) {
	held, due := plc.Levels{}, time.Duration(0)
	return func(s *plc.Scan, levels plc.Levels) {
		var changed []harness.Signal
		for _, pair := range [][2]plc.Levels{{levels, held}, {held, levels}} {
			for signal := range pair[0] {
				if !pair[1].On(signal) && chosen(signal) {
					changed = append(changed, signal)
				}
			}
		}
		if due == harness.Forever && len(changed) > 0 {
			due = next(s.Now)
		}
		from, to := held, levels
		if due != harness.Forever && s.Reached(due) {
			from, to, due = levels, held, harness.Forever
		}
		for _, signal := range changed {
			to.Set(signal, from.On(signal))
		}
	}
}

func isNoCounter(s harness.Signal) bool { return !strings.HasPrefix(string(s), "counter.") }

func slowScan(d *design) {
	const cycle = 100 * time.Millisecond
	nextCycle := func(now time.Duration) time.Duration { return now.Truncate(cycle) + cycle }
	late := sampled(func(harness.Signal) bool { return true }, nextCycle)
	d.alterInputs(sampled(isNoCounter, nextCycle))
	d.alterOutputs(func(s *plc.Scan) { late(s, s.Out) })
}

func debounced(d *design) {
	d.alterInputs(sampled(isNoCounter, func(now time.Duration) time.Duration { return now + 50*time.Millisecond }))
}

func actsOnRelease(d *design) {
	// ends holds when each button's pulse is over, which is never while the button is still held.
	buttons, ends := map[harness.Signal]bool{}, map[harness.Signal]time.Duration{}
	for _, signal := range d.Signals() {
		definition, _ := signal.Definition()
		buttons[signal] = definition.Role == harness.Button
	}
	d.alterInputs(func(s *plc.Scan, in plc.Levels) {
		for signal := range in {
			if buttons[signal] {
				ends[signal] = harness.Forever
			}
		}
		for signal, end := range ends {
			held := in.On(signal)
			if !held && end == harness.Forever {
				ends[signal] = s.Now + plc.ContactTravel
			}
			if in.Set(signal, !held && !s.Reached(ends[signal])); !held && !in.On(signal) {
				delete(ends, signal)
			}
		}
	})
}

func testsLamps(d *design) {
	var up plc.Delay
	var booted bool
	lamps := slices.DeleteFunc(d.Signals(), func(s harness.Signal) bool {
		definition, _ := s.Definition()
		return definition.Role.Driven() || containing(".motor.", ".lies.", "gate.")(s)
	})
	d.alterInputs(func(s *plc.Scan, in plc.Levels) {
		booted = up.Held(s, in.On(site.Mains), d.Limits.Boot*9/10)
		in.Set(site.Mains, booted)
	})
	d.alterOutputs(func(s *plc.Scan) {
		if s.In.On(site.Mains) && !booted {
			s.Out.SetAll(true, lamps...)
		}
	})
}

func ridesThrough(dip time.Duration) change {
	return func(d *design) {
		var down plc.Delay
		d.alterInputs(func(s *plc.Scan, in plc.Levels) { in.Set(site.Mains, !down.Held(s, !in.On(site.Mains), dip)) })
	}
}

func failsSafe(d *design) {
	covered := map[*countingPoint]*plc.Delay{}
	onController(func(c *controller, s *plc.Scan) {
		for _, section := range c.sections.all {
			for _, p := range slices.Concat(section.in, section.out) {
				if covered[p] == nil {
					covered[p] = &plc.Delay{}
				}
				section.disturbed = covered[p].Held(s, p.covered, time.Second) || section.disturbed || section.count > 100
			}
		}
	})(d)
	d.latchesTrailing = true
}

// reversesOnCommand turns a throw round at a second command.
func reversesOnCommand(underVehicle bool) change {
	return onPoints(func(p *points, s *plc.Scan) {
		if p.Operation == site.EOW && p.throw != nil && !p.locked() && (underVehicle || !p.occupied()) && p.command.pressed(s) {
			p.order(s, p.throw.to.Opposite(), map[bool]cause{false: byCommand, true: byWHT}[underVehicle])
		}
	})
}

func darkFromCommand(d *design) {
	var running *controller
	onController(func(c *controller, _ *plc.Scan) { running = c })(d)
	d.alterOutputs(func(s *plc.Scan) {
		for _, p := range running.points.all {
			if p.throw != nil {
				s.Out.SetAll(false, p.white.left, p.white.right)
			}
		}
	})
}

func stopsForVehicles(d *design) {
	onPoints(func(p *points, s *plc.Scan) {
		if p.Operation == site.EOW && p.throw != nil && p.throw.running && p.barred(p.throw.cause) {
			p.stored, p.last, p.throw = p.throw.cause == byCommand, p.throw.to.Opposite(), nil
		}
	})(d)
}

// triesAgain starts a motor that was cut off once more, two seconds later.
func triesAgain(underVehicle bool) change {
	return func(d *design) {
		type attempt struct {
			plc.Delay
			made bool
		}
		attempts := map[*points]*attempt{}
		onPoints(func(p *points, s *plc.Scan) {
			if attempts[p] == nil || p.own.lies != "" {
				attempts[p] = &attempt{}
			}
			if a := attempts[p]; p.Operation == site.EOW && a.Held(s, p.failed && p.own.lies == "" && !p.locked() && !a.made, 2*time.Second) && (underVehicle || !p.occupied()) {
				a.made = true
				p.order(s, p.last, map[bool]cause{false: byCommand, true: byWHT}[underVehicle])
			}
		})(d)
	}
}

func storesRequests(d *design) {
	stored := map[*route]bool{}
	onController(func(c *controller, s *plc.Scan) {
		for _, r := range c.routes.all {
			asked := r.counter.passed() || (s.In.On(r.request.signal) && (r.Panel == "" || s.In.On(r.Panel.Key())))
			if stored[r] = (stored[r] || asked) && !r.set && !s.In.On(site.YardReset); stored[r] && r.admissible() {
				r.begin()
			}
		}
	})(d)
}
