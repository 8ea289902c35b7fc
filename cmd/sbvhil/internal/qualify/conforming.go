package qualify

import (
	"context"
	"fmt"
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

// conformingTrials sweeps each controller at one site. It prefers a site whose equipment no other has been swept with.
func conformingTrials(all []*site.Site, scope Scope) (trials []conformingTrial) {
	byName := map[string][]int{}
	var names []string
	for _, s := range all {
		for _, variant := range append([]sim.Variant{reference}, sim.Variants(s)...) {
			if scope.has(variant.Name) {
				name := string(s.Kind) + " " + variant.Name
				if byName[name] == nil {
					names = append(names, name)
				}
				byName[name] = append(byName[name], len(trials))
				trials = append(trials, conformingTrial{s, variant, scope.Depth})
			}
		}
	}
	if scope.Depth != "" {
		return trials
	}
	swept := map[string]bool{}
	equipment := func(i int) string { return fmt.Sprint(trials[i].site.Signals()) }
	for _, name := range names {
		choices := byName[name]
		i := choices[max(slices.IndexFunc(choices, func(i int) bool { return !swept[equipment(i)] }), 0)]
		trials[i].depth, swept[equipment(i)] = record.Full, true
	}
	return trials
}

// tryConforming gives the row of one controller at one site.
func tryConforming(ctx context.Context, trial conformingTrial) (ConformingRow, error) {
	run := simrun.Trial{Site: trial.site, Selection: record.Selection{Depth: trial.depth}}
	if trial.variant != reference {
		run.Model = trial.variant.Name
	}
	results, err := run.Run(ctx)
	row := ConformingRow{Variant: trial.variant, Sites: []string{trial.site.ID}, Cases: len(results)}
	if trial.depth == record.Full {
		row.Swept = row.Sites
	}
	for _, result := range results {
		if result.Verdict != harness.Pass && !result.Summary {
			row.FalseAlarms = append(row.FalseAlarms, FalseAlarm{result.CaseID, result.Verdict, result.Reason})
		}
	}
	return row, err
}

// addConforming joins a controller's row at one site to those at others.
func (r *Report) addConforming(one ConformingRow) {
	i := slices.IndexFunc(r.Conforming, func(row ConformingRow) bool { return row.Name == one.Name })
	if i < 0 {
		i, r.Conforming = len(r.Conforming), append(r.Conforming, ConformingRow{Variant: one.Variant})
	}
	row := &r.Conforming[i]
	row.Sites, row.Swept, row.Cases = append(row.Sites, one.Sites...), append(row.Swept, one.Swept...), row.Cases+one.Cases
	row.FalseAlarms = append(row.FalseAlarms, one.FalseAlarms...)
}
