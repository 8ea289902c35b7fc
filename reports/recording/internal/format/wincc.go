package format

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// winCCLog is a panel's log of tags or messages. Despite its name, Time_ms holds days since 1899 times a million.
type winCCLog struct{}

func (winCCLog) Recognises(head []string) bool {
	return slices.ContainsFunc(head[:min(len(head), mostTitleLines)], func(line string) bool {
		line = strings.ToLower(line)
		return strings.Contains(line, "timestring") && strings.Contains(line, "time_ms")
	})
}

var millionthsOfDays = regexp.MustCompile(`^\d{11}([.,]\d+)?$`)

func (winCCLog) Read(f *File) error {
	f.Kind, f.Ring = "a log of WinCC", true
	t, err := f.findTable()
	if err != nil {
		return err
	}
	text, days := t.stated("TimeString"), t.stated("Time_ms")
	if text < 0 || days < 0 {
		return f.problem(t.headerLine, "the header lacks TimeString or Time_ms", "export the log again")
	}
	t.taken[text], t.taken[days] = true, true
	f.TimeBase = `the column "Time_ms", which counts days since 1899`
	times := func(cells []string) (time.Duration, error) { return f.clock.Serial(cellAt(cells, days), 6) }
	if !t.mostly(days, millionthsOfDays.MatchString) { // a spreadsheet has rounded it
		f.TimeBase, times = `the column "TimeString"`, t.reader(t.textOf(text, none))
	}
	var first []time.Duration
	for _, cells := range t.preview {
		if number, ok := stamp.Roughly(cellAt(cells, days)); ok {
			first = append(first, time.Duration(number*1e4))
		}
	}
	f.clock.NewestFirst = fallsMostly(first)
	rows, err := t.findEvents()
	if err != nil {
		return err
	}
	if rows == nil {
		return f.problem(t.headerLine, "no column names the tags or messages", "name it in a channel map, like columns: {channel: VarName}")
	}
	return t.readBody(func(cells []string) (time.Duration, error) {
		if cells[0] == "$RT_COUNT$" {
			return 0, errBookkeeping
		}
		return times(cells)
	}, &winCCRows{events: rows})
}

// winCCRows also heeds the rows that the runtime writes of itself when it stops, or loses its PLC.
type winCCRows struct {
	*events
	outages int
}

func (w *winCCRows) read(cells []string) error {
	switch name := cellAt(cells, w.nameColumn); {
	case name == "$RT_ON$":
	case strings.HasPrefix(name, "$RT_"):
		w.outages++
		w.loseAll()
	default:
		return w.events.read(cells)
	}
	return nil
}

func (w *winCCRows) finish() error {
	if w.outages > 0 {
		w.warn(phrase.Of("breaks in the logging: %v; after each, a signal counts as not watched until its next row", w.outages))
	}
	return w.events.finish()
}
