package interlocking

import (
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var signalB = specs.Rule{
	ID:         "signal-b",
	Text:       "A signal that depends on no level crossing, as B does not, shows Hp 1 as soon as its route is set.",
	German:     "Ein vom Bahnübergang unabhängiges Signal wie B zeigt Hp 1, sobald seine Fahrstraße eingestellt ist.",
	Clause:     "HGK Deutz 5.5 (2.3)",
	Basis:      record.Stated,
	Equipment:  "a route that depends on no level crossing and is not on the route card for a dark panel",
	Free:       rowFree,
	FreeGerman: rowFreeGerman,
	Duty: duty(func(h *history) {
		for _, r := range h.routesOf("signal-b") {
			h.keepRow(r)
		}
	}),
}

var _ = specs.Describe(&signalB, func(s *specs.Session) {
	for _, r := range on(s).ControlTable() {
		if ruleOf(s.Site.Interlocking, r) == signalB.ID {
			on(s).checkRow(&signalB, r)
		}
	}
})
