package logbook

import (
	"time"

	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Day is the calendar day of t where it was written down, as midnight UTC. A typed date has that form already.
func Day(t time.Time) time.Time {
	year, month, day := t.Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func dayOnly(t time.Time) bool { return t.Equal(Day(t)) }

// Earlier tells whether a is surely before b. A date without a time of day stands for the whole day.
func Earlier(a, b time.Time) bool {
	if dayOnly(a) || dayOnly(b) {
		return Day(a).Before(Day(b))
	}
	return a.Before(b)
}

// When writes a date, with its time of day if it has one.
func When(t time.Time) string { return WhenIn(t, words.English) }

// WhenIn is [When] in a language.
func WhenIn(t time.Time, lang words.Language) string {
	if t.IsZero() || dayOnly(t) {
		return lang.Day(t)
	}
	return lang.Day(t) + t.Format(" 15:04")
}
