package modbus_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

func TestAnEchoIsNoAcknowledgement(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		f.options.Echo = true
		d := f.open()
		f.Expect(set(d, "relay", harness.On)).To(Succeed())
		f.Expect(f.memory.Get(modbus.Coil, 0)).To(BeEquivalentTo(1))
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.inject(fault{LoseRequest: true})
		f.Expect(set(d, "relay", harness.Off)).To(saying("no reply"))
	})
}

func TestAFirstWriteFailsWithAnEchoAndNoUnit(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		f.options.Echo, f.options.Units = true, nil
		f.Expect(set(f.open(), "relay", harness.On)).To(saying("check power, cable, unit"))
	})
}

func TestAStatedEchoNeedsNoRead(t *testing.T) {
	over(t, []modbus.Transport{modbus.RTU}, func(f *fixture) {
		f.options.Echo = true
		f.config.URL += "&echo=true"
		f.Expect(set(f.open(), "relay", harness.On)).To(Succeed())
		f.Expect(f.memory.Requests()).To(HaveLen(1))
	})
}

func TestTheEchoOfAReadThatLooksLikeItsReplyIsSkipped(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		// The request's address 0x0300 reads as "three bytes follow", which is right for 24 inputs.
		f.options.Echo, f.config.ReadGap = true, 30
		f.config.Sensed = []modbus.Point{
			{Signal: "a", Table: modbus.Discrete, Address: 0x0300}, {Signal: "b", Table: modbus.Discrete, Address: 0x0317}}
		f.memory.Set(modbus.Discrete, 0x0300, slices.Repeat([]uint16{1}, 24)...)
		f.Expect(levels(f.open(), 2)).To(Equal([]harness.Level{1, 1}))
	})
}

func TestStrayBytesArePassedOver(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		d := f.open()
		for _, stray := range [][]byte{{0}, {0xFF, 0xFE}, {1, 4, 250}, {1, 0x84}, make([]byte, 700)} {
			f.inject(fault{Garbage: stray})
			f.Expect(meter(d)).To(BeEquivalentTo(7), "after % x", stray)
		}
	})
}

func TestNoiseAloneHintsAtTheLineSettings(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		f.inject(fault{Rewrite: func([]byte) []byte { return []byte{0xF8, 0x80, 0x78} }})
		f.Expect(meter(f.open())).Error().To(saying("only 3 other bytes: check baud rate"))
	})
}

func TestASecondDifferentReplyIsReported(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		f.countReads()
		d := f.open()
		var earlier []byte
		f.inject(
			fault{Rewrite: func(frame []byte) []byte { earlier = frame; return frame }},
			fault{Rewrite: func(frame []byte) []byte { return slices.Concat(earlier, frame) }})
		f.Expect(meter(d)).To(BeEquivalentTo(1))
		f.Expect(meter(d)).To(BeEquivalentTo(1), "nothing in an RTU frame gives a replay away")
		f.Expect(meter(d)).Error().To(saying("two different replies"))
		f.Expect(meter(d)).To(BeEquivalentTo(3))
	})
}

func TestAUnitThatIgnoresOtherFunctionsIsNotShutOut(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		lost := false
		f.options.Faults = func(r modbustest.Request) fault {
			defer func() { lost = true }()
			return fault{LoseRequest: !lost || r.Table != modbus.Input}
		}
		d := f.open()
		f.Eventually(func() (harness.Level, error) { return meter(d) }).Within(time.Minute).Should(BeEquivalentTo(7))
	})
}

func TestFramesArePartedByTheShortestSilenceAllowed(t *testing.T) {
	over(t, []modbus.Transport{modbus.RTU}, func(f *fixture) {
		d := f.open()
		start := time.Now()
		for range 11 {
			f.Expect(meter(d)).To(BeEquivalentTo(7))
		}
		f.Expect(time.Since(start)).To(Equal(10 * 1750 * time.Microsecond))
	})
}

func TestUnitsTakeTurnsOnOneLink(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.options.Faults = modbustest.Random(1, 0, time.Millisecond, 0)
		var second modbustest.Memory
		second.Set(modbus.Input, 0, 8)
		f.options.Units[2] = second.Answer
		devices := map[harness.Level]harness.Device{7: f.open()}
		f.config.Unit = 2
		devices[8] = f.open()
		var polling sync.WaitGroup
		for want, d := range devices {
			polling.Go(func() {
				for range 50 {
					f.Expect(meter(d)).To(Equal(want))
				}
			})
		}
		polling.Wait()
		f.Expect(devices[7].Close()).To(Succeed())
		f.Expect(meter(devices[7])).Error().To(saying("closed"))
		f.Expect(meter(devices[8])).To(BeEquivalentTo(8))
		f.Expect(f.link.Connections()).To(Equal(1))
	})
}

func TestASilentUnitSparesItsNeighbourButABrokenLinkDoesNot(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.options.Units[2] = f.memory.Answer
		first := f.open()
		f.config.Unit = 2
		second := f.open()
		f.inject(fault{DelayReply: timeout * 3 / 2})
		f.Expect(meter(first)).Error().To(saying("no reply from unit 1"))
		f.memory.Set(modbus.Input, 0, 8)
		f.Expect(meter(second)).To(BeEquivalentTo(8))
		f.Expect(meter(second)).To(BeEquivalentTo(8))

		f.inject(fault{HangUp: true})
		f.Expect(meter(first)).Error().To(saying("lost the link"))
		f.Expect(meter(second)).Error().To(saying("lost the link"))
		f.Expect(meter(second)).To(BeEquivalentTo(8))
	})
}

func TestOneBusCannotHaveTwoBaudRates(t *testing.T) {
	over(t, []modbus.Transport{modbus.RTU}, func(f *fixture) {
		f.open()
		f.config.URL = "rtu:///no/such/port?baud=9600"
		f.Expect(f.links.Open(f.config)).Error().To(saying("with other settings"))
	})
}
