package format

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// twinCATScope is an export of TwinCAT Scope View. Rows of keys describe the channels, and below
// each key stands a column of times for the channels to its right.
type twinCATScope struct{}

const (
	scopeStart  = "Starttime of export"
	scopePeriod = "SampleTime[ms]"
)

func scopeSeparator(head []string) (separator byte) {
	for _, line := range head[:min(len(head), mostTitleLines)] {
		separator = max(separator, separatorAfter(line, scopeStart), separatorAfter(line, scopePeriod))
	}
	return separator
}

func (twinCATScope) Recognises(head []string) bool { return scopeSeparator(head) != 0 }

func (twinCATScope) Read(f *File) error {
	f.Kind, f.TimeBase, f.Rows, f.Unordered = "an export of TwinCAT Scope", "each channel's column of times", Samples, true
	r, separator := &scopeReader{File: f, states: states{Values: &f.Values}}, scopeSeparator(f.head)
	if err := f.useUnit(time.Millisecond, scopePeriod, 0); err != nil {
		return err
	}
	var cells []string
	for text, more := f.next(); more; text, more = f.next() {
		cells = split(cells[:0], text, separator)
		switch isData := cells[0] == "" && r.begun || beginsWithDigit(cells[0]); {
		case isData && !r.ended:
			if err := r.readRow(cells); err != nil {
				return err
			}
		case !r.begun:
			r.describe(cells)
		case cells[0] != "EOF":
			r.ended = true // tables of markers and triggers may follow
			f.skip(text)
		}
	}
	return nil
}

type scopeReader struct {
	*File
	states         states
	names, periods []string
	namesLine      int
	channels       []scopeChannel
	begun, ended   bool
}

type scopeChannel struct{ times, column, channel int }

func (r *scopeReader) describe(cells []string) {
	switch cells[0] {
	case "Name":
		r.names, r.namesLine = slices.Clone(cells), r.line
	case scopePeriod:
		r.periods = slices.Clone(cells)
	case scopeStart:
		start, ok := stamp.Moment(strings.Join(cells[min(2, len(cells)):], " "))
		if since1970, isFileTime := fileTime(cellAt(cells, 1)); !ok && isFileTime {
			start = time.Unix(0, int64(since1970))
		}
		r.clock.Origin = start
	}
}

// fileTime reads Windows' count of 100 ns since 1601, which "Full Timestamp" puts into every row.
func fileTime(cell string) (since1970 time.Duration, ok bool) {
	const digits, in1970, in2100 = 18, 116444736000000000, 157469184000000000
	if len(cell) != digits {
		return 0, false
	}
	ticks, err := strconv.ParseInt(cell, 10, 64)
	return time.Duration(ticks-in1970) * 100, err == nil && ticks > in1970 && ticks < in2100
}

func (r *scopeReader) nameChannels() error {
	times := 0
	for column, name := range r.names {
		if name == "Name" {
			times = column
		}
		if name == "Name" || name == "" {
			continue
		}
		channel, err := r.into.Channel(name, r.namesLine)
		switch {
		case err != nil:
			return err
		case channel < 0:
			continue
		case slices.ContainsFunc(r.channels, func(c scopeChannel) bool { return c.channel == channel }):
			return r.twice(r.namesLine, name)
		}
		// An export may fill a slow channel up with old values, so its rows can be closer than its samples.
		period, _ := stamp.Roughly(cellAt(r.periods, column))
		r.SamplePeriod = max(r.SamplePeriod, time.Duration(min(period, 1e9)*float64(time.Millisecond)))
		r.channels = append(r.channels, scopeChannel{times, column, channel})
	}
	return nil
}

func (r *scopeReader) readRow(cells []string) error {
	if !r.begun {
		if r.begun = true; countFilled(cells) != countFilled(r.names) {
			return r.problem(r.line, "the first row does not have a cell for each name and each column of times", `export it again with "Timelines: All", and a separator other than the decimal mark`)
		}
		if err := r.nameChannels(); err != nil {
			return err
		}
	}
	for _, c := range r.channels {
		if cellAt(cells, c.column) == "" {
			continue // a slower channel has fewer rows
		}
		now, err := r.timeOf(cellAt(cells, c.times))
		if err == nil {
			err = r.into.At(now, r.line)
		}
		if err == nil {
			err = r.assign(&r.states, c.channel, r.names[c.column], cells[c.column])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *scopeReader) timeOf(cell string) (time.Duration, error) {
	if since1970, ok := fileTime(cell); ok {
		if r.Wall == nil {
			r.Wall = func(t time.Duration) time.Time { return time.Unix(0, int64(t)) }
		}
		return since1970, nil
	}
	now, err := r.clock.Read(cell)
	return now, r.place(err)
}
