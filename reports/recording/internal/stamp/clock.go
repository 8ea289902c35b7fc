// Package stamp reads the times in a recording: numbers in a stated unit, or times of day with or without a date.
//
// Some things only the whole file settles, such as which number of a date is the month. A [Clock] reads under
// [Assumptions]; when a later time disproves one, it revises them and asks for the file to be read again.
package stamp

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// ErrReadAgain says that an assumption has been revised, so that what was read so far is void.
var ErrReadAgain = errors.New("the file must be read again")

// Assumptions hold for all the times of one file.
type Assumptions struct {
	// Order is the order within a date, if the user has stated it.
	Order DateOrder
	// Date is the day of the first row, for times that have none.
	Date time.Time

	ruledOut map[DateOrder]bool
	// decimalMark is a mark that was seen where it cannot set off thousands.
	decimalMark byte
	// noSummerTime says that the recorder's clock was seen not to change.
	noSummerTime bool
}

// Clock reads one column of times. Those with a date count from 1970.
type Clock struct {
	*Assumptions
	// Unit is that of a bare number, and zero if nothing says.
	Unit time.Duration
	// Origin is the wall-clock time from which numbers count, if it is known.
	Origin time.Time
	// NewestFirst says which way the rows run through midnight and the repeated hour.
	NewestFirst bool
	// Quantum is the worth of the finest digit that was written.
	Quantum time.Duration

	form form
	// thousandsMark is a mark that has been read as setting off thousands, in the time thousandsIn.
	thousandsMark byte
	thousandsIn   string
	sinceEpoch    bool
	day           day
	doubtfulDate  string
	wall          wallClock
}

// form is the kind of the first time, which all must have.
type form uint8

const (
	asNumber form = iota + 1
	asTimeOfDay
	asDateAndTime
)

// NotATime is the complaint about a cell that should be one.
func NotATime(cell string) error {
	return userfile.Error{Problem: fmt.Sprintf("%.40q is not a time", cell),
		Remedy: "export the recording again, with all times alike, like 12.345 or 20.12.2026 14:03:07,250"}
}

// Read gives the time in a cell.
func (c *Clock) Read(cell string) (t time.Duration, err error) {
	form := asNumber
	if strings.Contains(cell, ":") {
		t, form, err = c.timeOfDay(cell)
	} else {
		t, err = c.number(cell)
	}
	if err == nil && c.form == 0 {
		c.form = form
	}
	if err == nil && form != c.form {
		err = NotATime(cell)
	}
	return t, err
}

// Written notes that a time was given to this much.
func (c *Clock) Written(quantum time.Duration) {
	if quantum = max(quantum, 1); c.Quantum == 0 || quantum < c.Quantum {
		c.Quantum = quantum
	}
}

// Wall turns a time that was read into the time that the recorder's clock showed. It is nil if the times have no date.
func (c *Clock) Wall() func(time.Duration) time.Time {
	switch {
	case c.form == asDateAndTime, c.form == asTimeOfDay && !c.Date.IsZero():
		return c.wall.label
	case c.sinceEpoch && c.Unit == Days:
		return spreadsheetDate
	case c.sinceEpoch:
		return func(t time.Duration) time.Time { return time.Unix(0, int64(t)) }
	case !c.Origin.IsZero():
		return c.Origin.Add
	}
	return nil
}

// Finish says what had to be assumed, or refuses a file that has left it open to the end.
func (c *Clock) Finish() (notes []phrase.Phrase, err error) {
	if c.Unit == Days && c.Quantum > time.Millisecond {
		return nil, userfile.Error{Problem: "its dates have fewer than 8 decimals, so their milliseconds are lost",
			Remedy: "export the recording again, with times like 20.12.2026 14:03:07,250"}
	}
	if c.thousandsMark != 0 {
		notes = append(notes, phrase.Of("The mark in times such as %v sets off thousands: as a decimal mark it would make the recording shorter than a second.", c.thousandsIn))
	}
	if c.wall.wentBack {
		notes = append(notes, phrase.Of("The clock goes back by an hour at the end of summer time. The rows are read on through it."))
	}
	if c.noSummerTime {
		notes = append(notes, phrase.Of("The clock does not change where summer time begins or ends, so it is taken to have none."))
	}
	return notes, c.checkDateOrder()
}

// UnitOf is the length of a unit of time, or zero.
func UnitOf(word string) time.Duration {
	switch strings.ToLower(strings.TrimSuffix(word, ".")) {
	case "milliseconds", "millisecond", "millisekunden", "millisekunde", "millisek", "millisec", "millis", "msec", "msek":
		return time.Millisecond
	case "microseconds", "mikrosekunden", "usec":
		return time.Microsecond
	case "nanoseconds", "nanosekunden":
		return time.Nanosecond
	}
	if unit, err := userfile.ParseDuration("1 " + word); err == nil && !strings.ContainsAny(word, "0123456789") {
		return unit
	}
	return 0
}
