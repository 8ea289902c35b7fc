package points

import (
	"slices"

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// needs lists signals without which a case is not tested.
type needs []harness.Signal

func (n needs) and(signals ...harness.Signal) needs { return slices.Concat(n, signals) }

func (n needs) andIf(fitted bool, signals ...harness.Signal) needs {
	if !fitted {
		return n
	}
	return n.and(signals...)
}

// needing is the decorator for a case that needs all these, and the reset.
func needing(lists ...needs) ginkgo.Labels {
	return specs.Needs(slices.Concat(lists...).and(site.YardReset)...)
}

func (l *layout) toTakeBack(areas []site.AreaID) (n needs) {
	for _, id := range areas {
		n = n.andIf(l.Areas[id].NormallyOn, id.NBHA())
	}
	return n
}

// toWatch is what it takes to see points move, and where they lie.
func (l *layout) toWatch(ids ...site.PointsID) (n needs) {
	for _, id := range ids {
		for _, part := range l.machinesOf(id) {
			n = n.and(l.newMachine(part).Signals()...)
		}
	}
	return n
}

// toThrow is what it takes to free points and throw them.
func (l *layout) toThrow(ids ...site.PointsID) needs {
	n := l.toWatch(ids...)
	for _, id := range ids {
		p := l.Points[id]
		n = n.andIf(p.Operation.Commanded(), id.Throw()).andIf(p.ReleaseKey, id.ReleaseKey()).and(l.toTakeBack(l.areasOver(id))...)
	}
	return n
}

// toBreak is what it takes to inject a fault into machines. A site with real ones never has it.
func (l *layout) toBreak(ids ...site.PointsID) (n needs) {
	for _, id := range ids {
		n = n.and(l.newMachine(id).FaultSignals()...)
	}
	return n
}

func whites(id site.PointsID) needs { return needs{id.White(site.Left), id.White(site.Right)} }

func indicator(id site.PointsID) needs { return whites(id).and(id.Blue()) }

// toOccupy is what it takes to bring a vehicle into sections by each of their ways.
func (l *layout) toOccupy(ids ...site.SectionID) (n needs) {
	for _, id := range ids {
		n = n.andIf(l.track.Sections[id].TrackCircuit, id.Occupied())
		for _, way := range l.track.WaysInto(id) {
			for _, step := range way {
				n = n.and(step.Counter.Systems()...)
			}
		}
	}
	return n
}

// toUse is what it takes to throw an EOW, run over it, and read its indicator.
func (l *layout) toUse(id site.PointsID) needs {
	return l.toThrow(id).and(indicator(id)...).and(l.toOccupy(l.SectionOf(id))...)
}

func (l *layout) toUseAndBreak(id site.PointsID) needs { return l.toUse(id).and(l.toBreak(id)...) }

// toSet is what it takes to set routes, and see that they are set.
func (l *layout) toSet(ids ...site.RouteID) (n needs) {
	for _, id := range ids {
		r := l.Routes[id]
		n = slices.Concat(n, l.RequestOf(id), l.ProofOf(id), l.toThrow(site.InOrder(r.Points)...), l.toTakeBack(l.areasAt(r.Signal)))
		n = n.andIf(r.Gate != "", r.Gate.MachineSignals(l.Machines)...)
	}
	return n
}

// toProve adds the lamps of the routes' lines in the indicator table.
func (l *layout) toProve(ids ...site.RouteID) needs {
	n := l.toSet(ids...)
	for _, id := range ids {
		for _, cell := range l.table(id) {
			n = n.and(cell.shown).and(cell.others...)
		}
	}
	return n
}
