package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var eowWHT = specs.Rule{
	ID:     "eow-wht",
	Text:   "The key switch WHT throws points whose section is occupied.",
	German: "Die Weichenhilfstaste stellt die Weiche bei besetztem Achszählkreis um.",
	Clause: "HGK Süd 1.6", Basis: record.Stated, Equipment: "an EOW with WHT",
	Free:       "WHT may do anything or nothing while the section is clear or disturbed, or the points are moving or locked.",
	FreeGerman: "Bei freiem oder gestörtem Achszählkreis und bei laufender oder verschlossener Weiche ist die Wirkung der Weichenhilfstaste frei.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			p.expectToArrive(p.overridden())
		}
	}),
}

var _ = specs.Describe(&eowWHT, func(s *specs.Session) {
	for _, p := range on(s).pointsWhere(func(p points) bool { return p.WHT }) {
		Describe(p.title(), func() {
			It("under a vehicle", needing(p.toThrow(p.id), p.toOccupy(p.SectionOf(p.id)), needs{p.id.WHT()}), func() {
				p.thrownByWHT()
				By("WHT throws the points both ways")
				Expect(s).To(keepAt(p, eowWHT))
			})
		})
	}
})
