package runjob

import (
	"context"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

func (j *Job) beginPage(cases int) {
	left, asks := livepage.Simulated, false
	if j.File != nil {
		left, asks = livepage.Unopened, j.File.Field() || slices.ContainsFunc(j.Signals, j.File.ByHand)
	}
	j.Page.Expect(cases, nil)
	j.rec.ShowOn(j.Page, left)
	j.Page.OfferChecklist(j.rec.AddCheck, asks)
}

// estimateForPage gives the slowed simulator a time left. A sweep would keep the page empty for too long.
func (j *Job) estimateForPage(ctx context.Context, done []record.CaseID) {
	if j.Page == nil || j.Record.Selection.Depth == record.Full {
		return
	}
	if expected, err := simrun.Estimate(ctx, j.Plan, j.Wired, done); err == nil {
		j.Page.Expect(len(expected), expected)
	}
}

// shown has the runner tell the live page of each bench, case and step.
func (j *Job) shown(ctx context.Context, runner specs.Runner) specs.Runner {
	if j.Page == nil {
		return runner
	}
	benchFor, starting := runner.Bench, runner.Starting
	runner.Bench = func(s *site.Site) (*harness.Bench, error) {
		bench, err := benchFor(s)
		if err == nil {
			j.Page.Show(ctx, s, bench)
		}
		return bench, err
	}
	runner.Starting = func(id record.CaseID) {
		if j.Page.Starting(id, j.Record.Titles[id.Case]); starting != nil {
			starting(id)
		}
	}
	runner.Stepped = j.Page.Stepped
	return runner
}
