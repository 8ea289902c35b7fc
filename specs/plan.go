package specs

import (
	"errors"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Plan is the cases of a run, in order.
type Plan struct {
	visits []visit
	// leftOut lists, by site id, the rules that apply and are not run in full.
	leftOut map[string][]string
	// unwired lists, by site id, the signals that are new to a site and whose lack left cases out.
	unwired map[string][]harness.Signal
	// wired tells which signals the rig has. Nil means all.
	wired func(harness.Signal) bool
}

// visit is one round of cases at one site.
type visit struct {
	site  *site.Site
	round int
	cases []planned
	// rules are those that apply and are selected or always watched. Their duties judge whatever is played.
	rules []*Rule
}

type planned struct {
	Case
	rule *Rule
}

func (v visit) id(c planned) record.CaseID {
	return record.CaseID{Site: v.site.ID, Rule: c.rule.ID, Case: c.Name, Round: v.round}
}

// without leaves cases out, and the duties of the rules that have none left. A sweep by itself keeps them all.
func (v visit) without(cases map[record.CaseID]bool) visit {
	all := v.cases
	v.cases = slices.DeleteFunc(slices.Clone(all), func(c planned) bool { return cases[v.id(c)] })
	if slices.ContainsFunc(v.cases, func(c planned) bool { return !c.Generated }) {
		v.rules = slices.DeleteFunc(slices.Clone(v.rules), func(rule *Rule) bool {
			its := func(c planned) bool { return c.rule == rule }
			return rule.Watch == nil && !slices.ContainsFunc(v.cases, its) && slices.ContainsFunc(all, its)
		})
	}
	return v
}

// NewPlan works out the cases that a selection gives at these sites, on a rig with this clock and the
// signals that wired tells of (nil means all). A selection that gives none is an error.
func NewPlan(sites []*site.Site, selection record.Selection, clock harness.Clock, wired func(harness.Signal) bool) (*Plan, error) {
	selected, err := selectRules(selection)
	if err != nil {
		return nil, err
	}
	// Another rule's passage is worth playing unasked only where it costs no rig time.
	played := selected
	if clock != harness.Real {
		if played, err = selectRules(record.Selection{Skip: selection.Skip}); err != nil {
			return nil, err
		}
	}
	p := &Plan{leftOut: map[string][]string{}, unwired: map[string][]harness.Signal{}, wired: wired}
	for _, s := range sites {
		v := p.visitOf(s, wired, func(rule *Rule, c Case) bool {
			return selected[rule.ID] && (c.With == "" || played[c.With]) && (selection.Profile == "" || c.Monthly)
		})
		if selection.Depth == record.Full && len(v.cases) > 0 {
			v.addSweep()
		}
		p.addVisits(v, selection.Repeat)
	}
	if len(p.Cases()) == 0 {
		return nil, errors.New("no selected rule applies to the selected sites; `sbvhil sites ID` lists the rules of a site")
	}
	return p, nil
}

// visitOf plans the wanted cases at a site, and notes what is left out.
func (p *Plan) visitOf(s *site.Site, wired func(harness.Signal) bool, wanted func(*Rule, Case) bool) visit {
	v := visit{site: s}
	for i := range catalogue {
		rule := &catalogue[i]
		all := withoutUnwiredExtras(rule.CasesAt(s), wired)
		before := len(v.cases)
		for _, c := range all {
			if wanted(rule, c) && !p.leavesOut(s, c, wired) {
				v.cases = append(v.cases, planned{c, rule})
			}
		}
		if len(v.cases)-before < len(all) {
			p.leftOut[s.ID] = append(p.leftOut[s.ID], rule.ID)
		}
		if len(v.cases) > before || (len(all) > 0 && rule.Watch != nil) {
			v.rules = append(v.rules, rule)
		}
	}
	return v
}

// withoutUnwiredExtras keeps an extra case that lacks only lamps which its rule lacks anyway: the others may show a fault.
func withoutUnwiredExtras(cases []Case, wired func(harness.Signal) bool) []Case {
	if wired == nil {
		return cases
	}
	lackingAnyway := map[harness.Signal]bool{}
	for _, c := range cases {
		for _, signal := range c.Lacking(wired) {
			lackingAnyway[signal] = lackingAnyway[signal] || (!c.Extra && c.With == "" && !driven(signal))
		}
	}
	return slices.DeleteFunc(cases, func(c Case) bool {
		return c.Extra && slices.ContainsFunc(c.Lacking(wired), func(signal harness.Signal) bool { return c.spec == nil || !lackingAnyway[signal] })
	})
}

// leavesOut spares a rig that was built for an earlier release the cases that need a signal added since, and notes the signal.
func (p *Plan) leavesOut(s *site.Site, c Case, wired func(harness.Signal) bool) bool {
	if wired == nil {
		return false
	}
	added := slices.DeleteFunc(c.Lacking(wired), func(signal harness.Signal) bool { return !s.AddedSinceRelease(signal) })
	p.unwired[s.ID] = slices.Compact(slices.Sorted(slices.Values(append(p.unwired[s.ID], added...))))
	return len(added) > 0
}

func (v *visit) addSweep() {
	if sweepAt == nil {
		return
	}
	if sweep, has := sweepAt(v.site); has {
		for _, c := range sweep.Cases(v.site) {
			v.cases = append(v.cases, planned{c, &sweep})
		}
	}
}

// PlanOf is a plan of cases that are not in the catalogue. The rules that are always watched judge them too,
// and every duty does if one of them is Generated.
func PlanOf(s *site.Site, rule Rule, cases ...Case) *Plan {
	v := visit{site: s}
	for _, c := range cases {
		v.cases = append(v.cases, planned{c, &rule})
	}
	p := &Plan{leftOut: map[string][]string{}}
	generated := slices.ContainsFunc(cases, func(c Case) bool { return c.Generated })
	for i := range catalogue {
		if other := &catalogue[i]; len(other.CasesAt(s)) > 0 {
			if p.leftOut[s.ID] = append(p.leftOut[s.ID], other.ID); generated || other.Watch != nil {
				v.rules = append(v.rules, other)
			}
		}
	}
	p.addVisits(v, 1)
	return p
}

func (p *Plan) addVisits(v visit, rounds int) {
	if rounds <= 1 {
		p.visits = append(p.visits, v)
		return
	}
	for v.round = 1; v.round <= rounds; v.round++ {
		p.visits = append(p.visits, v)
	}
}

// Cases lists the plan.
func (p *Plan) Cases() []record.CaseID {
	var ids []record.CaseID
	for _, v := range p.visits {
		for _, c := range v.cases {
			ids = append(ids, v.id(c))
		}
	}
	return ids
}

// Describe enters the plan into a record: its cases, its rules, and its sites with the hash that hash gives.
func (p *Plan) Describe(run *record.Run, hash func(*site.Site) string) {
	run.Planned, run.Sites, run.Rules, run.Titles = p.Cases(), nil, nil, map[string]phrase.Phrase{}
	for _, v := range p.visits {
		if v.round > 1 {
			continue
		}
		s := v.site
		described := record.Site{ID: s.ID, Name: s.Name, Kind: s.Kind, Source: s.Source, SHA256: hash(s),
			Notes: s.Notes, NoSignOff: s.NoSignOff, Values: s.Values, Deviations: s.Deviations, LeftOut: p.leftOut[s.ID], Unwired: p.unwired[s.ID],
			Facts: s.Facts(), Bases: map[string]site.Citation{}}
		if p.wired != nil {
			described.Absent = slices.DeleteFunc(s.Signals(), p.wired)
		}
		for _, c := range v.cases {
			run.Titles[c.Name] = c.title()
			c.rule.describe(run, s, &described)
		}
		for _, rule := range v.rules {
			rule.describe(run, s, &described)
		}
		run.Sites = append(run.Sites, described)
	}
}

// describe enters the rule into a record, with what it says at one site.
func (r *Rule) describe(run *record.Run, s *site.Site, described *record.Site) {
	if !slices.ContainsFunc(run.Rules, func(known record.Rule) bool { return known.ID == r.ID }) {
		run.Rules = append(run.Rules, r.Record())
	}
	described.Bases[r.ID] = s.Cite(r.ID, r.Clause, site.Basis(r.Basis))
	if r.AtSite != nil {
		if described.Requirements == nil {
			described.Requirements = map[string]phrase.Phrase{}
		}
		described.Requirements[r.ID] = r.AtSite(s)
	}
}
