package wiringlist

import (
	"bytes"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxUnpacked keeps a small workbook from unpacking into a huge one.
const maxUnpacked = 32 << 20

// sheet is one table. Its name is empty in a CSV file.
type sheet struct {
	name string
	rows []row
}

// workbookSheets reads the named sheets, or else all that are shown and have a header.
func (r *reader) workbookSheets(data []byte) (sheets []sheet, err error) {
	const remedy = "save it again as xlsx or CSV, without a password"
	defer func() {
		// excelize panics on some damaged workbooks.
		if cause := recover(); cause != nil {
			sheets, err = nil, problemAt(0, remedy, "the workbook is damaged")
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, problemAt(0, remedy, "not a readable xlsx workbook (%v)", err)
	}
	defer book.Close()
	all := book.GetSheetList()
	for _, wanted := range r.options.Sheets {
		if !containsFold(all, wanted) {
			return nil, problemAt(0, "it has "+strings.Join(all, ", "), "the workbook has no sheet %q", wanted)
		}
	}
	var unread []string
	for _, name := range all {
		rows, err := sheetRows(book, name)
		shown, _ := book.GetSheetVisible(name)
		wanted := containsFold(r.options.Sheets, name)
		switch isList := hasHeader(rows, r.stated); {
		case !wanted && (len(r.options.Sheets) > 0 || !shown || err == nil && !isList):
			if len(rows) > 0 {
				unread = append(unread, name)
			}
		case err != nil:
			return nil, err
		case !isList:
			return nil, problemAt(0, headerRemedy, "no row of the sheet %q has the headings of a wiring list", name)
		default:
			removeStruck(book, name, rows)
			fillMerged(book, name, rows)
			sheets = append(sheets, sheet{name, rows})
		}
	}
	if len(unread) > 0 {
		r.note(0, "these sheets are not read: %q", unread)
	}
	return sheets, nil
}

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(each string) bool { return strings.EqualFold(each, name) })
}

// sheetRows takes each cell's value rather than its display, which may be rounded.
// Only an address that is shown with leading zeros means more than its value.
func sheetRows(book *excelize.File, sheet string) (rows []row, err error) {
	shown, err := cellsOf(book, sheet, false)
	if err != nil {
		return nil, err
	}
	rows, err = cellsOf(book, sheet, true)
	for _, s := range shown {
		r, found := rowAt(rows, s.line)
		for i := 0; found && i < min(len(r.cells), len(s.cells)); i++ {
			if strings.TrimLeft(s.cells[i], "0") == strings.TrimLeft(r.cells[i], "0") {
				r.cells[i] = s.cells[i]
			}
		}
	}
	return rows, err
}

func cellsOf(book *excelize.File, sheet string, raw bool) (rows []row, err error) {
	reader, err := book.Rows(sheet)
	if err != nil {
		return nil, problemAt(0, "save it again", "cannot read the sheet %q (%v)", sheet, err)
	}
	defer reader.Close()
	for line := 1; line <= excelize.TotalRows && reader.Next(); line++ {
		cells, err := reader.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, problemAt(line, "save it again", "cannot read the sheet %q (%v)", sheet, err)
		}
		if rows, err = appendRow(rows, line, cells); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func firstFrom(rows []row, line int) (int, bool) {
	return slices.BinarySearchFunc(rows, line, func(r row, line int) int { return r.line - line })
}

func rowAt(rows []row, line int) (row, bool) {
	if i, found := firstFrom(rows, line); found {
		return rows[i], true
	}
	return row{}, false
}

// fillMerged gives a cell that is merged down a column, such as a device's name, to each of its rows.
func fillMerged(book *excelize.File, sheet string, rows []row) {
	merged, _ := book.GetMergeCells(sheet, true) // without them the cells are empty, which is reported
	for _, area := range merged {
		col, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		first, found := firstFrom(rows, top)
		if !found || col < 1 || col > len(rows[first].cells) {
			continue
		}
		for i := first + 1; i < len(rows) && rows[i].line <= bottom; i++ {
			rows[i].cells = append(rows[i].cells, make([]string, max(0, col-len(rows[i].cells)))...)
			rows[i].cells[col-1] = rows[first].cells[col-1]
			if text, struck := rows[first].struck[col-1]; struck {
				rows[i].strike(col-1, text, rows[i].cells[col-1])
			}
		}
	}
}
