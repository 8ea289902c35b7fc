package specs

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// decisionLag is how long after the offending edge a matcher may still be reading the trace: a lamp is
// known to have stopped flashing only a whole flash later.
const decisionLag = 2 * time.Second

// breachedAt is the time by which a finding that is no pass was complete. Passes come after all of those.
func breachedAt(f harness.Finding) time.Duration {
	switch {
	case f.Verdict == harness.Pass:
	case f.At != nil:
		return f.At.Latest
	case f.Window != nil:
		return f.Window.To
	}
	return harness.Forever
}

// discount makes a failure inconclusive unless it was complete before the first upset began.
func discount(f harness.Finding, upsets []harness.Upset) harness.Finding {
	i := slices.IndexFunc(upsets, func(u harness.Upset) bool { return u.From <= breachedAt(f)+decisionLag })
	if f.Verdict == harness.Fail && i >= 0 {
		f.Verdict, f.Measurement = harness.Inconclusive, nil
		f = f.Adding(phrase.Of("that may be the rig's doing (%v)", describeUpset(upsets[i])))
	}
	return f
}

// spoiling finds the first upset that forbids a pass. One that was mended counts only in a case that is undecided anyway.
func spoiling(upsets []harness.Upset, undecided bool) (upset harness.Upset, found bool) {
	if i := slices.IndexFunc(upsets, func(u harness.Upset) bool { return !u.Mended || undecided }); i >= 0 {
		return upsets[i], true
	}
	return upset, false
}

func describeUpset(u harness.Upset) phrase.Phrase {
	return phrase.Of("at %v, %v", harness.Interval{Low: max(u.From, 0), High: max(u.To, 0)}, wordsOfUpset(u))
}

func wordsOfUpset(u harness.Upset) phrase.Phrase { return cmp.Or(u.Why, phrase.Of(u.Reason)) }

func describeRig(result *record.Result) {
	result.LongestGapSeconds = result.Trace.LongestGap.Seconds()
	result.LatenessSeconds = result.Trace.WorstLateness.Seconds()
	result.Bounces = result.Trace.Bounces
	for _, channel := range result.Trace.Channels {
		if channel.ByHand && len(channel.Edges) > 0 {
			result.ByHand = append(result.ByHand, channel.Signal)
		}
	}
}
