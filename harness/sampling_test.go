package harness_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/sbvhil/sbvhil/harness"
)

// wiring puts relays between a device and its controller, each as slow as it likes within its stated delay.
type wiring struct {
	*timer
	driving, sensing time.Duration
}

func (w wiring) Write(ctx context.Context, settings []Setting) error {
	err := w.timer.Write(ctx, settings)
	w.change(func() {
		if settings[0] == (Setting{contact, On}) {
			w.closed = w.closed.Add(w.driving + w.sensing)
		}
	})
	return err
}

func TestTheIntervalContainsTheTrueDelay(t *testing.T) {
	narrow := 0
	for seed := range uint64(500) {
		synctest.Test(t, func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			upTo := func(d time.Duration) time.Duration { return time.Duration(random.Int64N(int64(d) + 1)) }
			truth, latency, relay := upTo(6*time.Second), upTo(300*ms>>random.IntN(8)), upTo(50*ms>>random.IntN(8))
			device := wiring{newTimer(truth), upTo(relay), upTo(relay)}
			device.latency = func() time.Duration { return upTo(latency) }
			b := readyBench(t, Port{Name: "plc", Device: device, Poll: ms + upTo(400*ms>>random.IntN(8)),
				Driven: []Wire{{Signal: contact, Delay: relay}}, Sensed: []Wire{{Signal: lamp, Delay: relay}}})

			must(t, b.Wait(time.Duration(seed)*ms))
			closed, err := b.Set(contact, On)
			must(t, err)
			must(t, b.Wait(8*time.Second))
			lit, _ := b.Trace().Signal(lamp).Onset(0) // open-ended where every poll was beyond max_gap
			got := lit.Sub(closed)
			if got.Low > truth || got.High < truth {
				t.Errorf("seed %d: %s does not contain %s", seed, got, Seconds(truth))
			}
			if got.Width() < 50*ms {
				narrow++
			}
		})
	}
	if narrow < 50 {
		t.Errorf("only %d intervals were narrow, so containing the truth proves little", narrow)
	}
}

func TestSilenceIsUnwatchedTime(t *testing.T) {
	for name, c := range map[string]struct {
		silence  time.Duration
		recovers bool
		want     Verdict
	}{
		"within max_gap":     {100 * ms, true, Pass},
		"beyond max_gap":     {300 * ms, true, Inconclusive},
		"to the trace's end": {time.Second, false, Inconclusive},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				device := newTimer(0)
				b := readyBench(t, device.port())
				must(t, b.Wait(time.Second))
				device.change(func() { device.silent = true })
				must(t, b.Wait(c.silence))
				device.change(func() { device.silent = !c.recovers })
				must(t, b.Wait(time.Second))

				trace := b.Trace()
				if got, _ := trace.Signal(lamp).Not().Throughout(Exactly(0), Exactly(trace.End)); got != c.want {
					t.Errorf("that the lamp stayed dark is %s, want %s", got, c.want)
				}
				if len(trace.Upsets) == 0 || trace.Upsets[0].Mended != (c.want == Pass) || !strings.Contains(trace.Upsets[0].Reason, `"plc"`) {
					t.Errorf("upsets: %+v", trace.Upsets)
				}
				if trace.LongestGap < c.silence {
					t.Errorf("longest gap %s", trace.LongestGap)
				}
			})
		})
	}
}

func TestAWaitGivesUpOnALostLink(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := newTimer(0)
		b := readyBench(t, device.port())
		device.change(func() { device.silent = true })
		if err := b.Wait(time.Hour); err == nil || !strings.Contains(err.Error(), `"plc"`) || b.Now() > 10*time.Second {
			t.Errorf("after %s: %v", b.Now(), err)
		}
	})
}

func TestOutputsThatADeviceDroppedUpsetTheTrace(t *testing.T) {
	for _, beforeBegin := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			device := newTimer(0)
			b := readyBench(t, device.port())
			device.change(func() { clear(device.coils) })
			if beforeBegin {
				b.Trace()
				b.Begin()
			}
			must(t, b.Wait(time.Second))
			if upsets := b.Trace().Upsets; len(upsets) != 1 || upsets[0].Mended || upsets[0].From > 0 || !strings.Contains(upsets[0].Reason, "mains") {
				t.Errorf("upsets: %+v", upsets)
			}
			must(t, b.Rest())
			if device.outputs()["mains"] != On {
				t.Error("rest did not restore the mains")
			}
		})
	}
}

