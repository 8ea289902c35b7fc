package simrun_test

import (
	"slices"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
)

func TestAControllerWithAllOutputsOffOrOnPassesNothing(t *testing.T) {
	for _, s := range loadAll(t, "all") {
		for _, level := range []harness.Level{harness.Off, harness.On} {
			port := portOf(s, 0)
			port.Device = frozen(slices.Repeat([]harness.Sample{{Level: level}}, len(port.Sensed)))
			for _, r := range runOn(t, s, harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{port}}) {
				if r.Verdict == harness.Pass {
					t.Errorf("%s with all outputs at %v passes %s, %s", s.ID, level, r.Rule, r.Case)
				}
			}
		}
	}
}

// On the virtual clock every edge is exact, so only this shows a spec that asks more than polling can tell.
func TestEveryRuleIsConclusiveOnAPolledLink(t *testing.T) {
	seen := map[string]bool{}
	for _, s := range loadAll(t, "rske/knauber-markt", "generic/flashing", "all") {
		var fresh []string
		for _, rule := range specs.Rules() {
			if key := rule.ID + string(s.Aspect); len(rule.CasesAt(s)) > 0 && !seen[key] {
				fresh, seen[key] = append(fresh, rule.ID), true
			}
		}
		if len(fresh) > 0 {
			wantPasses(t, "", runPolled(t, s, "", fresh...))
		}
	}
}

// A plant that an earlier case has left unable to come home makes later ones inconclusive, so only decided cases are compared.
func TestAPassOrAFailDoesNotDependOnTheRulesBeforeIt(t *testing.T) {
	for _, defect := range sim.Defects() {
		if defect.Sweep {
			continue // these wait for a count or a time that runs on from case to case
		}
		s := load(t, defect.Site)
		defect.Equip(s)
		results := runPlan(t, wholePlan(t, s, nil), simrun.Benches(defect.Name, nil))
		together := map[record.CaseID]harness.Verdict{}
		for _, r := range results {
			together[r.CaseID] = r.Verdict
		}
		for id := range simrun.WorstByRule(results) {
			alone, err := simrun.Trial{Site: s, Model: defect.Name, Selection: record.Selection{Rules: []string{id}}}.Run(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range alone {
				// A duty's failures are named for whichever passages were played.
				decided := r.Verdict != harness.Inconclusive && together[r.CaseID] != harness.Inconclusive
				if r.Rule == id && !r.During && decided && r.Verdict != together[r.CaseID] {
					t.Errorf("%s: %s, %s is %s alone and %s among the others", defect.Name, id, r.Case, r.Verdict, together[r.CaseID])
				}
			}
		}
	}
}
