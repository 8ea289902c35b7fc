package site

import "github.com/sbvhil/sbvhil/harness"

// CrossingTrack is one of the tracks that run over a crossing. Each has its own contacts, request and ÜS.
// Road signals, barriers, hand controls and supplies belong to the whole plant.
type CrossingTrack int

// The tracks. A crossing on a single line has only the first.
const (
	Track1 CrossingTrack = 1
	Track2 CrossingTrack = 2
)

// Signal is this track's counterpart of a signal of the first track: "k1" on the second track is "t2.k1".
// A signal of the whole plant, such as the key HE, keeps its name.
func (t CrossingTrack) Signal(s harness.Signal) harness.Signal {
	if t != Track2 || !repeatedOnTrack2[s] {
		return s
	}
	return "t2." + s
}

// Signals is [CrossingTrack.Signal] for each of several.
func (t CrossingTrack) Signals(signals ...harness.Signal) []harness.Signal {
	own := make([]harness.Signal, len(signals))
	for i, s := range signals {
		own[i] = t.Signal(s)
	}
	return own
}

// Other is the track beside this one.
func (t CrossingTrack) Other() CrossingTrack { return Track1 + Track2 - t }

// DoubleTrack tells whether two tracks run over the crossing.
func (c *Crossing) DoubleTrack() bool { return c.Tracks == 2 }

// EachTrack lists the crossing's tracks.
func (c *Crossing) EachTrack() []CrossingTrack {
	if c.DoubleTrack() {
		return []CrossingTrack{Track1, Track2}
	}
	return []CrossingTrack{Track1}
}

// onEachTrack repeats signals of the first track for every track.
func (c *Crossing) onEachTrack(signals []harness.Signal) (all []harness.Signal) {
	for _, t := range c.EachTrack() {
		all = append(all, t.Signals(signals...)...)
	}
	return all
}

// repeatedOnTrack2 holds the first track's signals that the second has too. The vocabulary fills it.
var repeatedOnTrack2 = map[harness.Signal]bool{}
