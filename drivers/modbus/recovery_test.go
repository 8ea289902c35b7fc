package modbus_test

import (
	"fmt"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

type fault = modbustest.Fault

func TestALateReplyIsNeverTakenForTheNext(t *testing.T) {
	for _, lateness := range []time.Duration{timeout / 10, timeout * 3 / 2, 50 * timeout} {
		t.Run(lateness.String(), func(t *testing.T) {
			over(t, everyTransport, func(f *fixture) {
				reads := f.countReads()
				d := f.open()
				f.inject(fault{DelayReply: timeout + lateness})
				f.Expect(meter(d)).Error().To(saying("no reply from unit 1"))
				good := 0
				for range 60 {
					if level, err := meter(d); err == nil {
						f.Expect(level).To(And(Equal(reads()), BeNumerically(">", 1)))
						good++
					}
				}
				f.Expect(good).To(BeNumerically(">=", 9))
			})
		})
	}
}

func TestALateAcknowledgementDoesNotConfirmALostWrite(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		writes := 0
		f.options.Faults = func(r modbustest.Request) fault {
			if r.Values == nil {
				return fault{}
			}
			writes++
			return fault{DelayReply: timeout * 3 / 2, LoseRequest: writes > 1}
		}
		d := f.open()
		f.Expect(set(d, "relay", harness.On)).To(saying("no reply"))
		f.Expect(set(d, "relay", harness.On)).To(saying("no reply"))
	})
}

func TestTroubleIsReportedAndTheNextCallRecovers(t *testing.T) {
	for name, trouble := range map[string]fault{
		"lost request":        {LoseRequest: true},
		"lost reply":          {LoseReply: true},
		"closed by the peer":  {HangUp: true},
		"power lost in reply": {Reboot: timeout / 2},
		"three bytes":         {Rewrite: func(frame []byte) []byte { return frame[:3] }},
		"damaged":             {Rewrite: func(frame []byte) []byte { frame[3] ^= 0x40; return frame }},
		"trickle":             {Split: timeout / 6},
	} {
		t.Run(name, func(t *testing.T) {
			over(t, everyTransport, func(f *fixture) {
				reads := f.countReads()
				d := f.open()
				f.inject(trouble)
				start := time.Now()
				f.Expect(meter(d)).Error().To(saying(`reading input 0`))
				f.Expect(time.Since(start)).To(BeNumerically("<=", timeout), "one deadline for the whole transaction")
				f.Expect(len(f.memory.Requests())).To(BeNumerically("<=", 1), "no retry")
				f.Expect(meter(d)).To(Equal(reads()))
			})
		})
	}
}

func TestDuplicatesAndSplitFramesDoNoHarm(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		f.countReads()
		d := f.open()
		f.inject(fault{Duplicate: true}, fault{Split: time.Millisecond}, fault{Duplicate: true}, fault{Duplicate: true})
		for n := range 6 {
			f.Expect(meter(d)).To(BeEquivalentTo(n + 1))
		}
		f.Expect(f.link.Connections()).To(Equal(1))
	})
}

func TestATimedOutWriteDropsTheConnection(t *testing.T) {
	over(t, []modbus.Transport{modbus.TCP, modbus.RTUOverTCP}, func(f *fixture) {
		d := f.open()
		f.Expect(meter(d)).To(BeEquivalentTo(7))
		f.inject(fault{LoseRequest: true})
		f.Expect(set(d, "relay", harness.On)).To(saying("writing coil 0: no reply"))
		f.Expect(set(d, "relay", harness.On)).To(Succeed())
		f.Expect(f.link.Connections()).To(Equal(2))
	})
}

func TestAReplyMustFitItsRequest(t *testing.T) {
	overTCP(t, func(f *fixture) {
		d := f.open()
		for complaint, rewrite := range map[string]func([]byte) []byte{
			"has 4 bytes of data, not 2": func(b []byte) []byte { b[5] += 2; b[8] += 2; return append(b, 0, 0) },
			"has 0 bytes of data, not 2": func(b []byte) []byte { b[5] -= 2; b[8] = 0; return b[:9] },
			"is to function 3, not 4":    func(b []byte) []byte { b[7] = 3; return b },
			"unit id 9, not 1":           func(b []byte) []byte { b[6] = 9; return b },
			"not Modbus TCP":             func(b []byte) []byte { b[5] = 0; return b[:6] },
			"needs rtu+tcp://":           func([]byte) []byte { return []byte{1, 4, 2, 0, 7, 0xF8, 0xF2} },
		} {
			f.inject(fault{Rewrite: rewrite})
			f.Expect(meter(d)).Error().To(saying(complaint))
			f.Expect(meter(d)).To(BeEquivalentTo(7))
		}
	})
}

func TestUnderRandomFaultsEveryResultIsFreshOrAnError(t *testing.T) {
	for seed := range uint64(20) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			over(t, everyTransport, func(f *fixture) {
				f.options.Faults = modbustest.Random(seed, 0.3, time.Millisecond, 4*timeout)
				f.options.Echo = seed%2 == 1 && f.options.Transport != modbus.TCP
				reads := f.countReads()
				d := f.open()
				good, bad := 0, 0
				for n := range 200 {
					before := reads()
					level, err := meter(d)
					if err != nil {
						bad++
						time.Sleep(timeout / 5)
						continue
					}
					good++
					f.Expect(level).To(And(Equal(reads()), BeNumerically(">", before)))
					if want := n / 2 % 2; set(d, "relay", harness.Level(want)) == nil {
						f.Expect(f.memory.Get(modbus.Coil, 0)).To(BeEquivalentTo(want))
					}
				}
				f.Expect(good).To(BeNumerically(">", 40))
				f.Expect(bad).To(BeNumerically(">", 10))
			})
		})
	}
}
