package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// drive is the terminals of one point machine.
type drive struct {
	motor, detection sided[harness.Signal]
	// lies is empty unless exactly one end is detected.
	lies site.Position
}

func newDrive(id site.PointsID) *drive {
	return &drive{motor: bothSides(id.Motor), detection: bothSides(func(p site.Position) harness.Signal { return id.Detection(site.Played, p) })}
}

func (d *drive) read(s *plc.Scan) {
	switch left, right := s.In.On(d.detection.left), s.In.On(d.detection.right); {
	case left == right:
		d.lies = ""
	case left:
		d.lies = site.Left
	default:
		d.lies = site.Right
	}
}

// move is one machine's part in a throw.
type move struct {
	*drive
	to site.Position
}

// cause is why points are thrown.
type cause int

const (
	byCommand cause = iota + 1
	byWHT
	byTrailing
	byRoute
	byPreference
)

// throw is an order that is being carried out.
type throw struct {
	to    site.Position
	cause cause
	moves []move
	// start is when the first of the moves may begin, or began.
	start   time.Duration
	running bool
}

// order starts a throw, in place of any other.
func (p *points) order(s *plc.Scan, to site.Position, why cause) {
	p.throw = &throw{to: to, cause: why, moves: *p.moves.at(to), start: s.Now + p.startDelay}
	p.failed, p.last = false, to
}

// run works the motors. A machine that has started runs to its end, but none starts under a vehicle.
func (p *points) run(s *plc.Scan) {
	t := p.throw
	for len(t.moves) > 0 && t.moves[0].lies == t.moves[0].to {
		t.moves, t.running = t.moves[1:], false
	}
	switch {
	case len(t.moves) == 0 || (!t.running && p.barred(t.cause)):
		p.throw = nil
		s.Reached(s.Now + plc.ContactTravel) // another order may be waiting
	case t.running && s.Reached(t.start+p.Limits.Throw):
		p.giveUp(s)
	case t.running || s.Reached(t.start):
		if !t.running {
			t.running, t.start = true, s.Now
			s.Reached(t.start + p.Limits.Throw)
		}
		light(s, *t.moves[0].motor.at(t.moves[0].to), true)
	}
}

// giveUp cuts off a motor that has not reached its end.
func (p *points) giveUp(s *plc.Scan) {
	t := p.throw
	p.throw = nil
	if p.turnsBack && t.cause == byCommand && !p.failed {
		p.order(s, t.to.Opposite(), byCommand)
		p.run(s)
	}
	p.failed = true
}

func (p *points) barred(why cause) bool { return p.occupied() && why != byWHT && why != p.heedless }
