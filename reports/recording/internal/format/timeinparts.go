package format

import (
	"fmt"
	"slices"
	"strings"
)

// findTimeInParts reads a time whose hours, minutes and seconds each have a column, as a PLC's own log has them.
func (t *table) findTimeInParts() timeText {
	var parts [6]int
	for i, words := range [...]string{"jahr year", "monat month", "tag day", "stunde std hour", "minute min", "sekunde sek second sec"} {
		parts[i] = slices.IndexFunc(t.names, func(name string) bool { return slices.Contains(strings.Fields(words), Fold(name)) })
	}
	if t.Columns.Time != "" || slices.Contains(parts[3:], none) {
		return nil
	}
	date := none
	if slices.Contains(parts[:3], none) {
		parts[0], parts[1], parts[2], date = none, none, none, t.chooseColumn(t.Columns.Date, t.headed(dateRole))
	}
	for _, column := range parts {
		if column >= 0 {
			t.taken[column] = true
		}
	}
	t.Read.Time, t.inParts = t.label(parts[5]), true
	return func(cells []string) string {
		day := cellAt(cells, date)
		if parts[0] >= 0 {
			day = cellAt(cells, parts[2]) + "." + cellAt(cells, parts[1]) + "." + cellAt(cells, parts[0])
		}
		seconds, fraction, _ := strings.Cut(strings.Replace(cellAt(cells, parts[5]), ",", ".", 1), ".")
		return strings.TrimSuffix(fmt.Sprintf("%s %s:%02s:%02s.%s", day, cellAt(cells, parts[3]), cellAt(cells, parts[4]), seconds, fraction), ".")
	}
}
