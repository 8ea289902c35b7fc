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
	r := rate{slowest, fastest, harness.Between(perFlash(fastest), perFlash(slowest)).Tolerating(tolerance)}
	return newSpan(func(lamp harness.Condition, from, until harness.Event) harness.Finding {
		sure, possible := harness.Period{From: from.Latest, To: until.Earliest}, harness.Period{From: from.Earliest, To: until.Latest}
		unknown := func() harness.Finding {
			f := r.finding(lamp, harness.Inconclusive)
			f.Seen, f.Words = notKnown, undecided(lamp, over(from, until))
			return f
		}
		if math.IsNaN(slowest) || math.IsNaN(fastest) {
			return unknown()
		}
		// What was watched can show a fault. Only the whole window can show that there was none.
		watched := sure
		for _, gap := range lamp.Unwatched() {
			if gap.From < possible.To && gap.To > possible.From {
				if f := r.judge(lamp, harness.Period{From: watched.From, To: min(gap.From, sure.To)}); f.Verdict == harness.Fail {
					return f
				}
				watched.From = max(watched.From+1, gap.To)
			}
		}
		f := r.judge(lamp, watched)
		if f.Verdict == harness.Pass && (watched != sure || sure.To > lamp.End || (possible != sure && r.judge(lamp, possible).Verdict == harness.Fail)) {
			return unknown()
		}
		return f
	})
}

// rate is the permitted flashes a minute, and the time from one to the next that follows from them.
type rate struct {
	slowest, fastest float64
	period           harness.Limit
}

func (r rate) finding(lamp harness.Condition, verdict harness.Verdict) harness.Finding {
	return harness.Finding{Verdict: verdict, Claim: harness.Flashes, Expected: fmt.Sprintf("%s to flash %g to %g times a minute", lamp.Name, r.slowest, r.fastest)}
}

func (r rate) judge(lamp harness.Condition, during harness.Period) harness.Finding {
	f, period := r.finding(lamp, harness.Fail), r.period
	say := func(f harness.Finding, seen phrase.Phrase) harness.Finding {
		f.Seen = seen.String()
		f.Words = phrase.Of("%v showed %v; the limit is %v to %v flashes a minute", lamp, seen, r.slowest, r.fastest)
		return f
	}
	for _, p := range lamp.Phases() {
		if p.From, p.To = max(p.From, during.From), min(p.To, during.To); p.Length() > period.Highest() {
			f.At = &harness.Instant{Earliest: p.From, Latest: p.From + period.Highest()}
			return say(f, phrase.Of("steady light for %v", p.Length()))
		}
	}
	flashes := slices.DeleteFunc(lamp.Onsets(), func(at harness.Instant) bool { return at.Latest < during.From || at.Latest > during.To })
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

// perFlash lies from a millisecond to a day, so that a rate of zero or infinity is no limit.
func perFlash(perMinute float64) time.Duration {
	return time.Duration(min(max(float64(time.Minute)/max(perMinute, 0), float64(time.Millisecond)), float64(24*time.Hour)))
}

func perMinute(perFlash time.Duration) float64 { return float64(time.Minute) / float64(perFlash) }
