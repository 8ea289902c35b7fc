//go:build unix

package main

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
)

// wiredModule is an I/O module on loopback with k1 on coil 0, mains inverted on coil 1 and ues1 on input 0.
type wiredModule struct {
	*WithT
	modbustest.Memory
	t      *testing.T
	file   string
	broken atomic.Bool
	// deaf has writes acknowledged and not carried out.
	deaf atomic.Bool
}

func newWiredModule(t *testing.T, header string) *wiredModule {
	t.Parallel()
	m := &wiredModule{WithT: NewWithT(t), t: t, file: filepath.Join(t.TempDir(), "rig.yaml")}
	m.SetDefaultEventuallyTimeout(time.Minute)
	m.Set(modbus.Coil, 0, 0, 0)
	m.Set(modbus.Discrete, 0, 0)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	m.Expect(err).NotTo(HaveOccurred())
	link := modbustest.NewLink(modbustest.Options{
		Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: m.answer},
		Faults: func(modbustest.Request) modbustest.Fault { return modbustest.Fault{LoseRequest: m.broken.Load()} },
	})
	link.Serve(listener)
	t.Cleanup(link.Close)
	m.Expect(os.WriteFile(m.file, fmt.Appendf(nil, "%s\nmax_gap: 30s\ndevices: {io: {driver: modbus, url: 'tcp://%s'}}\nsignals:\n"+
		"  k1: {device: io, coil: 0}\n  mains: {device: io, coil: 1, invert: true}\n  ues1: {device: io, discrete: 0}\n", header, listener.Addr()), 0o600)).To(Succeed())
	return m
}

func (m *wiredModule) answer(r modbustest.Request) ([]uint16, modbustest.Exception) {
	if r.Values != nil && m.deaf.Load() {
		return nil, 0
	}
	return m.Answer(r)
}

func (m *wiredModule) coils() [2]uint16 {
	return [2]uint16{m.Get(modbus.Coil, 0), m.Get(modbus.Coil, 1)}
}

func (m *wiredModule) expectNoWrites() {
	m.Expect(m.Requests()).NotTo(ContainElement(HaveField("Values", Not(BeEmpty()))))
}

// rigProcess is "sbvhil rig ..." on the module's rig file.
type rigProcess struct {
	*exec.Cmd
	output *gbytes.Buffer
}

func (m *wiredModule) command(args ...string) rigProcess {
	p := rigProcess{exec.CommandContext(m.t.Context(), "sbvhil", slices.Concat([]string{"rig"}, args, []string{"--rig", m.file})...), gbytes.NewBuffer()}
	p.Stdout, p.Stderr = p.output, p.output
	return p
}

func (m *wiredModule) start(args ...string) rigProcess {
	p := m.command(args...)
	m.Expect(p.Start()).To(Succeed())
	return p
}

func (m *wiredModule) startAtTerminal(args ...string) (rigProcess, io.Writer) {
	p := m.command(args...)
	p.Stdout, p.Stderr = nil, nil
	terminal, err := pty.Start(p.Cmd)
	m.Expect(err).NotTo(HaveOccurred())
	m.t.Cleanup(func() { _ = terminal.Close() })
	go func() { _, _ = io.Copy(p.output, terminal) }()
	return p, terminal
}

func (p rigProcess) exitCode() int {
	_ = p.Wait() // the code says it
	return p.ProcessState.ExitCode()
}

func TestRigSetEndsAtRestOnEverySignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			m := newWiredModule(t, "")
			m.Set(modbus.Coil, 0, 1)
			set := m.start("set", "MAINS")
			m.Eventually(m.coils).Should(Equal([2]uint16{0, 1}))
			m.Expect(set.Process.Signal(signal)).To(Succeed())
			m.Expect(set.exitCode()).To(BeZero())
			m.Expect(m.coils()).To(BeZero())
		})
	}
}

func TestRigSetEndsAtRestWhenItsReaderIsGone(t *testing.T) {
	m := newWiredModule(t, "")
	reader, writer, err := os.Pipe()
	m.Expect(err).NotTo(HaveOccurred())
	defer writer.Close()
	m.Expect(reader.Close()).To(Succeed())
	set := m.command("set", "k1")
	set.Stdout = writer
	m.Expect(set.Start()).To(Succeed())
	m.Expect(set.exitCode()).To(Equal(3))
	m.Expect(m.coils()).To(BeZero())
}

