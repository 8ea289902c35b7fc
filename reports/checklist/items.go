package checklist

import (
	"sync"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

const routeCards = "route-cards"

func item(id string, text phrase.Phrase, clause string, months int, needs Equipment, reading *Reading) Item {
	return Item{id, text.String(), words.German.Phrase(text), clause, months, needs, reading}
}

func atLeast(lowest float64, unit string) *Reading { return &Reading{Unit: unit, Min: &lowest} }

func atMost(highest float64, unit string) *Reading { return &Reading{Unit: unit, Max: &highest} }

func between(lowest, highest float64, unit string) *Reading {
	return &Reading{Unit: unit, Min: &lowest, Max: &highest}
}

// items come in the order of a walk round the plant. Where two clauses give an interval, the shorter holds.
var items = sync.OnceValue(func() []Item {
	return []Item{
		item("train-observed", phrase.Of("One train from each direction was watched, and the plant worked properly"),
			"RSKE DA II 1.1.1; WV III", 1, AnyCrossing, nil),
		item("reset-timed", phrase.Of("Time from a stray switch-on until the plant is home again"),
			"RSKE WV III 6", 1, TrainWorked, atLeast(90, "s")),
		item("loops-undamaged", phrase.Of("The switch-on and switch-off loops show no damage"),
			"RSKE DA II 1.1.3", 1, Loops, nil),
		item("contacts-fastened", phrase.Of("The rail contacts are bolted tight, and the track lies firm around them"),
			"RSKE DA II 1.1.3; WV III 1; VII.IV 4.2", 1, RailContacts, nil),
		item("contact-preload", phrase.Of("Diaphragm preload of type S 44 contacts, in notches (about 9; ± 1 is assumed)"),
			"RSKE DA II 1.1.3; WV III 1; VII.IV 4.3", 1, RailContacts, between(8, 10, "")),
		item("contacts-work", phrase.Of("Every rail contact responds"),
			"RSKE VII.IV 4.1", 6, RailContacts, nil),

		item("acid-level", phrase.Of("Lowest acid level above the plates (top up to 20 mm)"),
			"RSKE DA II 1.1.3; WV III 2", 1, Battery, atLeast(5, "mm")),
		item("acid-density", phrase.Of("Acid density of the worst cell"),
			"RSKE DA II 1.1.3; VII.IV 1.7", 6, Battery, between(1.22, 1.28, "kg/l")),
		item("battery-terminals", phrase.Of("The battery terminals are tight, clean and greased"),
			"RSKE DA II 1.1.3; WV III 2", 1, Battery, nil),
		item("battery-voltage", phrase.Of("Battery voltage on float charge (the SbV has about 33 V; ± 0.5 V is assumed)"),
			"RSKE WV III 2; VII.IV 1.7", 1, Battery, between(32.5, 33.5, "V")),
		item("charger-button", phrase.Of("After the red test button, boost charge ends near 36.6 V and the battery settles at 33 V"),
			"RSKE DA II 1.1.3", 1, TestButton, nil),
		item("float-current", phrase.Of("Charging current on float charge"),
			"RSKE DA II 1.1.3; VII.IV 1.8", 6, Battery, between(10, 50, "mA")),
		item("boost-current", phrase.Of("Charging current on boost charge"),
			"RSKE DA II 1.1.3; VII.IV 1.8", 6, Battery, atMost(3, "A")),
		item("mains-supply", phrase.Of("The mains voltage is right, and the residual-current device trips"),
			"RSKE VII.IV 1.9", 6, AnyCrossing, nil),
		item("touch-voltage", phrase.Of("Touch voltage (the SbV gives no figure; 50 V is assumed)"),
			"RSKE VII.IV 6.1; VII.V 4.1", 12, AnyCrossing, atMost(50, "V")),

		item("light-range", phrase.Of("Distance from which road users see the full light of every road signal"),
			"RSKE DA II 1.1.3; WV III 4", 1, AnyCrossing, atLeast(50, "m")),
		item("lanterns-clean", phrase.Of("The lanterns are clean and aimed, and their lenses sit the right way round"),
			"RSKE DA II 1.1.3; WV III 4", 1, AnyCrossing, nil),
		item("lamps-sound", phrase.Of("No road signal burns on its reserve filament, and all lamps are of the prescribed type"),
			"RSKE DA II 1.1.3", 1, AnyCrossing, nil),
		item("signal-heads", phrase.Of("Signal heads, ÜS included: no defects; hinges, locks, seals and cables in order; lenses and reflectors cleaned"),
			"RSKE VII.IV 2; VII.V 2", 6, AnyCrossing, nil),
		item("lamps-changed", phrase.Of("The lamps were changed (WV III 5 advises every 6 months)"),
			"RSKE VII.IV 3.1", 24, AnyCrossing, nil),
		item("hand-controls", phrase.Of("The hand controls work and sit tight, and their locks turn easily"),
			"RSKE VII.IV 5", 6, HandControls, nil),

		item("cabinet", phrase.Of("The cabinet has no defects and is clean inside; its hinges and locks move freely"),
			"RSKE VII.IV 1.1–1.3; VII.V 1.1–1.3", 6, AnyCrossing, nil),
		item("timing-circuits", phrase.Of("The timing circuits were checked, and aged capacitors replaced"),
			"RSKE VII.IV 1.4", 6, AnyCrossing, nil),
		item("moving-parts", phrase.Of("Relay contacts and other moving parts are clean and not worn"),
			"RSKE VII.IV 1.5; VII.V 1.5", 6, AnyCrossing, nil),
		item("terminals-tight", phrase.Of("Terminals, terminal strips and plug-in cards sit tight"),
			"RSKE VII.IV 1.6; VII.V 1.6", 6, AnyCrossing, nil),

		item("junction-controls", phrase.Of("Junction: the cycle timer, the control switches and hand operation work"),
			"RSKE VII.V 1.4, 1.7", 6, RoadJunction, nil),
		item("junction-times", phrase.Of("Junction: red, red-yellow and intergreen times (their interval is assumed) and the green limits are right in every programme"),
			"RSKE VII.V 1.8, 1.11", 6, RoadJunction, nil),
		item("junction-colours", phrase.Of("Junction: every head shows its whole colour sequence"),
			"RSKE VII.V 1.9", 6, RoadJunction, nil),
		item("junction-programmes", phrase.Of("Junction: programmes change by hand, clock, centre, traffic and train, and start again after a power loss"),
			"RSKE VII.V 1.10, 1.12, 1.13", 6, RoadJunction, nil),
		item("junction-lamps-changed", phrase.Of("Junction: the lamps were changed"),
			"RSKE VII.V 3.1", 3, RoadJunction, nil),

		item("left-at-home", phrase.Of("GT (both, where there are two) was pressed before the cabinet was closed"),
			"RSKE DA II 1.1.2, 1.1.3", 1, ResetButton, nil),

		item(routeCards, phrase.Of("The route cards and the alarm plan for auxiliary staff are right and fit for use (due on 1 January and 1 July)"),
			"Rhens 5.2", 6, RouteCards, nil),
	}
})
