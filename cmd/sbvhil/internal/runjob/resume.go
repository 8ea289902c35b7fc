package runjob

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sbvhil/sbvhil/harness/record"
)

// SitesToResume names the sites with which the run in dir goes on: those that it was given, so that a change is noticed.
// A run from before sites had facts gets its folder's copies, since the built-in sites have been revised since.
func SitesToResume(dir string, earlier *record.Run) []string {
	if len(earlier.Sites) == 0 || !earlier.Sites[0].Facts.Name.IsZero() {
		return earlier.Selection.Sites
	}
	copies, _ := fs.Glob(os.DirFS(dir), "inputs/site*.yaml") // only a bad pattern is an error
	if len(copies) != len(earlier.Sites) {
		return earlier.Selection.Sites
	}
	for i, name := range copies {
		copies[i] = filepath.Join(dir, name)
	}
	return copies
}
