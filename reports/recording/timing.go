package recording

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// timing says how a time in the file bounds the edge that it stands for.
type timing struct {
	start time.Duration
	// period is the time between two samples, and zero for a recorder that misses no change.
	period time.Duration
	// resolution is by how much a time may have been rounded, either way.
	resolution time.Duration
}

// bounds is when an edge happened that the row at now shows, unless an earlier sample says otherwise.
func (t timing) bounds(now time.Duration) harness.Instant {
	return harness.Instant{Earliest: now - t.period - t.resolution, Latest: now + t.resolution}
}

// findSampled marks the channels that have a row for each sample, and tells whether all have.
func (s *surveyor) findSampled() (all bool) {
	switch s.said.Rows {
	case format.Samples:
		all = true
	case format.SamplesOrChanges:
		// Rows that change no signal are samples, unless other channels' changes account for them.
		regular := s.said.Repeats > s.rows/4 || (s.now-s.start)/time.Duration(s.rows-1) <= 2*s.step
		all = s.changingRows < s.rows/2 && regular || s.said.Counted
	case format.Events:
		all = slices.ContainsFunc(s.channels, func(c channel) bool { return c.rhythm.isCyclic() }) &&
			!slices.ContainsFunc(s.channels, func(c channel) bool { return c.rhythm.changes > 0 && !c.rhythm.isCyclic() })
	case format.Changes:
	}
	for i := range s.channels {
		c := &s.channels[i]
		c.sampled = all || s.said.Rows == format.Events && c.rhythm.isCyclic()
	}
	return all
}

// findTiming takes what the map and the file state, and else the coarsest grid on which all its times lie.
func (s *surveyor) findTiming() error {
	m := s.mapping
	if s.said.Counted && m.SamplePeriod > 0 && s.changingRows > s.rows/2 && s.said.Repeats < s.rows/4 {
		return s.problem(0, "most of its rows change a signal, so they are changes and not samples, and nothing says when they happened", "export the recording with its times")
	}
	s.MaxGap, s.timing = cmp.Or(m.MaxGap, s.MaxGap), timing{start: s.start, period: max(m.SamplePeriod, s.said.SamplePeriod), resolution: m.Resolution}
	t, everySample := &s.timing, s.findSampled()
	var where phrase.Phrase
	switch {
	case everySample:
		where = phrase.Of("Each edge is taken to lie between its row and the one before")
	case t.period > 0:
		where = phrase.Of("Each edge is taken to lie up to one sample period of %v before its time", exactly(t.period))
	case t.resolution > 0:
		where = phrase.Of("Each edge is taken to lie at its time, with no change missed")
	case s.step > s.MaxGap:
		return s.problem(0, fmt.Sprintf("its times are all multiples of %s, and nothing says what happened in between", s.step),
			fmt.Sprintf("export it with milliseconds, or name their column as columns.milliseconds in a channel map; else give resolution: %s there if the recorder notes every change", s.step))
	default:
		t.period, t.resolution = s.step, s.step
		where = phrase.Of("No sample period or resolution is stated. All times are multiples of %v, which is taken for both: each edge is taken to lie up to that much before its time", exactly(s.step))
	}
	if s.holdToWrittenTimes(everySample); t.resolution > 0 {
		where = phrase.Of("%v, give or take %v", where, exactly(t.resolution))
	}
	s.note(phrase.Of("%v.", where))
	return s.checkSampling()
}

// holdToWrittenTimes lets no map make the times finer than the file has them. A recorder's true resolution is of no use
// to a file that has lost its milliseconds.
func (s *surveyor) holdToWrittenTimes(everySample bool) {
	const beyondChance = 12
	t, written := &s.timing, s.said.Quantum
	if s.step >= time.Second && s.rows >= beyondChance && !everySample {
		written = max(written, time.Second)
	}
	if everySample && s.crowded {
		written = max(written, s.step)
	}
	if (!everySample || s.crowded) && written > max(t.period, t.resolution) {
		if s.mapping.SamplePeriod+s.mapping.Resolution > 0 {
			s.warn(phrase.Of("the file gives its times only to %v, so the finer figure in the map is not used", exactly(written)))
		}
		t.resolution = written
	}
	if s.sorted != nil {
		t.resolution += s.sorted.slip
	}
}

func (s *surveyor) checkSampling() error {
	longest := s.timing.period
	for _, c := range s.channels {
		if c.sampled && c.values > 1 {
			longest = max(longest, (c.lastAt-c.firstAt)/time.Duration(c.values-1))
		}
	}
	if longest > s.MaxGap {
		return s.problem(0, fmt.Sprintf("its samples are more than %s apart, so a lamp could fail unseen", s.MaxGap), "record faster, or record each change")
	}
	return nil
}

// exactly keeps a time from being rounded to milliseconds.
func exactly(d time.Duration) string { return d.String() }
