package explore

import (
	"context"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Try plays one scenario. Its results are the failures of the duties, and then its own.
func (e *Explorer) Try(ctx context.Context, bench func(*site.Site) (*harness.Bench, error), s Scenario) (results []record.Result, err error) {
	err = e.Plan(s).Run(ctx, specs.Runner{Bench: bench, Finished: func(result record.Result) error {
		results = append(results, result)
		return nil
	}})
	return results, err
}

// Broken is the failure that says most about a scenario's results: a duty's, or else its own.
func Broken(results []record.Result) (failure record.Result, found bool) {
	i := slices.IndexFunc(results, func(r record.Result) bool { return r.Verdict == harness.Fail })
	if i < 0 {
		return failure, false
	}
	return results[i], true
}

// Narrow shrinks a scenario that broke a rule to a short one that breaks the same. Each one that is
// shorter than the last goes to better, with its results.
func (e *Explorer) Narrow(ctx context.Context, bench func(*site.Site) (*harness.Bench, error), s Scenario, rule string, tries int,
	better func(Scenario, []record.Result) error) (Scenario, error) {
	s.Name += ", shrunk"
	return Shrink(s, tries, func(candidate Scenario) (bool, error) {
		results, err := e.Try(ctx, bench, candidate)
		if err != nil || !slices.ContainsFunc(results, func(r record.Result) bool { return r.Rule == rule && r.Verdict == harness.Fail }) {
			return false, err
		}
		return true, better(candidate, results)
	})
}
