package format

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// findTimes works out which columns make up a row's time.
func (t *table) findTimes() (timeSource, error) {
	t.takeUnitsRow()
	if t.Columns.Sample != "" {
		return t.findSampleNumbers()
	}
	text, err := t.findTimeText()
	switch {
	case err != nil:
		return nil, err
	case text == nil:
		return t.findSampleNumbers()
	}
	t.TimeBase = fmt.Sprintf("the column %q", t.Read.Time)
	if t.Read.Date != "" {
		t.TimeBase += fmt.Sprintf(", with the date from %q", t.Read.Date)
	}
	t.clock.NewestFirst = t.runsBackwards(text)
	return t.refined(text)
}

// takeUnitsRow takes a row such as "[ms];;" for a part of the header.
func (t *table) takeUnitsRow() {
	for i := t.headerLine; i < len(t.head); i++ {
		if isBlank(t.head[i]) {
			continue
		}
		cells := split(nil, t.head[i], t.separator)
		for column := range t.names {
			if unit := stamp.UnitOf(strings.Trim(cellAt(cells, column), "[]()")); unit != 0 && t.headings[column] == (heading{role: timeRole}) {
				t.headings[column].unit, t.headerLine = unit, i+1
				t.preview = slices.DeleteFunc(t.preview, func(row []string) bool { return slices.Equal(row, cells) })
			}
		}
		return
	}
}

// timeText gives the text of a row's time, from however many cells.
type timeText func(cells []string) string

func (t *table) findTimeText() (timeText, error) {
	if parts := t.findTimeInParts(); parts != nil {
		return parts, nil
	}
	column, err := t.findTimeColumn()
	if column < 0 || err != nil {
		return nil, err
	}
	t.taken[column], t.Read.Time = true, t.label(column)
	if err := t.useUnit(t.headings[column].unit, t.names[column], t.headerLine); err != nil {
		return nil, err
	}
	date := t.findDate(column)
	if went := t.free(t.headed(wentRole)); t.headings[column].role == cameRole && len(went) > 0 {
		t.taken[went[0]], t.wentColumn, t.Unordered, t.Spans = true, went[0], true, true
		t.went = t.reader(t.textOf(went[0], date))
	}
	return t.textOf(column, date), nil
}

func (t *table) findDate(times int) int {
	if t.Columns.Date == "" && !t.mostly(times, func(cell string) bool { return stamp.HasTimeOfDay(cell) && !stamp.HasDate(cell) }) {
		return none
	}
	date := t.chooseColumn(t.Columns.Date, func(column int) bool { return t.headings[column].role == dateRole || t.mostly(column, stamp.IsDate) })
	t.Read.Date = t.label(date)
	return date
}

// textOf lets an empty date stand for that of the row before.
func (t *table) textOf(column, date int) timeText {
	zone := ""
	if t.headings[column].utc {
		zone = " UTC"
	}
	return func(cells []string) string {
		text := cellAt(cells, column)
		if text == "" || date < 0 && zone == "" {
			return text
		}
		if day := cellAt(cells, date); day != "" {
			t.lastDate = strings.TrimSuffix(day, " 00:00:00")
		}
		return t.lastDate + " " + text + zone
	}
}

func (t *table) reader(text timeText) timeSource {
	return func(cells []string) (time.Duration, error) { return t.clock.Read(text(cells)) }
}

// findTimeColumn prefers times of day to numbers, and among those the finer.
func (t *table) findTimeColumn() (int, error) {
	if t.Columns.Time != "" {
		return t.stated(t.Columns.Time), nil
	}
	clocks := t.free(func(column int) bool {
		return !t.headed(asideRole, wentRole)(column) && t.mostly(column, stamp.HasTimeOfDay)
	})
	if finer := slices.DeleteFunc(slices.Clone(clocks), t.inWholeSeconds); len(finer) > 0 {
		clocks = finer
	}
	if undated := slices.DeleteFunc(slices.Clone(clocks), t.headed(dateRole)); len(undated) > 0 {
		clocks = undated
	}
	if len(clocks) == 0 {
		return t.chooseColumn("", func(column int) bool {
			return t.headed(timeRole)(column) && !t.mostly(column, func(cell string) bool { return cell == "" })
		}), nil
	}
	for _, other := range clocks[1:] {
		if !t.runAlike(clocks[0], other) {
			first, second := t.label(clocks[0]), t.label(other)
			return none, t.problem(t.headerLine, fmt.Sprintf("both %q and %q hold times, and they differ", first, second),
				fmt.Sprintf("name the one that says when the signal changed in a channel map: columns: {time: %q}, or %q", first, second))
		}
	}
	return clocks[0], nil
}

func (t *table) inWholeSeconds(column int) bool {
	return count(t.preview, column, func(cell string) bool { return stamp.HasTimeOfDay(cell) && !stamp.IsWholeSeconds(cell) }) == 0
}

// previewed reads the first times with a clock of its own, which leaves the file's assumptions alone.
func (t *table) previewed(text timeText) (times []time.Duration) {
	clock := stamp.Clock{Assumptions: &stamp.Assumptions{Order: t.Times.Order}, Unit: t.clock.Unit, NewestFirst: true}
	for _, cells := range t.preview {
		if now, err := clock.Read(text(cells)); err == nil {
			times = append(times, now)
		}
	}
	t.lastDate = ""
	return times
}

func (t *table) runAlike(a, b int) bool {
	return slices.EqualFunc(t.previewed(t.textOf(a, none)), t.previewed(t.textOf(b, none)), func(a, b time.Duration) bool { return (a-b)%time.Hour == 0 })
}

func (t *table) runsBackwards(text timeText) bool { return fallsMostly(t.previewed(text)) }

func fallsMostly(times []time.Duration) bool {
	trend := 0
	for i := 1; i < len(times); i++ {
		if times[i] < times[i-1] {
			trend--
		} else if times[i] > times[i-1] {
			trend++
		}
	}
	return trend < 0
}
