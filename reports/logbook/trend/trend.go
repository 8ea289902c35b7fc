// Package trend follows a site's timings through its logbook, and warns of one that is heading for a limit.
//
// A [Series] is one measurement of one rule in one direction, with a [Point] for each run. Simulated runs have
// series of their own, and no warning comes from them: a simulation does not age.
package trend

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// stopwatch is the assumed uncertainty of a time that a person took, in seconds either way.
const stopwatch = 1

// byHand stands in place of a rule for a time from the checklist.
const byHand = "checklist"

// Trend is every timing of one site.
type Trend struct {
	Site logbook.Site
	// Series has the real ones first.
	Series []*Series

	lang words.Language
}

// Key tells series apart.
type Key struct {
	Name, Rule string
	Direction  harness.Direction
	Simulated  bool
}

// Series is one timing over the runs, the oldest first.
type Series struct {
	Key
	Points []Point
	// Drift is nil unless the timing moves steadily, by more than its uncertainty.
	Drift *Drift

	lang words.Language
}

// Point spans all that one entry measured of a series on one day.
type Point struct {
	harness.Measurement
	At    time.Time
	Entry int
}

// Of gives a trend for each book that has timings: of those with the names given, or else of all.
func Of(books []*logbook.Book, names ...string) ([]*Trend, error) {
	var trends []*Trend
	var known []string
	for _, book := range books {
		t := gather(book)
		for _, s := range t.Series {
			known = append(known, s.Name)
		}
		t.Series = slices.DeleteFunc(t.Series, func(s *Series) bool { return len(names) > 0 && !slices.ContainsFunc(names, spells(s.Name)) })
		if len(t.Series) > 0 {
			trends = append(trends, t)
		}
	}
	if len(known) == 0 {
		return nil, errors.New("the logbook has no timings yet: enter runs with `sbvhil log add`")
	}
	for _, name := range names {
		if !slices.ContainsFunc(known, spells(name)) {
			slices.Sort(known)
			return nil, userfile.Error{Problem: fmt.Sprintf("the logbook has no timing %q", name), Remedy: userfile.Suggest(name, slices.Compact(known))}
		}
	}
	return trends, nil
}

// spells takes switch-off, as the rule is written, for switch_off.
func spells(name string) func(string) bool {
	return func(other string) bool {
		return strings.EqualFold(strings.ReplaceAll(name, "_", "-"), strings.ReplaceAll(other, "_", "-"))
	}
}

func gather(book *logbook.Book) *Trend {
	t, byKey := &Trend{Site: book.Site, lang: book.Language}, map[Key]*Series{}
	for _, e := range book.Standing() {
		eachTiming(e, func(key Key, p Point) {
			if byKey[key] == nil {
				byKey[key] = &Series{Key: key, lang: book.Language}
				t.Series = append(t.Series, byKey[key])
			}
			byKey[key].add(p)
		})
	}
	var measured, simulated []*Series
	for _, s := range t.Series {
		slices.SortStableFunc(s.Points, func(a, b Point) int { return a.At.Compare(b.At) })
		if s.Simulated {
			simulated = append(simulated, s)
		} else {
			s.Drift, measured = driftOf(s.Points), append(measured, s)
		}
	}
	t.Series = slices.Concat(measured, simulated)
	return t
}

// eachTiming leaves out inconclusive cases, whose values may be the rig's doing.
func eachTiming(e logbook.Entry, visit func(Key, Point)) {
	if e.Run != nil {
		for _, r := range e.Run.Results {
			for _, m := range r.Measurements {
				if (m.Unit == "s" || m.Unit == "1/min") && (r.Verdict == harness.Pass || r.Verdict == harness.Fail) {
					visit(Key{m.Name, r.Rule, r.Direction(), e.Simulated()}, Point{m, cmp.Or(r.PassedAt, e.At), e.Number})
				}
			}
		}
	}
	for _, item := range checklist.Entries(record.Site{ID: e.Site.ID}, e.Checks) {
		if check := item.Answer; check.Reading != nil && check.Reading.Unit == "s" {
			m := *check.Reading
			m.Low, m.High = m.Low-stopwatch, m.High+stopwatch
			visit(Key{Name: check.Item, Rule: byHand, Simulated: e.Simulated()}, Point{m, check.At, e.Number})
		}
	}
}

func (s *Series) add(p Point) {
	if n := len(s.Points); n > 0 && s.Points[n-1].Entry == p.Entry && logbook.Day(s.Points[n-1].At).Equal(logbook.Day(p.At)) {
		s.Points[n-1] = s.Points[n-1].spanning(p)
	} else {
		s.Points = append(s.Points, p)
	}
}

func (p Point) spanning(other Point) Point {
	other.Low, other.High = min(p.Low, other.Low), max(p.High, other.High)
	return other
}

// Last is the latest point.
func (s *Series) Last() Point { return s.Points[len(s.Points)-1] }

// bounded is false for an edge that never came, which has no place on a scale.
func (p Point) bounded() bool { return onScale(p.Low) && onScale(p.High) }

func onScale(v float64) bool { return math.Abs(v) < (harness.Forever / 2).Seconds() }

// limits are the least and the greatest value that pass. One that is not set is infinite.
func (p Point) limits() (lowest, highest float64) {
	lowest, highest = math.Inf(-1), math.Inf(1)
	if p.Min != nil {
		lowest = *p.Min - p.Below
	}
	if p.Max != nil {
		highest = *p.Max + p.Above
	}
	return lowest, highest
}

func (p Point) middle() float64 { return (p.Low + p.High) / 2 }
