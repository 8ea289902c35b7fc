package logbook

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// Run is what a book keeps of a run: enough to outlive its folder, and the hash by which to know that again.
type Run struct {
	ID string `json:"id"`
	// SHA256 is the hash of the folder's manifest, and so of every file in it.
	SHA256 string `json:"sha256"`
	// Verdict is that of the whole run, at all its sites.
	Verdict   record.Verdict `json:"verdict"`
	Clock     harness.Clock  `json:"clock"`
	Simulated bool           `json:"simulated"`
	Finished  time.Time      `json:"finished,omitzero"`
	Rig       string         `json:"rig"`
	Serial    string         `json:"serial,omitempty"`
	Firmware  string         `json:"firmware,omitempty"`
	// Recording is the hash of the file that was judged, if the run judged one.
	Recording string `json:"recording,omitempty"`
	// Observed marks a run that only watched the plant in service.
	Observed bool `json:"observed,omitempty"`
	// LeftOut lists the rules that apply at the site but were not run in full.
	LeftOut []string `json:"left_out,omitempty"`
	// Absent lists the site's signals that the rig lacked.
	Absent  []harness.Signal `json:"absent,omitempty"`
	Results []Result         `json:"results"`
}

// Result is one case at the book's site.
type Result struct {
	Rule         string                `json:"rule"`
	Case         string                `json:"case"`
	Verdict      harness.Verdict       `json:"verdict"`
	Measurements []harness.Measurement `json:"measurements,omitempty"`
	// Toward is the direction, or 0. It is nil in an entry of the first release.
	Toward *harness.Direction `json:"direction,omitempty"`
	Title  phrase.Phrase      `json:"title,omitzero"`
	// Scenario names what was played. During marks a failure in another rule's case, and Summary one that only sums up others.
	Scenario string `json:"scenario,omitempty"`
	During   bool   `json:"during,omitempty"`
	Summary  bool   `json:"summary,omitempty"`
	// Offenders are the signals that were seen to break the rule.
	Offenders []harness.Signal `json:"offenders,omitempty"`
	// PassedAt is when a real train passed, if that is known.
	PassedAt time.Time `json:"passed_at,omitzero"`
}

// Real tells whether a real controller ran on the real clock.
func (r *Run) Real() bool { return r.Clock == harness.Real && !r.Simulated }

// Direction is the way that the case's train ran, or 0.
func (r Result) Direction() harness.Direction {
	if r.Toward == nil {
		return record.DirectionInName(r.Case)
	}
	return *r.Toward
}

// OfRealTrains tells whether the run's cases are passages that happened, which no later run can repeat.
func (r *Run) OfRealTrains() bool {
	earlier := record.Run{}
	if len(r.Results) > 0 && r.Results[0].Toward == nil {
		earlier.Results = []record.Result{{CaseID: record.CaseID{Case: r.Results[0].Case}}}
		earlier.Upgrade()
	}
	return r.Observed || r.Recording != "" || earlier.Rig.Observed
}

// LastPassage is when the last real train passed. It is zero if the run does not know.
func (r *Run) LastPassage() (last time.Time) {
	for _, result := range r.Results {
		if result.PassedAt.After(last) {
			last = result.PassedAt
		}
	}
	return last
}

func (r *Run) hasFailed() bool { return r != nil && r.Real() && len(r.failedRules()) > 0 }

// RecordedOn dates a run that judged a recording, in place of any date that the recording has.
func (e Entry) RecordedOn(at time.Time) (Entry, error) {
	switch judged := cmp.Or(e.Run.Finished, e.At); {
	case e.Run.Recording == "":
		return e, fmt.Errorf("run %s judged no recording, so it keeps its own date: add it without --at", e.Run.ID)
	case Earlier(judged, at):
		return e, fmt.Errorf("run %s judged its recording on %s, so that cannot be from %s", e.Run.ID, When(judged), When(at))
	}
	return e.datedAt(at), nil
}

// datedAt lets one time stand for all of a run's passages.
func (e Entry) datedAt(at time.Time) Entry {
	run := *e.Run
	run.Results = slices.Clone(run.Results)
	for i := range run.Results {
		run.Results[i].PassedAt = time.Time{}
	}
	e.At, e.Run = at, &run
	return e
}

// ReadRun makes an entry for each site of the run in dir, which must be intact.
func ReadRun(dir string) ([]Entry, error) {
	if filepath.Base(dir) == reports.ResultFile {
		dir = filepath.Dir(dir)
	}
	switch v, err := reports.Verify(dir, ""); {
	case err != nil:
		return nil, err
	case v.Unfinished:
		return nil, fmt.Errorf("%s has no manifest: if the run was cut short, `sbvhil report %[1]s` finishes it", dir)
	case len(v.Differences) > 0:
		return nil, fmt.Errorf("%s %w (%s): only an intact run goes into the logbook", dir, reports.ErrAltered, v.Differences[0])
	}
	hash, err := manifest.HashFile(filepath.Join(dir, manifest.File))
	if err != nil {
		return nil, err
	}
	run, err := reports.ReadResult(dir)
	if err != nil {
		return nil, err
	}
	run.Upgrade()
	entries := make([]Entry, len(run.Sites))
	for i, s := range run.Sites {
		entries[i] = entryOf(run, s, hash)
	}
	return entries, nil
}

func offenders(r record.Result) (signals []harness.Signal) {
	for _, f := range r.Findings {
		if f.Verdict == harness.Fail {
			signals = append(signals, f.Signals...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(signals)))
}

func entryOf(run *record.Run, s record.Site, hash string) Entry {
	kept := &Run{ID: run.ID, SHA256: hash, Verdict: run.Judge(), Clock: run.Clock, Simulated: run.Rig.Simulated, Finished: run.Finished,
		Rig: run.Rig.Name, Serial: run.Identity.Serial, Firmware: run.Identity.Firmware, Observed: run.Rig.Observed, LeftOut: s.LeftOut, Absent: s.Absent}
	if run.Rig.Recording {
		kept.Recording = run.Rig.SHA256
	}
	for _, r := range run.Results {
		if r.Site == s.ID {
			kept.Results = append(kept.Results, Result{Rule: r.Rule, Case: r.Case, Verdict: r.Verdict, Measurements: r.Measurements,
				Toward: &r.Direction, Title: r.Title, Scenario: r.Scenario, During: r.During, Summary: r.Summary, PassedAt: r.PassedAt, Offenders: offenders(r)})
		}
	}
	at := run.Started
	if run.Rig.Recording {
		at = cmp.Or(kept.LastPassage(), at)
	}
	return Entry{Kind: KindRun, At: at, By: run.Identity.Engineer, Site: Site{s.ID, s.Name, s.Checklist, checklist.LimitsOf(s.Values)}, Run: kept,
		Checks: slices.DeleteFunc(slices.Clone(run.Checks), func(c record.Check) bool { return c.Site != s.ID })}
}
