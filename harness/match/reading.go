package match

import (
	"math"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Read expects every value of an analogue signal in the period to lie from lowest to highest, and records
// their range as a measurement. The subject is the signal's *harness.Channel. An infinite limit is none.
//
// A bad value that may have come just outside the period decides nothing, and neither does one that is no number.
func Read(measurement string, lowest, highest float64, during harness.Period) Matcher {
	return reading{measurement, lowest, highest, during, false}.matcher()
}

// Peak is Read for the highest value alone.
func Peak(measurement string, lowest, highest float64, during harness.Period) Matcher {
	return reading{measurement, lowest, highest, during, true}.matcher()
}

type reading struct {
	name            string
	lowest, highest float64
	during          harness.Period
	peak            bool
}

func (r reading) matcher() judging {
	return func(subject any) harness.Finding {
		channel, ok := subject.(*harness.Channel)
		if !ok || channel == nil {
			return cannotJudge(subject, "a *harness.Channel")
		}
		return r.judge(channel)
	}
}

func (r reading) judge(channel *harness.Channel) harness.Finding {
	definition, _ := channel.Signal.Definition()
	unit, verb := definition.Unit, " to read "
	if r.peak {
		verb = " to peak at "
	}
	limit := r.limit(unit)
	f := harness.Finding{Verdict: harness.Inconclusive, Claim: harness.Reads, Signals: []harness.Signal{channel.Signal}, Window: &r.during,
		Expected: strings.TrimSpace(string(channel.Signal) + verb + limit.String())}
	values := valuesDuring(channel, r.during)
	low, high := values.possible.low, values.possible.high
	if r.peak {
		low = max(values.sure.high, values.possible.low)
	}
	switch offender := r.offender(values); {
	case offender != nil:
		f.Verdict, f.At, low, high = harness.Fail, &offender.At, float64(offender.Level), float64(offender.Level)
	case values.garbled:
		f.Seen = "a value that is no number"
		f.Words = phrase.Of("%v gave a value that is no number: check the sensor, and the signal's type and word order", channel.Signal)
		return f
	case values.unwatched || values.possible.empty():
		f.Seen, f.Words = notKnown, undecided(channel.Signal, phrase.Of("in the time of the reading"))
		return f
	case low >= r.lowest && high <= r.highest:
		f.Verdict = harness.Pass
	}
	return r.measured(f, channel.Signal, low, high, unit)
}

// offender is a value that surely stood in the period and breaks the limits, if there is one.
func (r reading) offender(values values) *harness.Edge {
	switch {
	case values.sure.empty():
		return nil
	case values.sure.high > r.highest:
		return &values.sure.highest
	case !r.peak && values.sure.low < r.lowest:
		return &values.sure.lowest
	case r.peak && values.possible.high < r.lowest && !values.garbled && !values.unwatched:
		return &values.sure.highest
	default:
		return nil
	}
}

func (r reading) measured(f harness.Finding, signal harness.Signal, low, high float64, unit string) harness.Finding {
	f.Measurement = &harness.Measurement{Name: r.name, Unit: unit, Low: low, High: high}
	if finite(r.lowest) {
		f.Measurement.Min = &r.lowest
	}
	if finite(r.highest) {
		f.Measurement.Max = &r.highest
	}
	seen := quantity(low, unit)
	if low != high {
		seen = phrase.Of("%v to %v", low, quantity(high, unit))
	}
	f.Seen, f.Words = seen.String(), phrase.Of("%v read %v; the limit is %v", signal, seen, r.limit(unit))
	if r.peak {
		f.Words = phrase.Of("%v peaked at %v; the limit is %v", signal, seen, r.limit(unit))
	}
	if f.Verdict == harness.Inconclusive {
		return f.Adding(phrase.Of("a value that decides it came too near an end of the period for this rig: poll faster"))
	}
	return f
}

func (r reading) limit(unit string) phrase.Phrase {
	switch {
	case math.IsInf(r.lowest, -1):
		return phrase.Of("no more than %v", quantity(r.highest, unit))
	case math.IsInf(r.highest, 1):
		return phrase.Of("at least %v", quantity(r.lowest, unit))
	default:
		return phrase.Of("%v to %v", r.lowest, quantity(r.highest, unit))
	}
}

func quantity(value float64, unit string) phrase.Phrase {
	return phrase.Join(" ", phrase.Of("%v", value), phrase.Verbatim(unit))
}
