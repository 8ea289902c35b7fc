package reports

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// Inputs are the rig and the sites as they were resolved. The folder keeps a copy of each.
type Inputs struct {
	Rig   []byte
	Sites []SiteInput
}

// SiteInput is one site, and its resolved file.
type SiteInput struct {
	// Site decides which items of the checklist apply.
	Site     *site.Site
	Resolved []byte
}

// Create starts a run folder in dir, which must be new or empty. An empty name means a new folder under runs/.
// It fills in the run's format, and its id and start if they are not set.
func Create(dir string, run *record.Run, inputs Inputs) (*Folder, error) {
	if err := checkPredecessor(run); err != nil {
		return nil, err
	}
	run.Format = record.Format
	if run.Started.IsZero() {
		run.Started = time.Now()
	}
	unique := run.Started.Format("20060102-150405-") + strings.ToLower(rand.Text()[:8])
	run.ID = cmp.Or(run.ID, unique)
	files, names := map[string][]byte{}, fileNames{}
	if inputs.Rig != nil {
		files[inputsDir+"/rig.yaml"] = inputs.Rig
	}
	for _, input := range inputs.Sites {
		files[names.forSite(input.Site.ID)] = input.Resolved
		if i := slices.IndexFunc(run.Sites, func(s record.Site) bool { return s.ID == input.Site.ID }); i >= 0 {
			run.Sites[i].Checklist = checklist.IDsFor(input.Site)
		}
	}
	f, err := claim(cmp.Or(dir, filepath.Join("runs", unique)))
	if err != nil {
		return nil, err
	}
	f.start(&start{Run: header(*run)})
	if err := f.begin(files); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// claim makes dir ours. Of two processes that find it empty, only one can create the journal.
func claim(dir string) (*Folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, cannotWrite(dir, err)
	}
	taken := fmt.Errorf("%s is not empty, and an earlier run is never overwritten: name a new or empty folder", dir)
	if present, err := os.ReadDir(dir); err != nil {
		return nil, err
	} else if len(present) > 0 {
		return nil, taken
	}
	file, err := os.OpenFile(filepath.Join(dir, journalFile), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil, taken
	} else if err != nil {
		return nil, cannotWrite(dir, err)
	}
	if err := file.Close(); err != nil {
		return nil, cannotWrite(dir, err)
	}
	unlock, err := lock(dir)
	return &Folder{dir: dir, unlock: unlock}, err
}

// begin stores the inputs before the journal's first line vouches for them.
func (f *Folder) begin(files map[string][]byte) error {
	f.inputs = manifest.Manifest{}
	for name, content := range files {
		f.inputs[name] = manifest.Hash(content)
	}
	if err := f.writeInputs(files); err != nil {
		return cannotWrite(f.dir, err)
	}
	return f.append(entry{Start: &start{header(f.run), f.inputs}})
}

func (f *Folder) writeInputs(files map[string][]byte) error {
	if err := os.Mkdir(filepath.Join(f.dir, inputsDir), 0o777); err != nil {
		return err
	}
	for name, content := range files {
		if err := writeFile(filepath.Join(f.dir, name), content, f.durable()); err != nil {
			return err
		}
	}
	if f.durable() {
		syncDirs(filepath.Join(f.dir, inputsDir), f.dir, filepath.Dir(filepath.Clean(f.dir)))
	}
	return nil
}
