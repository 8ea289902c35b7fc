package points

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// group is points that are worked side by side.
type group struct {
	yard
	members []points
}

func (g group) end(i int) []access {
	return collect(g.members, func(p points) access { return p.end(i) })
}
func (g group) far(i int) []access {
	return collect(g.members, func(p points) access { return p.far(i) })
}

// mostEnds is how many ends it takes to have used each of every section.
func (g group) mostEnds() int {
	return slices.Max(collect(g.members, func(p points) int { return len(p.ends(p.SectionOf(p.id))) }))
}

// sideBySide makes the bodies of cases that play one scenario for all independent points that are alike, and judge it at these.
// A pass also takes for granted that they can move and show white at all.
func (p points) sideBySide(alike func(points) bool, needed func(site.PointsID) needs, judged func()) func(name string, play func(group)) func() {
	return func(name string, play func(group)) func() {
		return func() {
			seen := p.thereAndBack()
			p.shareWith(alike, needed, name, play)
			judged()
			p.given(seen.moved, phrase.Of("a command did not throw %v while free", p))
			p.given(seen.white, phrase.Of("the indicator of %v did not show white", p))
		}
	}
}

func (p points) shareWith(alike func(points) bool, needed func(site.PointsID) needs, name string, play func(group)) {
	wired := p.pointsWhere(func(other points) bool {
		return alike(other) && !slices.ContainsFunc(needed(other.id), func(s harness.Signal) bool { return !p.Wired(s) && explore.RoleOf(s).Driven() })
	})
	for _, ids := range p.independent(collect(wired, func(each points) site.PointsID { return each.id })) {
		if g := (group{p.yard, p.pointsWhere(func(other points) bool { return slices.Contains(ids, other.id) })}); slices.Contains(ids, p.id) {
			specs.Share(p.Session, specs.Text("%v, %v", phrase.List(" and ", g.members), phrase.Of(name)), func() bool {
				g.free()
				play(g)
				return true
			})
		}
	}
}

// free undoes whatever locks them in the home state.
func (g group) free(areas ...site.AreaID) {
	g.Wait(0)
	var undone bool
	for _, p := range g.members {
		if areas = append(areas, p.areasOver(p.id)...); p.ReleaseKey && !g.On(p.id.ReleaseKey()) {
			undone = true
			g.turnOn(p.id.ReleaseKey())
		}
	}
	for _, id := range areas {
		if g.Areas[id].NormallyOn && !g.plant().takenBack[id] {
			g.plant().takenBack[id], undone = true, true
			g.press(id.NBHA())
		}
	}
	if undone {
		g.settle()
	}
}

func (g group) command() {
	g.press(collect(g.members, func(p points) harness.Signal { return p.id.Throw() })...)
}

// tryCommand gives a command, and the points the time to start.
func (g group) tryCommand() {
	g.command()
	g.Wait(g.quiet() - harness.PressTime + glance)
}

// commandAndEnter brings a vehicle onto each set of points as soon as all are on their way.
func (g group) commandAndEnter() {
	g.command()
	g.WaitUntil(g.quiet(), func() bool {
		return !slices.ContainsFunc(g.members, func(p points) bool { return !slices.ContainsFunc(p.motorsOf(p.machinesOf(p.id)...), p.On) })
	})
	g.enter(1, g.end(0)...)
}

// throwBy presses a button of each, and waits until they have all changed their position, or should have.
func (g group) throwBy(button func(site.PointsID) harness.Signal) (moved bool) {
	moved = g.arriveBy(button)
	g.settle()
	return moved
}

// throwQuickly waits no longer afterwards than the lamps need.
func (g group) throwQuickly() {
	g.arriveBy(site.PointsID.Throw)
	g.Wait(g.reaction())
}

func (g group) arriveBy(button func(site.PointsID) harness.Signal) bool {
	from := collect(g.members, points.position)
	g.press(collect(g.members, func(p points) harness.Signal { return button(p.id) })...)
	return g.WaitUntil(2*g.Limits.Throw+g.reaction(), func() bool {
		for i, p := range g.members {
			if !p.lie(from[i].Opposite()) {
				return false
			}
		}
		return true
	})
}

func (g group) throw() bool { return g.throwBy(site.PointsID.Throw) }

func (g group) inject(f machine.Fault) {
	for _, p := range g.members {
		p.inject(f)
	}
}
