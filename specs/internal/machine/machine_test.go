package machine

import (
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

func TestTheBladesFollowTheMotor(t *testing.T) {
	const ms, never = time.Millisecond, int64(harness.Forever / time.Millisecond)
	type step struct {
		at              int64  // in ms, as next is
		motor, detected string // of "lr"
		next            int64
	}
	for name, c := range map[string]struct {
		fault func(*Machine)
		steps []step
	}{
		"a throw":                     {nil, []step{{0, "", "l", never}, {1, "r", "", 31}, {31, "r", "r", never}, {40, "", "r", never}}},
		"cut off midway":              {nil, []step{{0, "r", "", 30}, {10, "", "", never}, {50, "r", "", 70}}},
		"reversed":                    {nil, []step{{0, "r", "", 30}, {10, "l", "", 20}, {20, "l", "l", never}}},
		"stalled":                     {nil, []step{{0, "lr", "l", never}, {99, "lr", "l", never}}},
		"stalled at once":             {nil, []step{{0, "r", "", 30}, {0, "lr", "", never}, {5, "l", "", 6}}},
		"stopped by a welded contact": {func(m *Machine) { m.welded[1] = true }, []step{{0, "r", "r", 30}, {0, "", "r", never}}},
		"obstructed":                  {func(m *Machine) { m.most = 27 * ms }, []step{{0, "r", "", never}, {99, "l", "", 126}, {126, "", "l", never}}},
		"jammed":                      {func(m *Machine) { m.most = 0 }, []step{{0, "r", "l", never}, {99, "r", "l", never}}},
		"one end lost":                {func(m *Machine) { m.lost[1] = true }, []step{{0, "r", "", 30}, {30, "l", "", 60}, {60, "", "l", never}}},
	} {
		m := New("1", site.Played, 30*ms, site.Left)
		if c.fault != nil {
			c.fault(m)
		}
		for _, step := range c.steps {
			on := map[harness.Signal]harness.Level{}
			for _, letter := range step.motor {
				on[m.motor[map[rune]int{'l': 0, 'r': 1}[letter]]] = harness.On
			}
			settings, next := m.Act(time.Duration(step.at)*ms, func(s harness.Signal) harness.Level { return on[s] })
			detected := ""
			for _, setting := range settings {
				if setting.Level == harness.On {
					detected += map[harness.Signal]string{m.detection[0]: "l", m.detection[1]: "r"}[setting.Signal]
				}
			}
			if detected != step.detected || next.Milliseconds() != step.next {
				t.Errorf("%s, at %d: detected %q and next due at %d, want %q and %d", name, step.at, detected, next.Milliseconds(), step.detected, step.next)
			}
		}
	}
}
