// Package due works out from a site's logbook which inspections have to be made, and by when.
//
// Each item of the site's checklist is a [Duty]. A person's answer does it, and a passing run on the real
// installation does the two that a run can: the train from each direction, and the reset time.
package due

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// Status is how a duty stands, the most pressing first.
type Status int

// The statuses.
const (
	Failed  Status = iota // the last time it was done, it found a defect
	Overdue               // its last day has passed
	Due                   // today is its last day, or it was never done
	Done
)

func (s Status) String() string { return s.Phrase().String() }

// Phrase is the status in either language.
func (s Status) Phrase() phrase.Phrase {
	return [...]phrase.Phrase{phrase.Of("FAILED"), phrase.Of("OVERDUE"), phrase.Of("DUE"), phrase.Of("ok")}[s]
}

// Duty is one item at one site.
type Duty struct {
	checklist.Item
	// Direction is set for the train, since each direction may be watched on a day of its own.
	Direction harness.Direction
	Status    Status
	// Last is the day on which it was last done, Entry is where the book says so, and Next is its last day.
	// All are zero if it was never done.
	Last, Next time.Time
	Entry      int
	Finding    string
}

// Failure is a rule that the installation broke, and has not been shown to keep since.
type Failure struct {
	Rule      string
	Direction harness.Direction
	Day       time.Time
	Entry     int
	// Case names where it broke, in the book's language. For real trains it is the last of Count passages.
	Case  string
	Count int
	// Repeatable says that a later run can play the same case, and Repaired that a repair has been entered since.
	Repeatable, Repaired bool
}

// List is how a site stands on one day.
type List struct {
	Book     *logbook.Book
	Day      time.Time
	Duties   []Duty
	Faults   []logbook.Entry
	Failures []Failure
	// Uncounted is how many runs were simulated, failed or incomplete.
	Uncounted int
}

// On works out the list for a day. Whatever happened after that day is left out.
func On(day time.Time, book *logbook.Book) *List {
	l := &List{Book: book, Day: logbook.Day(day)}
	standing := book.Standing()
	known := evidence{until: l.Day, lang: book.Language, latest: map[subject]finding{}}
	for _, e := range standing {
		known.weigh(e)
	}
	for _, id := range book.Site.Checklist {
		for _, s := range subjectsOf(id) {
			l.Duties = append(l.Duties, l.duty(s, known.latest[s]))
		}
	}
	slices.SortStableFunc(l.Duties, func(a, b Duty) int {
		return cmp.Or(cmp.Compare(a.Status, b.Status), a.Next.Compare(b.Next), cmp.Compare(a.Months, b.Months))
	})
	l.Faults = logbook.OpenFaults(slices.DeleteFunc(standing, func(e logbook.Entry) bool { return logbook.Earlier(l.Day, e.At) }))
	l.Failures, l.Uncounted = failuresUntil(l.Day, standing, book), known.uncounted
	return l
}

func (l *List) duty(s subject, last finding) Duty {
	item, _ := checklist.Find(s.item)
	d := Duty{Item: item, Direction: s.direction, Status: Due}
	if last.entry == 0 {
		return d
	}
	d.Last, d.Entry, d.Finding = logbook.Day(last.at), last.entry, last.text
	if d.Next = addMonths(d.Last, item.Months); item.ByCalendar() {
		d.Next = nextByCalendar(d.Last, item.Months)
	}
	switch {
	case last.failed:
		d.Status, d.Next = Failed, d.Last
	case d.Next.Before(l.Day):
		d.Status = Overdue
	case d.Next.After(l.Day):
		d.Status = Done
	}
	return d
}

// Clear tells whether nothing needs doing.
func (l *List) Clear() bool {
	return len(l.Faults)+len(l.Failures) == 0 && !slices.ContainsFunc(l.Duties, func(d Duty) bool { return d.Status != Done })
}

// nextByCalendar is the first set day that a check has not met. One in the month before a set day is made for that day.
func nextByCalendar(done time.Time, months int) time.Time {
	monthsMet := int(done.Month()) / months * months
	return time.Date(done.Year(), time.Month(1+monthsMet+months), 1, 0, 0, 0, 0, time.UTC)
}

// addMonths counts calendar months. A month after 31 January is the last of February, where time.AddDate gives March.
func addMonths(day time.Time, months int) time.Time {
	year, month, date := day.Date()
	last := time.Date(year, month+time.Month(months)+1, 0, 0, 0, 0, 0, time.UTC)
	return last.AddDate(0, 0, min(date-last.Day(), 0))
}
