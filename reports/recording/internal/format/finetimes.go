package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// refined joins times in whole seconds with a second column of times, which holds their fractions or a finer count.
func (t *table) refined(text timeText) (timeSource, error) {
	coarse, times := t.reader(text), t.previewed(text)
	if column := t.stated(t.Columns.Milliseconds); column >= 0 {
		return t.withFractions(coarse, column, time.Millisecond), nil
	}
	others := t.free(func(column int) bool { return t.headed(timeRole)(column) && t.mostly(column, beginsWithDigit) })
	if len(others) == 0 {
		return coarse, nil
	}
	column, unit := others[0], t.headings[others[0]].unit
	switch inSeconds := !slices.ContainsFunc(times, func(now time.Duration) bool { return now%time.Second != 0 }); {
	case t.names[column] == t.Read.Time:
		return t.repeated(coarse, others), nil
	case !inSeconds || unit == 0 || t.mostly(column, stamp.HasTimeOfDay):
		return coarse, nil
	case t.holdsFractions(text, column, unit):
		return t.withFractions(coarse, column, unit), nil
	}
	return t.counting(coarse, column), nil
}

// fractionIn reads a whole number of units that is less than a second. A spreadsheet may have given it a decimal.
func fractionIn(cell string, unit time.Duration) (fraction time.Duration, ok bool) {
	n, ok := stamp.Roughly(cell)
	return time.Duration(n) * unit, ok && n >= 0 && n == math.Trunc(n) && n < float64(time.Second/unit)
}

// holdsFractions looks only at rows with a time, since a footer may sum the column up.
func (t *table) holdsFractions(text timeText, column int, unit time.Duration) bool {
	defer func() { t.lastDate = "" }()
	return unit < time.Second && !slices.ContainsFunc(t.preview, func(cells []string) bool {
		_, ok := fractionIn(cellAt(cells, column), unit)
		return !ok && beginsWithDigit(cellAt(cells, column)) && strings.ContainsAny(text(cells), "0123456789")
	})
}

func (t *table) withFractions(coarse timeSource, column int, unit time.Duration) timeSource {
	t.taken[column], t.TimeBase = true, t.TimeBase+fmt.Sprintf(", and the parts of a second from %q", t.label(column))
	if unit == time.Millisecond {
		t.Read.Milliseconds = t.label(column)
	}
	return func(cells []string) (time.Duration, error) {
		now, err := coarse(cells)
		switch fraction, ok := fractionIn(cellAt(cells, column), unit); {
		case err != nil:
			return 0, err
		case !ok:
			return 0, userfile.Error{Problem: fmt.Sprintf("%.40q in the column %q is no part of a second", cellAt(cells, column), t.label(column)), Remedy: "export the recording again"}
		case now%time.Second != 0 && now%time.Second != fraction:
			return 0, disagree(t.Read.Time, t.label(column))
		default:
			t.clock.Written(unit)
			return now.Truncate(time.Second) + fraction, nil
		}
	}
}

// repeated reads a table that has the same column of times before each channel.
func (t *table) repeated(first timeSource, others []int) timeSource {
	column := slices.Index(t.names, t.Read.Time)
	for _, other := range others {
		t.taken[other] = true
	}
	return func(cells []string) (time.Duration, error) {
		for _, other := range others {
			if cellAt(cells, other) != cellAt(cells, column) {
				return 0, userfile.Error{Problem: fmt.Sprintf("the times in columns %d and %d differ", column+1, other+1), Remedy: "export all channels with one column of times"}
			}
		}
		return first(cells)
	}
}

// counting takes the times from a running count, and holds that against the coarse clock, which gives the date.
func (t *table) counting(coarse timeSource, column int) timeSource {
	const slack, drift = 2 * time.Second, 1000
	t.taken[column], t.TimeBase = true, fmt.Sprintf("the column %q, checked against %s", t.label(column), t.TimeBase)
	fine := stamp.Clock{Assumptions: &t.Times, Unit: t.headings[column].unit}
	var first, origin time.Duration
	started := false
	return func(cells []string) (time.Duration, error) {
		shown, badClock := coarse(cells)
		counted, err := fine.Read(cellAt(cells, column))
		if err = cmp.Or(badClock, err); err != nil {
			return 0, err
		}
		if !started {
			started, first, origin = true, shown, shown-counted
		}
		if (origin + counted - shown).Abs() > slack+(shown-first).Abs()/drift {
			return 0, disagree(t.Read.Time, t.label(column))
		}
		t.clock.Written(fine.Quantum)
		return origin + counted, nil
	}
}

func disagree(first, second string) error {
	return userfile.Error{Problem: fmt.Sprintf("the columns %q and %q give different times", first, second),
		Remedy: fmt.Sprintf("leave the wrong one out in a channel map: ignore: [%q], or [%q]", first, second)}
}
