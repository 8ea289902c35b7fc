package summary

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/compare"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Baseline is an earlier campaign to compare with, usually the last good one.
type Baseline struct {
	dir      string
	accepted compare.Loss
	// earlier is nil on the first night.
	earlier *Summary
}

// Comparison is what a summary says of its baseline. The rows say the rest.
type Comparison struct {
	Folder  string         `json:"folder"`
	Found   bool           `json:"found"`
	Started time.Time      `json:"started,omitzero"`
	Verdict record.Verdict `json:"verdict,omitempty"`
	// Dropped names the baseline's rows that the campaign no longer has. Each is a regression.
	Dropped []string `json:"dropped,omitempty"`
}

// OpenBaseline takes a folder that is absent or empty for a first night. Any other must be an intact campaign.
func OpenBaseline(dir string, accepted compare.Loss) (*Baseline, error) {
	b := &Baseline{dir: dir, accepted: accepted}
	present, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(present) == 0 {
		return b, nil
	}
	if b.earlier, err = Open(dir); err != nil {
		return nil, fmt.Errorf("the baseline cannot be used: %w; restore it, or remove it to start afresh", err)
	}
	return b, nil
}

func (b *Baseline) compare(s *Summary) {
	s.Baseline = &Comparison{Folder: b.dir, Found: b.earlier != nil}
	if b.earlier == nil {
		return
	}
	s.Baseline.Started, s.Baseline.Verdict = b.earlier.Started, b.earlier.Verdict
	for _, row := range s.Rows {
		if err := b.compareRow(row); err != nil {
			row.NotCompared = err.Error()
		}
	}
	for _, then := range b.earlier.Rows {
		if named(s.Rows, then.Name) == nil && named(s.Elsewhere, then.Name) == nil {
			s.Baseline.Dropped = append(s.Baseline.Dropped, then.Name)
		}
	}
}

func named(rows []*Row, name string) *Row {
	if i := slices.IndexFunc(rows, func(r *Row) bool { return strings.EqualFold(r.Name, name) }); i >= 0 {
		return rows[i]
	}
	return nil
}

func (b *Baseline) compareRow(row *Row) error {
	then := named(b.earlier.Rows, row.Name)
	switch {
	case then == nil:
		return errors.New("the baseline has no such row")
	case row.Cases[harness.Pass]+row.Cases[harness.Fail] == 0:
		return errors.New("no case was judged")
	case then.Cases[harness.Pass]+then.Cases[harness.Fail] == 0:
		return errors.New("the baseline's row judged no case")
	}
	c, err := compare.Runs(then.worded.Run.Run, row.worded.Run.Run, b.accepted)
	if err != nil { // unless it was cut short, the row now tests something else, and no longer what it did
		row.Regression = row.Verdict != record.Incomplete
		return err
	}
	c.Changes = slices.DeleteFunc(c.Changes, isTheRigsFault)
	c.Regression = slices.ContainsFunc(c.Changes, func(change compare.Change) bool { return change.Regression })
	row.Comparison, row.Regression = c, c.Regression
	return nil
}

// isTheRigsFault finds the cases that were planned and got no verdict, and a run that did not end in order.
// They make the row incomplete. Counted as regressions, they would fail the firmware for a rig that was down.
func isTheRigsFault(change compare.Change) bool {
	unjudged := []harness.Verdict{harness.Inconclusive, harness.NotTested, words.NotRun}
	return change.Kind == compare.NoLongerTested && slices.Contains(unjudged, harness.Verdict(change.New)) ||
		change.Kind == compare.Worse && change.Rule == ""
}

// BaselineText says in a line what the campaign was compared with. It is empty if no comparison was asked for.
func (s *Summary) BaselineText() string {
	if s.Baseline == nil {
		return ""
	}
	l := s.language()
	if !s.Baseline.Found {
		return words.Plain(l.Say("There is no baseline in %v yet, so nothing was compared.", s.Baseline.Folder))
	}
	outcome, compared := l.Say("No regression"), 0
	if s.Regressed() {
		outcome = l.Say("REGRESSION")
	}
	for _, row := range s.Rows {
		if row.Comparison != nil {
			compared++
		}
	}
	return l.Say("%v since the baseline of %v (%v); rows compared: %v of %v.",
		outcome, l.Time(s.Baseline.Started), l.RunVerdict(s.Baseline.Verdict), compared, len(s.Rows))
}

// Changes is the row's comparison as text. It is empty without a baseline.
func (r *Row) Changes() string { return r.changesIn(r.lang) }

func (r *Row) changesIn(l words.Language) string {
	if r.Comparison == nil {
		return words.Plain(l.Quoted(r.NotCompared))
	}
	return r.Comparison.TextIn(l)
}
