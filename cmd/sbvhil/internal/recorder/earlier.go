package recorder

import (
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// DescribeEarlierSite works out from a run folder's copy of a site what runs did not yet record when it was written:
// where the site is, what its rules rest on, and their texts with its limits.
// A file that can no longer be read leaves these empty, and the protocol gives them lines to fill in.
func DescribeEarlierSite(described *record.Site, rules []record.Rule, file string) {
	s, err := sites.Load(file)
	if err != nil {
		return
	}
	described.Facts, _ = sites.RecordedFacts(file)
	described.Bases, described.Requirements = map[string]site.Citation{}, map[string]phrase.Phrase{}
	for _, recorded := range rules {
		described.Bases[recorded.ID] = s.Cite(recorded.ID, recorded.Clause, site.Basis(recorded.Basis))
		if rule, known := specs.Find(recorded.ID); known && rule.AtSite != nil && len(rule.CasesAt(s)) > 0 {
			described.Requirements[recorded.ID] = rule.AtSite(s)
		}
	}
}
