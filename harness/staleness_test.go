package harness_test

import (
	"context"
	"maps"
	"math/rand/v2"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness"
)

// gateway answers reads of a timer from a store, which it refreshes every period. With period zero it is fresh.
type gateway struct {
	*timer
	// notesWrites puts each write into the store at once, so that only a loop-back wire shows its age.
	notesWrites bool

	guard  sync.Mutex
	period time.Duration
	lamp   Sample
	store  map[Signal]Level
}

func newGateway(t *testing.T, delay, period time.Duration) *gateway {
	g := &gateway{timer: newTimer(delay), period: period, store: map[Signal]Level{}}
	g.latency = func() time.Duration { return 0 }
	go func() {
		for t.Context().Err() == nil {
			select {
			case <-time.After(max(g.refresh(true), 10*ms)):
			case <-t.Context().Done():
			}
		}
	}()
	return g
}

func (g *gateway) refresh(due bool) (period time.Duration) {
	g.guard.Lock()
	defer g.guard.Unlock()
	if due || g.period == 0 {
		sample := make([]Sample, 1)
		_ = g.timer.Read(sample)
		g.lamp, g.store = sample[0], g.outputs()
	}
	return g.period
}

func (g *gateway) stored() (Sample, map[Signal]Level) {
	g.refresh(false)
	g.guard.Lock()
	defer g.guard.Unlock()
	return g.lamp, maps.Clone(g.store)
}

func (g *gateway) Read(into []Sample) error {
	lamp, store := g.stored()
	copy(into, []Sample{lamp, {Level: store[LoopBackOut]}})
	return nil
}

func (g *gateway) ReadBack() (found []Setting, _ error) {
	_, store := g.stored()
	if g.notesWrites {
		store = g.outputs()
	}
	for _, wire := range drivenWires {
		found = append(found, Setting{wire.Signal, store[wire.Signal]})
	}
	return found, nil
}

func (g *gateway) bench(t *testing.T, maxGap time.Duration, loopBack bool) *Bench {
	port := g.port()
	if port.Device = g; loopBack {
		port.Driven = append([]Wire{{Signal: LoopBackOut}}, port.Driven...)
		port.Sensed = append(port.Sensed, Wire{Signal: LoopBackIn})
	}
	b, err := NewBench(Rig{Clock: Real, Ports: []Port{port}, MaxGap: maxGap})
	must(t, err)
	t.Cleanup(func() { _ = b.Close() })
	must(t, b.Rest())
	return b
}

// measureDelay gives a pulse, and the time from its start to the lamp.
func measureDelay(t *testing.T, b *Bench) (Interval, *Trace) {
	b.Begin()
	b.Start(Pulse(contact, 40*ms))
	must(t, b.Wait(7*time.Second))
	trace := b.Trace()
	lit, _ := trace.Signal(lamp).Onset(0)
	return lit.Sub(trace.Channel(contact).Edges[0].At), trace
}

func TestBehindAStoreTheIntervalStillContainsTheTrueDelay(t *testing.T) {
	for seed := range uint64(90) {
		synctest.Test(t, func(t *testing.T) {
			g, random := NewWithT(t), rand.New(rand.NewPCG(seed, 0))
			truth, period := 2*time.Second+time.Duration(random.IntN(4000))*ms, time.Duration(20+random.IntN(600))*ms
			device := newGateway(t, truth, period)
			device.notesWrites = seed%3 == 1
			b := device.bench(t, 2*time.Second, device.notesWrites)
			if seed%3 != 2 { // otherwise the pulse itself has to do
				must(t, b.MeasureStaleness("het"))
			}
			must(t, b.Wait(time.Duration(random.IntN(1000))*ms))
			got, trace := measureDelay(t, b)
			g.Expect(trace.Upsets).NotTo(ContainElement(HaveField("Mended", false)), "seed %d", seed)
			g.Expect(len(trace.Upsets) > 0).To(Equal(b.Health("plc").Staleness > 250*ms), "seed %d: too slow for a flashing lamp", seed)
			g.Expect(truth).To(And(BeNumerically(">=", got.Low), BeNumerically("<=", got.High)), "seed %d: %s", seed, got)
			g.Expect(got.Width()).To(BeNumerically("<", period+period/5+50*ms), "seed %d", seed)
			g.Expect(b.Health("plc").ByLoopBack).To(Equal(device.notesWrites))
		})
	}
}

