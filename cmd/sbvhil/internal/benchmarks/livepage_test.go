//go:build unix

package benchmarks

import (
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// viewers open a live page, and keep it open until the benchmark ends.
var viewers = map[string]func(b *testing.B, address *url.URL){
	"no-page": nil,
	// A browser on a tablet costs this computer only its requests. These ask for everything each time, as after a reload.
	"page-open": func(b *testing.B, address *url.URL) {
		go func() {
			for ; b.Context().Err() == nil; time.Sleep(100 * time.Millisecond) {
				if response, err := http.Get(address.JoinPath("news").String()); err == nil {
					_, _ = io.Copy(io.Discard, response.Body)
					_ = response.Body.Close()
				}
			}
		}()
	},
	"page-stalled": func(b *testing.B, address *url.URL) {
		connection, err := net.Dial("tcp", address.Host)
		NewWithT(b).Expect(err).NotTo(HaveOccurred())
		b.Cleanup(func() { _ = connection.Close() })
		request := fmt.Sprintf("GET %s HTTP/1.1\r\nHost: %s\r\n\r\n", address.RequestURI(), address.Host)
		_, err = io.WriteString(connection, strings.Repeat(request, 400)) // more replies than the buffers hold, and none is read
		NewWithT(b).Expect(err).NotTo(HaveOccurred())
	},
}

// BenchmarkGapsWithLivePage plays 80 axles at 25 km/h over a counter, and notes the longest gap in sampling of each half second.
func BenchmarkGapsWithLivePage(b *testing.B) {
	const counted = "generic/axle-counter"
	for _, name := range slices.Sorted(maps.Keys(viewers)) {
		b.Run(name, func(b *testing.B) {
			p := build(b)
			s, err := sites.Load(counted)
			p.Expect(err).NotTo(HaveOccurred())
			file, err := rigs.Load(p.serve("--site", counted))
			p.Expect(err).NotTo(HaveOccurred())
			bench, err := file.Open(b.Context(), rigs.Options{})
			p.Expect(err).NotTo(HaveOccurred())
			defer bench.Close()
			if view := viewers[name]; view != nil {
				page, err := livepage.Open(livepage.Options{Listen: "127.0.0.1:0"})
				p.Expect(err).NotTo(HaveOccurred())
				defer page.Close(b.Context(), livepage.Terminal{})
				page.Show(b.Context(), s, bench.Bench)
				address, err := url.Parse(page.Addresses()[0])
				p.Expect(err).NotTo(HaveOccurred())
				view(b, address)
			}
			script := train.SensorAt(site.K1, s.Detection, s.Limits).Passing(train.Longest(), 25, harness.Direction1)

			var gaps []float64
			for b.Loop() {
				p.Expect(bench.Rest()).To(Succeed())
				for playback := bench.Start(script); !playback.Done(); {
					bench.Begin()
					p.Expect(bench.Wait(500 * time.Millisecond)).To(Succeed())
					gaps = append(gaps, float64(bench.Trace().LongestGap)/float64(time.Millisecond))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(percentile(gaps, 50), "ms-median")
			b.ReportMetric(percentile(gaps, 90), "ms-p90")
			b.ReportMetric(slices.Max(gaps), "ms-longest")
		})
	}
}
