package linktest

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

var (
	firstSeed = flag.Uint64("first", 0, "the first seed")
	runs      = flag.Uint64("runs", 1000, "how many seeds to run")
)

// conditions is the rig and the link of one run.
type conditions struct {
	transport                       modbus.Transport
	lockstep, echo, noReadBack      bool
	poll, timeout, latency, longest time.Duration
	maxGap, debounce                time.Duration
	// faults is how many to expect in one attempt.
	faults  float64
	retries int
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func draw(random *rand.Rand) conditions {
	const ms = time.Millisecond
	c := conditions{
		transport: pick(random, modbus.TCP, modbus.TCP, modbus.RTU, modbus.RTUOverTCP),
		lockstep:  random.IntN(3) == 0, noReadBack: random.IntN(6) == 0,
		poll: pick(random, 40*ms, 70*ms, 90*ms), timeout: pick(random, 50*ms, 100*ms, 500*ms),
		latency: pick(random, 0, ms, 5*ms), longest: pick(random, 30*ms, 200*ms, time.Second, 4*time.Second),
		faults: pick(random, 1.0, 2, 4, 12), retries: pick(random, 0, 0, 0, 1),
	}
	c.echo = c.transport != modbus.TCP && random.IntN(3) == 0
	return c
}

// chooseTrial favours short trials, so that each gets about the same share of the time.
func chooseTrial(random *rand.Rand, all []trial) (chosen trial) {
	total := 0.0
	for _, tr := range all {
		weight := 1 / max(tr.truth.RigSeconds, 10)
		if total += weight; random.Float64()*total < weight {
			chosen = tr
		}
	}
	return chosen
}

func TestABadLinkNeverChangesAVerdict(t *testing.T) {
	all := trials(t)
	g := NewWithT(t)
	g.Expect(len(all)).To(BeNumerically(">=", 40))
	tally := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+*runs; seed++ {
		random := rand.New(rand.NewPCG(seed, 1))
		tr, c := chooseTrial(random, all), draw(random)
		if tr.truth.Verdict == harness.Fail {
			c.retries = 0 // a defect with a memory need not show again after a train that was broken off
		}
		var results []record.Result
		var faults int64
		synctest.Test(t, func(t *testing.T) { results, faults = run(NewWithT(t), tr, c, seed) })
		if wrong := contradiction(tr, results); wrong != nil {
			t.Errorf("seed %d: %s\n%+v\n%s gave %s: %s", seed, tr, c, wrong.Rule, wrong.Verdict, wrong.Reason)
		}
		if faults > 0 {
			tally[fmt.Sprint(results[len(results)-1].Verdict, map[bool]string{true: " in lockstep"}[c.lockstep])]++
		}
	}
	t.Logf("%d runs of %d trials; those that met a fault gave %v", *runs, len(all), tally)
	// A harness that gave up at every fault, or a link that did no harm, would get this far.
	for outcome, percent := range map[string]uint64{
		"pass": 8, "fail": 3, "inconclusive": 20, "pass in lockstep": 1, "fail in lockstep": 1, "inconclusive in lockstep": 5,
	} {
		g.Expect(tally[outcome]).To(BeNumerically(">=", *runs*percent/100), outcome)
	}
}

// contradiction finds a failure of a good controller, or a pass of a faulty one, in any attempt.
func contradiction(tr trial, results []record.Result) *record.Result {
	for _, r := range slices.Concat(results, results[len(results)-1].Attempts) {
		if (r.Verdict == harness.Pass || r.Verdict == harness.Fail) && r.Verdict != tr.truth.Verdict {
			return &r
		}
	}
	return nil
}

// run plays a trial over a link that is sound only until the bench has its first sample.
func run(g *WithT, tr trial, c conditions, seed uint64) (results []record.Result, faults int64) {
	requests := 50 + tr.truth.RigSeconds/c.poll.Seconds()
	random := modbustest.Random(seed, c.faults/requests, c.latency, c.longest)
	var begun atomic.Bool
	var count atomic.Int64
	m := newModule(tr.controller(g), c.lockstep)
	link := modbustest.NewLink(modbustest.Options{
		Transport: c.transport, Echo: c.echo, Units: map[uint8]modbustest.Unit{1: m.answer}, OnReboot: m.dropOutputs,
		Faults: func(r modbustest.Request) (fault modbustest.Fault) {
			if begun.Load() {
				fault = random(r)
			}
			if harmful(fault, c.latency) {
				count.Add(1)
			}
			return fault
		},
	})
	defer link.Close()
	bench, err := m.bench(link, c)
	g.Expect(err).NotTo(HaveOccurred())
	begun.Store(true)
	results = tr.play(g, bench, c.retries)
	return results, count.Load()
}

func harmful(f modbustest.Fault, latency time.Duration) bool {
	return max(f.DelayRequest, f.DelayReply) > latency+1 || f.LoseRequest || f.LoseReply || f.Duplicate || f.HangUp ||
		f.Split > 0 || f.Reboot > 0 || f.Garbage != nil
}
