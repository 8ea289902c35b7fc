package runjob

import (
	"context"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// ShowPlan lists what the run would play, with the time that the reference controller takes for it.
func (j *Job) ShowPlan(ctx context.Context) error {
	var done []record.CaseID
	if j.Earlier != nil {
		for _, result := range j.Earlier.Results {
			if result.Verdict != harness.Inconclusive {
				done = append(done, result.CaseID)
			}
		}
	}
	expected, err := simrun.Estimate(ctx, j.Plan, j.Wired, done)
	if err != nil {
		return exit.With(exit.Incomplete, err)
	}
	cases, remarks := without(j.Plan.Cases(), done), map[record.CaseID]string{}
	for _, gap := range j.Gaps() {
		for _, id := range cases {
			if id.Site == gap.Site && id.Rule == gap.Rule && id.Case == gap.Case {
				remarks[id] = "not-tested: the rig lacks " + target.Listed(gap.Lacking)
			}
		}
	}
	j.Console.Warn(j.Warnings()...)
	j.Console.Plan(cases, expected, remarks)
	return nil
}
