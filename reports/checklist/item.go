// Package checklist holds the checks that only a person can make, and reads the answers to them.
//
// An [Item] applies to the sites that have its equipment. It is answered with ok, failed or n/a, or with
// a reading, which is judged against the item's limits. An item without an answer is open.
package checklist

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Item is one check. Run folders and logbooks refer to it by its id, so an id is never changed or taken away.
type Item struct {
	ID, Text, German, Clause string
	// Months is how often it falls due.
	Months int
	// Needs is the equipment that it applies to.
	Needs Equipment
	// Reading is nil unless the item asks for a value.
	Reading *Reading
}

// Reading is what a value may be. Both limits are inclusive; nil means none.
type Reading struct {
	Unit     string
	Min, Max *float64

	// tolerance widens Max.
	tolerance float64
}

// Equipment is something that a site may have.
type Equipment string

// The equipment that items apply to.
const (
	AnyCrossing  Equipment = "every crossing"
	TrainWorked  Equipment = "train-worked plants"
	RailContacts Equipment = "rail contacts"
	Loops        Equipment = "loops"
	Battery      Equipment = "a battery"
	TestButton   Equipment = "a charger test button"
	HandControls Equipment = "hand controls"
	ResetButton  Equipment = "GT"
	RoadJunction Equipment = "a road junction (BÜSTRA)"
	RouteCards   Equipment = "route cards"
)

func equipmentOf(s *site.Site) map[Equipment]bool {
	if s.Kind == site.KindPoints || s.Kind == site.KindInterlocking {
		return map[Equipment]bool{RouteCards: s.Interlocking != nil && len(s.Interlocking.RouteCard) > 0}
	}
	c := &s.Crossing
	return map[Equipment]bool{
		AnyCrossing:  true,
		TrainWorked:  c.TrainWorked(),
		RailContacts: c.Detection == site.Contact,
		Loops:        c.Detection == site.Loop || c.HETLoops || c.AutoHET || c.AutoHAT,
		Battery:      c.Battery,
		TestButton:   c.ChargerTestButton,
		HandControls: c.HET != site.NoHET || c.HasUeL() || c.US.Contact != site.NoUS,
		ResetButton:  c.GT > 0,
		RoadJunction: c.Junction == site.Buestra,
	}
}

// Items lists every item.
func Items() []Item { return slices.Clone(items()) }

// Find looks an item up by its id.
func Find(id string) (Item, bool) {
	if i := slices.IndexFunc(items(), func(item Item) bool { return item.ID == id }); i >= 0 {
		return items()[i], true
	}
	return Item{ID: id, Text: id, German: id}, false
}

// For lists the items that apply to a site, with its limits.
func For(s *site.Site) (applying []Item) {
	has, limits := equipmentOf(s), LimitsOf(s.Values)
	for _, item := range items() {
		if has[item.Needs] {
			applying = append(applying, item.within(limits))
		}
	}
	return applying
}

// Name is what a list calls the item: in English its id, and in German a few words.
func (item Item) Name(lang words.Language) string {
	if key := "item " + item.ID; lang == words.German && phrase.HasGerman(key) {
		return lang.Say(key)
	}
	return item.ID
}

// ByCalendar tells whether the item falls due on 1 January and then every so many Months, whenever it was last done.
func (item Item) ByCalendar() bool { return item.ID == routeCards }

// IDsFor lists the ids of the items that apply to a site.
func IDsFor(s *site.Site) (ids []string) {
	for _, item := range For(s) {
		ids = append(ids, item.ID)
	}
	return ids
}
