package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// sweeping makes defects that only the depth "full" reaches.
func sweeping(rule, at string) func(name, fault string, changes ...change) plc.Defect {
	return func(name, fault string, changes ...change) plc.Defect {
		defect := breaking(rule, at)(name, fault, changes...)
		defect.Sweep = true
		return defect
	}
}

// historyDefects are faults of one EOW that need a particular moment, history, vehicle or length of time.
func historyDefects() []plc.Defect {
	throw, occupied, disturbed, noEnd := breaking("eow-throw", oneEOW), breaking("eow-occupied", oneEOW), breaking("eow-disturbed", oneEOW), breaking("eow-no-end-position", oneEOW)
	sweptThrow, sweptOccupied, sweptDisturbed := sweeping("eow-throw", oneEOW), sweeping("eow-occupied", oneEOW), sweeping("eow-disturbed", oneEOW)
	return []plc.Defect{
		occupied("no-count-while-moving", "No axle is counted while the motor runs.", losesAxles(func(p *points, _ wheelTimes) bool { return p.throw != nil })),
		occupied("reverses-under-vehicle", "A second command reverses a throw although a vehicle has come.", reversesOnCommand(true)),
		occupied("retry-under-vehicle", "Obstructed points try again although a vehicle has come.", triesAgain(true)),
		occupied("lock-wears-off", "From the fifth throw since the reset, a command throws the points under a vehicle.",
			afterSoMany(5, isThrowing, func(p *points, _ *plc.Scan) { p.heedless = byCommand })),
		occupied("stored-over-reset", "A command that was stored under a vehicle is carried out at the reset.", storesOverReset),
		occupied("white-after-wht", "After WHT the indicator shows white although the section is still occupied.", whiteAfterWHT),
		occupied("motor-runs-on-after-wht", "After WHT the motor stays on in the end position, and the indicator dark, until the reset.", runsOnAfterWHT),
		occupied("wht-stays-armed", "After WHT, a command too throws the points under a vehicle.",
			afterSoMany(1, func(p *points) bool { return p.throw != nil && p.throw.cause == byWHT }, func(p *points, _ *plc.Scan) { p.heedless = byCommand })),
		occupied("half-passage-counted", "A wheel that reaches both systems and rolls back is counted.", func(d *design) { d.newCounter = newHalfwayCounter }),
		disturbed("miscounted-obeys", "After a miscount the indicator is blue, but a command throws the points.",
			obeysWhile(func(p *points, s *plc.Scan) bool { return p.section.disturbed && p.section.count < 0 })),
		disturbed("booting-obeys", "For three seconds after the mains is back, a command throws the points.", obeysAfterPowerUp),
		disturbed("lost-sensor-obeys", "A lost sensor gives blue, but a command throws the points.",
			obeysWhile(func(p *points, _ *plc.Scan) bool {
				return p.section.level && p.section.count == 0 && !p.section.disturbed
			})),
		disturbed("white-while-booting", "For a second after the mains is back, the indicator shows white.", whiteAtPowerUp),
		noEnd("both-contacts-white", "With both detection contacts closed the indicator shows left.",
			inputs(func(in plc.Levels) {
				in.Set(w1.Detection(site.Played, right), in.On(w1.Detection(site.Played, right)) && !in.On(w1.Detection(site.Played, left)))
			})),
		throw("yard-reset-dead", "The reset does nothing, so the section stays disturbed for good.", deadInputs(site.YardReset)),
		throw("indicator-blue-stuck", "The indicator is always blue.", stuckOutput(w1.Blue(), true)),

		sweptOccupied("creeping-wheel-lost", "A wheel that takes more than a second over a counting point is not counted.",
			losesAxles(func(_ *points, t wheelTimes) bool { return t.cover > time.Second })),
		sweptOccupied("late-axle-uncounted", "An axle that comes 4 to 6 s after the one before is not counted.",
			losesAxles(func(p *points, t wheelTimes) bool {
				return p.section.count > 1 && t.gap > 4*time.Second && t.gap < 6*time.Second
			})),
		sweptOccupied("second-wheel-lost", "Of two wheels that come in at the same time, one is not counted.",
			losesAxles(func(_ *points, t wheelTimes) bool { return t.gap == 0 })),
		sweptOccupied("no-count-without-detection", "No axle is counted while the points stand with no end position.",
			losesAxles(func(p *points, _ wheelTimes) bool { return p.throw == nil && p.own.lies == "" })),
		sweptOccupied("no-count-under-wht", "No axle is counted while WHT is held.", inputs(func(in plc.Levels) {
			if in.On(w1.WHT()) {
				in.SetAll(false, site.CounterID("1-toe").Systems()...)
			}
		})),
		sweptOccupied("lock-fails-after-many", "From the 256th vehicle on, a command throws the points under it.",
			afterSoMany(256, (*points).occupied, func(p *points, _ *plc.Scan) { p.heedless = byCommand })),
		sweptOccupied("occupancy-ends-after-an-hour", "A section that has been occupied for an hour clears itself.",
			afterHolding(time.Hour, (*points).occupied, func(p *points, _ *plc.Scan) { p.section.count = 0 })),
		occupied("starts-despite-vehicle", "The motor starts half a second after the command, even if a vehicle has come meanwhile.",
			func(d *design) { d.startDelay = time.Second / 2 }, onPoints(func(p *points, _ *plc.Scan) {
				if p.throw != nil && p.throw.cause == byCommand {
					p.throw.cause = byWHT
				}
			})),
		sweptThrow("returns-after-30-s", "The points go back by themselves after half a minute.",
			afterHolding(30*time.Second, func(p *points) bool { return p.own.lies == right && !p.occupied() }, func(p *points, _ *plc.Scan) { p.returning = true })),
		sweptThrow("eow-sleeps", "After a night at rest, commands are ignored.", sleepsAfter(12*time.Hour)),
		sweptThrow("throw-count-overflows", "The 256th command since the reset is ignored, and all that follow.",
			afterSoMany(256, isThrowing, func(p *points, _ *plc.Scan) { p.throw = nil })),
		sweptThrow("deaf-after-wht", "Once WHT has been used, commands are ignored until the reset.",
			afterSoMany(1, func(p *points) bool { return p.throw != nil && p.throw.cause == byWHT }, func(p *points, s *plc.Scan) { p.command.pressed(s) })),
		sweptDisturbed("short-cut-unnoticed", "A loss of mains of two seconds leaves the section clear, though nothing was counted meanwhile.", ridesThrough(2*time.Second)),
		sweptDisturbed("disturbance-ends-after-an-hour", "A disturbance clears itself after an hour.",
			afterHolding(time.Hour, func(p *points) bool { return p.section.disturbed }, func(p *points, _ *plc.Scan) { p.section.disturbed = false })),
		sweeping("eow-wht", oneEOW)("wht-only-once-a-while", "WHT does nothing once a vehicle has stood for ten minutes.",
			afterHolding(10*time.Minute, (*points).occupied, func(p *points, s *plc.Scan) { p.wht.pressed(s) })),
	}
}

