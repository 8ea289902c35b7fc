package sites

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// file is what a site file may hold.
type file struct {
	Version int    `yaml:"version"`
	Extends string `yaml:"extends"`
	// BasedOn stands in for Extends in a resolved file: it names whose limits are the SbV's, and takes no values.
	BasedOn   string `yaml:"based_on,id"`
	site.Site `yaml:",inline"`
	Assumed   []string `yaml:"assumed,id"`
}

// BasedOnKey is the key of the site.Value that names the nearest built-in site: the one whose limits count as the SbV's.
const BasedOnKey = "based_on"

// Load gives the site that ref names: a built-in id, in any letter case, or else the path of a site file.
func Load(ref string) (*site.Site, error) {
	top, err := open(ref)
	if err != nil {
		return nil, err
	}
	files, merged, err := merge(top)
	if err != nil {
		return nil, err
	}
	s := &merged.Site
	files.fitResetToAspect(s)
	settings := userfile.Settings(s)
	if err := files.check(s, settings); err != nil {
		return nil, err
	}
	files.markAssumedDistances(s, settings)
	s.Values = files.values(s)
	if merged.BasedOn != commonBase {
		s.Values = append(s.Values, site.Value{Key: BasedOnKey, Text: merged.BasedOn})
	}
	if !top.builtin {
		ancestorFiles, ancestor, err := mergeBuiltin(merged.BasedOn)
		if err != nil {
			return nil, err
		}
		ancestor.Aspect, ancestor.Kind = s.Aspect, s.Kind
		ancestorFiles.fitResetToAspect(&ancestor.Site)
		if err := files.checkStrayKeys(s, &ancestor.Site); err != nil {
			return nil, err
		}
		s.Deviations = deviations(s, &ancestor.Site)
	}
	return s, nil
}

func open(ref string) (*layer, error) {
	if isBuiltin(ref) && !strings.HasPrefix(asID(ref), basePrefix) {
		return openBuiltin(ref)
	}
	if _, err := os.Stat(ref); errors.Is(err, fs.ErrNotExist) {
		return nil, userfile.Error{Problem: fmt.Sprintf("site %q is neither built in nor a file", ref), Remedy: suggestID(ref)}
	}
	return openFile(ref)
}

func mergeBuiltin(id string) (chain, *file, error) {
	top, err := openBuiltin(id)
	if err != nil {
		return nil, nil, err
	}
	return merge(top)
}

// merge lays top over all that it extends.
func merge(top *layer) (chain, *file, error) {
	files, err := chainFrom(top)
	if err != nil {
		return nil, nil, err
	}
	merged := &file{}
	for _, l := range slices.Backward(files) {
		if err := merged.overlay(l); err != nil {
			return nil, nil, err
		}
	}
	switch {
	case top.builtin:
		merged.ID = top.name
	case merged.ID == "":
		merged.ID = strings.TrimSuffix(filepath.Base(top.name), filepath.Ext(top.name))
	}
	merged.ID = asID(merged.ID)
	if merged.Name == "" {
		merged.Name = merged.ID
	}
	return files, merged, nil
}

func (f *file) overlay(l *layer) error {
	inherited := notesOf(&f.Site)
	f.ID, f.Name, f.NameGerman, f.Notes, f.NotesGerman, f.Assumed = "", "", "", nil, nil, nil
	if l.doc.Has("no_sign_off") {
		f.NoSignOffGerman = ""
	}
	if l.doc.Has("speed") {
		// One speed for the site must not lose to a speed that an ancestor gave one direction.
		f.Direction1.Speed, f.Direction2.Speed = 0, 0
	}
	if err := l.doc.Decode(f); err != nil {
		return err
	}
	if len(f.NotesGerman) > 0 && len(f.NotesGerman) != len(f.Notes) {
		return l.fault("notes_de", fmt.Sprintf("notes_de has %d entries, and notes has %d", len(f.NotesGerman), len(f.Notes)),
			"give the German of each of this file's notes in the same order, or write German under notes alone")
	}
	append(inherited, l.codePageNotes()...).prependTo(&f.Site)
	l.assumed = f.Assumed
	switch {
	case l.builtin:
		f.BasedOn = l.name
	case l.doc.Has(BasedOnKey) && l.doc.Has("extends"):
		return l.fault(BasedOnKey, "based_on is for a file that extends nothing", "remove it")
	case !isBuiltin(f.BasedOn):
		return l.fault(BasedOnKey, fmt.Sprintf("based_on: %q is not a built-in site", f.BasedOn), suggestID(f.BasedOn))
	}
	return nil
}
