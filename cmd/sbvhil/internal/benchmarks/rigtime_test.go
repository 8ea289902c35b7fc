//go:build unix

package benchmarks

import (
	"testing"

	"github.com/sbvhil/sbvhil/harness/record"
)

func rigSeconds(run *record.Run) (total float64) {
	for _, result := range run.Results {
		total += result.RigSeconds
	}
	return total
}

// BenchmarkRigTime is how long a sign-off takes with the reference controller, as `run --plan` has it.
func BenchmarkRigTime(b *testing.B) {
	p := build(b)
	for b.Loop() {
		for unit, args := range map[string][]string{
			"min-knauber":    {"--site", knauber},
			"min-monthly":    {"--site", knauber, "--profile", "monthly"},
			"min-without-gt": {"--site", p.write("no-gt.yaml", "extends: "+knauber+"\ngt: 0\n")},
			"min-eow":        {"--site", "generic/eow"},
			"min-kendenich":  {"--site", "hgk/kendenich-ville"},
		} {
			b.ReportMetric(rigSeconds(p.record(args...))/60, unit)
		}
	}
	b.ReportMetric(0, "ns/op")
}
