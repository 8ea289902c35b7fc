package logbook

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/reports"
)

// Book is one site's entries as they were written.
type Book struct {
	Site Site
	// Dir is the book's folder. It need not exist while there are no entries.
	Dir     string
	Entries []Entry
	// Torn tells whether the file ends in a piece of a line, as a crash leaves it.
	Torn bool
	// Unsound marks a book that could not be read to its end. Nothing may be concluded from it.
	Unsound bool
	// Language is that of whatever is written from the book.
	Language reports.Language
}

// Standing lists the entries that count: without corrections and what they withdrew, and with the times
// that they gave. A run that was entered again, after it was resumed or got more answers, stands once.
func (b *Book) Standing() []Entry {
	withdrawn, times := b.corrections()
	var standing []Entry
	runs := map[string]int{}
	for _, e := range b.Entries {
		if e.Kind == KindCorrection || withdrawn[e.Number] != 0 {
			continue
		}
		if e.Run != nil {
			if i, again := runs[e.Run.ID]; again {
				standing[i] = joined(standing[i], e)
				continue
			}
			runs[e.Run.ID] = len(standing)
		}
		standing = append(standing, e)
	}
	for i, e := range standing {
		if at, corrected := times[b.first(e.Number)]; corrected {
			standing[i] = e.movedTo(at)
		}
	}
	dateAlike(standing)
	return standing
}

// dateAlike gives an entry that knew only when it judged a recording the date that another found in the same file.
func dateAlike(standing []Entry) {
	dates := map[string]time.Time{}
	for _, e := range standing {
		if e.Run != nil && e.Run.Recording != "" && !e.Run.LastPassage().IsZero() {
			dates[e.Run.Recording] = e.At
		}
	}
	for i, e := range standing {
		if e.Run == nil || !e.Run.LastPassage().IsZero() {
			continue
		}
		if date, known := dates[e.Run.Recording]; known && Earlier(date, e.At) {
			standing[i].At = date
		}
	}
}

// corrections gives, by entry, the correction that withdrew it and its latest corrected time.
// It reads backwards, because a correction can itself be withdrawn.
func (b *Book) corrections() (withdrawn map[int]int, times map[int]time.Time) {
	withdrawn, times = map[int]int{}, map[int]time.Time{}
	for _, e := range slices.Backward(b.Entries) {
		switch {
		case e.Kind != KindCorrection || withdrawn[e.Number] != 0:
		case e.Withdraws:
			withdrawn[e.Refers] = e.Number
		case !e.At.IsZero() && times[b.first(e.Refers)].IsZero():
			times[b.first(e.Refers)] = e.At
		}
	}
	for _, e := range b.Entries {
		if by := withdrawn[e.Number]; by != 0 {
			withdrawn[b.first(e.Number)] = by
		}
	}
	for _, e := range b.Entries {
		withdrawn[e.Number] = cmp.Or(withdrawn[e.Number], withdrawn[b.first(e.Number)])
	}
	return withdrawn, times
}

// first is the number of the first entry of the same run, so that a correction reaches all of them.
func (b *Book) first(number int) int {
	return cmp.Or(b.Entries[number-1].firstOfRun(), number)
}

func (e Entry) firstOfRun() int {
	if e.Kind == KindRun {
		return e.Refers
	}
	return 0
}

// joined keeps the later results of two entries of one run, and the answers of both.
func joined(first, second Entry) Entry {
	checks := slices.Concat(first.Checks, second.Checks)
	if second.Run.Finished.Before(first.Run.Finished) {
		second = first
	}
	second.Checks = checks
	return second
}

func (e Entry) movedTo(at time.Time) Entry {
	e.At = at
	if e.Run != nil {
		e = e.datedAt(at)
		e.Run.Finished = at
		return e
	}
	e.Checks = slices.Clone(e.Checks)
	for i := range e.Checks {
		e.Checks[i].At = at
	}
	return e
}

// OpenFaults lists the faults among these entries that have no repair among them.
func OpenFaults(standing []Entry) []Entry {
	return slices.DeleteFunc(slices.Clone(standing), func(fault Entry) bool {
		return fault.Kind != KindFault || slices.ContainsFunc(standing, func(e Entry) bool { return e.Kind == KindRepair && e.Refers == fault.Number })
	})
}

// recordedSite is the site as the latest inspection of the real installation knew it, or else the latest entry.
func (b *Book) recordedSite() Site {
	for _, e := range slices.Backward(b.Standing()) {
		if e.Kind == KindChecks || e.Kind == KindRun && !e.Simulated() {
			return e.Site
		}
	}
	return b.Entries[len(b.Entries)-1].Site
}
