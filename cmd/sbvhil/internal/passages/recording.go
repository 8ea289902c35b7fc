package passages

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/recording"
	"github.com/sbvhil/sbvhil/reports/vcd"
	"github.com/sbvhil/sbvhil/specs/crossing"
)

// Judge judges a recording, and finishes the run folder.
func (j *Job) Judge(ctx context.Context, path string, file *recording.Recording, mapping *recording.Map) error {
	if err := j.dateBy(file); err != nil {
		return err
	}
	notes, warnings := j.describeRecording(path, file, mapping)
	if err := j.open(said(reports.Language(""), warnings)); err != nil {
		return err
	}
	j.console.Note("Judging %s, into %s", path, j.rec.Folder().Dir())
	for _, note := range notes {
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

// dateBy gives each passage the time that the recorder's clock showed.
func (j *Job) dateBy(file *recording.Recording) (err error) {
	if file.Start.IsZero() {
		return nil
	}
	j.observer, err = crossing.NewObserver(j.Sites[0], j.settings.Known, func(sighting crossing.Sighting) error {
		at := file.WallClock(max(sighting.At, 0))
		for i := range sighting.Results {
			sighting.Results[i].PassedAt = at.Round(time.Millisecond)
		}
		// Time zero moves by an hour when summer time begins or ends.
		j.began = at.Add(-sighting.At)
		return j.add(sighting)
	})
	return err
}

func (j *Job) describeRecording(path string, file *recording.Recording, mapping *recording.Map) (notes, warnings []phrase.Phrase) {
	notes, warnings = file.Account()
	run := j.record
	run.Clock = harness.Real
	run.Rig = record.Rig{Name: "recording " + filepath.Base(path), Source: path, Recording: true,
		SHA256: file.SHA256, Simulated: file.Simulated, MaxGapSeconds: file.MaxGap.Seconds()}
	run.Sites[0].NoSignOff = "it was judged from a recording"
	if mapping != nil {
		j.inputs.Rig = mapping.Resolved()
	}
	if own := file.Own; own != nil {
		run.Clock = own.Clock
		j.takeOwn(own)
		if own.Site != run.Sites[0].ID {
			warnings = append(warnings, phrase.Of("this trace was recorded at %v, and is judged against %v", fmt.Sprintf("%q", own.Site), run.Sites[0].ID))
		}
	}
	if file.Simulated {
		notes = append(notes, phrase.Of("The recording is of a simulated controller."))
	}
	// What was left out belongs in the reports too, since it could have changed a verdict.
	lang := j.settings.Language
	j.addNote(said(lang, notes)...)
	for _, warning := range said(lang, warnings) {
		j.addNote(lang.Sentence(warning))
	}
	return notes, warnings
}

func said(lang reports.Language, phrases []phrase.Phrase) (texts []string) {
	for _, p := range phrases {
		texts = append(texts, lang.Phrase(p))
	}
	return texts
}

// takeOwn tells the observer what a run knew of the trace that it played.
func (j *Job) takeOwn(own *vcd.Recording) {
	known := &j.observer.Circumstances
	played := own.Origin == vcd.Played || (own.Origin == "" && !crossing.WasObserved(own.Scenario))
	known.Played = played && own.Site == j.Sites[0].ID
	known.Undisturbed = known.Undisturbed || known.Played
	known.Direction = cmp.Or(own.Direction, record.DirectionInName(own.Case))
}

// NamesOf lists the names by which a log of several plants may know a site.
func NamesOf(s *site.Site) []string { return []string{s.ID[strings.LastIndex(s.ID, "/")+1:], s.Name} }
