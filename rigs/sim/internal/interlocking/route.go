package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// route is one row of the control table, as it is wired.
type route struct {
	signal                *mainSignal
	target, lamp, contact harness.Signal
	sh1, sections         []harness.Signal
	// throws, locks and proves are three circuits for the same points: to run them, to hold them, and to clear the signal.
	throws, locks, proves []requirement
	conflicts             []*route
	trams                 []*tramSignal
	crossing              bool

	buttons button
	// waits says that the route has been asked for, and is yet to be set.
	waits     bool
	behind    plc.Delay
	releasing plc.Delay
	routeState
}

// routeState is all that a release forgets.
type routeState struct {
	set, clear bool
	// spent says that the signal has been put back, and must not clear a second time.
	spent            bool
	passed, released bool
	// proved says that its points have been detected, and entered that a train has run in under Hp 1.
	proved, entered bool
}

type requirement struct {
	points *points
	side   side
}

func (c *controller) workRoute(s *plc.Scan, r *route) {
	r.waits = (c.pressed(s, &r.buttons, r.signal.button, r.target) && !r.set) || (r.waits && c.requestsWait && c.powered)
	if r.waits && c.live && c.isFree(s, r) {
		r.set, r.waits = true, false
		for _, want := range r.throws {
			want.points.command(want.side)
		}
	}
	c.followTrain(s, r)
	if r.releasing.Held(s, r.released, c.releaseDelay) {
		r.routeState = routeState{}
	}
}

func (c *controller) followTrain(s *plc.Scan, r *route) {
	axle := r.set && s.In.On(r.contact)
	r.passed = r.passed || axle
	if r.behind.Held(s, r.passed && !axle, c.replacementDelay) || (r.passed && c.replacementDelay == 0) {
		r.spent = true
	}
	if c.keyClearsAgain && r.crossing && r.passed && !r.released && !c.crossing.on && s.In.On(site.KeyOn) {
		r.spent, r.passed = false, false
	}
	occupied := s.In.Any(r.sections...)
	r.entered = r.entered || (r.clear && occupied)
	r.released = r.released || (c.trainReleases && r.entered && !occupied)
}

func (c *controller) isFree(s *plc.Scan, r *route) bool {
	for _, want := range r.throws {
		movable := !c.locked(want.points) && (c.commandsWait || want.points.canStart(s))
		if !movable && !want.points.lies(s, want.side) {
			return false
		}
	}
	return !slices.ContainsFunc(r.conflicts, (*route).inUse) && !anyClear(r.trams)
}

func (r *route) inUse() bool { return r.set || r.signal.caution }

func (c *controller) locked(p *points) bool {
	return slices.ContainsFunc(c.routes, func(r *route) bool {
		return r.set && slices.ContainsFunc(r.locks, func(lock requirement) bool { return lock.points == p })
	})
}

func (c *controller) superviseRoute(s *plc.Scan, r *route) {
	was := r.clear
	r.clear = r.set && !r.spent && !r.signal.caution && c.mayShow() && (!r.crossing || c.crossing.warning) && r.pointsLie(s) && !s.In.Any(r.sections...)
	if was && !r.clear && !c.signalsClearAgain {
		r.spent = true
	}
	r.proved = r.set && (r.proved || r.pointsLie(s))
	s.Out.Set(r.lamp, r.set && (r.proved || !c.setOnceProved))
	if r.clear {
		for _, lamp := range r.sh1 {
			s.Out.Set(lamp, true)
		}
	}
}

// mayShow tells whether a railway signal may show anything but Hp 0.
func (c *controller) mayShow() bool { return c.live || (c.powered && c.keyKeepsSignals) }

func (r *route) pointsLie(s *plc.Scan) bool {
	return !slices.ContainsFunc(r.proves, func(want requirement) bool { return !want.points.lies(s, want.side) })
}