func TestAFreshDeviceIsMeasuredAndWidensNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newGateway(t, time.Second, 0).bench(t, 0, false)
		must(t, b.MeasureStaleness("het"))
		got, _ := measureDelay(t, b)
		g := NewWithT(t)
		g.Expect(got.Width()).To(BeNumerically("<=", DefaultPoll))
		g.Expect(b.Health("plc")).To(Equal(Health{ByReadBack: true, Proved: []Signal{contact, "het"}}))
	})
}

func TestAnswersOlderThanMaxGapStopTheRunAndTheAdviceHelps(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := NewWithT(t)
		err := newGateway(t, time.Second, 500*ms).bench(t, 0, false).MeasureStaleness("het")
		g.Expect(err).To(And(MatchError(ErrTooStale), MatchError(MatchRegexp(`"plc" are stale, up to 0\.5\d+ s old.*max_gap: 700ms`))))
		g.Expect(newGateway(t, time.Second, 500*ms).bench(t, 700*ms, false).MeasureStaleness("het")).To(Succeed())
	})
}

func TestAGatewayThatTurnsStaleDuringARunSpoilsTheCase(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := newGateway(t, time.Second, 0)
		b := device.bench(t, 0, false)
		must(t, b.MeasureStaleness("het"))
		device.guard.Lock()
		device.period = 500 * ms
		device.guard.Unlock()
		_, trace := measureDelay(t, b)
		NewWithT(t).Expect(trace.Upsets).To(ContainElement(And(HaveField("From", BeZero()), HaveField("Reason", ContainSubstring("stale")))))
	})
}

// deadRelay acknowledges every write, and ignores those of one signal.
type deadRelay struct {
	*timer
	dead Setting
}

func (d *deadRelay) Write(ctx context.Context, settings []Setting) error {
	if settings[0] == d.dead {
		return nil
	}
	return d.timer.Write(ctx, settings)
}

func TestAnOutputThatDoesNotFollowIsTheRigsFault(t *testing.T) {
	for name, dead := range map[string]Setting{"never pulls in": {contact, On}, "never drops": {contact, Off}} {
		for _, latency := range []time.Duration{0, 15 * ms} {
			t.Run(name+", latency "+latency.String(), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					device := &deadRelay{newTimer(0), dead}
					device.latency = func() time.Duration { return latency }
					port := device.port()
					port.Device = device
					b := readyBench(t, port)
					_, err := b.WaitUntil(Forever, b.Start(Pulse(contact, 40*ms)).Done)
					g := NewWithT(t)
					if dead.Level == On {
						g.Expect(err).To(MatchError(ErrDidNotFollow))
						g.Expect(b.Health("plc").Unproved).To(ConsistOf(contact))
					}
					trace := b.Trace()
					ignored := trace.Channel(contact).Edges[int(On-dead.Level)]
					g.Expect(trace.Upsets).To(ContainElement(And(HaveField("Mended", false), HaveField("From", BeNumerically("<=", ignored.At.Latest)),
						HaveField("Reason", MatchRegexp("k3 did not follow.*read_back_offset")))))
				})
			})
		}
	}
}

// unreadable is a unit with only outputs, which it cannot read back.
type unreadable struct {
	writeOnly
	fed chan time.Time
}

func (u unreadable) FeedWatchdog() error {
	u.fed <- time.Now()
	return nil
}

func TestADeviceThatCannotBeReadIsNotLeftInSilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := unreadable{writeOnly{newTimer(0)}, make(chan time.Time, 100)}
		b := readyBench(t, Port{Name: "relays", Device: device, Driven: drivenWires})
		must(t, b.Wait(5*time.Second))
		NewWithT(t).Expect(len(device.fed)).To(BeNumerically("~", 20, 1))
	})
}
