package match

import (
	"math"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// values is what a channel tells of a period. Since each change has bounds, more values are possible than sure.
type values struct {
	sure, possible extremes
	// garbled says that a possible value was no number. unwatched says that there may have been others.
	garbled, unwatched bool
}

// extremes are the lowest and highest of some values, and where each was first seen.
type extremes struct {
	low, high       float64
	lowest, highest harness.Edge
}

func (e *extremes) empty() bool { return e.low > e.high }

func (e *extremes) include(value harness.Edge) {
	if level := float64(value.Level); level < e.low {
		e.low, e.lowest = level, value
	}
	if level := float64(value.Level); level > e.high {
		e.high, e.highest = level, value
	}
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

func valuesDuring(channel *harness.Channel, during harness.Period) values {
	none := extremes{low: math.Inf(1), high: math.Inf(-1)}
	v := values{sure: none, possible: none}
	if during.To < max(during.From, 0) {
		return v
	}
	v.unwatched = during.From < 0 || slices.ContainsFunc(channel.Unwatched, func(p harness.Period) bool { return p.From < during.To && p.To > during.From })
	value := harness.Edge{At: harness.Exactly(-harness.Forever), Level: channel.Initial}
	for _, next := range channel.Edges {
		v.consider(channel, value, next.At, during)
		value = next
	}
	v.consider(channel, value, harness.Exactly(harness.Forever), during)
	return v
}

// consider places a value that stood from its own instant until it ended.
func (v *values) consider(channel *harness.Channel, value harness.Edge, ended harness.Instant, during harness.Period) {
	began := value.At
	if ended.Latest <= during.From || (began.Earliest >= during.To && began.Latest > during.To) {
		return
	}
	if !finite(float64(value.Level)) {
		v.garbled = true
		return
	}
	if began.Latest <= during.From {
		value.At = harness.Exactly(during.From)
	}
	v.possible.include(value)
	from, to := max(began.Latest, during.From), min(ended.Earliest, during.To)
	hidden := slices.ContainsFunc(channel.Unwatched, func(p harness.Period) bool { return p.From <= from && from < p.To && to <= p.To })
	if began.Latest <= during.To && (ended.Earliest > during.From || began.Earliest >= during.From) && !hidden {
		v.sure.include(value)
	}
}
