//go:build unix

package cli_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// page is a command's live page, as a browser reaches it.
type page struct {
	user
	address *url.URL
}

func (p *process) page() page {
	p.user.t.Helper()
	const printed = `http://127\.0\.0\.1:\d+/\?token=\w+`
	p.says(printed + `\s`)
	address, err := url.Parse(regexp.MustCompile(printed).FindString(p.said()))
	p.user.Expect(err).NotTo(HaveOccurred())
	return page{p.user, address}
}

func (p page) request(method, path, form string) *http.Request {
	r, err := http.NewRequest(method, p.address.JoinPath(path).String(), strings.NewReader(form))
	p.Expect(err).NotTo(HaveOccurred())
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return r
}

// send gives the status and the body in one.
func (p page) send(r *http.Request) string {
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body) // a body that is cut off matches nothing
	return fmt.Sprint(response.StatusCode, " ", string(body))
}

func (p page) get(path string) string        { return p.send(p.request(http.MethodGet, path, "")) }
func (p page) post(path, form string) string { return p.send(p.request(http.MethodPost, path, form)) }

func (p page) tells(pattern string) {
	p.t.Helper()
	p.Eventually(func() string { return p.get("news") }, patience, 50*time.Millisecond).Should(MatchRegexp(pattern))
}

// byHand has an operator work the mains.
func (l *lab) byHand() {
	rig := regexp.MustCompile(`(?m)^  mains: .*$`).ReplaceAllString(l.read("lab.yaml"), `  mains: {device: person}`)
	l.write("lab.yaml", strings.Replace(rig, "devices:\n", "devices:\n  person: {driver: operator}\n", 1))
}

func (l *lab) unwire(pattern string) {
	l.write("lab.yaml", regexp.MustCompile(`(?m)^  `+pattern+`: .*\n`).ReplaceAllString(l.read("lab.yaml"), ""))
}

func TestThePageAnswersOnlyToItsTokenHostAndOrigin(t *testing.T) {
	u := newUser(t)
	run := u.sbvhil("run", "--ui", "--out", "out")
	p := run.page()
	for _, route := range []string{"GET ", "GET news", "GET scene", "GET report.html", "GET nothing", "POST stop", "POST confirm", "POST checklist"} {
		method, path, _ := strings.Cut(route, " ")
		for what, spoil := range map[string]func(*http.Request){
			"no token":       func(r *http.Request) { r.URL.RawQuery = "" },
			"wrong token":    func(r *http.Request) { r.URL.RawQuery += "A" },
			"foreign host":   func(r *http.Request) { r.Host = "example.com:" + p.address.Port() },
			"foreign port":   func(r *http.Request) { r.Host = "127.0.0.1:1" },
			"foreign origin": func(r *http.Request) { r.Header.Set("Origin", "http://example.com") },
			"hidden origin":  func(r *http.Request) { r.Header.Set("Origin", "null") },
		} {
			r := p.request(method, path, "")
			spoil(r)
			u.Expect(p.send(r)).To(HavePrefix("403 "), "%s with %s", route, what)
		}
	}
	u.Expect(p.get("stop")).To(HavePrefix("404 "), "a link must not stop a run")
	u.Expect(p.get("journal.log")).To(HavePrefix("404 "))
	u.Expect(p.get("")).To(And(HavePrefix("200 "), Not(MatchRegexp(`(src|href)="(https?:)?//`))))
	p.tells(`"stopping":false`)

	own := p.request(http.MethodPost, "stop", "")
	own.Host = "localhost:" + p.address.Port()
	own.Header.Set("Origin", "http://"+own.Host)
	u.Expect(p.send(own)).To(HavePrefix("200 "))
	u.Expect(run.exits(3)).To(ContainSubstring("Stop button"))
}

func TestStopPutsTheRigToRestAndThePageSaysSo(t *testing.T) {
	l := newLab(t, harness.Lockstep, "")
	run := l.startAndCutMains(l.command("sbvhil", append(slices.Clone(twoRules), "--ui")...))
	p := run.page()
	p.tells(`"signal":"mains","at":[\d.]+,"level":0,"trust":"current"`)
	l.Expect(p.post("stop", "")).To(HavePrefix("200 "))
	p.tells(`"verdict":"incomplete","rest":"at-rest"`)
	l.Expect(p.get("protocol.pdf")).To(HavePrefix("200 %PDF"))
	run.exits(3)
	l.endedAtRest(record.Incomplete, "Stop button")
}

func TestThePageWarnsOfARigThatIsNotAtRest(t *testing.T) {
	l := newLab(t, harness.Lockstep, "")
	run := l.startAndCutMains(l.command("sbvhil", append(slices.Clone(twoRules), "--ui")...))
	p := run.page()
	l.silent.Store(true)
	p.tells(`"rest":"not-at-rest","says":"THE RIG IS NOT CONFIRMED AT REST[^"]*mains`)
	run.exits(3)
}

