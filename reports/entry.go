package reports

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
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
	// Steps and Words stand for the phrases of the steps and findings, by their numbers. Phrases are those that are new.
	Steps   []int           `json:"steps,omitempty"`
	Words   []int           `json:"words,omitempty"`
	Phrases []phrase.Phrase `json:"phrases,omitempty"`
}

// packing is what a stored case leaves to those before it. Cases must be stored and restored in the same order.
type packing struct {
	traces  packed.Series
	phrases packed.Phrases
	// endless says that phrases stay in their cases, since the list of them would grow for ever.
	endless bool
}

func storeCase(result record.Result, p *packing) *storedCase {
	stored := &storedCase{Result: result, Replay: result.Replay, Trace: p.traces.Pack(result.Trace), Measured: map[int]*harness.Measurement{}}
	for i, finding := range result.Findings {
		if finding.Measurement != nil {
			stored.Measured[i] = finding.Measurement
		}
	}
	if !p.endless {
		stored.numberPhrases(&p.phrases)
	}
	stored.Result.Attempts = nil
	for _, attempt := range result.Attempts {
		stored.Attempts = append(stored.Attempts, storeCase(attempt, p))
	}
	return stored
}

func (s *storedCase) numberPhrases(phrases *packed.Phrases) {
	for _, step := range s.Result.StepPhrases {
		s.Steps = append(s.Steps, phrases.Number(step))
	}
	s.Result.StepPhrases, s.Result.Findings = nil, slices.Clone(s.Result.Findings)
	for i, finding := range s.Result.Findings {
		s.Words, s.Result.Findings[i].Words = append(s.Words, phrases.Number(finding.Words)), phrase.Phrase{}
	}
	s.Phrases = phrases.News()
}

func (s *storedCase) restore(p *packing) (result record.Result, err error) {
	result = s.Result
	result.Replay = s.Replay
	if result.Trace, err = p.traces.Unpack(s.Trace); err != nil {
		return result, err
	}
	if err := s.restorePhrases(&result, &p.phrases); err != nil {
		return result, err
	}
	for i := range result.Findings {
		result.Findings[i].Measurement = s.Measured[i]
	}
	for _, stored := range s.Attempts {
		attempt, err := stored.restore(p)
		if err != nil {
			return result, err
		}
		result.Attempts = append(result.Attempts, attempt)
	}
	return result, nil
}

func (s *storedCase) restorePhrases(result *record.Result, phrases *packed.Phrases) (err error) {
	phrases.Learn(s.Phrases)
	for _, number := range s.Steps {
		step, err := phrases.Phrase(number)
		if err != nil {
			return err
		}
		result.StepPhrases = append(result.StepPhrases, step)
	}
	for i, number := range s.Words[:min(len(s.Words), len(result.Findings))] {
		if result.Findings[i].Words, err = phrases.Phrase(number); err != nil {
			return err
		}
	}
	return nil
}
