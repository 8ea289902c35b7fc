//go:build unix && peers

package benchmarks

import (
	"context"
	"net/url"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/gomega"
)

// A browser on the same computer also competes for its processors.
func init() {
	viewers["page-with-chromium"] = func(b *testing.B, address *url.URL) {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WSURLReadTimeout(time.Minute),
			chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
		ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
		b.Cleanup(stop)
		ctx, _ = chromedp.NewContext(ctx)
		NewWithT(b).Expect(chromedp.Run(ctx, chromedp.Navigate(address.String()))).Error().NotTo(HaveOccurred())
		NewWithT(b).Eventually(func() (bool, error) {
			return chromedp.Run(ctx, chromedp.Evaluate[bool](`document.querySelector(".lamp[data-state]") !== null`))
		}, time.Minute).Should(BeTrue())
	}
}
