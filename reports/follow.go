package reports

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/cause"
)

// Follow reads what a retest keeps of the run in dir, for its identity. That run's journal must be as it was written.
func Follow(dir string) (*record.Predecessor, error) {
	if dir == "" {
		return nil, errors.New("name the folder of the earlier run")
	}
	earlier := &Folder{dir: dir}
	if err := earlier.load(isOriginal); err != nil {
		return nil, err
	}
	return cause.Predecessor(earlier.Run()), nil
}

// checkPredecessor finds a retest that names the wrong folder.
func checkPredecessor(run *record.Run) error {
	earlier := run.Identity.Follows
	if earlier == nil || slices.ContainsFunc(run.Sites, func(s record.Site) bool { return slices.Contains(earlier.Sites, s.ID) }) {
		return nil
	}
	return fmt.Errorf("this run cannot follow %s, which tested %s: name an earlier run of the same site", earlier.ID, strings.Join(earlier.Sites, ", "))
}
