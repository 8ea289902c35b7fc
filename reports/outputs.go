package reports

import (
	"io"
	"slices"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/csv"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/document"
	"github.com/sbvhil/sbvhil/reports/internal/html"
	"github.com/sbvhil/sbvhil/reports/internal/junit"
	"github.com/sbvhil/sbvhil/reports/internal/pdf"
	"github.com/sbvhil/sbvhil/reports/vcd"
)

// outputsOf lists everything that is derived from a run, the slowest first.
func outputsOf(run *record.Run) (documents, traces []output) {
	upgraded := *run
	upgraded.Results = slices.Clone(run.Results)
	upgraded.Upgrade()
	sorted := digest.Of(&upgraded)
	worded := document.Of(sorted, Language(run.Language))
	origin := vcd.Played
	if upgraded.Rig.Observed || upgraded.Rig.Recording {
		origin = vcd.Observed
	}
	for _, site := range sorted.BySite {
		about := vcd.Recording{Run: run.ID, Clock: run.Clock, Simulated: run.Rig.Simulated, Origin: origin, Deviations: site.DeviationText()}
		for _, rule := range site.Rules {
			for _, result := range rule.Cases {
				traces = appendTraces(traces, result, about)
			}
		}
	}
	documents = []output{
		{HTMLFile, func(w io.Writer) error { return html.Write(w, worded) }},
		{ProtocolFile, func(w io.Writer) error { return pdf.Write(w, worded) }},
		{ResultFile, func(w io.Writer) error { return writeResult(w, run) }},
		{JUnitFile, func(w io.Writer) error { return junit.Write(w, sorted) }},
		{csvFile, func(w io.Writer) error { return csv.Write(w, sorted) }},
	}
	for _, result := range run.Results {
		if text := result.Replay; text != "" {
			documents = append(documents, output{result.ReplayFile, func(w io.Writer) error {
				_, err := io.WriteString(w, text)
				return err
			}})
		}
	}
	return documents, traces
}

func appendTraces(traces []output, result *record.Result, recording vcd.Recording) []output {
	if result.Trace != nil {
		recording.CaseID, recording.Scenario, recording.Trace = result.CaseID, result.Scenario, result.Trace
		recording.Direction = result.Direction
		traces = append(traces, output{result.TraceFile, func(w io.Writer) error { return vcd.Write(w, recording) }})
	}
	for i := range result.Attempts {
		traces = appendTraces(traces, &result.Attempts[i], recording)
	}
	return traces
}
