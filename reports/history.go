package reports

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/journal"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// history is what a journal's entries add up to. Writing and reading change it by the same methods,
// so a rebuilt report says what the first one did.
type history struct {
	run     record.Run
	inputs  manifest.Manifest
	packing packing
	shared  sharing
	// repeatable finds the results that were inconclusive when the run was last resumed.
	repeatable map[record.CaseID]int
}

// Open reads a run from its journal, finished or not, with its traces.
func Open(dir string) (*record.Run, error) {
	h, _, err := readHistory(dir)
	if err != nil {
		return nil, err
	}
	return h.record(), nil
}

func readHistory(dir string) (*history, journal.End, error) {
	h := &history{}
	end, err := journal.Read(filepath.Join(dir, journalFile), h.replay)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = notARunFolder(dir)
	case err == nil && h.run.Format == 0:
		err = fmt.Errorf("%s holds no run: it ended before anything was recorded", dir)
	}
	// A rebuild in another language leaves the journal as it is.
	if last, unread := ReadResult(dir); unread == nil {
		h.run.Language = last.Language
	}
	return h, end, err
}

func notARunFolder(dir string) error {
	return fmt.Errorf("%s is not a run folder: it has no %s", dir, journalFile)
}

func (h *history) replay(e *entry) error {
	switch {
	case (e.Start != nil) != (h.run.Format == 0):
		return errors.New("a journal has one start, on its first line")
	case e.Start != nil:
		h.start(e.Start)
		return checkFormat(h.run.Format)
	case e.Case != nil:
		result, err := e.Case.restore(&h.packing)
		h.add(result)
		return err
	case e.Checks != nil:
		h.run.Checks = append(h.run.Checks, e.Checks...)
	case e.Resume != nil:
		h.resume(*e.Resume)
	case e.Attached != nil:
		maps.Copy(h.inputs, e.Attached)
	case e.End != nil:
		h.end(*e.End)
	default:
		return errors.New("this entry is unknown; a later release of sbvhil may read it")
	}
	return nil
}

func (h *history) start(s *start) {
	h.run, h.inputs = s.Run, s.Inputs
	h.run.Finished, h.run.Stopped = time.Time{}, record.Unclosed
}

// add keeps every result. Only one that was inconclusive before a resumption gives way, and becomes an attempt.
func (h *history) add(result record.Result) {
	result = h.shared.of(result)
	i, repeated := h.repeatable[result.CaseID]
	if !repeated {
		h.run.Results = append(h.run.Results, result)
		return
	}
	delete(h.repeatable, result.CaseID)
	earlier := h.run.Results[i]
	before := earlier.Attempts
	earlier.Attempts = nil
	result.Attempts = slices.Concat(before, []record.Result{earlier}, result.Attempts)
	h.run.Results[i] = result
}

func (h *history) resume(r record.Resumption) {
	h.run.Resumptions = append(h.run.Resumptions, r)
	h.run.Finished, h.run.Stopped = time.Time{}, record.Unclosed
	h.repeatable = map[record.CaseID]int{}
	for i, result := range h.run.Results {
		if result.Verdict == harness.Inconclusive {
			h.repeatable[result.CaseID] = i
		}
	}
}

func (h *history) end(run record.Run) {
	run.Results, run.Checks, run.Resumptions = h.run.Results, h.run.Checks, h.run.Resumptions
	h.run = run
}

// record is the run so far, judged, in the shape that result.json promises.
func (h *history) record() *record.Run {
	run := h.run
	run.Verdict = run.Judge()
	run.Sites, run.Rules, run.Planned = notNil(run.Sites), notNil(run.Rules), notNil(run.Planned)
	run.Results = notNil(slices.Clone(run.Results))
	names := fileNames{}
	for i := range run.Results {
		complete(&run.Results[i], names, "")
	}
	return &run
}

func complete(result *record.Result, names fileNames, suffix string) {
	result.Measurements, result.TraceFile = notNil(result.Measurements), ""
	if result.Trace != nil {
		result.TraceFile = names.forTrace(result.CaseID, suffix)
	}
	if result.Steps = notNil(result.Steps); result.Replay != "" {
		result.ReplayFile = names.forScenario(result.CaseID)
	}
	result.Attempts = slices.Clone(result.Attempts)
	for i := range result.Attempts {
		complete(&result.Attempts[i], names, fmt.Sprint("attempt ", i+1))
	}
}

func notNil[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
