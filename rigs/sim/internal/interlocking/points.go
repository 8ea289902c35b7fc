package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// side is an end position, as an index.
type side int

func sideOf(p site.Position) side { return side(slices.Index(site.Positions(), p)) }

func (d side) other() side { return 1 - d }

// points is the control circuit of one set of points.
type points struct {
	id               site.PointsID
	motor, detection [2]harness.Signal
	button           harness.Signal
	// section and supply keep them from starting. Either may be empty.
	section, supply harness.Signal

	called             button
	towards            side
	commanded, running bool
	// returning says that they are running back from an obstacle.
	returning bool
	since     time.Duration
}

func newPoints(i *site.Interlocking, id site.PointsID) *points {
	section := i.Points[id].Section
	p := &points{id: id, button: id.PanelButton(),
		section: fitted(section != "", section.Occupied()), supply: fitted(i.PointsSupply, site.SupplyPoints)}
	for n, position := range site.Positions() {
		p.motor[n], p.detection[n] = id.Motor(position), id.Detection(site.Played, position)
	}
	return p
}

func (p *points) detected(s *plc.Scan, d side) bool {
	return s.In.On(p.detection[d]) && !s.In.On(p.detection[d.other()])
}

func (p *points) lies(s *plc.Scan, d side) bool {
	return p.detected(s, d) && !p.running && !p.commanded
}

func (p *points) canStart(s *plc.Scan) bool { return !s.In.On(p.section) && fed(s, p.supply) }

func (p *points) command(d side) {
	p.towards, p.commanded, p.running, p.returning = d, true, false, false
}

func (c *controller) scanPoints(s *plc.Scan, p *points) {
	if c.pressed(s, &p.called, site.ButtonWGT, p.button) && !c.locked(p) {
		if p.detected(s, p.towards.other()) {
			p.command(p.towards)
		} else {
			p.command(p.towards.other())
		}
	}
	if p.detected(s, p.towards) || !c.powered {
		p.commanded, p.running = false, false
	}
	if p.commanded && !c.waitsItsTurn() {
		p.running, p.since = p.canStart(s), s.Now
		p.commanded = !p.running && c.commandsWait
	}
	p.running = p.running && fed(s, p.supply)
	if p.running && s.Reached(p.since+c.Limits.Throw+2*c.Limits.Reaction) {
		c.giveUp(s, p)
	}
	s.Out.Set(p.motor[p.towards], p.running)
}

// giveUp cuts the motor out when the blades are overdue, or runs them back once.
func (c *controller) giveUp(s *plc.Scan, p *points) {
	if p.running = c.pointsRunBack && !p.returning; p.running {
		p.towards, p.since, p.returning = p.towards.other(), s.Now, true
		s.Reached(s.Now + time.Millisecond)
	}
}

func (c *controller) waitsItsTurn() bool {
	return c.pointsRunInTurn && slices.ContainsFunc(c.points, func(p *points) bool { return p.running })
}

// withMachines gives a controller the point machines that the rig would otherwise play.
func withMachines(c *controller, program plc.Program) plc.Program {
	for _, p := range c.points {
		program = plc.PointMachine(p.id, site.Left, (c.Limits.Throw / 2).Round(time.Millisecond)).Behind(program)
	}
	return program
}