func TestThePageChangesNoResult(t *testing.T) {
	u := newUser(t)
	args := []string{"run", "--defect", "switch-off-early", "--rule", "switch-off"}
	u.sbvhil(append(args, "--out", "plain")...).exits(1)
	run := u.sbvhil(append(args, "--out", "watched", "--ui")...)
	p := run.page()
	stalled, err := net.Dial("tcp", p.address.Host)
	u.Expect(err).NotTo(HaveOccurred())
	defer stalled.Close()
	u.Expect(p.request(http.MethodGet, "", "").Write(stalled)).To(Succeed())
	p.tells(`"trains":\[\{`)
	u.Expect(p.post("speed", "speed=1000")).To(HavePrefix("200 "))
	run.exits(1)

	essence := func(folder string) (all []any) {
		for _, r := range u.result(folder).Results {
			all = append(all, r.CaseID, r.Verdict, r.Reason, r.Measurements, r.RigSeconds)
		}
		return all
	}
	u.Expect(essence("watched")).To(Equal(essence("plain")))
}

func TestAPromptIsConfirmedOnThePageWithoutATerminal(t *testing.T) {
	l := newLab(t, harness.Real, "")
	l.byHand()
	l.unwire("k[12]") // so nothing is played, and the run ends once the rig is at rest
	run := l.sbvhil(runArgs("--rule", "switch-off", "--ui")...)
	p := run.page()
	p.tells(`"prompt":\{"number":1,.*Connect mains`)
	l.Expect(p.post("confirm", "prompt=0")).To(HavePrefix("409 "))
	l.Expect(p.post("confirm", "prompt=1")).To(HavePrefix("200 "))
	l.Expect(run.exits(3)).To(ContainSubstring("Confirmed on the page"))
	l.Expect(l.result("out").Stopped).To(BeEmpty())
}

func TestTerminalAndPageBothAnswerAndThePageStaysForItsUser(t *testing.T) {
	l := newLab(t, harness.Real, "")
	l.byHand()
	l.unwire("k[12]") // so nothing is played, and the run ends once the rig is at rest
	run := l.command("sbvhil", runArgs("--rule", "switch-off", "--ui")...)
	terminal := run.atTerminal()
	go func() { _, _ = io.Copy(run, terminal) }()
	p := run.start().page()
	typeLine := func(line string) { l.Expect(io.WriteString(terminal, line+"\n")).Error().NotTo(HaveOccurred()) }
	p.tells(`"prompt"`)
	items := regexp.MustCompile(`data-item=\\"([\w-]+)`).FindAllStringSubmatch(p.get("checklist"), 3)
	answer := func(i int, form string) string {
		return p.post("checklist", "site="+knauber+"&item="+items[i][1]+"&"+form)
	}
	l.Expect(answer(0, "answer=perhaps")).To(HavePrefix("422 "))
	l.Expect(answer(0, "answer=n/a&note=during")).To(HavePrefix("200 "))
	run.says("Then press Enter")
	typeLine("")

	p.tells(`"lingering":true`)
	run.says(`2/\d+ `)
	l.Expect(answer(1, "answer=n/a&note=after")).To(HavePrefix("200 "))
	run.says(`3/\d+ `)
	typeLine("n/a; typed")
	p.tells(`"checks":3`)
	l.Expect(p.post("close", "")).To(HavePrefix("200 "))
	run.exits(3)
	l.Expect(l.result("out").Checks).To(HaveExactElements(HaveField("Note", "during"), HaveField("Note", "after"), HaveField("Note", "typed")))
	l.sbvhil("verify", "out").exits(0)
}

func TestAWatchedRigThatFallsSilentIsShownStale(t *testing.T) {
	for name, c := range map[string]struct {
		args []string
		exit int
	}{"rig watch": {[]string{"rig", "watch"}, 0}, "observe": {[]string{"observe"}, 3}} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t, harness.Real, "")
			watch := l.sbvhil(append(c.args, "--site", knauber, "--rig", "lab.yaml", "--ui")...)
			p := watch.page()
			p.tells(`"signal":"barrier.up","at":[\d.]+,"level":1,"trust":"current"`)
			l.silent.Store(true)
			p.tells(`"signal":"barrier.up","at":[\d.]+,"level":1,"trust":"stale"`)
			l.silent.Store(false)
			l.Expect(p.post("stop", "")).To(HavePrefix("200 "))
			p.tells(`"rest":"undriven"`)
			watch.exits(c.exit)
		})
	}
}

func TestAPageThatCannotBeServedIsBadUsage(t *testing.T) {
	l := newLab(t, harness.Lockstep, "")
	l.Expect(l.sbvhil(runArgs("--ui-listen", l.server.Address())...).exits(2)).To(ContainSubstring("--ui-listen"))
	l.Expect(l.connections.Load()).To(BeZero())
	l.Expect(l.path("out")).NotTo(BeAnExistingFile())
}
