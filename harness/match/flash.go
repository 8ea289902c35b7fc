package match

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// flashesToAverage is over how many flashes the tolerance is spread, at most, when the mean rate is judged.
const flashesToAverage = 5

// Flash expects a lamp to flash evenly, at a rate from slowest to fastest per minute, whenever it is in
// use in the window. The subject is the lamp itself; that it is in use throughout is for StayOn to judge.
func Flash(slowest, fastest float64, tolerance time.Duration) *Span {
	period := harness.Between(perFlash(fastest), perFlash(slowest)).Tolerating(tolerance)
	return newSpan(func(lamp harness.Condition, from, until harness.Event) harness.Finding {
		f := harness.Finding{Verdict: harness.Fail, Claim: harness.Flashes,
			Expected: fmt.Sprintf("%s to flash %g to %g times a minute", lamp.Name, slowest, fastest)}
		say := func(f harness.Finding, seen phrase.Phrase) harness.Finding {
			f.Seen = seen.String()
			f.Words = phrase.Of("%v showed %v; the limit is %v to %v flashes a minute", lamp, seen, slowest, fastest)
			return f
		}
		for _, p := range lamp.Phases() {
			if p.From, p.To = max(p.From, from.Latest), min(p.To, until.Earliest); p.Length() > period.Highest() {
				f.At = &harness.Instant{Earliest: p.From, Latest: p.From + period.Highest()}
				return say(f, phrase.Of("steady light for %v", p.Length()))
			}
		}
		flashes := slices.DeleteFunc(lamp.Onsets(), func(at harness.Instant) bool {
			return at.Latest < from.Earliest || at.Latest > until.Earliest
		})
		if len(flashes) < 3 {
			f.Verdict = harness.Inconclusive
			return say(f, phrase.Of("too few flashes to tell"))
		}
		flashes = flashes[1:] // a flasher that runs freely cuts the first one short
		doubtful := f
		for i, flash := range flashes[1:] {
			between := flash.Sub(flashes[i])
			if verdict := period.Judge(between); verdict != harness.Pass {
				doubtful = say(f, phrase.Of("%v from one flash to the next", between))
				doubtful.Verdict, doubtful.At = verdict, &flash
				if verdict == harness.Fail {
					return doubtful
				}
			}
		}
		if f = judgeRate(f, flashes, period); f.Verdict == harness.Pass && doubtful.At != nil {
			return doubtful.Adding(phrase.Of("that may be a dropout: poll faster"))
		}
		return say(f, phrase.Of("about %v flashes a minute", math.Round((f.Measurement.Low+f.Measurement.High)*5)/10))
	})
}

func judgeRate(f harness.Finding, flashes []harness.Instant, period harness.Limit) harness.Finding {
	n := time.Duration(len(flashes) - 1)
	total := flashes[n].Sub(flashes[0])
	mean := harness.Interval{Low: max(total.Low/n, time.Millisecond), High: (total.High + n - 1) / n}
	period = period.Tolerating(period.Above / min(n, flashesToAverage))
	slowest, fastest := perMinute(period.Max), perMinute(period.Min)
	f.Verdict = period.Judge(mean)
	f.Measurement = &harness.Measurement{
		Name: "flash_rate", Unit: "1/min", Low: perMinute(mean.High), High: perMinute(mean.Low), Min: &slowest, Max: &fastest,
		Below: slowest - perMinute(period.Highest()), Above: perMinute(max(period.Lowest(), time.Millisecond)) - fastest,
	}
	return f
}

func perFlash(perMinute float64) time.Duration {
	return time.Duration(float64(time.Minute) / perMinute)
}

func perMinute(perFlash time.Duration) float64 { return float64(time.Minute) / float64(perFlash) }
