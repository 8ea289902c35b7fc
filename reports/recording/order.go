package recording

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// rowBuffer holds a file that is out of order. Its Sink only names the channels.
type rowBuffer struct {
	format.Sink
	values []bufferedValue
	row    bufferedValue
	// slip is by how much the rows of a list of events were out of order.
	slip time.Duration
}

// bufferedValue has no channel for a row that says nothing of a signal.
type bufferedValue struct {
	at      time.Duration
	line    int32
	channel int16
	value   format.Value
}

func (b *rowBuffer) At(t time.Duration, line int) error {
	b.row = bufferedValue{at: t, line: int32(line), channel: -1}
	b.values = append(b.values, b.row)
	return nil
}

func (b *rowBuffer) Set(channel int, v format.Value) {
	if last := len(b.values) - 1; b.values[last].channel < 0 {
		b.values = b.values[:last]
	}
	b.values = append(b.values, bufferedValue{b.row.at, b.row.line, int16(channel), v})
}

func (b *rowBuffer) replay(into format.Sink) error {
	for _, v := range b.values {
		if err := into.At(v.at, int(v.line)); err != nil {
			return err
		}
		if v.channel >= 0 {
			into.Set(int(v.channel), v.value)
		}
	}
	return nil
}

// goesBack never advises sorting: the rows before and after the setting of a clock would mingle, and give false times.
func (r *Recording) goesBack(line int, by time.Duration) error {
	return r.problem(line, fmt.Sprintf("the time goes back by %s", by),
		"if the clock was set here, split the file before this line, and judge each part; if summer time ended and the rows have no date, give date in a channel map")
}

// putInOrder sorts the rows only if their disorder has a cause other than a clock that was set.
func (r *Recording) putInOrder() error {
	b, trend := r.sorted, 0
	for i := 1; i < len(b.values); i++ {
		trend += cmp.Compare(b.values[i].at, b.values[i-1].at)
	}
	if trend < 0 {
		slices.Reverse(b.values)
		r.note(phrase.Of("The rows run from new to old, and are read backwards."))
	}
	var err error
	switch {
	case r.said.Unordered || r.said.Rows == format.Events && b.isByChannel():
		err = r.checkEachChannel()
	case r.said.Ring && b.wrapsOnce():
		r.note(phrase.Of("The log has overwritten its oldest rows, and is read from the oldest that is left."))
	default:
		err = r.checkSlips()
	}
	if err == nil {
		slices.SortStableFunc(b.values, func(a, b bufferedValue) int { return cmp.Compare(a.at, b.at) })
	}
	return err
}

// isByChannel tells whether all rows of one channel come before those of the next.
func (b *rowBuffer) isByChannel() bool {
	seen, current := map[int16]bool{}, int16(-1)
	for _, v := range b.values {
		if v.channel >= 0 && v.channel != current {
			if seen[v.channel] {
				return false
			}
			seen[v.channel], current = true, v.channel
		}
	}
	return true
}

func (r *Recording) checkEachChannel() error {
	if r.said.Spans {
		return nil
	}
	latest := map[int16]time.Duration{}
	for _, v := range r.sorted.values {
		if last, seen := latest[v.channel]; seen && v.channel >= 0 && v.at < last {
			return r.goesBack(int(v.line), last-v.at)
		}
		latest[v.channel] = v.at
	}
	return nil
}

func (b *rowBuffer) wrapsOnce() bool {
	wraps := 0
	for i := 1; i < len(b.values); i++ {
		if b.values[i].at < b.values[i-1].at {
			wraps++
		}
	}
	return wraps == 1 && b.values[len(b.values)-1].at <= b.values[0].at
}

// checkSlips forgives events that were written a moment late. Since the clock may have been set instead, every time is that much less sure.
func (r *Recording) checkSlips() error {
	b := r.sorted
	latest := b.values[0].at
	for _, v := range b.values {
		if back := latest - v.at; back > 0 && (back > cmp.Or(r.mapping.MaxGap, harness.DefaultMaxGap) || r.said.Rows != format.Events) {
			return r.goesBack(int(v.line), back)
		}
		b.slip, latest = max(b.slip, latest-v.at), max(latest, v.at)
	}
	if b.slip > 0 {
		r.note(phrase.Of("Some rows are out of order by up to %v. They are sorted, and every time is taken to be that much less sure.", b.slip))
	}
	return nil
}
