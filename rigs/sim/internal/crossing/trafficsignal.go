package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// trafficSignal is a road traffic signal that trains call to red. Its road programme is not modelled.
type trafficSignal struct {
	settings
	heads   []site.Head
	on, off [3]*detector // by direction

	train   harness.Direction
	since   time.Duration
	leaving bool
	left    time.Duration
}

func newTrafficSignal(set settings) *trafficSignal {
	t := &trafficSignal{settings: set, heads: set.Heads()}
	for _, d := range harness.Directions() {
		way := set.Approach(d)
		t.on[d], t.off[d] = newDetector(way.On, set.Detection), newDetector(way.Off[len(way.Off)-1], set.Detection)
	}
	return t
}

func (t *trafficSignal) Scan(s *plc.Scan) {
	for _, d := range harness.Directions() {
		t.on[d].read(s)
		t.off[d].read(s)
		if t.train == 0 && t.on[d].entered(d) {
			t.train, t.since, t.leaving = d, s.Now, false
		}
	}
	if t.train == 0 {
		return
	}
	off := t.off[t.train]
	if off.covered || off.cleared {
		t.leaving, t.left = true, s.Now
	}
	if t.leaving && !off.covered && s.Reached(t.left+t.switchOff) {
		t.train = 0
		return
	}
	if s.Reached(t.since + t.redAfter()) {
		for _, head := range t.heads {
			s.Out.Set(head.Red, true)
		}
		s.Out.Set(site.SignalComing(t.train), true)
	}
}
