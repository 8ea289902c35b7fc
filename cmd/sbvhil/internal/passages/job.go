// Package passages judges observed or recorded passages into a run folder.
package passages

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/recorder"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/crossing"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// LoadSite reads the one crossing at which passages are judged.
func LoadSite(ref string) (*target.Target, error) {
	if ref == "" {
		return nil, errors.New("name the crossing with --site (`sbvhil sites` lists the built-in ones)")
	}
	selected, err := sites.Select([]string{ref})
	if err != nil {
		return nil, err
	}
	if len(selected) != 1 {
		return nil, fmt.Errorf("passages are judged at one crossing, and %d sites are selected; name one", len(selected))
	}
	return &target.Target{Refs: []string{ref}, Sites: selected}, crossing.CanObserve(selected[0])
}

// Job judges passages into a run folder.
type Job struct {
	*target.Target
	settings Settings
	console  *console.Console
	record   *record.Run
	inputs   reports.Inputs
	rec      *recorder.Recorder
	observer *crossing.Observer
	// began is the wall-clock time of time zero, if that is known.
	began        time.Time
	seen, wanted int
}

var errEnoughPassages = errors.New("the passages that were asked for have been seen")

// Settings are what the user says of an observation.
type Settings struct {
	Out      string
	Language reports.Language
	Identity record.Identity
	Known    crossing.Circumstances
}

// New prepares a job, and writes nothing yet.
func New(t *target.Target, settings Settings, c *console.Console) (job *Job, err error) {
	job = &Job{Target: t, settings: settings, console: c}
	job.record, job.inputs = t.Describe(specs.PlanOf(t.Sites[0], specs.Rule{}))
	job.record.Rules, job.record.Identity, job.record.Language = crossing.ObservedRules(t.Sites[0]), settings.Identity, string(settings.Language)
	job.addNote("Only the passages that happened were judged, so every rule counts as left out in part. " +
		"Where a real train's head was is not recorded: ues-proceed estimates it from an even speed between the contacts.")
	if settings.Known.Undisturbed {
		job.addNote("The user states that no hand control was worked and no filament broken, other than those on record.")
	}
	job.observer, err = crossing.NewObserver(t.Sites[0], settings.Known, job.add)
	return job, err
}

func (j *Job) addNote(notes ...string) {
	j.record.Sites[0].Notes = slices.Concat(j.record.Sites[0].Notes, notes)
}

// open creates the folder. The caller must come to finish.
func (j *Job) open(warnings []string) error {
	folder, err := reports.Create(j.settings.Out, j.record, j.inputs)
	if err != nil {
		return err
	}
	j.rec = recorder.New(folder, j.settings.Language, j.console)
	j.console.Warn(warnings...)
	return nil
}

// warnOfLacking says at the start what would otherwise come out only after the first train.
func (j *Job) warnOfLacking(wired func(harness.Signal) bool) {
	if lacking := slices.DeleteFunc(crossing.ObservedSignals(j.Sites[0]), wired); len(lacking) > 0 {
		j.console.Warn("without " + target.Listed(lacking) + ", the rules that need them are not-tested")
	}
}

func (j *Job) add(sighting crossing.Sighting) error {
	for _, result := range sighting.Results {
		if err := j.rec.Log(result); err != nil {
			return err
		}
	}
	when := "at " + harness.Seconds(max(sighting.At, 0))
	if !j.began.IsZero() {
		when = j.began.Add(sighting.At).Format(time.DateTime)
	}
	j.console.Note("\n%s%s (%s)", strings.ToUpper(sighting.What[:1]), sighting.What[1:], when)
	for _, result := range sighting.Results {
		j.console.Add(result)
	}
	if sighting.Passage {
		if j.seen++; j.seen == j.wanted {
			return errEnoughPassages
		}
	}
	return nil
}

// end judges what was under way when the signals ended with err.
func (j *Job) end(err error) error {
	if !errors.Is(err, errEnoughPassages) {
		err = cmp.Or(err, j.observer.End())
	}
	switch {
	case errors.Is(err, errEnoughPassages):
		return nil
	case err == nil && j.seen == 0:
		return errors.New("no passage was seen")
	case err == nil && j.seen < j.wanted:
		j.console.Note("\nIt ended after %d of %s.", j.seen, console.Count(j.wanted, "passage"))
	}
	return err
}
