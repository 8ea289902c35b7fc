package format

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// validWords includes the codes for good of OPC DA (192) and of WinCC (128).
var validWords = vocabulary.Spelled(map[bool]string{
	true:  "gut good ok io gueltig valid goodnonspecific goodnoncascade 192 0xc0 128 0x80 0x0080",
	false: "schlecht bad nok nio ungueltig invalid unsicher uncertain ersatzwert substituted veraltet stale",
})

// quality is a column that says whether a row can be trusted. Without one, all can.
type quality struct {
	*table
	column int
	// yesIsValid says how a plain yes or no is read. It is nil where the file leaves that open.
	yesIsValid *bool
	known      map[string]bool
	invalid    int
}

// findQuality takes a column by its heading, or by words such as "gut" under any heading.
func (t *table) findQuality(rows [][]string) *quality {
	column := t.chooseColumn(t.Columns.Quality, func(column int) bool {
		return t.headed(qualityRole, invalidRole)(column) || t.headed(statusRole, noRole)(column) && !t.isSignal(t.names[column]) &&
			2*count(rows, column, func(cell string) bool { return validWords[vocabulary.Squash(cell)] && !beginsWithDigit(cell) }) > len(rows)
	})
	if t.Read.Quality = t.label(column); column < 0 {
		return nil
	}
	return t.qualityIn(column, rows)
}

// qualityIn trusts 1 for valid unless most rows have 0, which is the code for good in OPC UA.
func (t *table) qualityIn(column int, rows [][]string) *quality {
	q := &quality{table: t, column: column, known: map[string]bool{}}
	noes := count(rows, column, func(cell string) bool { v, known := t.states.of(cell); return known && v == Low })
	switch {
	case t.headings[column].role == invalidRole:
		q.yesIsValid = new(false)
	case 2*noes <= len(rows), strings.Contains(Fold(t.names[column]), "valid"), strings.Contains(Fold(t.names[column]), "ltig"):
		q.yesIsValid = new(true)
	}
	return q
}

func (q *quality) isValid(cells []string) (bool, error) {
	if q == nil {
		return true, nil
	}
	cell := cellAt(cells, q.column)
	valid, known := q.known[cell]
	if !known {
		if valid, known = q.meaningOf(cell); !known {
			return false, q.problem(q.line, fmt.Sprintf("%.40q in the column %q may mean valid or not valid", cell, q.label(q.column)),
				"list all that mean valid in a channel map, like values: {valid: [gut]}")
		}
		if len(q.known) < MaxChannels {
			q.known[strings.Clone(cell)] = valid
		}
	}
	if !valid {
		q.invalid++
	}
	return valid, nil
}

func (q *quality) meaningOf(cell string) (valid, known bool) {
	if q.Values.Valid != nil {
		return Among(q.Values.Valid, cell), true
	}
	word := vocabulary.Squash(cell)
	if valid, known := validWords[word]; known || cell == "" {
		return valid || cell == "", true
	}
	if v, known := (&states{Values: &Values{}}).of(cell); known && q.yesIsValid != nil && v <= High {
		return (v == High) == *q.yesIsValid, true
	}
	for _, bad := range []string{"bad", "uncertain", "schlecht", "gestoert", "stoerung", "fehler", "error"} {
		if strings.HasPrefix(word, bad) {
			return false, true
		}
	}
	return false, false
}

func (q *quality) report() {
	if q != nil && q.invalid > 0 {
		q.warn(phrase.Of("the column %v marks %v values as not valid; until its next valid one, such a signal counts as not watched", fmt.Sprintf("%q", q.label(q.column)), q.invalid))
		q.invalid = 0
	}
}
