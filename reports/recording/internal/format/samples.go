package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// samples is a table with a column for each channel.
type samples struct {
	*table
	wanted []sampled
	// watched are the columns of all channels, and last is what the row before had in them.
	watched []int
	last    []string
}

// sampled is the column of one signal.
type sampled struct {
	column, channel int
	quality         *quality
}

func (t *table) findSamples() (*samples, error) {
	if t.Kind == "" {
		t.Kind = "a table with a column for each channel"
	}
	t.findPlants()
	s, whole := &samples{table: t}, t.findQuality(t.preview)
	own := t.qualityByChannel()
	for _, column := range t.free(func(column int) bool { return t.names[column] != "" }) {
		name := t.names[column]
		if t.isReading(column) {
			t.warn(phrase.Of("the column %v holds readings other than on and off, and is not read", fmt.Sprintf("%q", name)))
			continue
		}
		channel, err := t.into.Channel(name, t.headerLine)
		switch {
		case err != nil:
			return nil, err
		case channel >= 0 && slices.ContainsFunc(s.wanted, func(w sampled) bool { return w.channel == channel }):
			return nil, t.twice(t.headerLine, name)
		case channel >= 0 && own[vocabulary.Squash(name)] != nil:
			s.wanted = append(s.wanted, sampled{column, channel, own[vocabulary.Squash(name)]})
		case channel >= 0:
			s.wanted = append(s.wanted, sampled{column, channel, whole})
		}
		if t.risesBy(column) == 0 {
			s.watched = append(s.watched, column)
		}
	}
	for column, name := range t.names {
		t.taken[column] = t.taken[column] || name != ""
	}
	t.nameUnread()
	s.last = make([]string, len(s.watched))
	return s, nil
}

// isReading spares a file whose column "Batterie" holds volts.
func (t *table) isReading(column int) bool {
	signal, sure := t.Signal(t.names[column])
	return signal != "" && !sure && t.mostly(column, func(cell string) bool { return beginsWithDigit(cell) && !t.states.isLevel(cell) })
}

// qualityByChannel finds the columns headed like "K1 Qualität".
func (t *table) qualityByChannel() map[string]*quality {
	found := map[string]*quality{}
	for column, name := range t.names {
		if words := vocabulary.Words(name); len(words) > 1 && !t.taken[column] {
			if role := roles[words[len(words)-1]]; role == qualityRole || role == invalidRole {
				t.taken[column], t.headings[column].role = true, role
				found[strings.Join(words[:len(words)-1], "")] = t.qualityIn(column, t.preview)
			}
		}
	}
	return found
}

func (s *samples) concernsSignal(cells []string) bool {
	return len(s.wanted) == 0 || slices.ContainsFunc(s.wanted, func(w sampled) bool { return s.states.isLevel(cellAt(cells, w.column)) })
}

func (s *samples) read(cells []string) error {
	repeats := true
	for i, column := range s.watched {
		repeats, s.last[i] = repeats && s.last[i] == cellAt(cells, column), cellAt(cells, column)
	}
	if repeats {
		s.Repeats++
	}
	for _, w := range s.wanted {
		valid, err := w.quality.isValid(cells)
		if err == nil && valid {
			err = s.assign(&s.states, w.channel, s.names[w.column], cellAt(cells, w.column))
		} else {
			s.into.Set(w.channel, Unknown)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *samples) finish() error {
	for _, w := range s.wanted {
		w.quality.report()
	}
	return nil
}
