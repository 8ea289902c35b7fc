// Package qualify shows that the specs tell good controllers from bad: the evidence that an assessor asks of
// a test tool. Every seeded defect must fail the rule that it breaks, every rule must fail for some defect,
// and no conforming controller may get anything but a pass.
package qualify

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Share is what one of several processes found. Its rows stand under their numbers in the whole.
type Share struct {
	Defects    map[int]DefectRow
	Conforming map[int]ConformingRow
}

// RunShare plays every trial whose number leaves this remainder when it is divided by shares.
func RunShare(ctx context.Context, scope Scope, remainder, shares int) (Share, error) {
	simrun.CollectSeldom()
	share := Share{map[int]DefectRow{}, map[int]ConformingRow{}}
	all, err := scope.sites()
	if err != nil {
		return share, err
	}
	for n, defect := range sim.Defects() {
		if n%shares != remainder || !scope.has(defect.Name) || !slices.ContainsFunc(all, func(s *site.Site) bool { return s.ID == defect.Site }) {
			continue
		}
		if share.Defects[n], err = tryDefect(ctx, defect); err != nil {
			return share, fmt.Errorf("defect %s: %w", defect.Name, err)
		}
	}
	for n, trial := range conformingTrials(all, scope) {
		if n%shares != remainder {
			continue
		}
		if share.Conforming[n], err = tryConforming(ctx, trial); err != nil {
			return share, fmt.Errorf("%s at %s: %w", trial.variant.Name, trial.site.ID, err)
		}
	}
	return share, nil
}

// Join makes the report of all shares.
func Join(scope Scope, shares ...Share) (*Report, error) {
	report, whole := &Report{Format: format, Scope: scope}, Share{map[int]DefectRow{}, map[int]ConformingRow{}}
	for _, share := range shares {
		maps.Copy(whole.Defects, share.Defects)
		maps.Copy(whole.Conforming, share.Conforming)
	}
	for _, n := range slices.Sorted(maps.Keys(whole.Defects)) {
		report.Defects = append(report.Defects, whole.Defects[n])
	}
	for _, n := range slices.Sorted(maps.Keys(whole.Conforming)) {
		report.addConforming(whole.Conforming[n])
	}
	if len(report.Defects)+len(report.Conforming) == 0 {
		return nil, errors.New("no defect or conforming controller has that name at those sites; `sbvhil defects` lists the defects")
	}
	report.conclude(specs.Rules())
	return report, nil
}

// tryDefect runs the rule that the defect breaks on its own, and then the cases of all rules, for the matrix.
func tryDefect(ctx context.Context, defect sim.Defect) (DefectRow, error) {
	s, err := sites.Load(defect.Site)
	if err != nil {
		return DefectRow{}, err
	}
	defect.Equip(s)
	row := DefectRow{Defect: defect, Kind: s.Kind}
	own := record.Selection{Rules: []string{defect.Rule}}
	if defect.Sweep {
		own.Depth, own.FailFast = record.Full, true
	}
	alone, err := simrun.Trial{Site: s, Model: defect.Name, Selection: own}.Run(ctx)
	if err != nil {
		return row, err
	}
	if i := slices.IndexFunc(alone, func(r record.Result) bool { return r.Rule == defect.Rule && r.Verdict == harness.Fail }); i >= 0 {
		row.Caught, row.Case, row.Reason = true, alone[i].Case, alone[i].Reason
	}
	together, err := simrun.Trial{Site: s, Model: defect.Name}.Run(ctx)
	if row.Verdicts = simrun.WorstByRule(together); defect.Sweep && row.Caught {
		row.Verdicts[defect.Rule] = harness.Fail // the sweep is the same whichever rules are selected
	}
	return row, err
}
