package recording

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// surveyor is the first reading of a foreign file.
type surveyor struct {
	*Recording
	indexes map[string]int
	doubts  []phrase.Phrase

	rows, changingRows int
	changed            bool
	start, now         time.Duration
	// step is the greatest time of which every distance between rows is a multiple.
	step time.Duration
	// crowded says that a channel has two values at one time.
	crowded bool
	// disorder is the complaint about the first time that goes back.
	disorder error
}

// survey reads the file until no assumption about it has to be revised. Each is revised only a few times.
func (r *Recording) survey() error {
	for {
		r.channels, r.leftOut, r.allLeftOut = nil, format.Some{}, nil
		s := &surveyor{Recording: r, indexes: map[string]int{}}
		err := s.readAll()
		if err == nil && r.names.outrank(r.channels) || errors.Is(err, stamp.ErrReadAgain) {
			continue
		}
		if s.account(); err != nil {
			return err
		}
		return s.conclude()
	}
}

func (s *surveyor) readAll() (err error) {
	if s.sorted != nil {
		s.sorted = &rowBuffer{Sink: s}
		if s.said, err = s.read(s.sorted); err != nil {
			return err
		}
		if err = s.putInOrder(); err != nil {
			return err
		}
		return s.sorted.replay(s)
	}
	s.said, err = s.read(s)
	// A table with all channels in each row can only be newest first, which shows at once.
	if s.disorder != nil && (s.rows == 1 || s.said.Rows == format.Events || s.said.Unordered) {
		s.sorted = &rowBuffer{}
		return stamp.ErrReadAgain
	}
	return err
}

func (s *surveyor) conclude() error {
	if err := cmp.Or(s.checkRivals(), s.checkMapped()); err != nil {
		return err
	}
	switch {
	case len(s.channels) == 0 && s.leftOut.Count > 0:
		return noSignals{s.problem(0, fmt.Sprint("none of its channels is named as a signal: ", s.leftOut.Phrase()),
			"say which is which in a channel map, with --map; --explain prints one to start from")}
	case s.rows < 2 || len(s.channels) == 0:
		return s.problem(0, "it holds no recording: there are fewer than two different times", "check the export")
	}
	s.Simulated = s.said.Simulated || s.mapping.Simulated
	if err := s.findTiming(); err != nil {
		return err
	}
	s.findInitials()
	s.findDate()
	return nil
}

// noSignals is the refusal that a channel map is sure to lift.
type noSignals struct{ error }

func (n noSignals) Unwrap() error { return n.error }

func (s *surveyor) Channel(name string, line int) (int, error) {
	folded := format.Fold(name)
	if i, known := s.indexes[folded]; known {
		return i, nil
	}
	switch m := s.names.find(name); {
	case m.claim == noClaim && len(s.indexes) >= format.MaxChannels:
		return -1, nil // a log's messages may all differ
	case m.claim == noClaim:
		s.indexes[folded] = -1
		s.leaveOut(name, m)
	case len(s.channels) >= format.MaxChannels:
		return -1, s.problem(line, fmt.Sprintf("more than the limit of %d channels", format.MaxChannels), "export only those of one crossing")
	default:
		s.indexes[folded], s.channels = len(s.channels), append(s.channels, channel{meaning: m, name: folded, written: name, line: line})
	}
	return s.indexes[folded], nil
}

func (s *surveyor) leaveOut(name string, m meaning) {
	const mostListed = 200
	if format.Among(s.mapping.Ignore, name) {
		return
	}
	if s.leftOut.Add(fmt.Sprintf("%.40q", name)); len(s.allLeftOut) < mostListed {
		s.allLeftOut = append(s.allLeftOut, name)
	}
	if m.doubt != "" && len(s.doubts) < len(s.leftOut.First) {
		s.doubts = append(s.doubts, phrase.Of("the channel %v may be a relay's tag or a negation; if it is a signal, name it in a channel map", fmt.Sprintf("%.40q", name)))
	}
}

func (s *surveyor) At(t time.Duration, line int) error {
	switch {
	case s.rows == 0:
		s.start = t
	case t == s.now:
		return nil
	case t < s.now:
		s.disorder = s.goesBack(line, s.now-t)
		return s.disorder
	case t-s.start > maxSpan || t-s.start < 0:
		return s.problem(line, "the recording is longer than the limit of 400 days", "check this time and its unit")
	default:
		for distance := t - s.now; distance != 0; {
			s.step, distance = distance, s.step%distance
		}
	}
	s.rows, s.now, s.changed = s.rows+1, t, false
	return nil
}

func (s *surveyor) Set(i int, v format.Value) {
	c, now := &s.channels[i], s.now-s.start
	if c.values++; c.values == 1 {
		c.first, c.firstAt = v, now
	} else {
		c.rhythm.add(now-c.lastAt, c.last != v)
		s.crowded = s.crowded || now == c.lastAt
	}
	if c.last != v && !s.changed {
		s.changingRows, s.changed = s.changingRows+1, true
	}
	c.last, c.lastAt = v, now
}