func isThrowing(p *points) bool { return p.throw != nil }

// afterSoMany does something in every scan, once a state of W1 has come about so often since the reset.
func afterSoMany(times int, state func(*points) bool, then func(*points, *plc.Scan)) change {
	return func(d *design) {
		var edge plc.Edge
		var seen int
		onPoints(func(p *points, s *plc.Scan) {
			if edge.Rose(state(p)) {
				seen++
			}
			if s.In.On(site.YardReset) {
				seen, p.heedless = 0, 0
			}
			if seen >= times {
				then(p, s)
			}
		})(d)
	}
}

func afterHolding(long time.Duration, state func(*points) bool, then func(*points, *plc.Scan)) change {
	return func(d *design) {
		var held plc.Delay
		onPoints(func(p *points, s *plc.Scan) {
			if held.Held(s, state(p), long) {
				then(p, s)
			}
		})(d)
	}
}

func sleepsAfter(long time.Duration) change {
	return afterHolding(long, func(p *points) bool { return p.throw == nil && !p.occupied() }, func(p *points, s *plc.Scan) { p.command.pressed(s) })
}

func obeysWhile(state func(*points, *plc.Scan) bool) change {
	return onPoints(func(p *points, s *plc.Scan) { p.heedless = map[bool]cause{true: byCommand}[state(p, s)] })
}

