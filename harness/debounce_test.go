package harness_test

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness"
)

// waveform is a lamp relay that starts off, and changes at given times. A second contact, if any, does so at times of its own.
type waveform struct {
	first, second []time.Duration
	notANumber    Period
	now           func() time.Duration
}

func levelAt(changes []time.Duration, t time.Duration) Level {
	passed, _ := slices.BinarySearch(changes, t+1)
	return Level(passed % 2)
}

func (w *waveform) Read(into []Sample) error {
	now := w.now()
	into[0] = Sample{Level: levelAt(w.first, now), Unknown: w.notANumber.From <= now && now < w.notANumber.To}
	if w.second != nil {
		into[1] = Sample{Level: levelAt(w.second, now)}
	}
	return nil
}

func (*waveform) Write(context.Context, []Setting) error { return nil }
func (*waveform) Close() error                           { return nil }

// steppedWaveform ends each step at a change, as firmware in lockstep does.
type steppedWaveform struct {
	*waveform
	clock time.Duration
}

func (s *steppedWaveform) Advance(limit time.Duration) (Step, error) {
	for _, change := range slices.Concat(s.first, s.second, []time.Duration{s.notANumber.From, s.notANumber.To}) {
		if change > s.clock {
			limit = min(limit, change-s.clock)
		}
	}
	s.clock += limit
	return Step{Elapsed: limit, Blur: min(limit, ms)}, nil
}

// onEachClock runs a test in lockstep, and on the real clock with a quick poll and the usual one.
func onEachClock(t *testing.T, w waveform, test func(*WithT, *Bench)) {
	for name, poll := range map[string]time.Duration{"lockstep": 0, "every 0.5 ms": ms / 2, "every 10 ms": 10 * ms} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				w, start := w, time.Now()
				rig := Rig{Clock: Real, Ports: []Port{{Name: "io", Device: &w, Poll: poll, Sensed: []Wire{{Signal: lamp, Debounce: 12 * ms}}}}}
				if w.now = func() time.Duration { return time.Since(start) }; poll == 0 {
					stepped := &steppedWaveform{waveform: &w}
					rig.Clock, rig.Ports[0].Device, w.now = Lockstep, stepped, func() time.Duration { return stepped.clock }
				}
				if w.second != nil {
					rig.Ports[0].Sensed = append(rig.Ports[0].Sensed, Wire{Signal: lamp, Antivalent: true})
				}
				b, err := NewBench(rig)
				must(t, err)
				defer b.Close()
				test(NewWithT(t), b)
			})
		})
	}
}

func times(milliseconds ...int) (all []time.Duration) {
	for _, n := range milliseconds {
		all = append(all, time.Duration(n)*ms)
	}
	return all
}

func traceOf(g *WithT, b *Bench, length time.Duration) *Trace {
	g.Expect(b.Wait(length)).To(Succeed())
	return b.Trace()
}

func held(c Condition, from, to int) Verdict {
	verdict, _ := c.Throughout(Exactly(time.Duration(from)*ms), Exactly(time.Duration(to)*ms))
	return verdict
}

func TestBounceWidensItsEdgeAndIsCounted(t *testing.T) {
	// The relay opens twice for 1 ms. Each poll meets at least the second time.
	onEachClock(t, waveform{first: times(1000, 1002, 1003, 1010, 1011)}, func(g *WithT, b *Bench) {
		g.Expect(b.Wait(1001 * ms)).To(Succeed())
		g.Expect(b.WaitUntil(time.Second, func() bool { return b.Level(lamp) == Off })).To(BeFalse(), "a spec that waits for the lamp to go dark")
		trace := b.Trace()
		g.Expect(trace.Channel(lamp).Edges).To(HaveLen(1))
		g.Expect(trace.Channel(lamp).Edges[0].At.Earliest).To(BeNumerically("<=", 1000*ms))
		g.Expect(held(trace.Signal(lamp), 1030, 2000)).To(Equal(Pass))
		g.Expect(trace.Bounces).To(BeNumerically("~", 1.5, 0.5))
		g.Expect(trace.Channel(lamp).Edges[0].At.Latest).To(BeNumerically(">=", 1011*ms))
	})
}

