package qualify

import (
	"context"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

var reference = sim.Variant{Name: "reference", Difference: "every setting in the middle of its range"}

type conformingTrial struct {
	site    *site.Site
	variant sim.Variant
	depth   record.Depth
}

// conformingTrials sweeps each controller at one site, and each site with at least one controller.
func conformingTrials(all []*site.Site, scope Scope) (trials []conformingTrial) {
	byName, bySite := map[string][]int{}, map[string][]int{}
	var names []string
	for _, s := range all {
		for _, variant := range append([]sim.Variant{reference}, sim.Variants(s)...) {
			if scope.has(variant.Name) {
				name := string(s.Kind) + " " + variant.Name
				if byName[name] == nil {
					names = append(names, name)
				}
				byName[name], bySite[s.ID] = append(byName[name], len(trials)), append(bySite[s.ID], len(trials))
				trials = append(trials, conformingTrial{s, variant, scope.Depth})
			}
		}
	}
	if scope.Depth != "" {
		return trials
	}
	swept := map[*site.Site]bool{}
	sweep := func(i int) { trials[i].depth, swept[trials[i].site] = record.Full, true }
	for n, name := range names {
		choices := byName[name]
		if fresh := slices.IndexFunc(choices, func(i int) bool { return !swept[trials[i].site] }); fresh >= 0 {
			sweep(choices[fresh])
		} else {
			sweep(choices[n%len(choices)])
		}
	}
	for n, s := range all {
		if choices := bySite[s.ID]; !swept[s] && len(choices) > 0 {
			sweep(choices[n%len(choices)])
		}
	}
	return trials
}

func (r *Report) tryConforming(ctx context.Context, trial conformingTrial) error {
	run := simrun.Trial{Site: trial.site, Selection: record.Selection{Depth: trial.depth}}
	if trial.variant != reference {
		run.Model = trial.variant.Name
	}
	results, err := run.Run(ctx)
	i := slices.IndexFunc(r.Conforming, func(row ConformingRow) bool { return row.Name == trial.variant.Name })
	if i < 0 {
		i, r.Conforming = len(r.Conforming), append(r.Conforming, ConformingRow{Variant: trial.variant})
	}
	row := &r.Conforming[i]
	if row.Sites, row.Cases = append(row.Sites, trial.site.ID), row.Cases+len(results); trial.depth == record.Full {
		row.Swept = append(row.Swept, trial.site.ID)
	}
	for _, result := range results {
		if result.Verdict != harness.Pass && !result.Summary {
			row.FalseAlarms = append(row.FalseAlarms, FalseAlarm{result.CaseID, result.Verdict, result.Reason})
		}
	}
	return err
}
