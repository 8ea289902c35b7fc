package harness

import (
	"fmt"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Claim is the kind of thing that a finding is about. A report words it in its own language.
type Claim string

// The claims, each about the finding's signals and its window.
const (
	Stays   Claim = "stays"   // holds throughout the window
	Never   Claim = "never"   // does not hold anywhere in the window
	Begins  Claim = "begins"  // comes about within the window
	Ends    Claim = "ends"    // stops within the window
	Flashes Claim = "flashes" // flashes at the permitted rate throughout the window
	Reads   Claim = "reads"   // an analogue value or a count keeps its limits
	Other   Claim = "other"   // only the words say what
)

// Finding is one judged expectation of a case.
type Finding struct {
	Verdict Verdict `json:"verdict"`
	Claim   Claim   `json:"claim"`
	// Signals are those that were judged.
	Signals  []Signal `json:"signals,omitempty"`
	Expected string   `json:"expected"`
	Seen     string   `json:"seen"`
	// Words says all of it in one sentence, in either language. Without them, reports quote Expected and Seen.
	Words phrase.Phrase `json:"words,omitzero"`
	// Window is where the claim had to hold, or where the edge was permitted.
	Window *Period `json:"window,omitempty"`
	// At is the edge that was measured, or the place that offends.
	At *Instant `json:"at,omitempty"`
	// Measurement is nil where nothing was measured. The record lists it with its result.
	Measurement *Measurement `json:"-"`
}

// NewFinding is a finding in words of the caller's own. In German each of the two is a statement by itself.
// Expected may be empty, where what was seen says everything.
func NewFinding(verdict Verdict, expected, seen phrase.Phrase, signals ...Signal) Finding {
	f := Finding{Verdict: verdict, Claim: Other, Signals: signals, Expected: expected.String(), Seen: seen.String(), Words: seen}
	if !expected.IsZero() {
		f.Words = phrase.Of("expected %v; saw %v", expected, seen)
	}
	return f
}

// Phrase is the finding in either language, without the time at which it was made.
func (f Finding) Phrase() phrase.Phrase {
	switch {
	case !f.Words.IsZero():
		return f.Words
	case f.Expected == "":
		return phrase.Verbatim(f.Seen)
	default:
		return phrase.Of("expected %v; saw %v", f.Expected, f.Seen)
	}
}

// Adding appends a clause to what was seen, after a semicolon.
func (f Finding) Adding(clause phrase.Phrase) Finding {
	if !f.Words.IsZero() {
		f.Words = phrase.Join("; ", f.Words, clause)
	}
	f.Seen += "; " + clause.String()
	return f
}

// String says what was expected, what was seen, and when.
func (f Finding) String() string {
	if f.Expected == "" {
		return f.Seen
	}
	text := fmt.Sprintf("expected %s; saw %s", f.Expected, f.Seen)
	if f.At != nil {
		text += fmt.Sprintf(" (at %s)", f.At)
	}
	return text
}
