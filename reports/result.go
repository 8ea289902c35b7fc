package reports

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// ReadResult reads result.json, given the file or its run folder. The results have no traces.
func ReadResult(dirOrFile string) (*record.Run, error) {
	path := dirOrFile
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, ResultFile)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		if has(dirOrFile, journalFile) {
			return nil, fmt.Errorf("%w; `sbvhil report %s` makes it from the journal", err, dirOrFile)
		}
		return nil, err
	}
	var run record.Run
	if err = json.Unmarshal(text, &run); run.Format > record.Format || err == nil {
		err = checkFormat(run.Format)
	}
	if err != nil {
		return nil, fmt.Errorf("%s is not a run's result: %w", path, err)
	}
	return &run, nil
}

func checkFormat(format int) error {
	switch {
	case format < 1:
		return errors.New("it has no format version")
	case format > record.Format:
		return fmt.Errorf("it has format %d, and this release reads up to %d: use a later sbvhil", format, record.Format)
	default:
		return nil
	}
}

// writeResult encodes one result at a time, since the encoder would hold several copies of the whole text.
func writeResult(w io.Writer, run *record.Run) error {
	const list = "\n \"results\": ["
	frame := *run
	frame.Results, frame.Titles = []record.Result{}, nil
	text, err := json.MarshalIndent(frame, "", " ")
	if err != nil {
		return err
	}
	before, after, _ := bytes.Cut(text, []byte(list))
	fmt.Fprintf(w, "%s%s", before, list)
	separator := ""
	for i := range run.Results {
		if text, err = json.MarshalIndent(abridged(run.Results[i]), "  ", " "); err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\n  %s", separator, text)
		separator = ","
	}
	_, err = fmt.Fprintf(w, "\n %s\n", after)
	return err
}

// abridged leaves the phrases of steps and of passed findings to the journal. They would treble the file.
func abridged(result record.Result) *record.Result {
	result.StepPhrases, result.Findings = nil, slices.Clone(result.Findings)
	for i, finding := range result.Findings {
		if finding.Verdict == harness.Pass {
			result.Findings[i].Words = phrase.Phrase{}
		}
	}
	return &result
}
