//go:build unix && peers

package cli_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
)

// tablet is headless Chromium with a live page open. Set SBVHIL_SCREENSHOTS to a folder to get its pictures.
type tablet struct {
	user
	ctx context.Context
}

func newTablet(u user) tablet {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	u.t.Cleanup(stop)
	ctx, _ = chromedp.NewContext(ctx)
	b := tablet{u, ctx}
	b.turn(1080, 810)
	return b
}

func act[T any](b tablet, action chromedp.Action[T]) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, action)
	b.Expect(err).NotTo(HaveOccurred())
	return value
}

func (b tablet) turn(width, height int64) { act(b, chromedp.EmulateViewport(width, height)) }

func (b tablet) open(p *process) { act(b, chromedp.Navigate(p.page().address.String())) }

func (b tablet) script(format string, args ...any) {
	act(b, chromedp.Evaluate[chromedp.Void](fmt.Sprintf(format, args...)))
}

// shows waits until the selector finds something that can be seen, and gives the text of all that it finds.
func (b tablet) shows(selector string) string {
	b.t.Helper()
	var texts []string
	b.Eventually(func() []string {
		texts = act(b, chromedp.Evaluate[[]string](fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility({visibilityProperty: true})).map(e => e.textContent)`, selector)))
		return texts
	}, patience, 50*time.Millisecond).ShouldNot(BeEmpty(), selector)
	return strings.Join(texts, "|")
}

func (b tablet) tap(selector string) {
	b.t.Helper()
	b.shows(selector + ":not(:disabled)")
	b.script(`document.querySelector(%q).click()`, selector)
}

// look checks that nothing sticks out sideways, and keeps a picture if that is asked for.
func (b tablet) look(name string) {
	b.t.Helper()
	b.Expect(act(b, chromedp.Evaluate[bool](`document.documentElement.scrollWidth <= innerWidth`))).To(BeTrue(), name)
	if folder := os.Getenv("SBVHIL_SCREENSHOTS"); folder != "" {
		b.Expect(os.WriteFile(filepath.Join(folder, "live-"+name+".png"), act(b, chromedp.CaptureScreenshot()), 0o666)).To(Succeed())
	}
}

func TestInABrowserATrainPassesAFailureOpensAndStopEndsWithTheReports(t *testing.T) {
	u := newUser(t)
	b := newTablet(u)
	const name = `<img src=x onerror="document.title='run'"> & Söhne`
	u.write("site.yaml", "extends: "+knauber+"\nname: |-\n  "+name+"\n")
	run := u.sbvhil("run", "--ui", "--site", "site.yaml", "--defect", "switch-off-early", "--out", "out")
	b.open(run)
	b.shows(".train")
	u.Expect(b.shows("#title")).To(Equal(name))
	b.shows(`[data-signal="s1.red"][data-state=on] .rays`)
	b.shows(`[data-signal="barrier.down"][data-state=on] > path`)
	u.Expect(b.shows("#progress")).To(MatchRegexp(`case \d+ of \d+ · .* left`))
	b.shows("#step:not(:empty)")

	b.tap(`#speed [value="50"]`)
	b.shows("#problems .fail")
	b.tap(`#speed [value="1"]`)
	b.tap("#language")
	b.shows("html[lang=de] #problems .fail")
	b.turn(810, 1080)
	b.look("upright")
	b.tap("#failure")
	u.Expect(b.shows("#result .reason")).To(ContainSubstring("nach"))
	b.shows("#result canvas")
	b.look("failure")
	b.tap("#dismiss")

	b.tap("#checklist summary")
	b.script(`document.querySelector("#items [name=note]").value = %q`, name)
	b.tap(`#items [value="n/a"]`)
	u.Expect(b.shows("#items .not-applicable ~ i")).To(Equal(name))
	b.script(`document.querySelector("#checklist").scrollIntoView()`)
	b.look("checklist")

	b.tap("#stop")
	u.Expect(b.shows("#rest")).To(ContainSubstring("Ruhelage"))
	run.exits(1)
	b.shows(`[data-document="report.html"][href^="blob:"]`)
	b.look("ended")
	u.Expect(act(b, chromedp.Evaluate[int](`document.querySelectorAll("img").length`))).To(BeZero())
	b.script(`document.querySelector("[data-document]").target = ""`)
	b.tap("[data-document]")
	b.shows("figure .canvas svg, figure svg")
}

func TestInABrowserEachKindOfSiteHasItsMimic(t *testing.T) {
	u := newUser(t)
	b := newTablet(u)
	for _, c := range []struct{ site, sign string }{
		{knauber, `svg:has(.train):has([data-signal=k3][data-state=on])`},
		{"generic/double-track", `svg:has(.train):has([data-signal="t2.ues1"]) [data-signal="s1.red"][data-state=on]`},
		{"hgk/kendenich-ville", `.section[data-state=on] .wagon`},
		{"db/rhens", `[data-signal$=".hp1"][data-state=on] .rays`},
	} {
		run := u.sbvhil("run", "--ui", "--site", c.site)
		b.open(run)
		b.shows(c.sign)
		b.look(filepath.Base(c.site))
		b.tap("#stop")
		run.exits(3)
	}
}

func TestInABrowserAPromptIsConfirmedAndALostCommandIsPlain(t *testing.T) {
	l := newLab(t, harness.Real, "")
	b := newTablet(l.user)
	l.byHand()
	l.unwire("s4.red")
	run := l.sbvhil(runArgs("--ui")...)
	b.open(run)
	l.Expect(b.shows("#prompt li")).To(ContainSubstring("Connect mains"))
	b.shows(`[data-signal="s4.red"] .unwired`)
	b.shows(`.chip[data-signal=mains][data-state=unknown]`)
	b.look("prompt")
	b.tap("#confirm")
	b.shows(`.chip[data-signal=mains][data-state=on]`)
	l.silent.Store(true)
	b.shows(`[data-signal="s1.red"][data-state=stale] .doubt`)
	b.look("stale")
	run.signal(syscall.SIGKILL)
	l.Expect(b.shows("#lost")).To(ContainSubstring("state of the rig is unknown"))
}
