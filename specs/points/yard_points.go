package points

import (
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// points is one set of points.
type points struct {
	yard
	site.YardPoints
	id site.PointsID
}

func (y yard) points(id site.PointsID) points { return points{y, y.Points[id], id} }

func (y yard) pointsWhere(so func(points) bool) []points { return pick(y.inOrder, y.points, so) }

func (y yard) eows() []points { return y.pointsWhere(points.isEOW) }

func (p points) isEOW() bool             { return p.Operation == site.EOW }
func (p points) isInDepth() bool         { return p.isEOW() && p.inDepth(p.id) }
func (p points) countsInDepth() bool     { return p.isInDepth() && p.countsAxles() }
func (p points) hasCircuitInDepth() bool { return p.isInDepth() && !p.countsAxles() }
func (p points) countsAxles() bool       { return !p.track.Sections[p.SectionOf(p.id)].TrackCircuit }

func (p points) Phrase() phrase.Phrase {
	if p.isEOW() {
		return phrase.Verbatim("EOW " + strings.ToUpper(string(p.id)))
	}
	return phrase.Verbatim("W" + strings.ToUpper(string(p.id)))
}

func (p points) title() string { return specs.Text("%v", p) }

func (p points) blades() *machine.Machine { return p.plant().machines[p.id] }

func (p points) lie(at site.Position) bool { return p.allOn(p.contactsOf(site.Lie{p.id: at})) }

func (y yard) allOn(signals needs) bool {
	return !slices.ContainsFunc(signals, func(signal harness.Signal) bool { return y.Wired(signal) && !y.On(signal) })
}

// position is where they lie now.
func (p points) position() site.Position {
	if p.Wait(0); p.blades().Lies(p.Session, site.Right) {
		return site.Right
	}
	return site.Left
}

// end counts the ends of their section round and round, and far is where a vehicle from there runs out.
func (p points) end(i int) access {
	ends := p.ends(p.SectionOf(p.id))
	return ends[i%len(ends)]
}

func (p points) far(i int) access { return p.farEnd(p.end(i)) }

func (p points) alone() group { return group{p.yard, []points{p}} }

// lay throws those points that have a command, unless they lie right.
func (y yard) lay(lie site.Lie) {
	g := group{y, y.pointsWhere(func(p points) bool { return lie[p.id] != "" && p.Operation.Commanded() })}
	g.free()
	if g.members = slices.DeleteFunc(g.members, func(p points) bool { return p.position() == lie[p.id] }); len(g.members) > 0 {
		y.given(g.throw(), phrase.Of("a command did not throw %v while free", phrase.List(" and ", g.members)))
	}
}

func (p points) layAt(at site.Position) { p.lay(site.Lie{p.id: at}) }

// throwsSeen is what a throw there and back showed.
type throwsSeen struct{ moved, white bool }

func (p points) thereAndBack() throwsSeen {
	return specs.Share(p.Session, specs.Text("%v is thrown there and back", p), func() throwsSeen {
		p.alone().free()
		moved := p.alone().throw()
		moved = moved && p.alone().throw()
		return throwsSeen{moved, slices.ContainsFunc(whites(p.id), func(white harness.Signal) bool { return p.On(white) || !p.Wired(white) })}
	})
}

// thrownByWHT is the scenario in which WHT throws them both ways under a vehicle, with a command in between.
func (p points) thrownByWHT() (moved bool) {
	return specs.Share(p.Session, specs.Text("WHT throws %v under a vehicle", p), func() bool {
		g := p.alone()
		g.free()
		g.enter(1, p.end(0))
		g.settle()
		moved := g.throwBy(site.PointsID.WHT)
		g.command()
		g.settle()
		return g.throwBy(site.PointsID.WHT) && moved
	})
}

func (p points) givenTheyMove() {
	p.given(p.thereAndBack().moved, phrase.Of("a command did not throw %v while free", p))
}

func (y yard) injectAt(m *machine.Machine, f machine.Fault) {
	y.Wait(0)
	m.Inject(y.Session, f, m.LastEnd(y.Session))
}

func (p points) inject(f machine.Fault) { p.injectAt(p.blades(), f) }
