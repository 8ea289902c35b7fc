package reports

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/packed"
)

// sharing keeps one copy of what a run's results have in common.
type sharing struct {
	traces  packed.Pool
	texts   map[string]string
	phrases map[phrase.Phrase]phrase.Phrase
}

// of gives an equal result that is made of those copies.
func (s *sharing) of(result record.Result) record.Result {
	if s.texts == nil {
		s.texts, s.phrases = map[string]string{}, map[phrase.Phrase]phrase.Phrase{}
	}
	result.Trace, result.Title = s.traces.Share(result.Trace), firstCopy(s.phrases, result.Title)
	result.Steps, result.StepPhrases = firstCopies(s.texts, result.Steps), firstCopies(s.phrases, result.StepPhrases)
	result.Findings = slices.Clone(result.Findings)
	for i := range result.Findings {
		s.share(&result.Findings[i])
	}
	return result
}

// share also copies what the finding points to, which may be part of something much larger.
func (s *sharing) share(f *harness.Finding) {
	f.Expected, f.Seen, f.Words = firstCopy(s.texts, f.Expected), firstCopy(s.texts, f.Seen), firstCopy(s.phrases, f.Words)
	f.Window, f.At = copyOf(f.Window), copyOf(f.At)
}

func firstCopy[T comparable](known map[T]T, value T) T {
	first, seen := known[value]
	if !seen {
		first, known[value] = value, value
	}
	return first
}

func firstCopies[T comparable](known map[T]T, values []T) []T {
	values = slices.Clone(values)
	for i, value := range values {
		values[i] = firstCopy(known, value)
	}
	return values
}

func copyOf[T any](pointer *T) *T {
	if pointer == nil {
		return nil
	}
	return new(*pointer)
}
