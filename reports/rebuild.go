package reports

import (
	"errors"
	"os"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// Rebuild makes every report in dir afresh from the journal. It refuses what Reopen refuses.
func Rebuild(dir string, lang Language) (*record.Run, error) {
	return Rebuilding{Language: lang}.Of(dir)
}

// Rebuilding says how a run's reports are made again.
type Rebuilding struct {
	Language Language
	// Out, if set, is the new folder for an unsigned copy, as with [RebuildCopy].
	Out string
	// Describe, if set, is asked to fill in a site that was recorded before its facts were kept.
	// It gets the run's rules, and the path of the site's file among the inputs. The journal stays as it is.
	Describe func(s *record.Site, rules []record.Rule, file string)
}

// Of makes the reports of the run in dir.
func (r Rebuilding) Of(dir string) (*record.Run, error) {
	open := Reopen
	if r.Out != "" {
		open = func(dir string) (*Folder, error) { return copyTo(dir, r.Out) }
	}
	f, err := open(dir)
	if err != nil {
		return nil, err
	}
	names := fileNames{}
	for i := range f.run.Sites {
		s := &f.run.Sites[i]
		if file := names.forSite(s.ID); r.Describe != nil && s.Facts.Plant.IsZero() && f.inputs[file] != "" {
			r.Describe(s, f.run.Rules, f.path(file))
		}
	}
	return f.Run(), f.Publish(r.Language)
}

// RebuildCopy leaves dir as it is, and makes an unsigned copy with fresh reports in the new folder out.
// The journal and the inputs must be as they were written.
func RebuildCopy(dir, out string, lang Language) (*record.Run, error) {
	f, err := copyTo(dir, out)
	if err != nil {
		return nil, err
	}
	return f.Run(), f.Publish(lang)
}

func copyTo(dir, out string) (*Folder, error) {
	original := &Folder{dir: dir}
	if err := original.load(isOriginal); err != nil {
		return nil, err
	}
	if has(dir, manifest.SignatureFile) {
		if v, err := Verify(dir, ""); err != nil {
			return nil, err
		} else if v.Key == "" {
			return nil, altered(dir, v.Differences, "restore it from a copy")
		}
	}
	f, err := claim(out)
	if err != nil {
		return nil, err
	}
	f.history = original.history
	if err := f.copyOriginals(original); err != nil {
		return nil, errors.Join(cannotWrite(out, err), f.Close())
	}
	return f, nil
}

func (f *Folder) copyOriginals(from *Folder) error {
	files := map[string][]byte{}
	for name := range f.inputs {
		var err error
		if files[name], err = os.ReadFile(from.path(name)); err != nil {
			return err
		}
	}
	text, err := os.ReadFile(from.path(journalFile))
	if err != nil {
		return err
	}
	// A run that is still going may have added lines since they were read.
	files[journalFile] = text[:min(int64(len(text)), from.journalEnd.Offset())]
	return f.writeInputs(files)
}
