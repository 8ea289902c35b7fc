package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// detector is a contact, a loop or a counting point, read once in each scan.
type detector struct {
	point   harness.Signal
	counter *plc.Counter // nil for a contact or loop
	edge    plc.Edge

	covered, arrived, cleared bool
	// counted is +1 for a wheel that has just passed in direction 1, and -1 for direction 2.
	counted int
	// clearSince is when the last wheel left, and gap how long it was clear before the latest one came.
	clearSince, gap time.Duration
}

func newDetector(point harness.Signal, detection site.Detection) *detector {
	d := &detector{point: point, clearSince: -harness.Forever}
	if detection == site.AxleCounter {
		d.counter = plc.NewCounter(point)
	}
	return d
}

func (d *detector) read(s *plc.Scan) {
	if d.counter == nil {
		d.covered = s.In.On(d.point)
	} else {
		d.counted = d.counter.Step(s.In)
		d.covered = d.counter.Covered()
	}
	d.arrived, d.cleared = d.edge.Step(d.covered)
	if d.arrived {
		d.gap = s.Now - d.clearSince
	}
	if d.cleared {
		d.clearSince = s.Now
	}
}

// axles is +1 for a wheel that has just run on in that direction. Only a counter can tell one that runs back, as -1.
// A loop takes a whole train for one wheel.
func (d *detector) axles(way harness.Direction) int {
	switch {
	case d.counter == nil && d.arrived:
		return 1
	case way == harness.Direction2:
		return -d.counted
	default:
		return d.counted
	}
}

// entered tells whether a wheel has just run on in that direction, for all that the detector knows.
func (d *detector) entered(way harness.Direction) bool { return d.axles(way) > 0 }
