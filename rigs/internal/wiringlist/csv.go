package wiringlist

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// row is one row of a sheet that is not empty, with its cells trimmed and look-alike characters made plain.
type row struct {
	line  int
	cells []string
	// struck holds, by column, the text of a workbook that is struck through, and so is not among the cells.
	struck map[int]string
}

// Limits on a list, far above the signals that one rig may have.
const (
	maxRows    = 20_000
	maxColumns = 256
)

// appendRow adds the cells unless all are empty.
func appendRow(rows []row, line int, cells []string) ([]row, error) {
	trimmed := make([]string, min(len(cells), maxColumns))
	for i := range trimmed {
		// A spreadsheet keeps leading zeros for a cell written as '00001 or ="00001".
		cell := strings.TrimPrefix(strings.TrimSpace(norm.NFKC.String(cells[i])), "'")
		if inner, ok := strings.CutPrefix(cell, `="`); ok {
			cell = strings.TrimSuffix(inner, `"`)
		}
		trimmed[i] = cell
	}
	for len(trimmed) > 0 && trimmed[len(trimmed)-1] == "" {
		trimmed = trimmed[:len(trimmed)-1]
	}
	switch {
	case len(trimmed) == 0:
		return rows, nil
	case len(rows) >= maxRows:
		return nil, problemAt(line, "split the list", "more than %d rows", maxRows)
	}
	return append(rows, row{line: line, cells: trimmed}), nil
}

// csvRows splits text at the separator under which it has a header.
func csvRows(text string, stated map[column]string) ([]row, error) {
	for _, separator := range ";,\t|" {
		rows, err := split(text, separator, true)
		if err != nil {
			return nil, err
		}
		if !hasHeader(rows, stated) {
			continue
		}
		// A typed 19" is harmless, but a quotation mark that is never closed swallows the rows below it.
		if slices.ContainsFunc(rows, spansLines) {
			return split(text, separator, false)
		}
		return rows, nil
	}
	return nil, nil
}

func spansLines(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Contains(cell, "\n") })
}

func split(text string, separator rune, lenient bool) (rows []row, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, lenient
	reader.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, problemAt(bad.StartLine, "close or remove it", "a quotation mark has no partner")
		}
		if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		if rows, err = appendRow(rows, line, cells); err != nil {
			return nil, err
		}
	}
}
