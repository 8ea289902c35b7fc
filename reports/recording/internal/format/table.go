package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// plainTable is any CSV file with a column for each channel, or with a row for each event.
type plainTable struct{}

func (plainTable) Recognises([]string) bool { return true }

func (plainTable) Read(f *File) error {
	t, err := f.findTable()
	if err != nil {
		return err
	}
	for _, line := range f.head[:t.headerLine] {
		f.hear(line)
	}
	times, err := t.findTimes()
	if err != nil {
		return err
	}
	if err = t.readRows(times); err == nil && t.clock.Wall() == nil && t.Wall == nil {
		t.dateByTitle()
	}
	return err
}

// timeSource gives the time of a row.
type timeSource func(cells []string) (time.Duration, error)

// body reads what the rows say besides their times.
type body interface {
	// concernsSignal tells whether a row says anything of a signal.
	concernsSignal(cells []string) bool
	read(cells []string) error
	finish() error
}

func (t *table) findBody() (body, error) {
	if events, err := t.findEvents(); events != nil || err != nil {
		return events, err
	}
	return t.findSamples()
}

func (t *table) readRows(times timeSource) error {
	rows, err := t.findBody()
	if err != nil {
		return err
	}
	return t.readBody(times, rows)
}

func (t *table) readBody(times timeSource, rows body) error {
	var cells []string
	for text, more := t.next(); more; text, more = t.next() {
		if cells = split(cells[:0], text, t.separator); t.line <= t.headerLine || slices.Equal(cells, t.names) {
			continue // the header may stand again on a new page
		}
		if t.plants != nil {
			if keep, err := t.plants.keeps(cells, rows.concernsSignal(cells)); err != nil {
				return err
			} else if !keep {
				continue
			}
		}
		now, err := t.timeOf(cells, times, rows)
		switch {
		case errors.Is(err, errNoRow):
			t.skip(text)
			continue
		case errors.Is(err, errBookkeeping):
			continue
		case err != nil:
			return t.place(err)
		}
		if err = t.into.At(now, t.line); err == nil {
			err = rows.read(cells)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(t.plants.finish(), rows.finish())
}

var (
	errNoRow       = errors.New("the line is a caption or a footer")
	errBookkeeping = errors.New("the line is the format's own")
	summaryWords   = vocabulary.Spelled(map[bool]string{true: "min max minimum maximum mittel mittelwert mean average summe sum total gesamt anzahl count ende end eof"})
)

// timeOf lets a line go that has no time, unless it may be a row that was damaged.
func (t *table) timeOf(cells []string, times timeSource, rows body) (now time.Duration, err error) {
	if strings.HasPrefix(cells[0], "# ") || t.Counted && !beginsWithDigit(cells[0]) && !rows.concernsSignal(cells) {
		return 0, errNoRow
	}
	if len(cells) > len(t.names) && countFilled(cells[len(t.names):]) > 0 {
		err = t.problem(t.line, fmt.Sprintf("the row has %d cells, and the header %d", len(cells), len(t.names)), "with decimal commas, separate the cells by semicolons")
	} else {
		now, err = times(cells)
	}
	if err == nil || errors.Is(err, stamp.ErrReadAgain) || errors.Is(err, errBookkeeping) {
		return now, err
	}
	numbers := 0
	for _, cell := range cells {
		if beginsWithDigit(cell) {
			numbers++
		}
	}
	if summaryWords[vocabulary.Squash(cells[0])] || countFilled(cells) < 2 || !rows.concernsSignal(cells) && (numbers == 0 || !beginsWithDigit(cells[0])) {
		return 0, errNoRow
	}
	return 0, err
}

var dateInTitle = regexp.MustCompile(`\b(\d\d?\.\d\d?\.(?:\d\d){1,2}|\d{4}-\d\d-\d\d)\b`)

// dateByTitle takes the day from above the header, if just one stands there. A recording is no younger than its export.
func (t *table) dateByTitle() {
	var days []time.Time
	for _, text := range dateInTitle.FindAllString(strings.Join(t.head[:max(t.headerLine-1, 0)], "\n"), -1) {
		if day, ok := stamp.Day(text); ok && !slices.Contains(days, day) {
			days = append(days, day)
		}
	}
	if len(days) == 1 {
		t.Wall, t.Saved = time.Date(days[0].Year(), days[0].Month(), days[0].Day(), 0, 0, 0, 0, time.Local).Add, true
	}
}

// nameUnread says which columns have no part, and gives them.
func (t *table) nameUnread() []int {
	var names Some
	unread := t.free(func(column int) bool {
		return t.names[column] != "" || count(t.preview, column, func(cell string) bool { return cell != "" }) > 0
	})
	for _, column := range unread {
		names.Add(fmt.Sprintf("%.40q", t.label(column)))
	}
	if names.Count > 0 {
		t.warn(phrase.Of("these columns are not read: %v", names))
	}
	return unread
}
