package harness

import (
	"math"
	"strconv"
	"time"
)

// Forever is later than any trace, and still safe to add to.
const Forever = time.Duration(math.MaxInt64 / 4)

// Instant is a moment known only within bounds, counted from the start of its trace.
type Instant struct {
	Earliest time.Duration `json:"earliest_ns"`
	Latest   time.Duration `json:"latest_ns"`
}

// Exactly is an instant with no uncertainty.
func Exactly(t time.Duration) Instant { return Instant{t, t} }

// Add moves the instant by d.
func (i Instant) Add(d time.Duration) Instant { return Instant{i.Earliest + d, i.Latest + d} }

// Sub is the time from earlier to i.
func (i Instant) Sub(earlier Instant) Interval {
	return Interval{i.Earliest - earlier.Latest, i.Latest - earlier.Earliest}
}

func (i Instant) String() string { return Interval{i.Earliest, i.Latest}.String() }

// Interval is a duration known only within bounds. The true value lies between them.
type Interval struct{ Low, High time.Duration }

// Width is how uncertain the duration is.
func (v Interval) Width() time.Duration { return v.High - v.Low }

func (v Interval) String() string { return v.Phrase().String() }

// Seconds writes a duration as signalling people do, to the millisecond: "4.012 s", "90 s".
func Seconds(d time.Duration) string {
	return strconv.FormatFloat(float64(d.Round(time.Millisecond).Milliseconds())/1000, 'f', -1, 64) + " s"
}

// Period is a stretch of a trace with exact ends.
type Period struct {
	From time.Duration `json:"from_ns"`
	To   time.Duration `json:"to_ns"`
}

// Length is the time from one end to the other.
func (p Period) Length() time.Duration { return p.To - p.From }
