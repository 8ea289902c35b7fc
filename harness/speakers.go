package harness

import (
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// signalWords is how findings speak of a signal.
type signalWords struct {
	name phrase.Phrase
	lamp bool
}

// wordsOfSignals remembers the words of declared signals, since finding a definition takes a search.
var wordsOfSignals sync.Map

// Phrase is the signal's name in English. Its German is the catalogue's entry for its definition's pattern.
func (s Signal) Phrase() phrase.Phrase { return s.words().name }

func (s Signal) words() *signalWords {
	if known, ok := wordsOfSignals.Load(s); ok {
		return known.(*signalWords)
	}
	definition, declared := s.Definition()
	if !declared {
		return &signalWords{phrase.Verbatim(string(s)), s.isLamp()}
	}
	words := &signalWords{phrase.Of(definition.Pattern), s.isLamp()}
	if before, after, wild := strings.Cut(definition.Pattern, "*"); wild {
		name := string(s[len(before) : len(s)-len(after)])
		words.name = phrase.Of(before+"%v"+after, phrase.Both(name, strings.ToUpper(name)))
	}
	wordsOfSignals.Store(s, words)
	return words
}

// lampParts are the parts of a name that make a signal a lamp.
var lampParts = []string{
	"red", "yellow", "white", "blue", "lamp", "lit", "kennlicht", "hp0", "hp1", "hp2", "zs7", "sh1", "ues1", "ues2", "uesw1", "uesw2", "uel",
}

func (s Signal) isLamp() bool {
	for part := range strings.SplitSeq(string(s), ".") {
		if slices.Contains(lampParts, part) {
			return true
		}
	}
	return false
}

// Phrase says "direction 1".
func (d Direction) Phrase() phrase.Phrase { return phrase.Of("direction %v", int(d)) }

// Phrase says "120 m".
func (l Length) Phrase() phrase.Phrase { return phrase.Of("%v m", float64(l)) }

// Phrase says "25 km/h".
func (s Speed) Phrase() phrase.Phrase { return phrase.Of("%v km/h", float64(s)) }

// Phrase says when the instant was, counted from the start of its trace.
func (i Instant) Phrase() phrase.Phrase { return Interval{i.Earliest, i.Latest}.Phrase() }

// Phrase says "3.99 to 4.01 s", or as much of it as is bounded.
func (v Interval) Phrase() phrase.Phrase {
	switch low := v.Low.Round(time.Millisecond); {
	case v.High >= Forever/2:
		return phrase.Of("more than %v", v.Low)
	case v.Low <= -Forever/2:
		return phrase.Of("at most %v", v.High)
	case low == v.High.Round(time.Millisecond):
		return phrase.Of("%v", low)
	default:
		return phrase.Of("%v to %v", low.Seconds(), v.High)
	}
}

// Phrase says "3 to 5 s" or "at most 1 s".
func (l Limit) Phrase() phrase.Phrase {
	switch {
	case !l.HasMin():
		return phrase.Of("at most %v", l.Max)
	case !l.HasMax():
		return phrase.Of("at least %v", l.Min)
	case l.Min == l.Max && l.Above > 0:
		return phrase.Of("%v ± %v", l.Min, l.Above)
	default:
		return Interval{l.Min, l.Max}.Phrase()
	}
}
