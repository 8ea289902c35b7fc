package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

const (
	// mostTitleLines is how far down the header may stand.
	mostTitleLines = 100
	previewRows    = 2000
	none           = -1
)

// table is a file with a header, whose columns are given their parts one by one.
type table struct {
	*File
	separator  byte
	headerLine int
	names      []string
	headings   []heading
	// preview holds the first rows, by which a column's part is judged.
	preview [][]string
	taken   []bool
	states  states
	// plants and went are set for a table with a column of plants, or of the times at which messages went.
	plants     *plants
	went       timeSource
	wentColumn int
	// lastDate is the latest in a column of dates. inParts says that no one column holds the time.
	lastDate string
	inParts  bool
}

// findTable takes the first line that heads a table. Failing that, it begins at the first line with a time of day.
func (f *File) findTable() (*table, error) {
	top := f.head[:min(len(f.head), mostTitleLines)]
	for i := range top {
		if t := f.headerAt(i); t != nil && !f.isHeader(i+1) {
			return t.prepared()
		}
	}
	for i := range top {
		if t := f.firstRowAt(i); t != nil {
			return t.prepared()
		}
	}
	return nil, f.problem(0, "this is no VCD file or PLC trace, and no header of a table was found",
		`head the columns like "Time [s],k1,k3", or "Zeit;Kanal;Wert" for a list of events`)
}

func (f *File) isHeader(i int) bool {
	for i < len(f.head) && isBlank(f.head[i]) {
		i++
	}
	if i >= len(f.head) {
		return false
	}
	t := f.headerAt(i)
	return t != nil && !slices.ContainsFunc(t.names, beginsWithDigit) && stamp.UnitOf(strings.Trim(t.names[0], "[]()")) == 0
}

func (f *File) headerAt(i int) *table {
	if isSigrokComment(f.head[i]) {
		return nil
	}
	for _, separator := range []byte(separators) {
		names := sigrokNames(f.head[:i], split(nil, strings.TrimPrefix(f.head[i], "# "), separator))
		if countFilled(names) > 1 && len(names) <= MaxChannels && f.headsTable(names) {
			return &table{File: f, separator: separator, headerLine: i + 1, names: names}
		}
	}
	return nil
}

// headsTable tells a header from a title such as "Datum;20.12.2026".
func (f *File) headsTable(names []string) bool {
	signals, timed := 0, false
	for _, name := range names {
		if beginsWithDigit(name) && (stamp.HasTimeOfDay(name) || stamp.IsDate(name)) {
			return false
		}
		role := headingOf(name).role
		timed = timed || role >= timeRole && role <= cameRole || name != "" && Among([]string{f.Columns.Time, f.Columns.Sample}, name)
		if f.isSignal(name) {
			signals++
		}
	}
	return timed || signals > 1
}

// firstRowAt takes the line above for the header if it fits, and else numbers the columns.
func (f *File) firstRowAt(i int) *table {
	for _, separator := range []byte(separators) {
		cells := split(nil, f.head[i], separator)
		column := slices.IndexFunc(cells, stamp.HasTimeOfDay)
		if column < 0 || len(cells) < 2 || len(cells) > MaxChannels || i+1 == len(f.head) || !stamp.HasTimeOfDay(cellAt(split(nil, f.head[i+1], separator), column)) {
			continue
		}
		t := &table{File: f, separator: separator, headerLine: i}
		if i > 0 {
			t.names = split(nil, f.head[i-1], separator)
		}
		if len(t.names) != len(cells) || countFilled(t.names) < len(cells)-1 {
			t.names = make([]string, len(cells))
		}
		return t
	}
	return nil
}

func (t *table) prepared() (*table, error) {
	t.states.Values, t.taken = &t.Values, make([]bool, len(t.names))
	for _, line := range t.head[t.headerLine:] {
		if cells := split(nil, line, t.separator); countFilled(cells) > 1 && !slices.Equal(cells, t.names) && len(t.preview) < previewRows {
			t.preview, t.states.signs = append(t.preview, cells), t.states.signs || slices.Contains(cells, "+")
		}
	}
	for column, name := range t.names {
		t.headings, t.taken[column] = append(t.headings, headingOf(name)), Among(t.Ignore, t.label(column))
	}
	c := t.Columns
	for _, stated := range []string{c.Time, c.Date, c.Milliseconds, c.Sample, c.Channel, c.Value, c.Quality, c.Plant} {
		if column := t.stated(stated); column >= 0 {
			t.taken[column] = true
		} else if stated != "" {
			return nil, t.problem(t.headerLine, fmt.Sprintf("the map names the column %q, and there is none", stated), userfile.Suggest(stated, t.names))
		}
	}
	return t, nil
}

// label is a column's heading, or else its number.
func (t *table) label(column int) string {
	if column < 0 {
		return ""
	}
	if t.names[column] == "" || slices.Index(t.names, t.names[column]) != column {
		return strconv.Itoa(column + 1)
	}
	return t.names[column]
}

// stated finds the column that the map names.
func (t *table) stated(name string) int {
	if name == "" {
		return none
	}
	column := slices.IndexFunc(t.names, func(each string) bool { return Fold(each) == Fold(name) })
	if number, err := strconv.Atoi(name); column < 0 && err == nil && number >= 1 && number <= len(t.names) {
		return number - 1
	}
	return column
}

// free lists the columns that have no part yet and are fit for one.
func (t *table) free(fit func(column int) bool) (columns []int) {
	for column := range t.names {
		if !t.taken[column] && fit(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// chooseColumn gives a part to the column that the map names, or else to the first that is fit.
func (t *table) chooseColumn(stated string, fit func(column int) bool) int {
	if stated != "" {
		return t.stated(stated)
	}
	for _, column := range t.free(fit) {
		t.taken[column] = true
		return column
	}
	return none
}

func (t *table) headed(roles ...role) func(int) bool {
	return func(column int) bool { return slices.Contains(roles, t.headings[column].role) }
}

// count is how many of the rows have such a cell in the column.
func count(rows [][]string, column int, such func(cell string) bool) (n int) {
	for _, cells := range rows {
		if such(cellAt(cells, column)) {
			n++
		}
	}
	return n
}

// mostly looks at the first rows only, and forgives a footer among them.
func (t *table) mostly(column int, such func(cell string) bool) bool {
	const enough = 20
	rows := t.preview[:min(len(t.preview), enough)]
	return 2*count(rows, column, such) > len(rows)
}
