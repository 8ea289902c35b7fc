package linktest

import (
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// flaw stands between a module and its link.
type flaw func(m *module, random *rand.Rand) modbustest.Unit

// bouncing has the first sample after each edge find the new level, and the second meet a bounce.
func bouncing(m *module, _ *rand.Rand) modbustest.Unit {
	var older, last []uint16
	return func(r modbustest.Request) ([]uint16, modbustest.Exception) {
		values, exception := m.answer(r)
		if r.Table != modbus.Input {
			return values, exception
		}
		shown := slices.Clone(values)
		for i := range older {
			if m.sensed[i].Scale == 1 && older[i] != last[i] && last[i] == values[i] {
				shown[i] = older[i]
			}
		}
		older, last = last, values
		return shown, exception
	}
}

// fromAStore answers each read as it did the first time in that period, of a tenth or half a second.
func fromAStore(m *module, random *rand.Rand) modbustest.Unit {
	period := pick(random, 120*time.Millisecond, 500*time.Millisecond)
	phase, refreshed := time.Duration(random.Int64N(int64(period))), time.Duration(-1)
	store := map[modbus.Table][]uint16{}
	return func(r modbustest.Request) ([]uint16, modbustest.Exception) {
		if round := (time.Since(m.start) + phase) / period; round != refreshed {
			refreshed = round
			store[modbus.Coil], _ = m.answer(modbustest.Request{Table: modbus.Coil, Count: uint16(len(m.driven))})
			store[modbus.Input], _ = m.answer(modbustest.Request{Table: modbus.Input, Count: uint16(len(m.sensed))})
		}
		if r.Values != nil {
			return m.answer(r)
		}
		return store[r.Table][r.Address:][:r.Count], 0
	}
}

// withADeadRelay acknowledges the writes to one output that the case uses, and carries none out.
func withADeadRelay(tr trial) flaw {
	return func(m *module, random *rand.Rand) modbustest.Unit {
		used := slices.DeleteFunc(slices.Clone(m.driven), func(p modbus.Point) bool { return len(tr.truth.Trace.Channel(p.Signal).Edges) == 0 })
		if len(used) == 0 {
			used = m.driven
		}
		dead := pick(random, used...).Address
		return func(r modbustest.Request) ([]uint16, modbustest.Exception) {
			if r.Table == modbus.Coil && r.Values != nil && r.Address == dead {
				return nil, 0
			}
			return m.answer(r)
		}
	}
}

func playWith(t *testing.T, tr trial, c conditions, f flaw, random *rand.Rand) (results []record.Result) {
	synctest.Test(t, func(t *testing.T) {
		g := NewWithT(t)
		m := newModule(tr.controller(g), c.lockstep)
		link := modbustest.NewLink(modbustest.Options{Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: f(m, random)}})
		defer link.Close()
		c.transport, c.timeout = modbus.TCP, time.Second
		bench, err := m.bench(link, c)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(bench.Rest()).To(Succeed())
		_ = bench.MeasureStaleness("gt") // a run would stop at a dead GT; the case must be sound even so
		results = tr.play(g, bench, 0)
	})
	return results
}

func TestFlawsOfARigNeverChangeAVerdict(t *testing.T) {
	all := trials(t)
	for name, c := range map[string]struct {
		conditions
		flaw func(trial) flaw
		// decided is the least share, in percent, that must still get its verdict.
		decided int
	}{
		"bouncing contacts":        {conditions{poll: 20 * time.Millisecond, debounce: 30 * time.Millisecond}, func(trial) flaw { return bouncing }, 80},
		"a stale gateway":          {conditions{poll: 40 * time.Millisecond, maxGap: time.Second}, func(trial) flaw { return fromAStore }, 20},
		"a dead relay":             {conditions{poll: 40 * time.Millisecond}, withADeadRelay, 0},
		"a dead relay in lockstep": {conditions{lockstep: true}, withADeadRelay, 0},
	} {
		t.Run(name, func(t *testing.T) {
			tally, count := map[harness.Verdict]int{}, int(*runs/25)
			for seed := range uint64(count) {
				random := rand.New(rand.NewPCG(*firstSeed+seed, 2))
				tr := chooseTrial(random, all)
				results := playWith(t, tr, c.conditions, c.flaw(tr), random)
				if wrong := contradiction(tr, results); wrong != nil {
					t.Errorf("seed %d: %s\n%s gave %s: %s", seed, tr, wrong.Rule, wrong.Verdict, wrong.Reason)
				}
				tally[results[len(results)-1].Verdict]++
			}
			t.Log(tally)
			NewWithT(t).Expect(tally[harness.Pass] + tally[harness.Fail]).To(BeNumerically(">=", count*c.decided/100))
		})
	}
}
