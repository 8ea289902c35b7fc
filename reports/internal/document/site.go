package document

import (
	"cmp"
	"iter"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Site is one site in words.
type Site struct {
	Record   *digest.Site
	ID, Name string
	// Verdict is the worst of its cases, and Tally counts them.
	Verdict    harness.Verdict
	Tally      string
	Deviations []string
	Rules      []*Rule
	Checks     []Check
	Outcomes   map[record.Outcome]int
}

// Rule is one rule at one site. Clause ends with the rule's basis there, and Free says what it leaves to the controller.
type Rule struct {
	// Number is what other parts of the document call it: "no. 7", or with several sites "no. 2.7".
	Number                 string
	ID, Text, Clause, Free string
	Cases                  []*Case
}

// Cases goes through the site's cases in order.
func (s *Site) Cases() iter.Seq[*Case] {
	return func(yield func(*Case) bool) {
		for _, rule := range s.Rules {
			for _, c := range rule.Cases {
				if !yield(c) {
					return
				}
			}
		}
	}
}

func (d *Document) siteOf(s *digest.Site) *Site {
	site := &Site{
		Record: s, ID: words.Plain(s.ID), Name: words.Plain(cmp.Or(d.Phrase(s.Facts.Name), s.Name, s.ID)),
		Verdict: words.NotRun, Tally: tally(d.Language, s.Counts), Outcomes: checklist.Tally(s.Checks),
	}
	if worst := slices.IndexFunc(digest.Verdicts, func(v harness.Verdict) bool { return s.Counts[v] > 0 }); worst >= 0 {
		site.Verdict = digest.Verdicts[worst]
	}
	for _, deviation := range s.Deviations {
		site.Deviations = append(site.Deviations, words.Plain(d.Deviation(deviation)))
	}
	for _, r := range s.Rules {
		rule := d.ruleOf(s, r.Rule)
		if rule.Number = d.Say("no. %v", len(site.Rules)+1); len(d.Run.BySite) > 1 {
			rule.Number = d.Say("no. %v.%v", len(d.Sites)+1, len(site.Rules)+1)
		}
		for _, result := range r.Cases {
			rule.Cases = append(rule.Cases, d.caseOf(result, site, rule))
		}
		site.Rules = append(site.Rules, rule)
	}
	for _, entry := range s.Checks {
		site.Checks = append(site.Checks, checkOf(d.Language, entry))
	}
	return site
}

func (d *Document) ruleOf(s *digest.Site, r record.Rule) *Rule {
	cited := cmp.Or(s.Bases[r.ID], site.Citation{Clause: r.Clause, Basis: site.Basis(r.Basis)})
	return &Rule{
		ID:     words.Plain(r.ID),
		Text:   words.Plain(d.Phrase(cmp.Or(s.Requirements[r.ID], phrase.Both(cmp.Or(r.Text, r.ID), r.German)))),
		Clause: words.Plain(joined(", ", d.Say(cited.Clause), d.Phrase(cited.Basis))),
		Free:   words.Plain(d.Phrase(phrase.Both(r.Free, r.FreeGerman))),
	}
}

// place says where a site is, and what it is. What the site does not state is left to be filled in.
func (d *Document) place(s *Site) (f facts) {
	known := s.Record.Facts
	if i := slices.IndexFunc(s.Record.Values, func(v site.Value) bool { return v.Key == "km" }); i >= 0 {
		known.Km = cmp.Or(known.Km, s.Record.Values[i].Text)
	}
	f.ask(d.Say("Railway"), known.Railway)
	f.ask(d.Say("Line"), known.Line)
	f.add(d.Say("Installation"), s.Name)
	f.ask(d.Say("Position"), joined("", map[bool]string{true: "km "}[known.Km != ""], known.Km))
	f.add(d.Say("Kind of plant"), cmp.Or(d.Phrase(known.Plant), d.kind(s.Record.Kind)))
	f.add(d.Say("Tested against"), s.Record.Source)
	return f
}

func (d *Document) kind(kind site.Kind) string {
	return map[site.Kind]string{
		site.KindCrossing: d.Say("level crossing"), site.KindPoints: d.Say("points with their controls and indicators"),
		site.KindInterlocking: d.Say("interlocking"),
	}[kind]
}

// Remarks is all that a reader must know of a site beside its results.
func (d *Document) Remarks(s *Site) []Fact {
	var f facts
	if len(d.Sites) > 1 {
		f = slices.DeleteFunc(d.place(s), func(fact Fact) bool { return fact.Text == "" || fact.Text == s.Name })
	}
	f.add(d.Say("No sign-off"), d.barred(s.Record))
	f.add(d.Say("Deviations from the SbV"), cmp.Or(joined("; ", s.Deviations...), d.Say("none")))
	f.add(d.Say("Rules left out"), joined(", ", s.Record.LeftOut...))
	f.add(d.Say("Not connected"), d.Wires(s.Record.Unwired))
	f.add(d.Say("Not shown"), joined("; ", d.notShown(s)...))
	for i, note := range s.Record.Notes {
		if worded := s.Record.Facts.Notes; len(worded) == len(s.Record.Notes) {
			note = d.Phrase(worded[i])
		}
		f.add(d.Say("Note"), note)
	}
	return f
}

func (d *Document) barred(s *digest.Site) string { return d.Phrase(s.Facts.NoSignOff.Or(s.NoSignOff)) }

// Setting is one value of a site. Origin is empty for one that the SbV or the user states.
type Setting struct{ Label, Reading, Origin string }

// Settings lists what the site was taken to be.
func (d *Document) Settings(s *Site) (settings []Setting) {
	for _, v := range s.Record.Values {
		settings = append(settings, Setting{words.Plain(d.Capital(d.Phrase(v.Label()))), words.Plain(d.Phrase(v.Reading())), words.Plain(d.Phrase(v.Origin()))})
	}
	return settings
}
