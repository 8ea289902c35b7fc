//go:build peers

package reports_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/reports/internal/sample"
)

// browser is headless Chromium with a report open. Set SBVHIL_SCREENSHOTS to a folder to see how each test left the page.
type browser struct {
	testing.TB
	ctx context.Context
}

func browse(t testing.TB, dir string) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.NoSandbox, chromedp.WindowSize(1280, 1400), chromedp.WSURLReadTimeout(time.Minute))
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, _ = chromedp.NewContext(ctx)
	b := browser{t, ctx}
	act(b, chromedp.Navigate("file://"+filepath.Join(dir, "report.html")))
	if folder := os.Getenv("SBVHIL_SCREENSHOTS"); folder != "" {
		t.Cleanup(func() { write(t, folder, t.Name()+".png", act(b, chromedp.CaptureScreenshot())) })
	}
	return b
}

func act[T any](b browser, action chromedp.Action[T]) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, action)
	NewWithT(b).Expect(err).NotTo(HaveOccurred())
	return value
}

func (b browser) script(format string, args ...any) {
	act(b, chromedp.Evaluate[chromedp.Void](fmt.Sprintf(format, args...)))
}

func (b browser) click(selector string) { b.script(`document.querySelector(%q).click()`, selector) }

func (b browser) visible(selector string) []string {
	return act(b, chromedp.Evaluate[[]string](fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)`, selector)))
}

type box struct{ Left, Right, Top float64 }

func (b browser) box(selector string) box {
	return act(b, chromedp.Evaluate[box](fmt.Sprintf(`(r => ({Left: r.left, Right: r.right, Top: r.top}))(document.querySelector(%q).getBoundingClientRect())`, selector)))
}

func TestAFailureComesFirstWithADiagramThatZooms(t *testing.T) {
	g, b := NewWithT(t), browse(t, finished(t, troubled(), ""))
	g.Expect(b.visible("h1, #problems h3")[:2]).To(HaveExactElements(HavePrefix("FAIL"), HavePrefix("Defect 1")))
	g.Expect(b.visible("figure .mark text")[0]).To(Equal("FAIL: 2.69 to 2.71 s, limit 3 to 5 s (±0.1)"))
	g.Expect(b.visible(`figure[data-case="4"] .canvas .hatch`)).To(HaveLen(1))
	g.Expect(b.visible(`figure[data-case="3"] .canvas .doubt`)).To(BeEmpty())

	whole := b.box(".canvas .window")
	b.click("button[name=closeup]")
	closeup, mark := b.box(".canvas .window"), b.box(".canvas .mark path")
	g.Expect(closeup.Right - closeup.Left).To(BeNumerically(">", 5*(whole.Right-whole.Left)))
	g.Expect(mark.Right).To(BeNumerically("<", closeup.Left))

	act(b, chromedp.DragAndDropXY(mark.Left-12, closeup.Top, mark.Right+12, closeup.Top))
	doubt := b.box(".canvas .doubt")
	g.Expect(doubt.Right-doubt.Left).To(BeNumerically(">", 20), "the edge's 10 ms of uncertainty")
	g.Expect(act(b, chromedp.Evaluate[int](`performance.getEntriesByType("resource").length`))).To(BeZero())
}

func TestFiltersNarrowByVerdictSiteAndText(t *testing.T) {
	run := sample.Many(8)
	run.Results[100].Verdict = "fail"
	g, b := NewWithT(t), browse(t, finished(t, run, ""))
	g.Expect(b.visible("[data-verdict]")).To(BeEmpty())
	b.click("input[value=pass]")
	g.Expect(b.visible("[data-verdict], #filtered span")).To(HaveExactElements("1 / 576", HavePrefix("FAIL")))
	b.click("input[value=pass]")
	b.script(`filters.site.value = "site-3"; filters.text.value = "RULE-23"; filters.dispatchEvent(new Event("input"))`)
	g.Expect(b.visible(".site > summary")).To(ConsistOf(ContainSubstring("line/site-3")))
	g.Expect(b.visible("[data-verdict]")).To(HaveLen(3))

	b.click("#problems h3 a")
	g.Eventually(func() []string { return b.visible("#case-101 + .diagram .wave") }, time.Minute).Should(HaveLen(9))
}

func TestEveryCaseWithATraceHasADiagramAndItPrints(t *testing.T) {
	dir := finished(t, troubled(), "de")
	g, b := NewWithT(t), browse(t, dir)
	b.script(`document.querySelectorAll("td > button").forEach(button => button.click()); document.querySelector("#results").scrollIntoView()`)
	g.Expect(b.visible(".diagram svg")).To(And(HaveLen(4), HaveEach(ContainSubstring("32,4–36,6 V"))))
	b.script(`document.querySelector(".site").open = false`)
	write(t, dir, "printed.pdf", act(b, chromedp.PrintToPDF()))
	g.Expect(strings.Join(pagesOf(t, dir, "printed.pdf"), " ")).To(And(ContainSubstring("4,49 bis 4,51 s"), Not(ContainSubstring("Alle Anlagen"))))
}

func TestAwkwardTextIsShownAndNotRun(t *testing.T) {
	g, b := NewWithT(t), browse(t, finished(t, awkwardRun(), ""))
	g.Expect(b.visible(".findings label")).To(HaveEach(ContainSubstring("</script><img src=x")))
	g.Expect(act(b, chromedp.Evaluate[int](`document.images.length`))).To(BeZero())
	g.Expect(act(b, chromedp.Title())).To(HavePrefix("FAIL: =Größe"))
}

// BenchmarkOpenReport loads the report of 5,040 cases in Chromium.
func BenchmarkOpenReport(b *testing.B) {
	page := browse(b, finished(b, sample.Many(70), ""))
	for b.Loop() {
		act(page, chromedp.Reload())
	}
}