func TestAPulseTooShortToSampleStillCounts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := newTimer(0)
		b := readyBench(t, device.port())
		must(t, b.Wait(time.Second))
		device.change(func() { device.pulsed = true })
		must(t, b.Wait(time.Second))
		got, at := b.Trace().Signal(lamp).Not().Throughout(Exactly(0), Exactly(2*time.Second))
		if got != Fail || at.Earliest > time.Second || at.Latest < time.Second {
			t.Errorf("%s at %s", got, at)
		}
	})
}

func TestHurryNarrowsAnEdge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := newTimer(time.Second)
		device.latency = func() time.Duration { return 0 }
		b := readyBench(t, device.port())
		closed, err := b.Set(contact, On)
		must(t, err)
		b.Hurry(2 * time.Second)
		must(t, b.Wait(2*time.Second))
		if lit, _ := b.Trace().Signal(lamp).Onset(0); lit.Sub(closed).Width() > DefaultPoll/2 {
			t.Errorf("the edge is known only as %s", lit)
		}
	})
}

func TestADeviceWithOnlyOutputsIsCheckedBetweenStimuli(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		relays := newTimer(0)
		b := readyBench(t, Port{Name: "relays", Device: relays, Driven: drivenWires})
		must(t, b.Wait(time.Minute))
		relays.change(func() { clear(relays.coils) })
		must(t, b.Wait(time.Minute))
		if upsets := b.Trace().Upsets; len(upsets) != 1 || upsets[0].From < 58*time.Second || upsets[0].To > 62*time.Second {
			t.Errorf("upsets: %+v", upsets)
		}
	})
}

// firmware keeps the time, and loses the reply to its first step.
type firmware struct {
	writeOnly
	lost bool
	owed time.Duration
}

func (f *firmware) Advance(limit time.Duration) (Step, error) {
	if !f.lost {
		f.lost, f.owed = true, limit
		return Step{}, errLink
	}
	step := Step{Elapsed: f.owed + limit}
	f.owed = 0
	return step, nil
}

func TestTimeLostWithAStepIsCollectedBeforeTheNextStimulus(t *testing.T) {
	device := newTimer(0)
	device.latency = func() time.Duration { return 0 }
	port := device.port()
	port.Device = &firmware{writeOnly: writeOnly{device}}
	b, err := NewBench(Rig{Clock: Lockstep, Ports: []Port{port}})
	must(t, err)
	if b.Wait(time.Second) == nil {
		t.Fatal("the step did not fail")
	}
	must(t, b.Rest())
	if b.Elapsed() < time.Second || b.SinceDriven("mains") != 0 {
		t.Errorf("%s have passed, %s of them since the mains was driven", b.Elapsed(), b.SinceDriven("mains"))
	}
}

func TestAnOutputThatWasDroppedIsNoticedBeforeItIsReleased(t *testing.T) {
	for _, held := range []Setting{{"het", On}, {contact, On}, {"mains", Off}} {
		synctest.Test(t, func(t *testing.T) {
			device := newTimer(0)
			b := readyBench(t, device.port())
			_, err := b.Set(held.Signal, held.Level)
			must(t, err)
			must(t, b.AwaitOutput(held.Signal))
			device.change(func() { device.coils[held.Signal] = On - held.Level })
			must(t, b.Wait(PressTime))
			_, err = b.Set(held.Signal, On-held.Level)
			must(t, err)
			if upsets := b.Trace().Upsets; len(upsets) != 1 || !strings.Contains(upsets[0].Reason, string(held.Signal)) {
				t.Errorf("%v: upsets %+v", held, upsets)
			}
		})
	}
}

func TestOneLostFrameDoesNotMakeADeviceUnreachable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := newTimer(0)
		device.silent = true
		time.AfterFunc(3*ms/2, func() { device.change(func() { device.silent = false }) })
		if upsets := readyBench(t, device.port()).Trace().Upsets; len(upsets) > 0 {
			t.Errorf("upsets: %+v", upsets)
		}
	})
}
