//go:build peers

package modbus_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// BenchmarkPoll times one poll of libmodbus's server: through the driver and the bench into the trace, and by the
// clients of libmodbus and pymodbus. It reports the median round of each. Each poll is one read of 16 input registers,
// from which the bench makes 16 debounced lamps and a reading, by way of bits, antivalent contacts, floats and thresholds.
// The clients take turns, so that all meet the same load. In a short round, waking up from idle weighs in too.
func BenchmarkPoll(b *testing.B) {
	for _, polls := range []int{100, 2000} {
		b.Run(fmt.Sprint("round=", polls), func(b *testing.B) { comparePolls(b, polls) })
	}
}

func comparePolls(b *testing.B, pollsInRound int) {
	peer := libmodbus(b)
	url := serve(b, peer, modbus.TCP)
	clients := map[string]func() time.Duration{
		"sbvhil":    ownRound(b, url, pollsInRound),
		"libmodbus": peerRound(b, peer, url, pollsInRound),
		"pymodbus":  peerRound(b, pymodbus, url, pollsInRound),
	}
	rounds := map[string][]time.Duration{}
	for b.Loop() {
		for name, round := range clients {
			rounds[name] = append(rounds[name], round())
		}
	}
	median := map[string]float64{}
	for name, times := range rounds {
		slices.Sort(times)
		median[name] = times[len(times)/2].Seconds() / float64(pollsInRound)
		b.ReportMetric(median[name]*1e6, "µs/poll-"+name)
	}
	b.ReportMetric(median["sbvhil"]/median["libmodbus"], "x-libmodbus")
	b.ReportMetric(0, "ns/op")
}

func ownRound(b *testing.B, url string, pollsInRound int) func() time.Duration {
	g := NewWithT(b)
	harness.Declare(harness.Definition{Pattern: "lamp.*", Role: harness.Indication})
	config := modbus.Config{URL: url, Unit: 1, Timeout: patience}
	port := harness.Port{Name: "peer", Poll: time.Hour}
	wire := func(p modbus.Point, antivalent bool) {
		p.Table = modbus.Input
		config.Sensed = append(config.Sensed, p)
		port.Sensed = append(port.Sensed, harness.Wire{Signal: p.Signal, Debounce: harness.DefaultDebounce, Antivalent: antivalent})
	}
	lamp := func(n int) harness.Signal { return harness.Signal(fmt.Sprint("lamp.", n)) }
	// Register 2 holds 3660, whose bits 2, 3 and 6 are set. The others hold zero.
	for n := range 10 {
		wire(modbus.Point{Signal: lamp(n), Address: 2, Bit: new(uint8(n))}, false)
	}
	wire(modbus.Point{Signal: lamp(2), Address: 3, Bit: new(uint8(0)), Invert: true}, true)
	wire(modbus.Point{Signal: lamp(3), Address: 3, Bit: new(uint8(1)), Invert: true}, true)
	for n := range 6 {
		wire(modbus.Point{Signal: lamp(10 + n), Address: uint16(4 + 2*n), Type: modbus.Float32, WordOrder: modbus.LowFirst, OnAbove: new(0.2)}, false)
	}
	wire(modbus.Point{Signal: "meter.a", Type: modbus.Int32, Scale: 0.001}, false)
	var err error
	port.Device, err = modbus.Open(config)
	g.Expect(err).NotTo(HaveOccurred())
	bench, err := harness.NewBench(harness.Rig{Clock: harness.Real, Ports: []harness.Port{port}, MaxGap: time.Hour})
	g.Expect(err).NotTo(HaveOccurred())
	b.Cleanup(func() { g.Expect(bench.Close()).To(Succeed()) })
	g.Expect([]any{bench.Level("lamp.3"), bench.Known("lamp.3")}).To(Equal([]any{harness.On, true}))
	return func() time.Duration {
		start := time.Now()
		for range pollsInRound {
			if err := bench.Sample(); err != nil {
				b.Fatal(err)
			}
		}
		return time.Since(start)
	}
}

func peerRound(b *testing.B, peer []string, url string, pollsInRound int) func() time.Duration {
	in, out := start(b, peer, "poll", portOf(url))
	return func() (took time.Duration) {
		NewWithT(b).Expect(fmt.Fprintln(in, pollsInRound)).Error().NotTo(HaveOccurred())
		NewWithT(b).Expect(fmt.Fscanln(out, &took)).Error().NotTo(HaveOccurred())
		return took
	}
}
