// Package simrun runs specs against a simulated controller, on the virtual clock, with no run folder.
package simrun

import (
	"context"
	"errors"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	_ "github.com/sbvhil/sbvhil/specs/builtin" // the rules
)

// Trial is one controller at one site.
type Trial struct {
	Site *site.Site
	// Model names a defect or a variant. Empty means the reference controller.
	Model     string
	Selection record.Selection
	// Wired tells which signals the rig has. Nil means all.
	Wired func(harness.Signal) bool
}

// Run gives the result of every case.
func (t Trial) Run(ctx context.Context) ([]record.Result, error) {
	plan, err := specs.NewPlan([]*site.Site{t.Site}, t.Selection, harness.Virtual, t.Wired)
	if err != nil {
		return nil, err
	}
	var results []record.Result
	err = plan.Run(ctx, specs.Runner{
		FailFast: t.Selection.FailFast,
		Bench:    Benches(t.Model, t.Wired),
		Finished: func(result record.Result) error {
			results = append(results, result)
			return nil
		},
	})
	if errors.Is(err, specs.ErrFailedFast) {
		err = nil
	}
	return results, err
}

// WorstByRule is the verdict of each rule that has a result.
func WorstByRule(results []record.Result) map[string]harness.Verdict {
	verdicts := map[string]harness.Verdict{}
	for _, r := range results {
		if worst, seen := verdicts[r.Rule]; !seen || r.Verdict.WorseThan(worst) {
			verdicts[r.Rule] = r.Verdict
		}
	}
	return verdicts
}
