package summary

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/compare"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/document"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Plan is what is known of a row before it is played.
type Plan struct {
	// Number is the row's place in the campaign file, from 1. Its name finds it again in a baseline.
	Number   int      `json:"number"`
	Name     string   `json:"name"`
	Sites    []string `json:"sites"`
	Rig      string   `json:"rig"`
	Firmware string   `json:"firmware,omitempty"`
	Shard    int      `json:"shard"`
	// ExpectedSeconds is the rig time that the reference controller takes.
	ExpectedSeconds float64 `json:"expected_s"`
	// Language is that of the row's documents. The summary is German if every row is.
	Language reports.Language `json:"language,omitempty"`
}

// Row is one run of a campaign, and what happened around it.
type Row struct {
	Plan
	Verdict record.Verdict `json:"verdict,omitempty"`
	// Troubles say why the run did not start, or did not end in order. Any keeps the row from passing.
	Troubles []string `json:"troubles,omitempty"`
	// Run is the run folder, within the campaign's. It is empty if there is no result.
	Run   string                  `json:"run,omitempty"`
	Cases map[harness.Verdict]int `json:"cases,omitempty"`
	// Regression, and Comparison or else NotCompared, are set where there is a baseline.
	Regression  bool                `json:"regression,omitempty"`
	Comparison  *compare.Comparison `json:"comparison,omitempty"`
	NotCompared string              `json:"not_compared,omitempty"`

	// worded is nil without a result.
	worded *document.Document
	// lang is the summary's.
	lang words.Language
}

// Folder is where the row keeps its files, within the campaign's folder.
func (p Plan) Folder() string { return RowFolder(p.Number, p.Name) }

func (p Plan) result(dir string) (*record.Run, error) {
	return reports.ReadResult(filepath.Join(dir, p.Folder(), RunDir))
}

// Trouble notes something that went wrong.
func (r *Row) Trouble(format string, args ...any) {
	r.Troubles = append(r.Troubles, fmt.Sprintf(format, args...))
}

// Judge takes the row's verdict from its run, in the campaign folder dir.
func (r *Row) Judge(dir string) {
	r.Verdict, r.Run, r.Cases, r.worded = record.Incomplete, "", nil, nil
	run, err := r.result(dir)
	if err != nil {
		if len(r.Troubles) == 0 {
			r.Trouble("the run left no result: %v", err)
		}
		return
	}
	sorted := digest.Of(run)
	r.Run, r.Cases, r.worded = r.Folder()+"/"+RunDir, sorted.Counts, document.Of(sorted, r.lang)
	if verdict := run.Judge(); verdict == record.Fail || len(r.Troubles) == 0 {
		r.Verdict = verdict
	}
}

// Tally counts the row's cases by verdict.
func (r *Row) Tally() string {
	if r.worded == nil {
		return r.lang.Say("nothing was tested")
	}
	return r.worded.Tally
}

// Reasons are the first things that a reader should know of a row, a line each.
func (r *Row) Reasons() (lines []string) {
	for _, trouble := range r.Troubles {
		lines = append(lines, words.Plain(r.lang.Quoted(trouble)))
	}
	if r.worded == nil {
		return lines
	}
	lines = append(lines, r.worded.Alerts...)
	for _, site := range r.worded.Sites {
		for _, deviation := range site.Deviations {
			lines = append(lines, r.lang.Say("Deviation from the SbV at %v: %v", site.ID, deviation))
		}
	}
	var problems []string
	for _, defect := range r.worded.Defects {
		text := defect.Found
		if c := defect.Case; c != nil {
			text = fmt.Sprintf("%s, %s (%s): %s", c.Rule.ID, c.Name, r.lang.Verdict(c.Verdict), r.lang.Pick(words.Plain(c.Result.Reason), text))
		}
		problems = append(problems, text)
	}
	for _, gap := range r.worded.Gaps {
		if gap.Verdict != words.NotRun {
			problems = append(problems, fmt.Sprintf("%s (%s): %s", gap.First.Rule.ID, gap.Heading, gap.Reason))
		}
	}
	const most = 3
	if len(problems) > most {
		problems = append(problems[:most], r.lang.Say("further reasons, which the report gives: %v", len(problems)-most))
	}
	return slices.Concat(lines, problems)
}
