package harness

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Trace is everything that was driven and sensed from time zero to End.
type Trace struct {
	End      time.Duration `json:"end_ns"`
	Channels []Channel     `json:"channels"`
	// Upsets are the rig's own failings, in the order noticed.
	Upsets []Upset `json:"upsets,omitempty"`
	// LongestGap is the longest time between two samples of one device.
	LongestGap time.Duration `json:"longest_gap_ns"`
	// WorstLateness is the most that a scripted stimulus came after its time.
	WorstLateness time.Duration `json:"worst_lateness_ns"`
	// Bounces counts how often a contact left its new level again for a moment. Each is part of its edge.
	Bounces int `json:"bounces,omitempty"`
}

// Channel is one signal's history.
type Channel struct {
	Signal Signal `json:"signal"`
	Role   Role   `json:"role"`
	// ByHand marks a signal that a person worked when asked.
	ByHand  bool   `json:"by_hand,omitempty"`
	Initial Level  `json:"initial"`
	Edges   []Edge `json:"edges,omitempty"`
	// Unwatched is the time for which nothing is known of the signal.
	Unwatched []Period `json:"unwatched,omitempty"`
}

// Edge is a change to a new level.
type Edge struct {
	At    Instant `json:"at"`
	Level Level   `json:"level"`
}

// Upset is something that the rig did wrong: a gap in sampling, a lost link, a late stimulus.
type Upset struct {
	Period
	// Reason says what happened and what to change on the rig.
	Reason string `json:"reason"`
	// Why is the reason for a protocol in either language.
	Why phrase.Phrase `json:"why,omitzero"`
	// Mended marks a link that was back within max_gap with its outputs intact, or one signal whose level was unknown.
	// What was then seen to hold still passes, but nothing after it fails. Over any other upset a case does neither.
	Mended bool `json:"mended,omitempty"`
}

func newUpset(p Period, why phrase.Phrase) Upset {
	return Upset{Period: p, Reason: why.String(), Why: why}
}

func mended(p Period, why phrase.Phrase) Upset {
	upset := newUpset(p, why)
	upset.Mended = true
	return upset
}

// Channel finds a signal's history, or nil if the trace has none.
func (t *Trace) Channel(s Signal) *Channel {
	for i := range t.Channels {
		if t.Channels[i].Signal == s {
			return &t.Channels[i]
		}
	}
	return nil
}

// Until is the trace as it stood at end. It shares its edges with t.
func (t *Trace) Until(end time.Duration) *Trace {
	if end >= t.End {
		return t
	}
	cut := *t
	cut.End = end
	cut.Upsets = slices.DeleteFunc(slices.Clone(t.Upsets), func(u Upset) bool { return u.From >= end })
	cut.Channels = slices.Clone(t.Channels)
	for i := range cut.Channels {
		c := &cut.Channels[i]
		if n := slices.IndexFunc(c.Edges, func(e Edge) bool { return e.At.Earliest >= end }); n >= 0 {
			c.Edges = c.Edges[:n:n]
		}
		c.Unwatched = slices.DeleteFunc(slices.Clone(c.Unwatched), func(p Period) bool { return p.From >= end })
	}
	return &cut
}
