package harness

import "time"

// Limit is what a duration may be. Both ends are inclusive; an end that is not set lies at ±Forever.
type Limit struct {
	Min, Max time.Duration
	// Below and Above widen the limit by a stated tolerance.
	Below, Above time.Duration
}

// Between is a limit with two ends.
func Between(lowest, highest time.Duration) Limit { return Limit{Min: lowest, Max: highest} }

// AtMost is a limit with an upper end only.
func AtMost(highest time.Duration) Limit { return Between(-Forever, highest) }

// AtLeast is a limit with a lower end only.
func AtLeast(lowest time.Duration) Limit { return Between(lowest, Forever) }

// Tolerating widens both ends.
func (l Limit) Tolerating(tolerance time.Duration) Limit {
	l.Below, l.Above = tolerance, tolerance
	return l
}

// HasMin tells whether the lower end is set.
func (l Limit) HasMin() bool { return l.Min > -Forever }

// HasMax tells whether the upper end is set.
func (l Limit) HasMax() bool { return l.Max < Forever }

// Lowest is the least value that passes.
func (l Limit) Lowest() time.Duration { return l.Min - l.Below }

// Highest is the greatest value that passes.
func (l Limit) Highest() time.Duration { return l.Max + l.Above }

// Judge applies the decision rule of ILAC G8: wholly inside passes, wholly outside fails.
func (l Limit) Judge(v Interval) Verdict {
	switch {
	case v.High < l.Lowest() || v.Low > l.Highest():
		return Fail
	case (!l.HasMin() || v.Low >= l.Lowest()) && (!l.HasMax() || v.High <= l.Highest()):
		return Pass
	default:
		return Inconclusive
	}
}

func (l Limit) String() string { return l.Phrase().String() }
