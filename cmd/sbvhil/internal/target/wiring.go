package target

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs"
)

// WiringGap is a case that would be not-tested.
type WiringGap struct {
	record.CaseID
	Lacking []harness.Signal
}

func (t *Target) Gaps() (gaps []WiringGap) {
	for _, s := range t.Sites {
		for _, rule := range specs.Rules() {
			for _, c := range rule.CasesAt(s) {
				if lacking := c.Lacking(t.Wired); len(lacking) > 0 && !c.Extra {
					gaps = append(gaps, WiringGap{record.CaseID{Site: s.ID, Rule: rule.ID, Case: c.Name}, lacking})
				}
			}
		}
	}
	return gaps
}

// Listed writes each signal once, in order.
func Listed(signals []harness.Signal) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(signals)))), "[]"), " ", ", ")
}

// Demands is what the planned cases, or with nil all cases, ask of a rig at each site. It is for [rigs.Bench.Probe].
func Demands(chosen []*site.Site, planned []record.CaseID) []rigs.Demand {
	demands := make([]rigs.Demand, len(chosen))
	for i, s := range chosen {
		demands[i].Site = s
		for _, rule := range specs.Rules() {
			need, wanted := rigs.Need{Rule: rule.ID}, false
			for _, c := range rule.CasesAt(s) {
				isCase := func(id record.CaseID) bool { return id.Site == s.ID && id.Rule == rule.ID && id.Case == c.Name }
				if !c.Extra && (planned == nil || slices.ContainsFunc(planned, isCase)) {
					need.Signals, wanted = WithNew(need.Signals, c.Needs), true
				}
			}
			if wanted {
				demands[i].Rules = append(demands[i].Rules, need)
			}
		}
	}
	return demands
}

// WithNew adds those signals that the list does not have yet.
func WithNew(list, signals []harness.Signal) []harness.Signal {
	for _, s := range signals {
		if !slices.Contains(list, s) {
			list = append(list, s)
		}
	}
	return list
}
