package modbus_test

import (
	"context"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

func TestScalingLeavesNoDust(t *testing.T) {
	overTCP(t, func(f *fixture) {
		f.memory.Set(modbus.Input, 0, 3660, 3, 0xFFF6, 0xFFF6, 57)
		f.config.Sensed = []modbus.Point{
			{Signal: "meter.a", Table: modbus.Input, Address: 0, Scale: 0.01},
			{Signal: "meter.b", Table: modbus.Input, Address: 1, Scale: 0.1},
			{Signal: "meter.c", Table: modbus.Input, Address: 2, Scale: 0.07, Signed: true},
			{Signal: "meter.d", Table: modbus.Input, Address: 3},
			{Signal: "meter.e", Table: modbus.Input, Address: 4, Scale: -0.01},
		}
		f.Expect(levels(f.open(), 5)).To(Equal([]harness.Level{36.6, 0.3, -0.7, 65526, -0.57}))
	})
}

func TestReadsSpanNoGapUnlessAllowed(t *testing.T) {
	overTCP(t, func(f *fixture) {
		f.memory.Set(modbus.Discrete, 0, 1, 0)
		f.memory.Set(modbus.Discrete, 4, 1)
		f.config.Sensed = []modbus.Point{
			{Signal: "c", Table: modbus.Discrete, Address: 4},
			{Signal: "b", Table: modbus.Discrete, Address: 1},
			{Signal: "a", Table: modbus.Discrete, Address: 0},
			{Signal: "not a", Table: modbus.Discrete, Address: 0, Invert: true},
		}
		want := []harness.Level{1, 0, 1, 0}
		f.Expect(levels(f.open(), 4)).To(Equal(want))
		f.Expect(f.memory.Requests()).To(HaveLen(2))

		f.config.ReadGap = 2
		f.Expect(levels(f.open(), 4)).To(Equal(want))
		f.Expect(f.memory.Requests()).To(HaveLen(5), "the read across the gap is refused, and then made in halves")
		f.memory.Set(modbus.Discrete, 2, 0, 0)
		f.Expect(levels(f.open(), 4)).To(Equal(want))
		f.Expect(f.memory.Requests()).To(HaveLen(6))
	})
}

func TestAReadIsNoLongerThanTheProtocolAllows(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.config.Sensed = nil
		var want []harness.Level
		for n := range uint16(130) {
			f.memory.Set(modbus.Holding, 65535-n, n)
			f.config.Sensed = append(f.config.Sensed, modbus.Point{Signal: "meter.a", Table: modbus.Holding, Address: 65535 - n})
			want = append(want, harness.Level(n))
		}
		f.Expect(levels(f.open(), 130)).To(Equal(want))
		f.Expect(f.memory.Requests()).To(HaveLen(2))
	})
}

func TestAUnitThatRefusesSingleWrites(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.options.Units[1] = func(r modbustest.Request) ([]uint16, modbustest.Exception) {
			if r.Function == 5 || r.Function == 6 {
				return nil, modbustest.IllegalFunction
			}
			return f.memory.Answer(r)
		}
		f.memory.Set(modbus.Holding, 3, 0)
		f.config.Driven = append(f.config.Driven, modbus.Point{Signal: "word", Table: modbus.Holding, Address: 3})
		f.Expect(set(f.open(), "relay", harness.On)).To(saying("only with functions 15 and 16"))
		f.config.WriteMultiple = true
		f.Expect(f.open().Write(f.t.Context(), []harness.Setting{{Signal: "relay", Level: 1}, {Signal: "word", Level: 1}})).To(Succeed())
		f.Expect(f.memory.Get(modbus.Coil, 0) + f.memory.Get(modbus.Holding, 3)).To(BeEquivalentTo(2))
	})
}

func TestASplitExceptionIsPutInWords(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.options.Units[1] = func(modbustest.Request) ([]uint16, modbustest.Exception) { return nil, modbustest.DeviceFailure }
		f.inject(fault{Split: time.Millisecond})
		f.Expect(meter(f.open())).Error().To(saying("exception 04 to function 4: the unit reports a failure of its own, such as a watchdog"))
	})
}

func TestPauses(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.config.ConnectPause, f.config.RequestPause = time.Second, 3*timeout
		start := time.Now()
		var asked []time.Duration
		f.options.Faults = func(modbustest.Request) fault {
			asked = append(asked, time.Since(start))
			return fault{HangUp: len(asked) == 3}
		}
		d := f.open()
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.Expect(meter(d)).Error().To(HaveOccurred())
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.Expect(asked[:4]).To(Equal([]time.Duration{time.Second, 1300 * time.Millisecond, 1600 * time.Millisecond, 2600 * time.Millisecond}))
	})
}

func TestReadBackAtAnOffset(t *testing.T) {
	overTCP(t, func(f *fixture) {
		f.config.ReadBackOffset = 512
		f.memory.Set(modbus.Coil, 512, 1)
		f.Expect(f.open().(harness.ReadBacker).ReadBack()).To(Equal([]harness.Setting{{Signal: "relay", Level: harness.On}}))
	})
}

func TestADeviceClaimsOnlyWhatItCanDo(t *testing.T) {
	overTCP(t, func(f *fixture) {
		for _, f.config.NoReadBack = range []bool{false, true} {
			for _, f.config.Lockstep = range []*modbus.Lockstep{nil, {}} {
				d := f.open()
				_, readsBack := d.(harness.ReadBacker)
				_, steps := d.(harness.Stepper)
				f.Expect([]bool{readsBack, steps}).To(Equal([]bool{!f.config.NoReadBack, f.config.Lockstep != nil}))
			}
		}
	})
}

func TestAWriteThatCannotBeMadeSendsNothing(t *testing.T) {
	overTCP(t, func(f *fixture) {
		d := f.open()
		cancelled, cancel := context.WithCancel(f.t.Context())
		cancel()
		f.Expect(d.Write(cancelled, []harness.Setting{{Signal: "relay", Level: 1}})).To(MatchError(context.Canceled))
		f.Expect(set(d, "meter.a", harness.On)).To(saying("not driven by this device"))
		f.Expect(f.memory.Requests()).To(BeEmpty())
	})
}

func TestAUnitThatOffersNoReadBackIsUsedWithout(t *testing.T) {
	for _, refusal := range []modbustest.Exception{modbustest.IllegalFunction, modbustest.IllegalAddress} {
		for _, atFirst := range []bool{true, false} {
			overTCP(t, func(f *fixture) {
				reads := 0
				f.options.Units[1] = func(r modbustest.Request) ([]uint16, modbustest.Exception) {
					if reads++; atFirst || reads > 1 {
						return nil, refusal
					}
					return f.memory.Answer(r)
				}
				d := f.open().(harness.ReadBacker)
				_, err := d.ReadBack()
				f.Expect(err).NotTo(HaveOccurred())
				if found, err := d.ReadBack(); atFirst {
					f.Expect(found, err).To(BeEmpty())
				} else {
					f.Expect(err).To(saying("wired there: [relay]"))
				}
			})
		}
	}
}
