package recording

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// account says what was made of the file's names, wherever that is not plain to see.
func (s *surveyor) account() {
	if s.changedOwn {
		s.warn(phrase.Of("this trace was changed after sbvhil wrote it, so only its dump is read, like any other recording"))
	}
	if s.leftOut.Count > 0 {
		s.warn(phrase.Of("these channels are no signals, and are left out: %v", s.leftOut))
	}
	s.said.Warnings = append(s.said.Warnings, s.doubts...)
	var spelled []phrase.Phrase
	for _, c := range s.channels {
		name := fmt.Sprintf("%q", c.written)
		switch {
		case len(c.signals) > 1:
			s.note(phrase.Of("The one channel %v stands for %v, so a fault of just one of them may not show.", name, listed(c.signals)))
		case c.claim == byMap && !c.Invert && vocabulary.Read(c.written).Negated && vocabulary.Read(c.written).Signal == c.signals[0]:
			s.warn(phrase.Of("the channel %v is named as a negation, and the map does not invert it", name))
		case c.claim == byMap || c.claim == byOwnName:
		case c.Invert:
			spelled = append(spelled, phrase.Of("%v as %v, inverted", name, string(c.signals[0])))
		default:
			spelled = append(spelled, phrase.Of("%v as %v", name, string(c.signals[0])))
		}
	}
	if len(spelled) > 0 {
		s.note(phrase.Of("These channels are read by their names: %v.", phrase.Join(", ", spelled...)))
	}
	if s.hints.PlantStated && !s.said.OnePlant && !slices.ContainsFunc(s.channels, func(c channel) bool { return c.claim == byPlantName }) {
		s.warn(phrase.Of("neither a column nor a channel's name tells the plant %v, so all rows are read", fmt.Sprintf("%q", s.hints.Plants[0])))
	}
}

// checkRivals refuses two channels with the same claim to one signal.
func (s *surveyor) checkRivals() error {
	first := map[harness.Signal]string{}
	for _, c := range s.channels {
		if other, taken := first[c.signals[0]]; taken {
			return s.problem(c.line, fmt.Sprintf("the channels %q and %q are both %s", other, c.written, c.signals[0]),
				fmt.Sprintf("if they are of different plants, name the one that is meant with --plant; else name the right one in a channel map, like signals: {%s: {channel: %q}}", c.signals[0], other))
		}
		first[c.signals[0]] = c.written
	}
	return nil
}

// checkMapped finds what the map names and the file lacks. In a list of events that may just never have changed.
func (s *surveyor) checkMapped() error {
	for _, signal := range slices.Sorted(maps.Keys(s.mapping.Signals)) {
		name := s.mapping.Signals[signal].nameFor(signal)
		switch {
		case slices.ContainsFunc(s.channels, func(c channel) bool { return slices.Contains(c.signals, signal) }):
		case s.said.Rows == format.Events:
			s.warn(phrase.Of("the channel %v has no event, so nothing is known of %v", fmt.Sprintf("%q", name), string(signal)))
		default:
			// A name that differs by little may still be the other end position.
			others := slices.DeleteFunc(slices.Sorted(maps.Keys(s.indexes)), func(other string) bool {
				return vocabulary.Read(name).Signal != "" && vocabulary.Read(other).Signal != "" && vocabulary.Read(other).Signal != signal
			})
			return s.mapping.problem(fmt.Sprintf("%s has no channel %q", s.path, name),
				cmp.Or(userfile.Suggest(name, others), "--explain without the map lists its channels"), "signals", string(signal))
		}
	}
	return nil
}
