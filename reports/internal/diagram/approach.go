package diagram

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// course is what a crossing was seen to do in one direction, counted from its switch-on. What was not seen is nil.
type course struct{ yellow, red, barriersDown, reset *time.Duration }

// ordinary are the rules whose cases begin with an ordinary train, those that watch it longest first.
var ordinary = []string{"barriers", "switch-off", "yellow-phase", "switch-on"}

// courseOf takes the latest that each aspect may have come, and the earliest that the reset may have.
func courseOf(results []*record.Result, d harness.Direction) (c course) {
	usable := func(r *record.Result) bool {
		return r.Trace != nil && !r.During && (r.Verdict == harness.Pass || r.Verdict == harness.Fail) && r.Direction == d
	}
	for _, rule := range ordinary {
		if i := slices.IndexFunc(results, func(r *record.Result) bool { return r.Rule == rule && usable(r) }); i >= 0 {
			trace := results[i].Trace
			on := firstStimulus(trace)
			c = course{yellow: onset(trace, "s1.yellow", on), red: onset(trace, "s1.red", on), barriersDown: onset(trace, "barrier.down", on)}
			break
		}
	}
	for _, r := range results {
		for _, m := range r.Measurements {
			if at := time.Duration(m.Low * float64(time.Second)); r.Rule == "auto-reset" && m.Name == "reset" && usable(r) && (c.reset == nil || at < *c.reset) {
				c.reset = &at
			}
		}
	}
	return c
}

// firstStimulus is when the rig first did anything.
func firstStimulus(trace *harness.Trace) time.Duration {
	at := harness.Forever
	for _, c := range trace.Channels {
		if c.Role.Driven() && c.Signal != harness.Heartbeat && len(c.Edges) > 0 {
			at = min(at, c.Edges[0].At.Earliest)
		}
	}
	return at
}

func onset(trace *harness.Trace, signal harness.Signal, since time.Duration) *time.Duration {
	if at, seen := trace.Signal(signal).Onset(since); seen {
		return new(at.Latest - since)
	}
	return nil
}
