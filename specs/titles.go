package specs

import (
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Titles gives the name of each planned case in either language, for showing a case before it has a result.
func (p *Plan) Titles() map[record.CaseID]phrase.Phrase {
	titles := map[record.CaseID]phrase.Phrase{}
	for _, v := range p.visits {
		for _, c := range v.cases {
			titles[v.id(c)] = c.title()
		}
	}
	return titles
}
