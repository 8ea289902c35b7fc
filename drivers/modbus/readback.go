package modbus

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// readBacker reads a unit's outputs.
type readBacker struct {
	unit    *unit
	outputs *batch
	// offset is the one that outputs was made for.
	offset uint16
	// answered says that a read-back has worked. unreadable says that the first was refused, so the unit offers none.
	answered, unreadable bool
}

func (c Config) readBackPoints(offset uint16) []Point {
	points := slices.Clone(c.Driven)
	for i := range points {
		points[i].Address += offset
	}
	return points
}

func (r *readBacker) ReadBack() ([]harness.Setting, error) { return r.ReadBackNear("") }

func (r *readBacker) ReadBackNear(signal harness.Signal) (settings []harness.Setting, err error) {
	if offset := r.unit.readBackOffset(); r.outputs == nil || offset != r.offset {
		*r = readBacker{unit: r.unit, outputs: newBatch(r.unit.readBackPoints(offset), r.unit.Config), offset: offset}
	}
	if r.unreadable {
		return nil, nil
	}
	err = r.outputs.read(r.unit, signal)
	if r.unreadable = lacksIt(err) && !r.answered && r.offset == 0 && r.refusesEveryOutput(); r.unreadable {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	r.answered = true
	settings = make([]harness.Setting, len(r.unit.Driven))
	for _, block := range r.outputs.blocks {
		if signal != "" && !block.holds(signal) {
			continue
		}
		for _, s := range block.slots {
			settings[s.index] = harness.Setting{Signal: s.Signal, Level: r.outputs.samples[s.index].Level}
		}
	}
	return slices.DeleteFunc(settings, func(s harness.Setting) bool { return s.Signal == "" }), nil
}

// refusesEveryOutput tells a unit that reads nothing back from a rig file with one wrong address.
func (r *readBacker) refusesEveryOutput() bool {
	return !slices.ContainsFunc(r.unit.Driven, func(p Point) bool {
		alone := span{p.place(), p.Registers()}
		return !lacksIt(r.unit.read(alone, make([]byte, alone.bytes())))
	})
}
