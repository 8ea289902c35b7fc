package rigs

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

// module is an I/O module on loopback, with 32 coils and inputs at unit 1.
type module struct {
	modbustest.Memory
	address string
	silent  atomic.Bool
}

func newModule(t *testing.T) *module {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	m := &module{address: listener.Addr().String()}
	m.Set(modbus.Coil, 0, make([]uint16, 32)...)
	m.Set(modbus.Discrete, 0, make([]uint16, 32)...)
	link := modbustest.NewLink(modbustest.Options{
		Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: m.Answer},
		Faults: func(modbustest.Request) modbustest.Fault { return modbustest.Fault{LoseRequest: m.silent.Load()} },
	})
	link.Serve(listener)
	t.Cleanup(link.Close)
	return m
}

func (m *module) writes() []modbustest.Request {
	return slices.DeleteFunc(m.Requests(), func(r modbustest.Request) bool { return r.Values == nil })
}

func (m *module) rig(t *testing.T, device, signal string) *File {
	return loaded(t, fmt.Sprintf("max_gap: 30s\ndevices:\n  plc: {driver: modbus, url: 'tcp://%s', timeout: 5s}\n  %s\nsignals:\n"+
		"  k1: {device: plc, coil: 0}\n  ues1: {device: plc, discrete: 3}\n  %s\n", m.address, device, signal))
}

func opened(t *testing.T, f *File, options Options) *Bench {
	t.Helper()
	bench, err := f.Open(t.Context(), options)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _ = bench.Close() })
	return bench
}

func TestAnOpenRigDrivesAndSensesAndEndsAtRest(t *testing.T) {
	g, m := NewWithT(t), newModule(t)
	m.Set(modbus.Discrete, 3, 1)
	bench := opened(t, m.rig(t, "", "mains: {device: plc, coil: 1, invert: true}"), Options{})
	g.Expect(m.writes()).To(BeEmpty())
	g.Expect(bench.Level("ues1")).To(Equal(harness.On))
	g.Expect(bench.Set("mains", harness.Off)).Error().NotTo(HaveOccurred())
	g.Expect(m.Get(modbus.Coil, 1)).To(BeEquivalentTo(1))
	g.Expect(bench.Close()).To(Succeed())
	g.Expect(m.Get(modbus.Coil, 1)).To(BeZero())
}

func TestAnOperatorIsWiredOnlyIfSomebodyAnswers(t *testing.T) {
	g, f := NewWithT(t), newModule(t).rig(t, hand, "mains: {device: hand, prompt_off: Pull fuse F1}")
	alone := opened(t, f, Options{})
	g.Expect(alone.Wired("mains")).To(BeFalse())
	g.Expect(alone.Close()).To(Succeed())

	var prompts strings.Builder
	bench := opened(t, f, Options{In: strings.NewReader("\n\n"), Out: &prompts, Interactive: true})
	g.Expect(bench.Set("mains", harness.Off)).Error().NotTo(HaveOccurred())
	g.Expect(prompts.String()).To(ContainSubstring("Pull fuse F1"))
}

func TestAMissingDeviceIsNamedAndTheOthersAreLeftAtRest(t *testing.T) {
	for _, passive := range []bool{false, true} {
		g, m, dead := NewWithT(t), newModule(t), newModule(t)
		m.Set(modbus.Coil, 0, 1)
		dead.silent.Store(true)
		f := m.rig(t, "a: {driver: modbus, timeout: 50ms, url: 'tcp://"+dead.address+"'}", "k2: {device: a, coil: 0}")
		_, err := f.Open(t.Context(), Options{Passive: passive})
		g.Expect(err).To(MatchError(HavePrefix(`device "a" (tcp://` + dead.address + `, unit 1): `)))
		g.Expect(m.Get(modbus.Coil, 0) == 1).To(Equal(passive))
		opened(t, m.rig(t, "", ""), Options{}) // the locks were given back
	}
}

func TestAnAddressThatTheDeviceLacksFailsAtOnce(t *testing.T) {
	_, err := newModule(t).rig(t, "", "k2: {device: plc, coil: 99}").Open(t.Context(), Options{})
	NewWithT(t).Expect(err).To(MatchError(ContainSubstring("no such address")))
}

func TestTheLockFollowsTheDeviceNotItsSpelling(t *testing.T) {
	g, m := NewWithT(t), newModule(t)
	first := opened(t, m.rig(t, "", ""), Options{})
	other := func(host string) *File {
		return loaded(t, fmt.Sprintf("devices: {x: {driver: modbus, url: 'tcp://%s', timeout: 5s}}\nsignals: {k3: {device: x, coil: 9}}", strings.Replace(m.address, "127.0.0.1", host, 1)))
	}
	for _, host := range []string{"localhost", "[::1]", "[::ffff:127.0.0.1]"} {
		g.Expect(other(host).Open(t.Context(), Options{})).Error().To(MatchError(MatchRegexp(`busy: device "x".* pid %d .*--wait`, os.Getpid())))
	}

	notice, done := gbytes.NewBuffer(), make(chan error)
	second := other("localhost")
	go func() {
		bench, err := second.Open(context.Background(), Options{Wait: true, Out: notice})
		if err == nil {
			err = bench.Close()
		}
		done <- err
	}()
	g.Eventually(notice, "1m").Should(gbytes.Say("Waiting"))
	g.Expect(errors.Join(first.Close(), <-done)).To(Succeed())
}

func TestASerialPortIsLockedThroughItsLinks(t *testing.T) {
	g, port := NewWithT(t), saved(t, "tty", "")
	link := filepath.Join(t.TempDir(), "by-id")
	g.Expect(os.Symlink(port, link)).To(Succeed())
	keys := func(url string) []string {
		return station{Device: Device{Driver: Modbus, URL: url}}.lockKeys(t.Context())
	}
	g.Expect(keys("rtu://" + link + "?baud=9600")).To(ConsistOf(keys("rtu://" + port)[0], "rtu://"+link))
}
