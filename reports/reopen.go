package reports

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// ErrAltered means that a run folder is not as it was written.
var ErrAltered = errors.New("is not as it was written")

// Reopen opens a run for more entries or new reports. Either ends in a new manifest, so it refuses a run that is
// signed, and one with a file that was changed. A report that is only missing may be made again.
func Reopen(dir string) (*Folder, error) {
	unlock, err := lock(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{dir: dir, unlock: unlock}
	if has(dir, manifest.SignatureFile) {
		err = fmt.Errorf("%s is signed, and any change would void the signature; `sbvhil report %[1]s --out NEW` makes an unsigned copy to work on", dir)
	} else {
		err = f.load(func(d Difference) bool { return d.Change == manifest.Changed || isOriginal(d) })
	}
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// isOriginal tells whether the difference is in a file that cannot be made again.
func isOriginal(d Difference) bool {
	return d.Change != manifest.Added && (d.File == journalFile || d.File == manifest.File || strings.HasPrefix(d.File, inputsDir+"/"))
}

// load reads the journal, unless the folder differs in a way that matters from what vouches for it.
func (f *Folder) load(matters func(Difference) bool) error {
	var v Verification
	err := v.compareWithManifest(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := f.refuse(v.Differences, matters); err != nil {
		return err
	}
	h, end, err := readHistory(f.dir)
	if err != nil {
		return err
	}
	f.history, f.journalEnd = *h, end
	differences, err := f.inputs.Compare(f.dir)
	if err != nil {
		return err
	}
	return f.refuse(differences, isOriginal)
}

func (f *Folder) refuse(differences []Difference, matters func(Difference) bool) error {
	differences = slices.DeleteFunc(differences, func(d Difference) bool { return !matters(d) })
	switch {
	case len(differences) == 0:
		return nil
	case slices.ContainsFunc(differences, isOriginal):
		return altered(f.dir, differences, "restore it from a copy")
	default:
		return altered(f.dir, differences, fmt.Sprintf("`sbvhil report %s --out NEW` makes the reports afresh from the journal", f.dir))
	}
}

func altered(dir string, differences []Difference, remedy string) error {
	const most = 5
	var named []string
	for _, d := range differences[:min(len(differences), most)] {
		named = append(named, d.String())
	}
	if len(differences) > most {
		named = append(named, fmt.Sprintf("and %d more", len(differences)-most))
	}
	return fmt.Errorf("%s %w: %s; %s", dir, ErrAltered, strings.Join(named, ", "), remedy)
}

// Difference is one file that is changed, missing or added.
type Difference = manifest.Difference

// compareWithManifest keeps the manifest's text, so that a signature is for exactly what was compared.
func (v *Verification) compareWithManifest(dir string) (err error) {
	if v.manifest, err = os.ReadFile(filepath.Join(dir, manifest.File)); err != nil {
		v.manifest = nil
		return err
	}
	if listed, err := manifest.Parse(v.manifest); err == nil && listed[journalFile] != "" {
		v.Differences, v.Litter, err = listed.Survey(dir)
		return err
	}
	v.Differences = []Difference{{File: manifest.File, Change: manifest.Changed}}
	return nil
}
