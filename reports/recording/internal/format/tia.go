package format

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// tiaTrace is a measurement that TIA Portal has exported: a row for each sample, and its start in the heading of the times.
type tiaTrace struct{}

var tiaTimes = regexp.MustCompile(`\bX ?\((\pL+)\) ?\[([^\]]*)\]`)

func (tiaTrace) Recognises(head []string) bool {
	return slices.ContainsFunc(head[:min(len(head), mostTitleLines)], tiaTimes.MatchString)
}

func (tiaTrace) Read(f *File) error {
	f.Kind, f.Rows = "a trace of TIA Portal", Samples
	t, err := f.findTable()
	if err != nil {
		return err
	}
	column := slices.IndexFunc(t.names, tiaTimes.MatchString)
	if column < 0 {
		return f.problem(t.headerLine, "the heading of the times is cut in two", "export the trace again")
	}
	parts := tiaTimes.FindStringSubmatch(t.names[column])
	t.taken[column], f.TimeBase = true, fmt.Sprintf("the column %q", t.names[column])
	t.chooseColumn("", t.headed(sampleRole))
	if err := f.useUnit(stamp.UnitOf(parts[1]), t.names[column], t.headerLine); err != nil {
		return err
	}
	f.clock.Origin, _ = stamp.Moment(parts[2]) // a PLC whose clock was never set gives no date
	rows, err := t.findSamples()
	if err != nil {
		return err
	}
	return t.readBody(t.reader(t.textOf(column, none)), rows)
}
