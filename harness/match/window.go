package match

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

var (
	traceStart = harness.Exactly(0).Called("the case began")
	traceEnd   = harness.Instant{}.Called("the case ended")
)

// window is the part of a trace that a matcher judges: all of it, unless narrowed.
type window struct{ from, until *harness.Event }

func (w window) bounds(c harness.Condition) (from, until harness.Event) {
	from, until = traceStart, traceEnd.MovedTo(harness.Exactly(c.End))
	if w.from != nil {
		from = *w.from
	}
	if w.until != nil {
		until = *w.until
	}
	return from, until
}

// String words as much of the window as was narrowed.
func (w window) String() (text string) {
	if w.from != nil {
		text = " " + since(*w.from).String()
	}
	if w.until != nil {
		text += " until " + w.until.What
	}
	return text
}

// Span judges what a condition does over a window.
type Span struct {
	judging
	window
}

func newSpan(judge func(c harness.Condition, from, until harness.Event) harness.Finding) *Span {
	s := &Span{}
	s.judging = overDistinct(func(c harness.Condition) harness.Finding {
		from, until := s.bounds(c)
		f := judge(c, from, until)
		f.Expected += s.String()
		if f.Window == nil {
			f.Window = &harness.Period{From: from.Earliest, To: until.Latest}
		}
		return f
	})
	return s
}

// From begins the window at an event. Without it, the window begins with the trace.
func (s *Span) From(event harness.Event) *Span {
	s.from = &event
	return s
}

// Until ends the window at an event. Without it, the window ends with the trace.
func (s *Span) Until(event harness.Event) *Span {
	s.until = &event
	return s
}

const notKnown = "time for which the trace proves nothing: it was unwatched, or an edge lies too near the window's end for this rig"

// undecided is the words of a finding about a window of which the trace proves too little.
func undecided(subject phrase.Speaker, when phrase.Phrase) phrase.Phrase {
	return phrase.Of("%v cannot be judged %v: some of that time was unwatched, or an edge lies too near its end for this rig", subject, when)
}

// since words the start of a window: "from when the train left", but "from 2 s after the train left".
func since(event harness.Event) phrase.Phrase {
	if event.Phrase().OpensWithDuration() {
		return phrase.Of("from %v", event)
	}
	return phrase.Of("from when %v", event)
}

// over words a window, leaving out an end that is only the trace's.
func over(from, until harness.Event) phrase.Phrase {
	switch opens, closes := from.Phrase() != traceStart.Phrase(), until.Phrase() != traceEnd.Phrase(); {
	case opens && closes:
		return phrase.Of("%v until %v", since(from), until)
	case opens:
		return since(from)
	case closes:
		return phrase.Of("until %v", until)
	default:
		return phrase.Of("during the case")
	}
}
