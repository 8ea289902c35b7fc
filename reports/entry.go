package reports

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
	"github.com/sbvhil/sbvhil/reports/internal/packed"
)

// entry is one line of the journal. It has one of these fields.
type entry struct {
	Start    *start             `json:"start,omitempty"`
	Case     *storedCase        `json:"case,omitempty"`
	Checks   []record.Check     `json:"checks,omitempty"`
	Resume   *record.Resumption `json:"resume,omitempty"`
	Attached manifest.Manifest  `json:"attached,omitempty"`
	// End is the run as it ended, without what the other entries hold.
	End *record.Run `json:"end,omitempty"`
}

type start struct {
	Run    record.Run        `json:"run"`
	Inputs manifest.Manifest `json:"inputs"`
}

// header is the run without the parts that have entries of their own.
func header(run record.Run) record.Run {
	run.Verdict, run.Results, run.Checks, run.Resumptions = "", nil, nil, nil
	return run
}

// storedCase is a result with the parts that result.json leaves out.
type storedCase struct {
	Result record.Result `json:"result"`
	Trace  *packed.Trace `json:"trace,omitempty"`
	// Measured holds the measurement of each finding that has one, by the finding's index.
	Measured map[int]*harness.Measurement `json:"measured,omitempty"`
	Replay   string                       `json:"replay,omitempty"`
	Attempts []*storedCase                `json:"attempts,omitempty"`
}

func storeCase(result record.Result, traces *packed.Series) *storedCase {
	stored := &storedCase{Result: result, Replay: result.Replay, Trace: traces.Pack(result.Trace), Measured: map[int]*harness.Measurement{}}
	for i, finding := range result.Findings {
		if finding.Measurement != nil {
			stored.Measured[i] = finding.Measurement
		}
	}
	stored.Result.Attempts = nil
	for _, attempt := range result.Attempts {
		stored.Attempts = append(stored.Attempts, storeCase(attempt, traces))
	}
	return stored
}

func (s *storedCase) restore(traces *packed.Series) (result record.Result, err error) {
	result = s.Result
	result.Replay = s.Replay
	if result.Trace, err = traces.Unpack(s.Trace); err != nil {
		return result, err
	}
	for i := range result.Findings {
		result.Findings[i].Measurement = s.Measured[i]
	}
	for _, stored := range s.Attempts {
		attempt, err := stored.restore(traces)
		if err != nil {
			return result, err
		}
		result.Attempts = append(result.Attempts, attempt)
	}
	return result, nil
}
