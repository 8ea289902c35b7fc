package harness

import (
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Condition is what a trace proves about something that holds or not, such as "s1 shows red".
// It has three values: around each edge, and in unwatched time, it is unknown.
type Condition struct {
	// Name is what findings call it: "s1.red", or "red at every road signal".
	Name    string
	Signals []Signal
	// End is where the trace ends.
	End time.Duration

	on, off, unwatched []Period
	light              bool
	darkPhase          time.Duration
	words              wording
}

// Signal is the condition that a digital signal is on. Of a signal that the trace lacks, nothing is known.
func (t *Trace) Signal(s Signal) Condition {
	words := s.words()
	c := t.where(s, words.name, func(level Level) bool { return level != Off })
	c.light = words.lamp
	return c
}

// Where is the condition that a signal's level satisfies holds.
func (t *Trace) Where(s Signal, holds func(Level) bool) Condition {
	return t.where(s, s.Phrase(), holds)
}

func (t *Trace) where(s Signal, name phrase.Phrase, holds func(Level) bool) Condition {
	c := Condition{Name: string(s), Signals: []Signal{s}, End: t.End, words: wording{name, string(s)}}
	channel := t.Channel(s)
	if channel == nil {
		return c
	}
	// The two kinds of stretch take turns, so one array has room for both.
	most := len(channel.Edges)/2 + 1
	stretches := make([]Period, 2*most)
	c.on, c.off = stretches[:0:most], stretches[most:most]
	// Of a level that is no number, nothing is known.
	stretchesOf := func(level Level) *[]Period {
		switch {
		case math.IsNaN(float64(level)):
			return nil
		case holds(level):
			return &c.on
		}
		return &c.off
	}
	state, since := stretchesOf(channel.Initial), time.Duration(0)
	closeAt := func(end time.Duration) {
		if state != nil {
			*state = append(*state, Period{since, end})
		}
	}
	for _, edge := range channel.Edges {
		if next := stretchesOf(edge.Level); next != state && edge.At.Earliest <= t.End {
			closeAt(edge.At.Earliest)
			state, since = next, edge.At.Latest
		}
	}
	if since <= t.End {
		closeAt(t.End)
	}
	c.unwatched = channel.Unwatched
	c.on, c.off = slices.Clip(except(c.on, c.unwatched)), slices.Clip(except(c.off, c.unwatched))
	return c
}

// Named gives the condition a name that is never translated.
func (c Condition) Named(name string) Condition {
	c.Name = name
	return c
}

// Called gives the condition a name from the catalogue, as [phrase.Of] takes it.
func (c Condition) Called(format string, args ...any) Condition {
	c.words = wordingOf(phrase.Of(format, args...))
	return c.Named(c.words.english)
}

// Phrase is Name, in either language.
func (c Condition) Phrase() phrase.Phrase { return c.words.behind(c.Name) }

// IsLight tells whether the condition is that one lamp is lit, so that words such as "went out" fit it.
func (c Condition) IsLight() bool { return c.light }

// DarkPhase is by how much the dark phase of a flashing lamp blurs the condition's edges, on any rig.
func (c Condition) DarkPhase() time.Duration { return c.darkPhase }

// Not holds where c does not.
func (c Condition) Not() Condition {
	return c.negated().worded(phrase.Of("not %v", c.Phrase()), "not "+c.Name)
}

func (c Condition) negated() Condition {
	c.on, c.off, c.light = c.off, c.on, false
	return c
}

// worded is Called for a caller that has the English at hand.
func (c Condition) worded(p phrase.Phrase, english string) Condition {
	c.Name, c.words = english, wording{p, english}
	return c
}

// And holds where both do.
func (c Condition) And(other Condition) Condition {
	return c.both(other).worded(phrase.Of("%v and %v", c.Phrase(), other.Phrase()), c.Name+" and "+other.Name)
}

func (c Condition) both(other Condition) Condition {
	signals := append(make([]Signal, 0, len(c.Signals)+len(other.Signals)), c.Signals...)
	for _, s := range other.Signals {
		if !slices.Contains(signals, s) {
			signals = append(signals, s)
		}
	}
	return Condition{
		Signals: slices.Clip(signals), End: min(c.End, other.End), darkPhase: max(c.darkPhase, other.darkPhase),
		on: intersect(c.on, other.on), off: unite(c.off, other.off), unwatched: unite(c.unwatched, other.unwatched),
	}
}

// Or holds where either does.
func (c Condition) Or(other Condition) Condition {
	return c.either(other).worded(phrase.Of("%v or %v", c.Phrase(), other.Phrase()), c.Name+" or "+other.Name)
}

func (c Condition) either(other Condition) Condition {
	return c.negated().both(other.negated()).negated()
}

// Except does not hold in the period, whatever the trace shows there. It excuses a reaction time.
func (c Condition) Except(p Period) Condition {
	c.on = intersect(c.on, []Period{{-Forever, p.From}, {p.To, Forever}})
	c.off = unite(c.off, []Period{p})
	return c
}

// Each is several conditions that a matcher judges one by one, reporting the worst.
type Each []Condition

// All holds where each does. With no members, nothing is known of it.
func (e Each) All() Condition { return e.fold(" and ", Condition.both) }

// Any holds where at least one does. With no members, nothing is known of it.
func (e Each) Any() Condition { return e.fold(" or ", Condition.either) }

func (e Each) fold(word string, join func(Condition, Condition) Condition) Condition {
	switch len(e) {
	case 0:
		return Condition{}.Called("nothing")
	case 1:
		return e[0]
	}
	folded, names := e[0], phrase.List(word, e)
	for _, c := range e[1:] {
		folded = join(folded, c)
	}
	return folded.worded(names, names.String())
}
