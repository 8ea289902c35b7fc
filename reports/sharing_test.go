package reports_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/internal/sample"
)

func spoken(name string, delay time.Duration) record.Result {
	result := sample.SwitchOff(name, delay)
	result.StepPhrases = []phrase.Phrase{phrase.Verbatim("a train passes"), phrase.Verbatim(name)}
	result.Findings[0].Words = phrase.Of("at most %v", delay)
	return result
}

func TestWhatCasesShareComesBackAsItWasAfterAResumption(t *testing.T) {
	g, run := NewWithT(t), sample.Run()
	results := []record.Result{spoken("a", 4*time.Second), spoken("b", 4*time.Second), spoken("c", time.Second), spoken("d", 4*time.Second)}
	results[1].Trace.Channels[0].Edges[0].At.Earliest -= time.Millisecond
	results[2].Attempts, results[2].Replay = []record.Result{spoken("tried", 2*time.Second)}, "steps: []\n"
	results[3].Trace.Channels[4].Unwatched = []harness.Period{{To: time.Second}}
	run.Results, run.Planned = nil, nil
	sample.Plan(run, results[:2]...)
	dir := finished(t, run, "")
	folder, err := reports.Resume(dir, sample.Run())
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(folder.Finish(&record.Run{Results: results[2:]}, "")).To(Succeed())

	again, err := reports.Open(dir)
	g.Expect(err).NotTo(HaveOccurred())
	for i, want := range results {
		g.Expect(again.Results[i]).To(And(HaveField("StepPhrases", want.StepPhrases), HaveField("Findings", want.Findings), HaveField("Trace", want.Trace)))
	}
	g.Expect(again.Results[2].Attempts[0].StepPhrases).To(Equal(results[2].Attempts[0].StepPhrases))
	g.Expect(string(read(t, dir, again.Results[2].ReplayFile))).To(Equal("steps: []\n"))
	write(t, dir, again.Results[2].ReplayFile, nil)
	g.Expect(differences(t, dir)).To(Equal("changed: scenarios/rske-knauber-markt_switch-off.yaml"))
}
