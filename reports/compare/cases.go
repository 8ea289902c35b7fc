package compare

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// absent stands in for the verdict of a case that a run neither planned nor has.
const absent harness.Verdict = "absent"

// outcome is a case over all its rounds.
type outcome struct {
	id      record.CaseID
	verdict harness.Verdict
	reason  string
	// watched is the scenario in which a rule failed outside its own cases. Such a result is never planned.
	watched string
	// swept says that the sweep made that scenario, and shrank it.
	swept bool
	// duty says that its rule judges other cases only where it is selected.
	duty  bool
	title phrase.Phrase
	// rounds are the measurements of each round that passed or failed.
	rounds [][]harness.Measurement
}

type cases struct {
	run   *record.Run
	order []record.CaseID
	byID  map[record.CaseID]*outcome
}

func judged(v harness.Verdict) bool { return v == harness.Pass || v == harness.Fail }

func casesOf(run *record.Run) *cases {
	c := &cases{run: run, byID: map[record.CaseID]*outcome{}}
	planned := map[record.CaseID]bool{}
	for _, id := range run.Planned {
		o := c.enter(id)
		o.reason, planned[o.id] = run.Stopped, true
	}
	for _, result := range run.Results {
		o := c.enter(result.CaseID)
		if o.verdict == words.NotRun || result.Verdict.WorseThan(o.verdict) {
			o.verdict, o.reason = result.Verdict, result.Reason
		}
		if o.title = result.Title; result.During || result.Verdict == harness.Fail && !planned[o.id] {
			o.watched, o.swept, o.duty = result.Scenario, result.Count > 0, result.During
		}
		if judged(result.Verdict) {
			o.rounds = append(o.rounds, result.Measurements)
		}
	}
	return c
}

func (c *cases) enter(id record.CaseID) *outcome {
	id.Round = 0
	if c.byID[id] == nil {
		c.order, c.byID[id] = append(c.order, id), &outcome{id: id, verdict: words.NotRun}
	}
	return c.byID[id]
}

func (c *cases) get(id record.CaseID) *outcome {
	return cmp.Or(c.byID[id], &outcome{id: id, verdict: absent})
}

// standIn gives a watching rule, which is recorded only when it fails, its verdict in this run.
// It was kept only if the scenario in which it failed before was played again and could be judged.
func (c *cases) standIn(then, now *outcome) *outcome {
	if then.watched == "" || now.verdict != absent {
		return now
	}
	played := func(holds func(record.Result) bool) bool {
		return slices.ContainsFunc(c.run.Results, func(r record.Result) bool {
			again := r.Scenario == then.watched || then.swept && (r.Count > 0 || len(r.Coverage) > 0)
			return r.Site == then.id.Site && again && holds(r)
		})
	}
	switch {
	case played(func(r record.Result) bool { return r.Rule == then.id.Rule && r.Verdict == harness.Fail }):
		return &outcome{verdict: harness.Fail, reason: "it now fails in another case"}
	case then.duty && !slices.ContainsFunc(c.run.Rules, func(r record.Rule) bool { return r.ID == then.id.Rule }):
		return &outcome{verdict: absent, reason: "its rule was not selected"}
	case played(func(r record.Result) bool { return judged(r.Verdict) }):
		return &outcome{verdict: harness.Pass}
	default:
		return &outcome{verdict: absent, reason: "the scenario in which it failed was not judged again"}
	}
}

func verdictChanges(then, now *outcome) []Change {
	change := Change{Old: string(then.verdict), New: string(now.verdict), Detail: now.reason}
	switch {
	case then.verdict == harness.Pass && now.verdict == harness.Pass:
		return nil
	case then.verdict == harness.Fail && now.verdict == harness.Fail:
		change.Kind = StillFailing
	case now.verdict == harness.Fail:
		change.Kind = Worse
	case then.verdict == harness.Fail && now.verdict == harness.Pass:
		change.Kind = Fixed
	case now.verdict == harness.Pass:
		change.Kind = Added
	case judged(then.verdict):
		change.Kind = NoLongerTested
	default:
		change.Kind = StillUntested
	}
	return []Change{change}
}

// endingChanges finds a run that went wrong in a way that no case shows.
func endingChanges(older, newer *record.Run) []Change {
	if ending(older) != "" || ending(newer) == "" {
		return nil
	}
	return []Change{{Kind: Worse, Subject: "the run", Old: "ended in order", New: "did not", Detail: ending(newer)}}
}

func ending(run *record.Run) string {
	switch {
	case run.Stopped != "":
		return run.Stopped
	case len(run.Rig.NotAtRest) > 0:
		return "not left at rest: " + en.Signals(run.Rig.NotAtRest)
	case len(run.Missing()) > 0:
		return "planned cases were not run"
	default:
		return ""
	}
}
