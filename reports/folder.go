package reports

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/journal"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Language is that of the HTML report and the protocol. A pointer to one serves as a command-line flag.
// The zero value keeps the language that the run already has, which is English at first.
type Language = words.Language

// The languages.
const (
	English = words.English
	German  = words.German
)

// Folder is a run folder that this process alone may write to. Use it from one goroutine at a time.
type Folder struct {
	history
	dir    string
	unlock func() error
	// journal is opened at journalEnd by the first entry, so that a folder which is only looked at stays as it was.
	journal    *journal.Writer
	journalEnd journal.End
	synced     time.Time
	// broken is the first failure to write. The journal takes nothing after it.
	broken error
	// behind says that the journal has results which the record lacks.
	behind bool
}

// Dir is where the folder is.
func (f *Folder) Dir() string { return f.dir }

// Run is the record so far.
func (f *Folder) Run() *record.Run { return f.record() }

// Add records a finished case. Its trace must not change afterwards. After an error the run should stop.
func (f *Folder) Add(result record.Result) error {
	f.add(result)
	return f.append(entry{Case: storeCase(result, &f.packing)})
}

// Log is Add for a run with no plan and no end in sight. It keeps nothing in memory, so Run lacks the result until Finish.
func (f *Folder) Log(result record.Result) error {
	f.behind, f.packing.endless = true, true
	err := f.append(entry{Case: storeCase(result, &f.packing)})
	if err != nil && f.catchUp() == nil {
		f.add(result) // it still counts towards the verdict
	}
	return err
}

// catchUp reads back what was only logged. Those cases become the plan, since nobody could make one.
func (f *Folder) catchUp() error {
	if !f.behind {
		return nil
	}
	h, _, err := readHistory(f.dir)
	if err != nil {
		return err
	}
	f.run.Results, f.run.Planned, f.behind = h.run.Results, nil, false
	for _, result := range f.run.Results {
		f.run.Planned = append(f.run.Planned, result.CaseID)
	}
	return nil
}

// Attach writes a further file into the folder, or replaces it, and has the manifest vouch for it.
func (f *Folder) Attach(name string, content []byte) error {
	attached := manifest.Manifest{name: manifest.Hash(content)}
	if err := f.append(entry{Attached: attached}); err != nil {
		return err
	}
	maps.Copy(f.inputs, attached)
	if err := errors.Join(os.RemoveAll(f.path(name)), writeFile(f.path(name), content, f.durable())); err != nil {
		return cannotWrite(f.dir, err)
	}
	return nil
}

// AddChecks records answers to the checklist. One that names nobody is the run's engineer's.
func (f *Folder) AddChecks(checks ...record.Check) error {
	if len(checks) == 0 {
		return nil
	}
	checks = slices.Clone(checks)
	for i := range checks {
		checks[i].By = cmp.Or(checks[i].By, f.run.Identity.Engineer)
	}
	f.run.Checks = append(f.run.Checks, checks...)
	return f.append(entry{Checks: checks})
}

// Finish records how the run ended, writes every report and closes the folder. It adds those of run's results
// whose case it has not seen. Even after an error, run is then the whole record with its verdict.
func (f *Folder) Finish(run *record.Run, lang Language) error {
	if err := f.catchUp(); err != nil {
		f.broken = cmp.Or(f.broken, err)
	}
	f.addUnseen(run.Results)
	ended := f.ending(run, lang)
	f.end(ended)
	err := f.append(entry{End: &ended})
	if err == nil {
		err = f.publish(lang)
	}
	if err != nil {
		f.run.Stopped = cmp.Or(f.run.Stopped, err.Error())
	}
	*run = *f.record()
	return errors.Join(err, f.Close())
}

func (f *Folder) addUnseen(results []record.Result) {
	seen := map[record.CaseID]bool{}
	for _, result := range f.run.Results {
		seen[result.CaseID] = true
	}
	for _, result := range results {
		if !seen[result.CaseID] {
			_ = f.Add(result) // the next entry gives the same error
		}
	}
}

// ending takes from run only what can have changed since the start. A resumed run stays the run that it was.
func (f *Folder) ending(run *record.Run, lang Language) record.Run {
	ended := header(f.run)
	ended.Stopped, ended.Finished, ended.Rig.NotAtRest = run.Stopped, run.Finished, run.Rig.NotAtRest
	ended.Rig.Secured = cmp.Or(ended.Rig.Secured, run.Rig.Secured)
	ended.Rig.Simulated = ended.Rig.Simulated || run.Rig.Simulated
	if len(run.Rig.Devices) > 0 {
		ended.Rig.Devices = run.Rig.Devices
	}
	ended.Language = cmp.Or(string(lang), ended.Language)
	if ended.Finished.IsZero() {
		ended.Finished = time.Now()
	}
	if len(ended.Planned) == 0 {
		ended.Planned = run.Planned
	}
	for _, rule := range run.Rules {
		if !slices.ContainsFunc(ended.Rules, func(r record.Rule) bool { return r.ID == rule.ID }) {
			ended.Rules = append(slices.Clip(ended.Rules), rule)
		}
	}
	return ended
}

// Close lets go of the folder without writing reports. Closing twice does no harm.
func (f *Folder) Close() (err error) {
	if f.journal != nil {
		err = f.journal.Close()
	}
	if f.unlock != nil {
		err = errors.Join(err, f.unlock())
	}
	f.journal, f.unlock, f.broken = nil, nil, errors.New("the run folder is closed")
	return err
}

// durable tells whether each step waits for the disk. A run on the virtual clock is repeated in a moment.
func (f *Folder) durable() bool { return f.run.Clock != harness.Virtual }

func (f *Folder) append(e entry) error {
	if f.broken == nil {
		if err := f.write(e); err != nil {
			f.broken = cannotWrite(f.dir, err)
		}
	}
	return f.broken
}

func (f *Folder) write(e entry) (err error) {
	if f.journal == nil {
		if err := f.withdrawManifest(); err != nil {
			return err
		}
		if f.journal, err = journal.Continue(f.path(journalFile), f.journalEnd); err != nil {
			return err
		}
		f.synced = time.Now()
	}
	if err := f.journal.Append(e); err != nil || !f.durable() && time.Since(f.synced) < time.Second {
		return err
	}
	f.synced = time.Now()
	return f.journal.Sync()
}
