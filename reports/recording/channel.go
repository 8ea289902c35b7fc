package recording

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// channel is one of the file's that carries a signal.
type channel struct {
	meaning
	// name is folded, and written is as the file first has it, on line.
	name, written string
	line          int
	// first and last are what the file says of it at firstAt and lastAt, in rows counted by values.
	first, last     format.Value
	firstAt, lastAt time.Duration
	values          int
	rhythm          rhythm
	// initial is its value at time zero.
	initial format.Value
	// sampled says that each sample has its row, so that the row before bounds an edge.
	sampled bool
}

func (c *channel) level(v format.Value) harness.Level {
	return harness.LevelOf((v == format.High) != c.Invert)
}

// changes counts the first event too, where that is taken for one.
func (c *channel) changes() int {
	if c.initial != format.Unknown && c.initial != c.first {
		return c.rhythm.changes + 1
	}
	return c.rhythm.changes
}

// rhythm tells a tag that is logged in a cycle from one that is logged when it changes.
type rhythm struct {
	// beat is the time before the last row that changed nothing. A change much sooner than that is off the beat.
	beat                      time.Duration
	repeats, changes, offBeat int
}

func (r *rhythm) add(sinceLast time.Duration, changed bool) {
	if !changed {
		r.repeats, r.beat = r.repeats+1, sinceLast
	} else if r.changes++; r.beat == 0 || sinceLast < r.beat*6/10 {
		r.offBeat++
	}
}

func (r rhythm) isCyclic() bool {
	const fewest = 8
	return r.changes > 0 && r.repeats >= max(r.changes/2, fewest) && r.offBeat <= r.changes/4
}

// statusTime is how long a recorder may take to list the state of all its inputs when it starts.
const statusTime = time.Second

// longestOccupation is how long a train takes over a track sensor, at the most.
const longestOccupation = 2 * time.Minute

// findInitials takes an event for a change, so that a channel had the other value before its first one.
// Events at the very start that report a channel as at home can only be a list of states, and so are those among them.
func (s *surveyor) findInitials() {
	channels, events := s.channels, s.said.Rows == format.Events
	listedUntil := time.Duration(-1)
	for _, c := range channels {
		if c.firstAt <= statusTime && (c.level(c.first) == homeLevel(c.signals[0]) || (c.firstAt == 0 && !roleOf(c.signals[0]).Driven())) {
			listedUntil = max(listedUntil, c.firstAt)
		}
	}
	for i := range channels {
		c := &channels[i]
		switch changesOnly := events && !c.sampled; {
		case c.values == 0, !changesOnly && c.firstAt > 0:
			c.initial = format.Unknown
		case !changesOnly, c.firstAt <= listedUntil, c.first == format.Unknown:
			c.initial = c.first
		case roleOf(c.signals[0]) == harness.Detector && c.level(c.first) == harness.Off && c.firstAt > longestOccupation:
			c.initial = c.first
			s.warn(phrase.Of("the first event of %v says after %v that it is clear; it is taken to have been clear all that time, not occupied",
				string(c.signals[0]), c.firstAt))
		default:
			c.initial = format.High - c.first
		}
	}
}

func roleOf(s harness.Signal) harness.Role {
	definition, _ := s.Definition()
	return definition.Role
}

func homeLevel(s harness.Signal) harness.Level {
	if s == site.BarrierUp || s == site.PedestrianUp {
		return harness.On
	}
	return roleOf(s).Rest()
}