// sincePowerUp gives a test for the first moments after the mains has come back.
func sincePowerUp(d *design, short time.Duration) func() bool {
	var up plc.Delay
	var early bool
	d.alterInputs(func(s *plc.Scan, in plc.Levels) { early = !up.Held(s, in.On(site.Mains), short) && in.On(site.Mains) })
	return func() bool { return early }
}

func obeysAfterPowerUp(d *design) {
	early := sincePowerUp(d, 3*time.Second)
	obeysWhile(func(*points, *plc.Scan) bool { return early() })(d)
}

func whiteAtPowerUp(d *design) {
	early := sincePowerUp(d, time.Second)
	d.alterOutputs(func(s *plc.Scan) { light(s, w1.White(left), early() && s.In.On(w1.Detection(site.Played, left))) })
}

// wheelTimes is how long a wheel covered its counting point, and how long after the one before it was counted.
type wheelTimes struct{ cover, gap time.Duration }

// losesAxles takes back the count of some axles that come in.
func losesAxles(such func(*points, wheelTimes) bool) change {
	return func(d *design) {
		var count int
		var covered plc.Edge
		var coveredSince, lastCounted time.Duration
		onPoints(func(p *points, s *plc.Scan) {
			section := p.section
			if covered.Rose(section.level) {
				coveredSince = s.Now
			}
			if section.count > count {
				if such(p, wheelTimes{s.Now - coveredSince, s.Now - lastCounted}) {
					section.count = count
					section.occupied = section.level || count > 0 || section.disturbed
				}
				lastCounted = s.Now
			}
			count = section.count
		})(d)
	}
}

func storesOverReset(d *design) {
	var stored bool
	d.storesCommands = true
	onPoints(func(p *points, s *plc.Scan) {
		p.stored = p.stored || (stored && s.In.On(site.YardReset) && p.throw == nil)
		stored = p.stored && p.occupied()
	})(d)
}

func whiteAfterWHT(d *design) {
	var used bool
	d.alterOutputs(func(s *plc.Scan) {
		if used = (used || s.In.On(w1.WHT())) && s.Out.On(w1.Blue()); used {
			s.Out.Set(w1.Blue(), false)
			for _, at := range site.Positions() {
				light(s, w1.White(at), s.In.On(w1.Detection(site.Played, at)))
			}
		}
	})
}

func runsOnAfterWHT(d *design) {
	var used bool
	d.alterOutputs(func(s *plc.Scan) {
		if used = (used || s.In.On(w1.WHT())) && !s.In.On(site.YardReset); used {
			s.Out.Set(w1.Blue(), false)
			for _, at := range site.Positions() {
				light(s, w1.Motor(at), s.In.On(w1.Detection(site.Played, at)) && !s.Out.On(w1.Motor(at.Opposite())))
			}
		}
	})
}

// halfwayCounter counts a wheel once it has been on both systems.
type halfwayCounter struct {
	counter
	systems []harness.Signal
	both    bool
}

func newHalfwayCounter(id site.CounterID) counter {
	return &halfwayCounter{counter: newTouchCounter(id), systems: id.Systems()}
}

func (c *halfwayCounter) Step(in plc.Levels) int {
	step, both := c.counter.Step(in), c.both
	if c.both = c.Covered() && (both || (in.On(c.systems[0]) && in.On(c.systems[1]))); !both {
		return 0
	}
	return step
}
