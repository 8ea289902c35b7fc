package interlocking

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var panelDarkRoutes = specs.Rule{
	ID: "panel-dark-routes",
	Text: "With the panel dark and the signals lit, start and target button set each route of the route card: its points run as listed, " +
		"and with its sections free the signal shows Hp 1, and its shunting signals Sh 1. Hp 1 never shows with a listed set of points wrong or a listed section occupied.",
	German: "Bei dunklem Stelltisch und leuchtenden Signalen stellen Start- und Zieltaste jede Zugstraße der Fahrstraßenkarte ein: Die Weichen laufen in die angegebene Lage, " +
		"und bei freien Abschnitten zeigt das Signal Hp 1, die Ls-Signale zeigen Sh 1. Hp 1 erscheint nie bei falsch liegender Weiche oder besetztem Abschnitt.",
	Clause: "Rhens 3.1, route card",
	Basis:  record.Mixed,
	Reasoning: "That the routes can be set is stated. With no indications the signaller takes Hp 1 as the only proof of the route, and of a free track. " +
		"So the interlocking must go on checking all that the card lists, and must itself keep points still under a vehicle. " +
		"It must lock them too: only when the signals fail does 3.2.5 give up the locking of routes.",
	Equipment:  "a route card for a dark panel",
	Free:       "Flank protection is not on the card, and neither is how a train releases its route. " + rowFree,
	FreeGerman: "Flankenschutz und die Auflösung durch den Zug stehen nicht auf der Fahrstraßenkarte. " + rowFreeGerman,
	Duty: duty(func(h *history) {
		for _, r := range h.routes {
			if slices.Contains(h.RouteCard, r.ID) {
				h.keepRow(r)
			}
		}
	}),
}

var _ = specs.Describe(&panelDarkRoutes, func(s *specs.Session) {
	for _, r := range on(s).ControlTable() {
		if slices.Contains(on(s).RouteCard, r.ID) {
			on(s).checkRow(&panelDarkRoutes, r)
		}
	}
})
