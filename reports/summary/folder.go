package summary

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/reports/internal/manifest"
)

// Create starts a campaign folder in dir, which must be new or empty. An empty name means a new folder under runs/.
func Create(dir string) (string, error) {
	dir = cmp.Or(dir, filepath.Join("runs", time.Now().Format("campaign-20060102-150405-")+strings.ToLower(rand.Text()[:8])))
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", fmt.Errorf("cannot make the campaign folder: %w", err)
	}
	present, err := os.ReadDir(dir)
	if err == nil && len(present) == 0 {
		err = os.Mkdir(filepath.Join(dir, rowsDir), 0o777) // of two that found it empty, only one can
	}
	if len(present) > 0 || errors.Is(err, fs.ErrExist) {
		return "", fmt.Errorf("%s is not empty, and earlier results are never overwritten: name a new or empty folder", dir)
	}
	return dir, err
}

// Publish judges the campaign in dir, compares it with the baseline if that is not nil, and writes the summary's files.
// The manifest comes last, so a folder that has one is whole.
func (s *Summary) Publish(dir string, baseline *Baseline) error {
	for _, row := range s.Rows {
		row.lang = s.language()
		row.Judge(dir)
	}
	if baseline != nil {
		baseline.compare(s)
	}
	s.Format, s.Verdict = Format, s.judge()
	return errors.Join(
		writeFile(dir, JSONFile, s.writeJSON),
		writeFile(dir, JUnitFile, s.writeJUnit),
		writeFile(dir, HTMLFile, func(w io.Writer) error { return s.writePage(w, dir) }),
		writeFile(dir, manifestFile, func(w io.Writer) error { return writeManifest(w, dir) }))
}

func writeFile(dir, name string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return fmt.Errorf("cannot make %s: %w", name, err)
	}
	return os.WriteFile(filepath.Join(dir, name), content.Bytes(), 0o666)
}

func (s *Summary) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(s)
}

func writeManifest(w io.Writer, dir string) error {
	listed := manifest.Manifest{JSONFile: "", JUnitFile: "", HTMLFile: ""}
	err := fs.WalkDir(os.DirFS(dir), rowsDir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !manifest.IsLitter(entry) {
			listed[name] = ""
		}
		return err
	})
	for name := range listed {
		if err == nil {
			listed[name], err = manifest.HashFile(filepath.Join(dir, name))
		}
	}
	if err == nil {
		_, err = w.Write(listed.Bytes())
	}
	return err
}

// Open reads a campaign folder that is as it was written.
func Open(dir string) (*Summary, error) {
	if err := verify(dir); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(dir, JSONFile))
	if err != nil {
		return nil, err
	}
	var s Summary
	err = json.Unmarshal(text, &s)
	switch {
	case s.Format > Format:
		return nil, fmt.Errorf("%s has format %d, and this release reads up to %d: use a later sbvhil", dir, s.Format, Format)
	case err != nil || !s.plausible():
		return nil, fmt.Errorf("%s is not a campaign's summary", filepath.Join(dir, JSONFile))
	}
	for _, row := range s.Rows {
		had := row.Run
		if row.Judge(dir); row.Run != had {
			return nil, fmt.Errorf("%s: the result of the row %q cannot be read", dir, row.Name)
		}
	}
	return &s, nil
}

func (s *Summary) plausible() bool {
	all := slices.Concat(s.Rows, s.Elsewhere)
	return s.Format >= 1 && s.Shard.Index >= 1 && s.Shard.Index <= s.Shard.Count && s.Shard.Count <= len(all) && !slices.Contains(all, nil)
}

func verify(dir string) error {
	text, err := os.ReadFile(filepath.Join(dir, manifestFile))
	if err != nil {
		if _, err := os.Stat(dir); err != nil {
			return fmt.Errorf("there is no folder %s", dir)
		}
		return fmt.Errorf("%s has no %s: it is no campaign's folder, or the campaign was cut short", dir, manifestFile)
	}
	listed, err := manifest.Parse(text)
	if err != nil {
		return fmt.Errorf("%s is not as it was written: %s: %w", dir, manifestFile, err)
	}
	differences, err := listed.Compare(dir)
	// A run may be signed after the campaign.
	differences = slices.DeleteFunc(differences, func(d manifest.Difference) bool {
		return d.Change == manifest.Added && (d.File == manifestFile || path.Base(d.File) == manifest.SignatureFile)
	})
	if err == nil && len(differences) > 0 {
		err = fmt.Errorf("%s is not as it was written: %s (files that differ: %d)", dir, differences[0], len(differences))
	}
	return err
}
