//go:build unix

package benchmarks

import (
	"fmt"
	"testing"
	"time"
)

func timeCommand(b *testing.B, p program, args ...string) {
	peak := 0.0
	for b.Loop() {
		peak = max(peak, p.succeed(args...))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s")
	b.ReportMetric(peak, "MB")
}

func BenchmarkRun(b *testing.B) { timeCommand(b, build(b), "run") }

func BenchmarkAllSites(b *testing.B) { timeCommand(b, build(b), "run", "--site", "all") }

func BenchmarkQualify(b *testing.B) { timeCommand(b, build(b), "qualify") }

func BenchmarkLockstep(b *testing.B) {
	p := build(b)
	for _, depth := range []string{"standard", "full"} {
		b.Run(depth, func(b *testing.B) {
			timeCommand(b, p, "run", "--site", knauber, "--depth", depth, "--rig", p.serve("--site", knauber, "--lockstep"))
		})
	}
}

func BenchmarkTenTimesTheSites(b *testing.B) {
	p := build(b)
	args := []string{"run"}
	for i := range 200 {
		args = append(args, "--site", p.write(fmt.Sprintf("site-%d.yaml", i), "extends: "+knauber))
	}
	var few, many time.Duration
	for b.Loop() {
		began := time.Now()
		p.succeed(args[:1+2*20]...)
		between := time.Now()
		p.succeed(args...)
		few, many = few+between.Sub(began), many+time.Since(between)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(many.Seconds()/few.Seconds(), "x-for-200-over-20")
}
