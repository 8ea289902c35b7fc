package explore

import (
	"errors"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// How many shorter histories are tried for all causes together, and the least for each, which is also the most on a real clock.
const triesInAll, fewestTries = 150, 12

// cause is one way in which the sweep saw a rule broken, with the shortest history that shows it.
type cause struct {
	history Scenario
	name    phrase.Phrase
	result  record.Result
	count   int
}

// sameCause tells whether two results broke the same rule by the same kind of claim.
func sameCause(a, b record.Result) bool {
	claim := func(r record.Result) harness.Claim {
		if len(r.Findings) == 0 {
			return ""
		}
		return r.Findings[0].Claim
	}
	return a.Rule == b.Rule && a.Verdict == b.Verdict && claim(a) == claim(b)
}

func (w *sweeping) note(history Scenario, name phrase.Phrase, broken record.Result) {
	i := slices.IndexFunc(w.causes, func(c *cause) bool { return sameCause(c.result, broken) })
	if i < 0 {
		w.causes = append(w.causes, &cause{history, name, broken, 1})
		return
	}
	if c := w.causes[i]; broken.Trace.End < c.result.Trace.End {
		c.history, c.name, c.result = history, name, broken
	}
	w.causes[i].count++
}

// enterCauses puts one result on record for each cause, with a scenario that shows it again.
func (w *sweeping) enterCauses() {
	for _, c := range w.causes {
		tries := max(triesInAll/len(w.causes), fewestTries)
		if w.CostsRigTime() || w.FailFast() {
			tries = fewestTries
		}
		w.shrink(c, tries)
		c.result.Count = c.count
		c.result.Replay = string(c.history.File("Breaks "+c.result.Rule+": "+c.result.Reason, ReplayAdvice))
		w.Enter(c.result)
	}
}

// ReplayAdvice is the comment in a scenario file that says how to play it.
const ReplayAdvice = "`sbvhil run --replay FILE`, with the same --site and --rig, plays it again."

var errCutShort = errors.New("a history was cut short")

func (w *sweeping) shrink(c *cause, tries int) {
	name := phrase.Of("%v, shrunk for %v", c.name, c.result.Rule)
	// If the plant no longer comes home, the shortest history so far must do.
	c.history, _ = Shrink(c.history, tries, func(shorter Scenario) (bool, error) {
		outcome := w.try(shorter, name)
		if outcome.CutShort {
			return false, errCutShort
		}
		i := slices.IndexFunc(outcome.Broken, func(r record.Result) bool { return sameCause(c.result, r) })
		if i >= 0 {
			c.result = outcome.Broken[i]
		}
		return i >= 0, nil
	})
}
