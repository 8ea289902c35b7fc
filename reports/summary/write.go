package summary

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/internal/html"
	"github.com/sbvhil/sbvhil/reports/internal/junit"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Line is the row's outcome on one line.
func (r *Row) Line() string {
	outcome := r.lang.RunVerdict(r.Verdict)
	if r.Regression && r.Verdict == record.Pass {
		outcome = r.lang.Say("REGRESSION")
	}
	return fmt.Sprintf("%-10s  %s: %s", outcome, words.Plain(r.Name), r.Tally())
}

// Text is the summary for a console.
func (s *Summary) Text() string {
	var lines []string
	for _, row := range s.Rows {
		lines = append(lines, row.Line())
		details := row.Reasons()
		if row.Regression {
			details = append(details, strings.Split(strings.TrimSpace(row.Changes()), "\n")...)
		}
		for _, detail := range slices.DeleteFunc(details, func(line string) bool { return line == "" }) {
			lines = append(lines, "    "+detail)
		}
	}
	lines = append(lines, "", fmt.Sprintf("%s: %s (%s)", s.language().RunVerdict(s.Verdict), s.Title(), s.Tally()))
	for _, note := range append(s.Alerts(), s.BaselineText()) {
		if note != "" {
			lines = append(lines, "  "+note)
		}
	}
	return strings.Join(lines, "\n")
}

// Alerts are what is wrong beyond single rows, a line each.
func (s *Summary) Alerts() (alerts []string) {
	for _, text := range s.Problems {
		alerts = append(alerts, words.Plain(s.language().Quoted(text)))
	}
	return append(alerts, s.dropped(s.language())...)
}

func (s *Summary) dropped(l words.Language) (texts []string) {
	if s.Baseline != nil {
		for _, name := range s.Baseline.Dropped {
			texts = append(texts, words.Plain(l.Say("regression: the baseline's row %v is no longer in the campaign", strconv.Quote(name))))
		}
	}
	return texts
}

func (s *Summary) writeJUnit(w io.Writer) error {
	parts := []junit.Part{{Name: s.titleIn(words.English), Troubles: s.Problems, Regressions: strings.Join(s.dropped(words.English), "\n")}}
	for _, row := range s.Rows {
		part := junit.Part{Name: words.Plain(row.Name), Troubles: row.Troubles}
		if row.worded != nil {
			part.Run = row.worded.Run
		}
		if row.Regression {
			part.Regressions = row.changesIn(words.English)
		}
		parts = append(parts, part)
	}
	return junit.WriteParts(w, s.titleIn(words.English), s.Started, parts)
}

//go:embed summary.html
var layout string

type page struct {
	*Summary
	Lang  words.Language
	Style template.CSS
	dir   string
}

func (s *Summary) writePage(w io.Writer, dir string) error {
	t, err := template.New(HTMLFile).Funcs(template.FuncMap{"plain": words.Plain}).Parse(layout)
	if err != nil {
		return err
	}
	return t.Execute(w, page{s, s.language(), html.Style(), dir})
}

// WorstFirst puts the rows that need a look at the top.
func (p page) WorstFirst() []*Row {
	rank := func(r *Row) int {
		return slices.Index([]bool{r.Verdict == record.Fail, r.Regression, r.Verdict != record.Pass, true}, true)
	}
	return slices.SortedStableFunc(slices.Values(p.Rows), func(a, b *Row) int { return rank(a) - rank(b) })
}

type link struct{ Text, Target string }

// Links lead to those of the row's files that are there.
func (p page) Links(r *Row) (links []link) {
	for _, l := range []link{
		{p.Lang.Say("report"), path.Join(RunDir, reports.HTMLFile)}, {p.Lang.Say("protocol"), path.Join(RunDir, reports.ProtocolFile)},
		{p.Lang.Say("run log"), RunLog}, {p.Lang.Say("before log"), BeforeLog},
	} {
		l.Target = path.Join(r.Folder(), l.Target)
		if _, err := os.Stat(filepath.Join(p.dir, l.Target)); err == nil {
			links = append(links, l)
		}
	}
	return links
}

func (p page) Sites(r *Row) string {
	if len(r.Sites) > 3 {
		return p.Lang.Say("%v sites", len(r.Sites))
	}
	return strings.Join(r.Sites, ", ")
}

func (p page) NoSignOff(r *Row) string {
	if r.worded == nil || r.Verdict != record.Pass || len(r.worded.NoSignOff) == 0 {
		return ""
	}
	return p.Lang.Say("No sign-off") + ": " + strings.Join(r.worded.NoSignOff, "; ")
}

func (p page) Took() string { return p.Lang.Duration(p.Finished.Sub(p.Started)) }