func TestRigSetSaysLoudlyWhatMayStillBeActive(t *testing.T) {
	m := newWiredModule(t, "")
	set := m.start("set", "k1")
	m.Eventually(set.output).Should(gbytes.Say(`k1 +on \(driven\)`))
	m.broken.Store(true)
	m.Expect(set.Process.Signal(syscall.SIGTERM)).To(Succeed())
	m.Expect(set.exitCode()).To(Equal(3))
	m.Expect(set.output).To(gbytes.Say(`NOT CONFIRMED AT REST.*\n!! +k1 +\(was driven`))
}

func TestRigSetFailsIfTheOutputDoesNotFollow(t *testing.T) {
	m := newWiredModule(t, "")
	m.deaf.Store(true)
	set := m.start("set", "k1", "--for", "10ms")
	m.Expect(set.exitCode()).To(Equal(3))
	m.Expect(set.output).To(gbytes.Say("k1 did not follow"))
}

func TestRigSetFailsIfTheOutputIsDropped(t *testing.T) {
	m := newWiredModule(t, "")
	set := m.start("set", "k1")
	m.Eventually(set.output).Should(gbytes.Say(`k1 +on \(driven\)`))
	m.Set(modbus.Coil, 0, 0)
	m.Eventually(set.output).Should(gbytes.Say("no longer drove"))
	m.Expect(set.Process.Signal(syscall.SIGTERM)).To(Succeed())
	m.Expect(set.exitCode()).To(Equal(3))
}

func TestASecondProcessIsToldWhoHoldsTheRig(t *testing.T) {
	m := newWiredModule(t, "")
	holder := m.start("set", "k1")
	m.Eventually(m.coils).ShouldNot(BeZero())
	second := m.start("probe")
	m.Expect(second.exitCode()).To(Equal(3))
	m.Expect(second.output).To(gbytes.Say(`busy.*pid %d .*rig set k1`, holder.Process.Pid))

	waiter := m.start("set", "mains", "--wait", "--for", "50ms")
	m.Eventually(waiter.output).Should(gbytes.Say("Waiting"))
	m.Expect(holder.Process.Kill()).To(Succeed())
	m.Expect([]int{holder.exitCode(), waiter.exitCode()}).To(HaveExactElements(-1, 0))
	m.Expect(m.coils()).To(BeZero())
}

func TestAFieldRigIsDrivenOnlyOnceSecured(t *testing.T) {
	m := newWiredModule(t, "field: true")
	m.Expect(m.start("probe").exitCode()).To(BeZero())
	refused, keyboard := m.startAtTerminal("set", "k1")
	m.Eventually(refused.output).Should(gbytes.Say(`type "secured"`))
	fmt.Fprintln(keyboard, "y")
	m.Expect(refused.exitCode()).To(Equal(2))
	m.expectNoWrites()

	set, keyboard := m.startAtTerminal("set", "k1")
	fmt.Fprintln(keyboard, "Gesichert")
	m.Eventually(m.coils).Should(Equal([2]uint16{1, 0}))
	m.Set(modbus.Discrete, 0, 1)
	m.Eventually(set.output).Should(gbytes.Say("on now: ues1"))
	fmt.Fprintln(keyboard)
	m.Expect(set.exitCode()).To(BeZero())
	m.Expect(m.coils()).To(BeZero())
	m.Expect(m.start("set", "k1", "--secured", "--for", "10ms").exitCode()).To(BeZero())
	probe := m.start("probe", "--secured")
	m.Expect(probe.exitCode()).To(BeZero())
	m.Expect(probe.output).To(gbytes.Say("2 of 2 proved"))
}

func TestRigWatchShowsEdgesAndWritesNothing(t *testing.T) {
	m := newWiredModule(t, "")
	m.Set(modbus.Coil, 0, 1)
	watch := m.start("watch")
	m.Eventually(watch.output).Should(gbytes.Say(`0.000 s  ues1 +off\n`))
	m.Set(modbus.Discrete, 0, 1)
	m.Eventually(watch.output).Should(gbytes.Say(` s  ues1 +on\n`))
	m.Expect(watch.Process.Signal(syscall.SIGINT)).To(Succeed())
	m.Expect(watch.exitCode()).To(BeZero())
	m.Expect(watch.output.Contents()).NotTo(ContainSubstring("\r"))
	m.expectNoWrites()
}
