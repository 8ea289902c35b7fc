package recording

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// WallClock is what the recorder's clock showed at a time of the pieces. It is zero if the recording has no date.
func (r *Recording) WallClock(at time.Duration) time.Time {
	if r.wall == nil {
		return time.Time{}
	}
	return r.wall(at)
}

// findDate prefers the rows' own dates to the map's, and that to one at the head of the file.
func (s *surveyor) findDate() {
	stated, wall, origin := s.mapping.Date, s.said.Wall, s.start
	switch {
	case !stated.IsZero() && (wall == nil || s.said.Saved):
		wall, origin = time.Date(stated.Year(), stated.Month(), stated.Day(), stated.Hour(), stated.Minute(), stated.Second(), 0, time.Local).Add, 0
	case wall == nil:
		return
	case s.said.Saved:
		// Times of day lie within the first day. Any other count begins at the date.
		if origin < 0 || origin >= 24*time.Hour {
			origin = 0
		}
		s.note(phrase.Of("The rows have no date, so that at the head of the file is taken: %v. If the recording is older, give its date in a channel map.", wall(origin).Format(time.DateOnly)))
	case !stated.IsZero() && wall(origin).Format(time.DateOnly) != stated.Format(time.DateOnly) && s.sorted == nil:
		s.warn(phrase.Of("the rows have dates of their own, so the map's date is not used"))
	}
	s.wall = func(at time.Duration) time.Time { return wall(origin + at) }
	s.Start = s.wall(0)
}

// dateOwn dates a trace of a real plant by the start of its run, with which the run's id begins.
func (r *Recording) dateOwn() {
	const layout = "20060102-150405"
	if id := r.Own.Run; !r.Simulated && len(id) >= len(layout) {
		if start, err := time.ParseInLocation(layout, id[:len(layout)], time.Local); err == nil {
			r.Start, r.wall = start, start.Add
		}
	}
}
