package explore

import (
	"maps"
	"slices"
	"time"

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/specs"
)

// wrapOfTheClock is that of the controller's 32 bits of milliseconds, with or without a sign.
const wrapOfTheClock Phase = "wrap-32-bit-ms"

// wraps are the phases that every stage knows: just before one of the usual tick counters starts again from zero.
var wraps = map[Phase]time.Duration{
	"wrap-16-bit-ms":    1 << 16 * time.Millisecond,
	"wrap-16-bit-10ms":  1 << 16 * 10 * time.Millisecond,
	"wrap-16-bit-100ms": 1 << 16 * 100 * time.Millisecond,
	"wrap-32-bit-us":    1 << 32 * time.Microsecond,
	wrapOfTheClock:      1 << 31 * time.Millisecond,
}

const (
	// wrapLead lets the timers start that are to run across the wrap.
	wrapLead = 2500 * time.Millisecond
	// wrapReach is the longest wait for a wrap. Firmware that scans each millisecond would take minutes over the 49 days of a whole turn.
	wrapReach = 24 * time.Hour
)

func wrapPhases() []Phase { return slices.Sorted(maps.Keys(wraps)) }

// timeToWrap is how long it is until just before the counter wraps, if the controller tells its time and that is within reach.
func timeToWrap(s *specs.Session, counter Phase) (left time.Duration, reachable bool) {
	now, known := s.ControllerTime()
	period := wraps[counter]
	left = (period - (now+wrapLead)%period).Truncate(time.Millisecond)
	return left, known && left <= wrapReach
}

func awaitWrap(s *specs.Session, counter Phase) {
	if left, reachable := timeToWrap(s, counter); reachable {
		ginkgo.By(specs.Text("the controller's clock is about to wrap (%v)", string(counter)))
		s.Wait(left)
	}
}

func (e *Explorer) acrossWrap(counter Phase) Scenario {
	return Scenario{Name: string(counter), Site: e.site.ID, Axis: LongTimes, Steps: slices.Concat([]Step{{Until: counter}}, e.stage.AcrossWrap)}
}
