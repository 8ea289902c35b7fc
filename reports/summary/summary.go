// Package summary is the folder of a campaign: many runs, and one page, JUnit file and JSON file about them all.
//
// A campaign has rows, each one run in a folder of its own. A shard is the part of a campaign that one computer plays.
// Its [Summary] also lists the rows of the other shards, so that [Shards.Merge] can tell what is missing from any one of them.
// A row's verdict is read from its run, and whatever went wrong around the run keeps it from passing.
package summary

import (
	"fmt"
	"path"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Format is the version of the campaign folder that this release writes.
const Format = 1

// The files of a campaign folder, and those of each row's folder within it.
const (
	JSONFile     = "summary.json"
	HTMLFile     = "summary.html"
	JUnitFile    = reports.JUnitFile
	manifestFile = "campaign.sha256"
	rowsDir      = "rows"

	RunDir    = "run"
	RunLog    = "run.log"
	BeforeLog = "before.log"
)

// Summary is everything known of a campaign, or of one shard of it. summary.json is its JSON form.
type Summary struct {
	Format  int            `json:"format"`
	Name    string         `json:"name"`
	Verdict record.Verdict `json:"verdict"`
	// ID tells one night of a campaign from another. It may be empty.
	ID string `json:"id,omitempty"`
	// SHA256 is the hash of all that the rows ask for, with their sites and rigs resolved.
	SHA256   string    `json:"sha256"`
	Tool     string    `json:"tool"`
	Started  time.Time `json:"started"`
	Finished time.Time `json:"finished"`
	Shard    Shard     `json:"shard"`
	// Problems are what is wrong beyond single rows. Any keeps the campaign from passing.
	Problems []string `json:"problems,omitempty"`
	// Baseline is nil unless a comparison was asked for.
	Baseline *Comparison `json:"baseline,omitempty"`
	Rows     []*Row      `json:"rows"`
	// Elsewhere are the rows of the other shards, as planned.
	Elsewhere []*Row `json:"elsewhere,omitempty"`
}

// Shard is part Index of Count, from 1. A whole campaign is 1 of 1.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Whole is the shard that has every row.
var Whole = Shard{1, 1}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Regressed tells whether anything got worse since the baseline.
func (s *Summary) Regressed() bool {
	return s.Baseline != nil && len(s.Baseline.Dropped) > 0 || slices.ContainsFunc(s.Rows, func(r *Row) bool { return r.Regression })
}

// judge lets a failure or a regression stand whatever else happened. A pass needs every row to pass.
func (s *Summary) judge() record.Verdict {
	switch {
	case s.count(record.Fail) > 0, s.Regressed():
		return record.Fail
	case len(s.Rows) == 0, s.count(record.Pass) < len(s.Rows), len(s.Problems) > 0:
		return record.Incomplete
	default:
		return record.Pass
	}
}

func (s *Summary) count(verdict record.Verdict) (n int) {
	for _, row := range s.Rows {
		if row.Verdict == verdict {
			n++
		}
	}
	return n
}

func (s *Summary) language() words.Language {
	all := slices.Concat(s.Rows, s.Elsewhere)
	if len(all) == 0 || slices.ContainsFunc(all, func(r *Row) bool { return r.Language != words.German }) {
		return words.English
	}
	return words.German
}

// Tally counts the rows by verdict.
func (s *Summary) Tally() string {
	return s.language().Say("rows: %v pass, %v fail, %v incomplete", s.count(record.Pass), s.count(record.Fail), s.count(record.Incomplete))
}

// Title names the campaign, and the shard if it is one.
func (s *Summary) Title() string { return s.titleIn(s.language()) }

func (s *Summary) titleIn(l words.Language) string {
	if s.Shard == Whole {
		return words.Plain(s.Name)
	}
	return l.Say("%v, shard %v", words.Plain(s.Name), s.Shard)
}

// RowFolder is where the row with this number and name keeps its files, within the campaign's folder.
func RowFolder(number int, name string) string {
	return path.Join(rowsDir, fmt.Sprintf("%02d-%s", number, reports.FileName(name)))
}
