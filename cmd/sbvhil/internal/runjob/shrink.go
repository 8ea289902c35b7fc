package runjob

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// violation is the first sequence that broke a rule, or a shorter one that does too.
type violation struct {
	scenario explore.Scenario
	failure  record.Result
}

// playSequences runs the plan of an exploration, and shrinks the first violation of each rule while the rig is still held.
func (j *Job) playSequences(ctx context.Context, runner specs.Runner) error {
	e, finished := j.Exploration, runner.Finished
	if e.Drawn {
		j.Console.Note("Exploring %s with --seed %d.", console.Count(len(e.Scenarios), "sequence"), e.Seed)
	}
	var found []violation
	var results []record.Result
	answered := false
	runner.Finished = func(result record.Result) error {
		if results = append(results, result); result.Rule == explore.Rule.ID {
			played := e.Scenarios[slices.IndexFunc(e.Scenarios, func(s explore.Scenario) bool { return s.Name == result.Case })]
			for _, r := range results {
				if r.Verdict == harness.Fail && !r.Summary && !slices.ContainsFunc(found, func(other violation) bool { return other.failure.Rule == r.Rule }) {
					found = append(found, violation{played, r})
				}
			}
			results, answered = nil, answered || explore.Answered(result) || result.Trace == nil
		}
		return finished(result)
	}
	err := j.Plan.Run(ctx, runner)
	if !e.Drawn {
		found = nil
	}
	for _, v := range found {
		err = cmp.Or(j.writeScenario(v), err)
	}
	runner.Finished = finished
	for _, v := range found {
		if err == nil || errors.Is(err, specs.ErrFailedFast) {
			err = cmp.Or(j.shrink(ctx, runner, v), err)
		}
		j.Console.Note("Play it again with --replay %s", filepath.Join(j.dir, v.fileName()))
	}
	if err == nil && !answered && e.Drawn {
		return errors.New("the controller never changed an output, so nothing was put to the test")
	}
	return err
}

// shrink keeps the file up to date, since on a real rig it takes long enough to be interrupted.
func (j *Job) shrink(ctx context.Context, runner specs.Runner, first violation) error {
	e, shortest := j.Exploration, first
	j.Console.Halt()
	j.Console.Note("\n%s broke %s. Shrinking its %s:", first.scenario.Name, first.failure.Rule, console.Count(len(first.scenario.Steps), "step"))
	_, err := e.Explorer.Narrow(ctx, runner.Bench, first.scenario, first.failure.Rule, e.Tries, func(s explore.Scenario, results []record.Result) error {
		failed := func(r record.Result) bool { return r.Rule == first.failure.Rule && r.Verdict == harness.Fail }
		shortest = violation{s, results[slices.IndexFunc(results, failed)]}
		return j.writeScenario(shortest)
	})
	for _, step := range shortest.scenario.Steps {
		j.Console.Note("  - %s", step)
	}
	if shortest.scenario.Name != first.scenario.Name {
		err = cmp.Or(runner.Finished(shortest.failure), err)
	}
	return err
}

func (v violation) fileName() string { return "scenario-" + v.failure.Rule + ".yaml" }

func (j *Job) writeScenario(v violation) error {
	text := v.scenario.File("Breaks "+v.failure.Rule+": "+v.failure.Reason, explore.ReplayAdvice)
	return j.rec.Attach(v.fileName(), text)
}
