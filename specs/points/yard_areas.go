package points

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// area is one local-operation area.
type area struct {
	yard
	site.LocalArea
	id site.AreaID
}

func (y yard) areas() []area {
	return collect(site.InOrder(y.Areas), func(id site.AreaID) area { return area{y, y.Areas[id], id} })
}

func (a area) title() string { return specs.Text("%v", a.id) }

func (a area) toWork() needs {
	return a.toThrow(site.InOrder(a.Locks)...).and(a.toWatch(a.Keyed...)...).and(a.id.NBE(), a.id.NBHA())
}

func (a area) locked() group {
	return group{a.yard, a.pointsWhere(func(p points) bool { return a.Locks[p.id] != "" && p.Operation.Commanded() })}
}

// switchOn first takes the area back and lays the points that it locks.
func (a area) switchOn() {
	group{yard: a.yard}.free(a.id)
	a.lay(a.Locks)
	a.press(a.id.NBE())
	a.settle()
	a.given(a.history().areas[a.id].on.holdsAt(a.Trace().End), phrase.Of("the yard was not at rest when area %v was switched on", a.id))
}

func (a area) switchOff() {
	a.press(a.id.NBHA())
	a.settle()
}

// lamps lists some lamps of each of its signals.
func (a area) lamps(of ...func(site.LightSignal) harness.Signal) (all needs) {
	for _, signal := range a.Signals {
		for _, lamp := range of {
			all = append(all, lamp(signal))
		}
	}
	return all
}
