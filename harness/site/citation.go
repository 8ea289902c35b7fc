package site

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Basis says how a rule stands to the SbV of one site.
type Basis string

// The bases. The first three are spelt as a rule's own basis is.
const (
	Stated           Basis = "stated"
	Derived          Basis = "derived"
	StatedAndDerived Basis = "stated and derived"
	// Borrowed rules come from another SbV, which does not bind this railway.
	Borrowed Basis = "borrowed"
)

// Choices lists the values for a site file.
func (Basis) Choices() []string { return names(Stated, Derived, StatedAndDerived, Borrowed) }

// Phrase says the basis in full.
func (b Basis) Phrase() phrase.Phrase {
	switch b {
	case Stated:
		return phrase.Of("stated in this SbV")
	case Derived:
		return phrase.Of("derived from this SbV")
	case StatedAndDerived:
		return phrase.Of("partly stated in this SbV, partly derived from it")
	case Borrowed:
		return phrase.Of("borrowed from another SbV")
	default:
		return phrase.Verbatim(string(b))
	}
}

// Citation is what one rule rests on at one site.
type Citation struct {
	Clause string `json:"clause" yaml:"clause"`
	Basis  Basis  `json:"basis"  yaml:"basis"`
}

// Cite says what a rule rests on at this site. The clause and the basis are the rule's own: clauses are set
// apart by semicolons, and each starts with the name of its SbV.
func (s *Site) Cite(ruleID, clause string, basis Basis) Citation {
	cited := s.citeByName(clause, basis)
	if ruleID == "auto-reset" && cited.Basis == StatedAndDerived {
		// The times are written for flashing lights. Other plants have only "about 2 min".
		if cited.Basis = Derived; s.Aspect == Flashing {
			cited.Basis = Stated
		}
	}
	own := s.Citations[ruleID]
	if own.Basis == Borrowed {
		cited.Clause = clause
	}
	if own.Basis != "" {
		cited.Basis = own.Basis
	}
	if own.Clause != "" {
		cited.Clause = own.Clause
	}
	return cited
}

// knownSbVs are the names by which the built-in rules cite.
var knownSbVs = []string{"RSKE", "HGK Süd", "HGK Deutz", "Bleckede", "Rhens"}

func (s *Site) citeByName(clause string, basis Basis) Citation {
	sbv, foreign := s.SbVName(), false
	var own []string
	for part := range clauses(clause) {
		if sbv != "" && strings.HasPrefix(part, sbv) {
			own = append(own, part)
		} else {
			foreign = foreign || slices.ContainsFunc(knownSbVs, func(name string) bool { return strings.HasPrefix(part, name) })
		}
	}
	switch {
	case len(own) > 0:
		return Citation{strings.Join(s.withoutOtherSites(own), "; "), basis}
	case foreign:
		return Citation{clause, Borrowed}
	default:
		// A vendor's own rule cites no SbV, so it borrows from none.
		return Citation{clause, basis}
	}
}

// clauses splits at the semicolons that stand outside brackets.
func clauses(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		depth := 0
		for part := range strings.FieldsFuncSeq(text, func(r rune) bool {
			depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
			return r == ';' && depth == 0
		}) {
			if !yield(strings.TrimSpace(part)) {
				return
			}
		}
	}
}

// siteInstruction starts the citation of an instruction that binds only one RSKE crossing.
const siteInstruction = "RSKE BA "

// withoutOtherSites narrows a list of sites' instructions to this site's. One that does not name this site stays only
// if nothing else does.
func (s *Site) withoutOtherSites(parts []string) []string {
	var kept []string
	for _, part := range parts {
		numbers, isInstruction := strings.CutPrefix(part, siteInstruction)
		switch {
		case !isInstruction:
			kept = append(kept, part)
		case slices.Contains(strings.Split(numbers, ", "), strings.TrimPrefix(s.Source, siteInstruction)):
			kept = append(kept, s.Source)
		}
	}
	if len(kept) == 0 {
		return parts
	}
	return kept
}

// SbVName is the name by which rules cite the SbV that binds this site. Without the key sbv, the source tells.
func (s *Site) SbVName() string {
	given := strings.ToLower(cmp.Or(s.SbV, s.Source))
	if i := slices.IndexFunc(knownSbVs, func(name string) bool { return strings.Contains(given, strings.ToLower(name)) }); i >= 0 {
		return knownSbVs[i]
	}
	return s.SbV
}
