package wiringlist

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// removeStruck takes out of the cells what is struck through, as a whole or in part.
func removeStruck(book *excelize.File, sheet string, rows []row) {
	isStruck := map[int]bool{}
	for i := range rows {
		r := &rows[i]
		for col, cell := range r.cells {
			if cell == "" {
				continue
			}
			// A cell whose style cannot be read counts as not struck, as a spreadsheet would show it.
			name, _ := excelize.CoordinatesToCellName(col+1, r.line)
			id, _ := book.GetCellStyle(sheet, name)
			if _, known := isStruck[id]; !known {
				style, err := book.GetStyle(id)
				isStruck[id] = err == nil && style.Font != nil && style.Font.Strike
			}
			runs, _ := book.GetCellRichText(sheet, name)
			if len(runs) == 0 {
				runs = []excelize.RichTextRun{{Text: cell}}
			}
			r.strikeRuns(col, runs, isStruck[id])
		}
	}
}

func (r *row) strikeRuns(col int, runs []excelize.RichTextRun, byDefault bool) {
	var struck, kept strings.Builder
	for _, run := range runs {
		if run.Font == nil && byDefault || run.Font != nil && run.Font.Strike {
			struck.WriteString(run.Text)
		} else {
			kept.WriteString(run.Text)
		}
	}
	if struck.Len() > 0 {
		r.strike(col, struck.String(), strings.TrimSpace(kept.String()))
	}
}

func (r *row) strike(col int, struck, kept string) {
	if r.struck == nil {
		r.struck = map[int]string{}
	}
	r.struck[col], r.cells[col] = struck, kept
}
