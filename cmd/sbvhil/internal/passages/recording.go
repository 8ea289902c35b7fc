package passages

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/recording"
	"github.com/sbvhil/sbvhil/reports/vcd"
	"github.com/sbvhil/sbvhil/specs/crossing"
)

// Judge judges a recording, and finishes the run folder.
func (j *Job) Judge(ctx context.Context, path string, file *recording.Recording, mapping *recording.Map) error {
	j.describeRecording(path, file, mapping)
	if err := j.open(file.Warnings); err != nil {
		return err
	}
	j.console.Note("Judging %s, into %s", path, j.rec.Folder().Dir())
	for _, note := range file.Notes {
		j.console.Note("%s", note)
	}
	j.warnOfLacking(func(s harness.Signal) bool { return slices.Contains(file.Signals(), s) })
	return j.rec.Finish(exit.Guarded(func() error {
		return j.end(file.Play(func(piece *harness.Trace) error {
			if ctx.Err() != nil {
				return fmt.Errorf("interrupted: %w", context.Cause(ctx))
			}
			return j.observer.Add(piece)
		}))
	}))
}

func (j *Job) describeRecording(path string, file *recording.Recording, mapping *recording.Map) {
	run := j.record
	run.Clock, j.began = harness.Real, file.Start
	run.Rig = record.Rig{Name: "recording " + filepath.Base(path), Source: path, SHA256: file.SHA256, Simulated: file.Simulated, MaxGapSeconds: file.MaxGap.Seconds()}
	run.Sites[0].NoSignOff = "it was judged from a recording"
	if mapping != nil {
		j.inputs.Rig = mapping.Resolved()
	}
	if own := file.Own; own != nil {
		run.Clock = own.Clock
		j.takeOwn(own)
		if own.Site != run.Sites[0].ID {
			file.Warnings = append(file.Warnings, fmt.Sprintf("this trace was recorded at %q, and is judged against %s", own.Site, run.Sites[0].ID))
		}
	}
	if file.Simulated {
		file.Notes = append(file.Notes, "The recording is of a simulated controller.")
	}
	j.addNote(file.Notes...)
}

// takeOwn tells the observer what a run knew of the trace that it played.
func (j *Job) takeOwn(own *vcd.Recording) {
	known := &j.observer.Circumstances
	known.Played = !crossing.WasObserved(own.Scenario) && own.Site == j.Sites[0].ID
	known.Undisturbed = known.Undisturbed || known.Played
	for _, d := range harness.Directions() {
		if strings.HasSuffix(own.Case, d.String()) {
			known.Direction = d
		}
	}
}