func TestDebounceHidesNoFault(t *testing.T) {
	for name, c := range map[string]struct {
		changes []time.Duration
		edges   int
	}{
		"a flash of 5 ms":                     {times(999, 1004), 2},
		"a flash that bounces":                {times(999, 1002, 1003, 1005), 2},
		"a dropout of 0.1 s":                  {times(500, 1000, 1100), 3},
		"a dropout of 0.1 s right after that": {times(999, 1004, 1104), 3},
		"a dropout of 2 ms, long after":       {times(500, 999, 1001), 3},
	} {
		t.Run(name, func(t *testing.T) {
			onEachClock(t, waveform{first: c.changes}, func(g *WithT, b *Bench) {
				edges := traceOf(g, b, 2*time.Second).Channel(lamp).Edges
				g.Expect(edges).To(HaveLen(c.edges))
				last := c.changes[len(c.changes)-1]
				g.Expect(edges[c.edges-1].At).To(And(HaveField("Earliest", BeNumerically("<=", last)), HaveField("Latest", BeNumerically("~", last+5*ms, 5*ms))))
			})
		})
	}
}

func TestBounceLeavesAnEarlierTraceAlone(t *testing.T) {
	onEachClock(t, waveform{first: times(1000, 1002, 1003)}, func(g *WithT, b *Bench) {
		early := traceOf(g, b, 1001*ms)
		before := slices.Clone(early.Channel(lamp).Edges)
		traceOf(g, b, time.Second)
		g.Expect(early.Channel(lamp).Edges).To(Equal(before))
	})
}

func TestAntivalentContactsMayTakeAMomentToChangeOver(t *testing.T) {
	onEachClock(t, waveform{first: times(1000), second: times(1030)}, func(g *WithT, b *Bench) {
		trace := traceOf(g, b, 2*time.Second)
		g.Expect(trace.Upsets).To(BeEmpty())
		g.Expect(trace.Channel(lamp).Unwatched).To(BeEmpty())
		g.Expect(trace.Channel(lamp).Edges).To(ConsistOf(HaveField("At",
			And(HaveField("Earliest", BeNumerically("~", 995*ms, 5*ms)), HaveField("Latest", BeNumerically("~", 1035*ms, 5*ms))))))
	})
}

func TestAnUnknownLevelIsNeitherOnNorOff(t *testing.T) {
	for cause, w := range map[string]waveform{
		"antivalent contacts of s1.red": {first: times(500, 1000, 2000), second: times(500)},
		"s1.red was not a number":       {first: times(500), notANumber: Period{1000 * ms, 2000 * ms}},
	} {
		t.Run(cause, func(t *testing.T) {
			onEachClock(t, w, func(g *WithT, b *Bench) {
				meanwhile := traceOf(g, b, 1900*ms)
				g.Expect(b.Known(lamp)).To(BeFalse())
				afterwards := traceOf(g, b, 1100*ms)
				for _, trace := range []*Trace{meanwhile, afterwards} {
					g.Expect(held(trace.Signal(lamp), 600, 900)).To(Equal(Pass))
					g.Expect(held(trace.Signal(lamp), 1200, 1800)).To(Equal(Inconclusive))
					g.Expect(held(trace.Signal(lamp).Not(), 1200, 1800)).To(Equal(Inconclusive))
					g.Expect(trace.Upsets).To(ConsistOf(And(HaveField("Mended", true), HaveField("Reason", ContainSubstring(cause)))))
				}
				g.Expect(held(afterwards.Signal(lamp), 2100, 3000)).To(Equal(Pass))
			})
		})
	}
}

func TestALevelThatIsUnknownFromTheStartWasNeverOff(t *testing.T) {
	onEachClock(t, waveform{first: times(1000), second: times(0)}, func(g *WithT, b *Bench) {
		lit := traceOf(g, b, 2*time.Second).Signal(lamp)
		g.Expect(lit.Not().Phases()).To(BeEmpty())
		g.Expect([]Verdict{held(lit, 0, 900), held(lit, 1100, 2000)}).To(Equal([]Verdict{Inconclusive, Pass}))
	})
}
