package recording

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// A piece is handed on after so much time, or so many edges.
const (
	pieceTime  = 10 * time.Second
	pieceEdges = 10_000
)

// Play hands on the recording in pieces, each with what is new since the one before.
// All count time from the start of the recording. An error from each ends it.
func (r *Recording) Play(each func(piece *harness.Trace) error) error {
	if r.Own != nil {
		return each(r.Own.Trace)
	}
	p := &player{Recording: r, each: each, indexes: map[string]int{}, states: make([]state, len(r.channels))}
	for i, c := range r.channels {
		p.states[i] = state{value: c.initial, level: c.level(c.initial)}
		if c.initial == format.Unknown {
			p.states[i].level = homeLevel(c.signals[0])
		}
		p.piece.Channels = append(p.piece.Channels, harness.Channel{Signal: c.signals[0], Role: roleOf(c.signals[0]), Initial: p.states[i].level})
	}
	var err error
	if r.sorted != nil {
		err = r.sorted.replay(p)
	} else {
		_, err = r.read(p)
	}
	if err != nil {
		return err
	}
	return p.handOn(p.now + r.timing.resolution)
}

// player is the second reading of a foreign file.
type player struct {
	*Recording
	each    func(*harness.Trace) error
	indexes map[string]int
	states  []state

	piece           harness.Trace
	edges           int
	pieceStart, now time.Duration
}

// state is a channel as the file has it now. While its value is unknown, level is the last that was known.
type state struct {
	value        format.Value
	level        harness.Level
	unknownSince time.Duration
	// sampledAt is the time of its last sample, and gapUntil that up to which a lack of samples is on record.
	sampledAt, gapUntil time.Duration
}

func (p *player) Channel(name string, _ int) (int, error) {
	i, known := p.indexes[name]
	if !known {
		folded := format.Fold(name)
		if i = slices.IndexFunc(p.channels, func(c channel) bool { return c.name == folded }); len(p.indexes) < format.MaxChannels {
			p.indexes[name] = i
		}
	}
	return i, nil
}

func (p *player) At(t time.Duration, _ int) error {
	if t -= p.timing.start; t == p.now {
		return nil
	}
	if (t-p.pieceStart > pieceTime || p.edges > pieceEdges) && p.now > p.pieceStart {
		if err := p.handOn(p.now); err != nil {
			return err
		}
	}
	p.now = t
	return nil
}

// noteGap marks the time since a sampled channel's last sample as not watched, if it is too long.
func (p *player) noteGap(i int) {
	s := &p.states[i]
	if !p.channels[i].sampled {
		return
	}
	gap := p.now - s.sampledAt
	if p.piece.LongestGap = max(p.piece.LongestGap, gap); gap > p.MaxGap && p.now > s.gapUntil {
		p.unwatched(i, max(s.sampledAt, s.gapUntil), "the recording has no sample for "+harness.Seconds(gap))
		s.gapUntil = p.now
	}
}

// Set takes a brief unknown for the uncertainty of an edge, and a longer one for time that was not watched.
func (p *player) Set(i int, v format.Value) {
	s, c, out := &p.states[i], &p.channels[i], &p.piece.Channels[i]
	p.noteGap(i)
	at := p.timing.bounds(p.now)
	if c.sampled {
		at.Earliest, s.sampledAt = min(at.Earliest, s.sampledAt-p.timing.resolution), p.now
	}
	switch {
	case v == s.value:
		return
	case v == format.Unknown:
		s.value, s.unknownSince = v, at.Earliest
		return
	case s.value == format.Unknown && (p.now-s.unknownSince > p.MaxGap || c.level(v) == s.level):
		p.unknownUntilNow(i)
	case s.value == format.Unknown:
		at.Earliest = s.unknownSince
	}
	if s.value = v; c.level(v) != s.level {
		s.level, at.Earliest = c.level(v), at.Earliest-c.Delay
		out.Edges, p.edges = append(out.Edges, harness.Edge{At: at, Level: s.level}), p.edges+1
	}
}

func (p *player) unknownUntilNow(i int) {
	p.unwatched(i, p.states[i].unknownSince, fmt.Sprintf("the recording has no value for %s", p.channels[i].signals[0]))
}

func (p *player) unwatched(i int, since time.Duration, reason string) {
	upset := harness.Upset{Period: harness.Period{From: since, To: p.now}, Reason: reason}
	p.piece.Channels[i].Unwatched, p.edges = append(p.piece.Channels[i].Unwatched, upset.Period), p.edges+1
	if n := len(p.piece.Upsets); n == 0 || p.piece.Upsets[n-1].Period != upset.Period || p.piece.Upsets[n-1].Reason != reason {
		p.piece.Upsets = append(p.piece.Upsets, upset)
	}
}

func (p *player) handOn(end time.Duration) error {
	for i := range p.states {
		p.noteGap(i)
		if s := &p.states[i]; s.value == format.Unknown && p.now-s.unknownSince > p.MaxGap {
			p.unknownUntilNow(i)
			s.unknownSince = p.now
		}
	}
	piece := p.piece
	piece.End, piece.LongestGap = end, max(piece.LongestGap, p.timing.period)
	p.piece, p.edges, p.pieceStart = harness.Trace{Channels: slices.Clone(piece.Channels)}, 0, end
	for i, c := range p.channels {
		p.piece.Channels[i].Edges, p.piece.Channels[i].Unwatched = nil, nil
		for _, signal := range c.signals[1:] {
			first := piece.Channels[i]
			piece.Channels = append(piece.Channels, harness.Channel{Signal: signal, Role: first.Role, Initial: first.Initial,
				Edges: slices.Clone(first.Edges), Unwatched: slices.Clone(first.Unwatched)})
		}
	}
	return p.each(&piece)
}
