package cli_test

import (
	"net"
	"slices"
	"syscall"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// watchedModule is an I/O module that keeps every request, with the rig file field.yaml.
func watchedModule(u user) *modbustest.Memory {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	u.Expect(err).NotTo(HaveOccurred())
	memory := &modbustest.Memory{}
	memory.Set(modbus.Coil, 0, 1, 0, 0) // the mains is cut, which rest would undo
	memory.Set(modbus.Discrete, 0, 0, 0, 0, 0)
	link := modbustest.NewLink(modbustest.Options{Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: memory.Answer}})
	link.Serve(listener)
	u.t.Cleanup(link.Close)
	u.write("field.yaml", "field: true\nmax_gap: 1s\ndevices:\n  io: {driver: modbus, timeout: 10s, url: 'tcp://"+listener.Addr().String()+`'}
signals:
  mains:     {device: io, coil: 0, invert: true}
  gt:        {device: io, coil: 1}
  heartbeat: {device: io, coil: 2, period: 10ms}
  k1:        {device: io, discrete: 0}
  k2:        {device: io, discrete: 1}
  k3:        {device: io, discrete: 2}
  s1.red:    {device: io, discrete: 3}
`)
	return memory
}

func isWrite(r modbustest.Request) bool { return r.Function > 4 }

func TestObservingWritesNothingAndNoPassageIsNoPass(t *testing.T) {
	u := newUser(t)
	memory := watchedModule(u)
	u.Expect(u.sbvhil("run", "--site", knauber, "--rig", "field.yaml", "--secured").exits(2)).To(ContainSubstring("read-only"))

	said := u.sbvhil("observe", "--site", knauber, "--rig", "field.yaml", "--for", "300ms", "--out", "out").exits(3)
	u.Expect(said).To(And(ContainSubstring("no passage was seen"), ContainSubstring("without barrier.down")))
	u.Expect(u.result("out")).To(And(HaveField("Verdict", record.Incomplete), HaveField("Results", BeEmpty())))
	u.Expect(memory.Requests()).NotTo(BeEmpty())
	u.Expect(slices.ContainsFunc(memory.Requests(), isWrite)).To(BeFalse())
	u.sbvhil("verify", "out").exits(0)
}

func TestASignalEndsAnObservationAndCutsItsPassageOff(t *testing.T) {
	u := newUser(t)
	memory := watchedModule(u)
	u.write("one-lamp.yaml", "extends: "+knauber+"\nroad_signals: 1\naspect: steady\n")
	p := u.sbvhil("observe", "--site", "one-lamp.yaml", "--rig", "field.yaml", "--out", "out")
	p.says("Observing")
	polled := func(times int) {
		before := len(memory.Requests())
		u.Eventually(func() int { return len(memory.Requests()) }, patience).Should(BeNumerically(">", before+2*times))
	}
	polled(20)
	memory.Set(modbus.Discrete, 0, 1, 0, 0, 1)
	polled(150) // for longer than max_gap, which an ending leaves out
	p.signal(syscall.SIGTERM)
	u.Expect(p.exits(3)).To(ContainSubstring("Passage 1, direction 1"))

	run := u.result("out")
	u.Expect(run.Stopped).To(BeEmpty(), "a signal is how an observation ends")
	u.Expect(run.Results).To(ContainElement(And(
		HaveField("Rule", "switch-off"), HaveField("Verdict", harness.Inconclusive), HaveField("Reason", ContainSubstring("not over at the end")))))
	u.Expect(slices.ContainsFunc(memory.Requests(), isWrite)).To(BeFalse())
}

func TestASeedPlaysTheSameInLockstepAsOnTheSimulator(t *testing.T) {
	l := newLab(t, harness.Lockstep, "")
	l.sbvhil(runArgs("--explore", "--seed", "7", "--sequences", "1")...).exits(0)
	l.sbvhil("run", "--explore", "--seed", "7", "--sequences", "1", "--out", "virtual").exits(0)
	played := func(folder string) string {
		findings := l.result(folder).Results[0].Findings
		return findings[len(findings)-1].Seen
	}
	l.Expect(played("out")).To(And(Equal(played("virtual")), ContainSubstring("train: longest")))
	l.Expect(l.active()).To(BeEmpty())
}
