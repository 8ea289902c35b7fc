package rigs

import (
	"fmt"
	"maps"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness/record"
)

type (
	request   = modbustest.Request
	exception = modbustest.Exception
)

// quirk changes how a module with 1024 coils and 16 inputs behaves.
type quirk func(*modbustest.Memory, *modbustest.Options)

// serveQuirky gives a rig file for that module, with the lines that a probe printed put into it.
func serveQuirky(t *testing.T, change quirk) (rig func(lines string) *File) {
	memory := new(modbustest.Memory)
	memory.Set(modbus.Coil, 0, make([]uint16, 1024)...)
	memory.Set(modbus.Discrete, 0, make([]uint16, 16)...)
	options := modbustest.Options{Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: memory.Answer}}
	change(memory, &options)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	link := modbustest.NewLink(options)
	link.Serve(listener)
	t.Cleanup(link.Close)
	return func(lines string) *File {
		top, device, _ := strings.Cut(lines, "devices:\n  plc:\n")
		return loaded(t, fmt.Sprintf("%sdevices:\n  plc:\n    driver: modbus\n    url: tcp://%s\n%ssignals:\n"+
			"  k1: {device: plc, coil: 0}\n  gt: {device: plc, coil: 1}\n"+
			"  ues1: {device: plc, discrete: 0}\n  ues2: {device: plc, discrete: 1}\n  uel: {device: plc, discrete: 2}\n", top, listener.Addr(), device))
	}
}

func probed(t *testing.T, f *File) (report, lines string) {
	g, bench := NewWithT(t), opened(t, f, Options{Probing: true})
	g.Expect(bench.TryOutputs()).To(Succeed())
	probe, err := bench.Probe()
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(probe.Fit()).To(BeFalse())
	g.Expect(bench.Close()).To(Succeed())
	_, lines, _ = strings.Cut(probe.String(), "each under its key:\n\n")
	return probe.String(), lines
}

func readsBackFrom512(m *modbustest.Memory, o *modbustest.Options) {
	o.Units[1] = func(r request) ([]uint16, exception) {
		if r.Values != nil {
			r.Address += 512
		}
		return m.Answer(r)
	}
}

func refusesFunction5(m *modbustest.Memory, o *modbustest.Options) {
	o.Units[1] = func(r request) ([]uint16, exception) {
		if r.Function == 5 {
			return nil, modbustest.IllegalFunction
		}
		return m.Answer(r)
	}
}

func ignoresLongReads(_ *modbustest.Memory, o *modbustest.Options) {
	o.Faults = func(r request) modbustest.Fault { return modbustest.Fault{LoseRequest: r.Count > 2} }
}

func dropsTheTransaction(_ *modbustest.Memory, o *modbustest.Options) {
	o.Faults = func(request) modbustest.Fault {
		return modbustest.Fault{Rewrite: func(frame []byte) []byte { return append([]byte{0, 0}, frame[2:]...) }}
	}
}

// answersFromAStore shows each write only after half a second.
func answersFromAStore(m *modbustest.Memory, o *modbustest.Options) {
	var mu sync.Mutex
	writes := map[time.Time]request{}
	o.Units[1] = func(r request) ([]uint16, exception) {
		mu.Lock()
		defer mu.Unlock()
		if r.Values != nil {
			writes[time.Now()] = r
			return nil, 0
		}
		for _, at := range slices.SortedFunc(maps.Keys(writes), time.Time.Compare) {
			if time.Since(at) > 500*time.Millisecond {
				m.Answer(writes[at])
				delete(writes, at)
			}
		}
		return m.Answer(r)
	}
}

func TestTheLinesThatAProbePrintsMakeTheRigWork(t *testing.T) {
	for line, change := range map[string]quirk{
		"read_back_offset: 512": readsBackFrom512, "write_multiple: true": refusesFunction5, "max_read: 2": ignoresLongReads,
		"loose_header: true": dropsTheTransaction, "staleness: ": answersFromAStore,
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			g, rig := NewWithT(t), serveQuirky(t, change)
			report, lines := probed(t, rig(""))
			t.Log(report)
			g.Expect(lines).To(ContainSubstring("\n    " + line))

			bench := opened(t, rig(lines), Options{})
			g.Expect(bench.Ready()).To(Succeed())
			g.Expect(bench.TryOutput("k1")).To(Succeed())
			g.Expect(bench.Devices()).To(ConsistOf(And(HaveField("Proved", HaveLen(2)), HaveField("StalenessFrom", Not(Equal(record.NotMeasured))))))
		})
	}
}

func TestAProbeNamesARelayThatDoesNothing(t *testing.T) {
	t.Parallel()
	report, lines := probed(t, serveQuirky(t, func(m *modbustest.Memory, o *modbustest.Options) {
		o.Units[1] = func(r request) ([]uint16, exception) {
			if r.Values != nil && r.Address == 0 {
				return nil, 0
			}
			return m.Answer(r)
		}
	})(""))
	g := NewWithT(t)
	g.Expect(report).To(And(ContainSubstring("1 of 2 proved"), ContainSubstring("did not follow: k1.")))
	g.Expect(lines).To(BeEmpty())
}

func TestWhatCannotBeMeasuredIsOnRecord(t *testing.T) {
	g, bench := NewWithT(t), opened(t, serveQuirky(t, func(*modbustest.Memory, *modbustest.Options) {})("devices:\n  plc:\n    no_read_back: true\n"), Options{})
	g.Expect(bench.Ready()).To(Succeed())
	g.Expect(bench.TryOutput("k1")).To(Succeed())
	g.Expect(bench.Devices()).To(ConsistOf(And(
		HaveField("StalenessFrom", record.NotMeasured), HaveField("ReadsBack", false), HaveField("Unproved", HaveLen(1)))))
}
