package modbus_test

import (
	"fmt"
	"io"
	"net"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

func TestAWrongHeaderIsNamedAndTheAdviceHelps(t *testing.T) {
	for field, spoil := range map[string]func([]byte){
		"transaction id 0, not 1": func(b []byte) { b[0], b[1] = 0, 0 },
		"protocol id 1, not 0":    func(b []byte) { b[3] = 1 },
		"length 11, not 5":        func(b []byte) { b[5] += 6 },
		"length 4, not 5":         func(b []byte) { b[5]-- },
		"length 1280, not 5":      func(b []byte) { b[4], b[5] = b[5], b[4] },
		"unit id 255, not 1":      func(b []byte) { b[6] = 255 },
	} {
		t.Run(field, func(t *testing.T) {
			overTCP(t, func(f *fixture) {
				f.options.Faults = func(modbustest.Request) fault { return fault{Rewrite: func(b []byte) []byte { spoil(b); return b }} }
				f.Expect(meter(f.open())).Error().To(And(saying(field), saying("loose_header: true"), Not(saying("no reply"))))
				f.config.LooseHeader = true
				d := f.open()
				f.Expect(meter(d)).To(BeEquivalentTo(7))
				f.Expect(set(d, "relay", harness.On)).To(Succeed())
			})
		})
	}
}

func TestAnRTUUnitAt255AndOneThatRepliesUnderAnotherAddress(t *testing.T) {
	over(t, bothRTU, func(f *fixture) {
		f.options.Units[255], f.config.Unit = f.memory.Answer, 255
		d := f.open()
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.inject(fault{Rewrite: func([]byte) []byte { return []byte{1, 4, 2, 0, 7, 0xF8, 0xF2} }})
		f.Expect(meter(d)).Error().To(And(saying("from unit 1, not 255"), Not(saying("no reply"))))
	})
}

func TestAUnitThatTakesFewAddressesIsAskedForFewer(t *testing.T) {
	for name, tooLong := range map[string]func([]uint16) ([]uint16, modbustest.Exception){
		"exception 02":  func([]uint16) ([]uint16, modbustest.Exception) { return nil, modbustest.IllegalAddress },
		"exception 03":  func([]uint16) ([]uint16, modbustest.Exception) { return nil, 3 },
		"a short reply": func(values []uint16) ([]uint16, modbustest.Exception) { return values[:4], 0 },
	} {
		t.Run(name, func(t *testing.T) {
			over(t, everyTransport, func(f *fixture) {
				f.options.Units[1] = func(r modbustest.Request) ([]uint16, modbustest.Exception) {
					values, exception := f.memory.Answer(r)
					if r.Count > 4 {
						return tooLong(values)
					}
					return values, exception
				}
				f.config.Sensed = nil
				var want []harness.Level
				for n := range uint16(7) {
					f.memory.Set(modbus.Input, 2*n, 1, n)
					f.config.Sensed = append(f.config.Sensed, modbus.Point{Signal: harness.Signal(fmt.Sprint("meter.", n)), Table: modbus.Input, Address: 2 * n, Type: modbus.Uint32})
					want = append(want, harness.Level(1<<16+int(n)))
				}
				d := f.open()
				f.Expect(levels(d, 7)).To(Equal(want))
				learned := len(f.memory.Requests())
				f.Expect(levels(d, 7)).To(Equal(want))
				f.Expect(f.memory.Requests()[learned:]).To(HaveEach(HaveField("Count", BeNumerically("<=", 4))))
			})
		})
	}
}

func TestAServerThatClosesAfterEachReply(t *testing.T) {
	g, listener := NewWithT(t), listen(t)
	defer listener.Close()
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go answerOnce(conn)
		}
	}()
	f := newFixture(t, modbus.TCP)
	f.config.URL, f.config.Timeout = "tcp://"+listener.Addr().String(), patience
	d, err := modbus.Open(f.config)
	g.Expect(err).NotTo(HaveOccurred())
	defer d.Close()
	for range 5 {
		g.Expect(meter(d)).To(BeEquivalentTo(7))
		g.Expect(set(d, "relay", harness.On)).To(Succeed())
	}
	g.Expect(d.(modbus.Inspector).Quirks().ClosesAfterReply).To(BeTrue())
}

func answerOnce(conn net.Conn) {
	defer conn.Close()
	frame := make([]byte, 12)
	if _, err := io.ReadFull(conn, frame); err != nil {
		return
	}
	if frame[7] == 4 {
		frame = append(frame[:5], 5, 1, 4, 2, 0, 7)
	}
	_, _ = conn.Write(frame)
}

func TestTheWatchdogIsFedWithTheLastWrite(t *testing.T) {
	overTCP(t, func(f *fixture) {
		d := f.open()
		feeder := d.(harness.WatchdogFeeder)
		f.Expect([]error{feeder.FeedWatchdog(), set(d, "relay", harness.On), feeder.FeedWatchdog()}).To(HaveEach(Succeed()))
		f.Expect(f.memory.Requests()).To(And(HaveLen(2), HaveEach(HaveField("Values", []uint16{1}))))
	})
}

func TestStepsGrowOnlyWhileTheControllerIsSharpAndQuick(t *testing.T) {
	overTCP(t, func(f *fixture) {
		w := f.firmware(0, 1000, 1000, 40)
		for range 8 {
			f.Expect(w.Advance(time.Hour)).Error().NotTo(HaveOccurred())
		}
		f.inject(fault{DelayRequest: 2 * timeout})
		f.Expect(w.Advance(time.Hour)).To(step(time.Minute, ms), "a long step has longer to answer")
		f.Expect(w.Advance(time.Hour)).To(step(time.Second, ms))
		f.Expect(w.asked).To(Equal([]uint16{1000, 1000, 1000, 1000, 4000, 16000, 60000, 60000, 60000, 1000}))
	})
}

func TestTheControllersOwnTimeIsKnownBeforeTheFirstStep(t *testing.T) {
	overTCP(t, func(f *fixture) {
		w := f.firmware(1<<32 - 1)
		clock := w.Stepper.(harness.ClockReader)
		f.Expect(clock.ControllerTime()).To(Equal((1<<32 - 1) * ms))
		f.Expect(w.Advance(3 * ms)).To(step(3*ms, 3*ms))
		f.Expect(clock.ControllerTime()).To(Equal(2 * ms))
	})
}
