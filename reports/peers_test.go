//go:build peers

package reports_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/internal/sample"
)

func peer(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	NewWithT(t).Expect(err).NotTo(HaveOccurred(), string(output))
	return string(output)
}

// pagesOf gives each page's text on one line.
func pagesOf(t *testing.T, dir, file string) (pages []string) {
	for page := range strings.SplitSeq(strings.TrimSuffix(peer(t, dir, "pdftotext", "-raw", file, "-"), "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func TestEveryPageHasIDNumberAndNotices(t *testing.T) {
	for lang, want := range map[reports.Language][]string{
		reports.English: {"Page %d of %d", "NO SIGN-OFF: the clock ran in lockstep", "DEVIATION"},
		reports.German:  {"Seite %d von %d", "KEINE ABNAHME: die Uhr lief im Gleichschritt", "ABWEICHUNG"},
	} {
		run := troubled()
		run.Clock, run.Sites[0].Deviations = harness.Lockstep, []site.Deviation{{Key: "limits.reset.min", SbV: "90 s", Site: "80 s"}}
		pages := pagesOf(t, finished(t, run, lang), "protocol.pdf")
		NewWithT(t).Expect(len(pages)).To(BeNumerically(">", 2))
		for i, page := range pages {
			NewWithT(t).Expect(page).To(And(ContainSubstring(want[0], i+1, len(pages)), ContainSubstring(want[1]), ContainSubstring(want[2]), ContainSubstring(run.ID)))
		}
	}
}

func TestTheProtocolHasWhatATestReportNeeds(t *testing.T) {
	g := NewWithT(t)
	run := sample.Run()
	run.Rig.Secured = &record.Confirmation{Statement: "The crossing is secured", By: "Prüfer 2"}
	run.Results[0].ByHand, run.Results[1].Attempts = []harness.Signal{"het"}, []record.Result{sample.Interrupted("")}
	dir := finished(t, run, "")
	text := strings.Join(pagesOf(t, dir, "protocol.pdf"), " ")
	for _, want := range []string{
		"Knauber-Markt", "BÜ-0815", "2.4.1", "Prüfer 1", "2026-12-20 09:00:00 +01:00", "sbvhil v1.0.0", "aa11", "bb22", "ILAC G8",
		"3.99 to 4.01 s 3 to 5 s (±0.1) 1.09 s pass", "RSKE DA I 1.2", "longest switch-on delay 2 s", "Longest gap in sampling 12 ms", "Calibration certificate",
		"Worked by hand: het", "The crossing is secured, Prüfer 2", "Earlier attempt 1, inconclusive", "≥ 5 mm open", "Operations manager",
	} {
		g.Expect(text).To(ContainSubstring(want))
	}
	g.Expect(text).To(ContainSubstring("The installation is accepted accepted with conditions refused Conditions"))
	g.Expect(text).NotTo(MatchRegexp("(?i)no sign-off"))
	g.Expect(peer(t, dir, "pdffonts", "protocol.pdf")).To(And(MatchRegexp(`Identity-H +yes`), Not(ContainSubstring("Type 1"))))
}

func TestTheFirstPageStandsAloneHoweverMuchIsWrong(t *testing.T) {
	g, run, long := NewWithT(t), troubled(), strings.Repeat("Eisenbahnbetriebsleitung ", 4)
	run.Identity = record.Identity{Controller: long, Serial: long, Engineer: long, Participants: long, Place: long, Customer: long, Occasion: record.Periodic}
	run.Sites[0].Facts, run.Stopped = site.Facts{Railway: long, Line: long, Km: "4,27"}, long
	for i := range 40 {
		name := fmt.Sprint("setting ", i, " of a large yard")
		failed, lacking := sample.SwitchOff(name, time.Duration(i)*time.Minute), sample.Unwired(name)
		failed.Rule, failed.Findings[0].Measurement.Name, lacking.Reason = name, name, name+long
		sample.Plan(run, failed, lacking)
		run.Sites[0].Values = append(run.Sites[0].Values, site.Value{Key: name, Text: "1 s", Assumed: true})
		run.Sites[0].Deviations = append(run.Sites[0].Deviations, site.Deviation{Key: name, SbV: "1 s", Site: "2 s"})
	}
	pages := pagesOf(t, finished(t, run, reports.German), "protocol.pdf")
	for _, want := range []string{"km 4,27", "wiederkehrende Prüfung", "Mängel", "Nicht geprüft", "Abweichungen", "Angenommen", "Es folgen"} {
		g.Expect(pages[0]).To(ContainSubstring(want))
	}
	g.Expect(pages[0]).NotTo(ContainSubstring("aa11"))
	g.Expect(pages).NotTo(ContainElement(ContainSubstring("unter Auflagen")), "a run that cannot sign off offers no decision")
}

func TestOneDefectAddsAtMostThreePages(t *testing.T) {
	pagesWith := func(delay time.Duration) int {
		run := sample.Run()
		for i := range 80 {
			result := sample.SwitchOff(fmt.Sprint("case ", i), delay)
			if result.During = i >= 8; !result.During || result.Verdict == harness.Fail {
				sample.Plan(run, result)
			}
		}
		return len(pagesOf(t, finished(t, run, reports.German), "protocol.pdf"))
	}
	NewWithT(t).Expect(pagesWith(2700*time.Millisecond) - pagesWith(4*time.Second)).To(BeNumerically("<=", 3))
}

func TestAProtocolOfManySitesIsCompact(t *testing.T) {
	run := sample.Many(20)
	run.Results[700] = sample.SwitchOff("the one that failed", time.Second)
	pages := pagesOf(t, finished(t, run, ""), "protocol.pdf")
	NewWithT(t).Expect(pages).To(And(ContainElement(ContainSubstring("the one that failed")), WithTransform(func(p []string) int { return len(p) }, BeNumerically("<", 10))))
}

func TestOtherProgramsReadAwkwardText(t *testing.T) {
	dir := finished(t, awkwardRun(), reports.German)
	peer(t, dir, "xmllint", "--noout", "junit.xml")
	peer(t, dir, "sha256sum", "--check", "--strict", "manifest.sha256")
	pages := pagesOf(t, dir, "protocol.pdf")
	NewWithT(t).Expect(pages[0]).To(And(ContainSubstring("=Größe;@1 </script>"), ContainSubstring(`{nb} (\)`), ContainSubstring("[U+001B][U+0000][U+202E][U+1F600]")))
	NewWithT(t).Expect(strings.Count(strings.Join(pages, " "), "lang ")).To(BeNumerically(">=", 3000))
}

func sshKeygenAccepts(t *testing.T, dir, allowed string) bool {
	cmd := exec.Command("ssh-keygen", "-Y", "verify", "-f", allowed, "-I", "pruefer", "-n", "sbvhil", "-s", filepath.Join(dir, "manifest.sha256.sig"))
	cmd.Stdin = strings.NewReader(string(read(t, dir, "manifest.sha256")))
	NewWithT(t).Expect(cmd.Err).NotTo(HaveOccurred())
	return cmd.Run() == nil
}

func TestSignaturesGoBothWaysWithSSHKeygen(t *testing.T) {
	for _, kind := range []string{"ed25519", "ecdsa", "rsa"} {
		g, keys := NewWithT(t), t.TempDir()
		key, allowed := filepath.Join(keys, "key"), filepath.Join(keys, "allowed")
		peer(t, keys, "ssh-keygen", "-q", "-a", "1", "-t", kind, "-N", "größer geheim", "-f", key)
		write(t, keys, "allowed", fmt.Append(nil, "pruefer ", string(read(t, keys, "key.pub"))))
		ours, theirs := finished(t, sample.Run(), ""), finished(t, sample.Run(), "")
		g.Expect(reports.Sign(ours, key, func() ([]byte, error) { return []byte("wrong"), nil })).Error().To(MatchError(ContainSubstring("cannot unlock")))
		g.Expect(reports.Sign(ours, key, func() ([]byte, error) { return []byte("größer geheim"), nil })).Error().NotTo(HaveOccurred())
		g.Expect(sshKeygenAccepts(t, ours, allowed)).To(BeTrue(), kind)

		peer(t, keys, "ssh-keygen", "-q", "-p", "-P", "größer geheim", "-N", "", "-f", key)
		peer(t, theirs, "ssh-keygen", "-Y", "sign", "-n", "sbvhil", "-f", key, "manifest.sha256")
		g.Expect(reports.Verify(theirs, allowed)).To(And(HaveField("Signer", "pruefer"), HaveField("Differences", BeEmpty())))
	}
}

func TestSSHKeygenAllowsTheSameSigners(t *testing.T) {
	dir, public := signed(t)
	keys := t.TempDir()
	for start, allowed := range allowedSigners {
		write(t, keys, "allowed", []byte(start+" "+public))
		NewWithT(t).Expect(sshKeygenAccepts(t, dir, filepath.Join(keys, "allowed"))).To(Equal(allowed), start)
	}
}
