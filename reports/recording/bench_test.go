package recording_test

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/recording"
)

// rowsInAMonth is 40 trains a day, with 250 changes each.
const rowsInAMonth = 30 * 40 * 250

func writeLog(b *testing.B, rows int, newestFirst bool) (path string) {
	path = filepath.Join(b.TempDir(), "log.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	defer out.Flush()
	fmt.Fprintln(out, "Datum;Uhrzeit;Anlage;Meldetext;Status")
	names, start := []string{"K1", "ÜS 1", "S1 rot", "Ausschaltkontakt K3", "Schranke zu"}, time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	for i := range rows {
		if newestFirst {
			i = rows - 1 - i
		}
		at := start.Add(time.Duration(i/250)*36*time.Minute + time.Duration(i%250)*247*ms)
		fmt.Fprintf(out, "%s MEZ;Feldweg;%s;%s\n", at.Format("02.01.2006;15:04:05,000"), names[i%5], []string{"kommt", "geht"}[i/5%2])
	}
	return path
}

// BenchmarkAnEventLog reads and plays a month's log, and ten times that. It reports the memory that is held meanwhile.
func BenchmarkAnEventLog(b *testing.B) {
	for _, newestFirst := range []bool{false, true} {
		for _, months := range []int{1, 10} {
			b.Run(fmt.Sprintf("months=%d/newestFirst=%t", months, newestFirst), func(b *testing.B) {
				path := writeLog(b, months*rowsInAMonth, newestFirst)
				var r *recording.Recording
				var err error
				for b.Loop() {
					if r, err = recording.Open(path, nil); err == nil {
						err = r.Play(func(*harness.Trace) error { return nil })
					}
					if err != nil {
						b.Fatal(err)
					}
				}
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-held")
				runtime.KeepAlive(r)
			})
		}
	}
}
