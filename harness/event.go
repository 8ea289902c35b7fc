package harness

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Event is an instant with the words that a finding calls it by.
type Event struct {
	Instant
	// What completes "after ...", as in "the last axle left K3".
	What string

	words wording
}

// wording is the phrase behind an exported English text. It counts only while nobody has changed that text.
type wording struct {
	phrase  phrase.Phrase
	english string
}

func wordingOf(p phrase.Phrase) wording { return wording{p, p.String()} }

func (w wording) behind(text string) phrase.Phrase {
	if text != w.english {
		return phrase.Verbatim(text)
	}
	return w.phrase
}

// Named gives the instant words that are never translated.
func (i Instant) Named(what string) Event { return Event{Instant: i, What: what} }

// Called gives the instant words from the catalogue, as [phrase.Of] takes them.
func (i Instant) Called(format string, args ...any) Event {
	words := wordingOf(phrase.Of(format, args...))
	return Event{i, words.english, words}
}

// Phrase is What, in either language.
func (e Event) Phrase() phrase.Phrase { return e.words.behind(e.What) }

// MovedTo is an event with the same words at another instant.
func (e Event) MovedTo(i Instant) Event {
	e.Instant = i
	return e
}

// Plus is the event that lies d after this one.
func (e Event) Plus(d time.Duration) Event { return e.Add(d).Called("%v after %v", d, e) }
