package specs

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/onsi/ginkgo/v2/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// Rule is one requirement with the specs that test it.
type Rule struct {
	// ID is what users select the rule by: lower-case words joined by hyphens.
	ID string
	// Text and German say what must hold.
	Text, German string
	// Clause cites the SbV by railway and clause.
	Clause string
	Basis  record.Basis
	// Reasoning says why a derived rule follows from its clause.
	Reasoning string
	// Method says what the spec does, and what it leaves unjudged.
	Method string
	// Equipment says in words what a site must have for the rule to apply.
	Equipment string
	// Kinds are the kinds of site that the rule can apply to.
	Kinds []site.Kind
	// Cases lists the site's cases. The rule applies where there is at least one. [Describe] sets it from Ginkgo specs.
	Cases func(*site.Site) []Case
	// Watch is Duty and Always in one.
	Watch func(*Session)

	// Duty says what must hold over any history. It only judges, and it finds nothing where nothing is due.
	// The rule's own cases expect it with [Keep]. Where the rule is selected it also judges whatever else
	// is played, and its failures enter the results.
	Duty func(*Session)
	// Always has the duty judge every case even where the rule is not selected.
	Always bool
	// Free and FreeGerman say where the controller may do as it likes.
	Free, FreeGerman string
	// AtSite, if set, is Text with one site's limits in it.
	AtSite func(*site.Site) phrase.Phrase
}

// Case is one spec.
type Case struct {
	// Name is unique within its rule and site, as in "direction 1".
	Name string
	// Needs lists the signals without which the case gives no pass.
	Needs []harness.Signal
	// Extra marks a case that only adds depth. It is left out, rather than not tested, on a rig that lacks signals which only it needs.
	Extra bool
	// With, if set, names the rule whose passage this case takes a further look at. On the real clock it is
	// planned only together with that rule, so that its own rule stays quick; otherwise unless that rule is skipped.
	With string
	// Monthly marks the cases of the profile "monthly".
	Monthly bool
	Run     func(*Session)

	// Title, if set, is Name in either language.
	Title phrase.Phrase
	// Direction is that of the case's train, if it has one.
	Direction harness.Direction
	// Generated marks a case that only plays, for the duties to judge. It fails where one of them does.
	Generated bool

	// Prelude, if set, is played before the site's first case, for what cannot wait for this one's turn.
	// Only the failures that it enters through a Batch go on record.
	Prelude func(*Session)

	spec   *ginkgotree.Spec
	labels []string
	// described is where the rule got its cases.
	described types.CodeLocation
}

var (
	catalogue []Rule
	ruleID    = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)
)

// Register adds rules to the catalogue, from an init function. They run in this order.
func Register(rules ...Rule) {
	for _, rule := range rules {
		if _, taken := Find(rule.ID); taken || !ruleID.MatchString(rule.ID) || rule.Cases == nil || len(rule.Kinds) == 0 {
			panic(fmt.Sprintf("specs: rule %q needs Kinds, Cases and an id of its own, in lower case with hyphens", rule.ID))
		}
		if rule.Always {
			rule.Watch = rule.duty()
		}
		catalogue = append(catalogue, rule)
	}
}

// Rules lists the catalogue.
func Rules() []Rule { return slices.Clone(catalogue) }

// Find looks a rule up by its id.
func Find(id string) (rule Rule, found bool) {
	if i := slices.IndexFunc(catalogue, func(r Rule) bool { return r.ID == id }); i >= 0 {
		return catalogue[i], true
	}
	return Rule{}, false
}

// CasesAt lists the rule's cases at a site, or nothing where it does not apply.
func (r Rule) CasesAt(s *site.Site) []Case {
	if !slices.Contains(r.Kinds, s.Kind) {
		return nil
	}
	return r.Cases(s)
}

// Record is the rule as the reports quote it.
func (r Rule) Record() record.Rule {
	return record.Rule{ID: r.ID, Text: r.Text, German: r.German, Clause: r.Clause, Basis: r.Basis, Free: r.Free, FreeGerman: r.FreeGerman}
}

// Lacking lists what the case needs and the rig does not have.
func (c Case) Lacking(wired func(harness.Signal) bool) []harness.Signal {
	var lacking []harness.Signal
	for _, s := range c.Needs {
		if !wired(s) && !slices.Contains(lacking, s) {
			lacking = append(lacking, s)
		}
	}
	return lacking
}

func (r *Rule) duty() func(*Session) {
	if r.Duty != nil {
		return r.Duty
	}
	return r.Watch
}

func (c Case) title() phrase.Phrase {
	if c.Title.String() == c.Name {
		return c.Title
	}
	return phrase.Verbatim(c.Name)
}

// runIfWired plays a Ginkgo spec that lacks only some of its sensed signals: what the others show may be broken.
func (c Case) runIfWired(s *Session) {
	s.lack(c.Lacking(s.siteRun.bench.Wired)...)
	seesSome := slices.ContainsFunc(c.Needs, func(signal harness.Signal) bool { return !driven(signal) && s.Wired(signal) })
	if len(s.lacking) == 0 || (c.spec != nil && seesSome && !slices.ContainsFunc(s.lacking, driven)) {
		s.runAndTidy(func() { c.Run(s) }, nil)
	}
}
