package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var dc60Loss = specs.Rule{
	ID:         "dc-60v-loss",
	Text:       "When the 60 V supply fails, 60 E flashes red, the buzzer sounds and the panel goes dark. No button then moves points or clears a signal.",
	German:     "Fällt die 60-V-Gleichspannung aus, blinkt der Melder 60 E rot, der Summer ertönt und der Stelltisch wird dunkel. Keine Taste stellt dann Weichen oder Signale.",
	Clause:     "Rhens 3.3.1",
	Basis:      record.Stated,
	Equipment:  "a supervised 60 V supply",
	Free:       "The signals may go dark, and a route that was asked for before may go on or be lost. WuT may steady 60 E. Until the restart time is up, the panel may test its lamps.",
	FreeGerman: "Die Signale dürfen erlöschen; eine zuvor angeforderte Zugstraße darf bestehen bleiben oder verloren gehen. Die WuT darf das Blinken von 60 E beenden. Bis zum Ende der Anlaufzeit darf der Stelltisch seine Melder prüfen.",
	Duty: duty(func(h *history) {
		lost := h.off(site.Supply60V)
		outages := h.during(lost, h.reaction)
		h.expectNoFalseAlarm(site.Panel60E)
		if h.Wired(site.PanelAlarm) {
			h.expectAlarm(lost, lost.ends().plus(h.Limits.Restart))
		}
		Expect(h.is(site.PanelLit)).To(stayOff(outages.provided(h.Wired(site.PanelLit))))
		for _, o := range when(h.Wired(site.Panel60E), h.during(lost, h.reaction+h.slowestFlash()).until(h.on(site.ButtonWuT))...) {
			Expect(h.is(site.Panel60E).Not()).To(NeverLastOver(h.slowestFlash() + h.tolerance()).From(o.from).Until(o.until))
			if o.until.Earliest-o.from.Latest >= flashesWatched*h.slowestFlash() {
				Expect(h.is(site.Panel60E)).To(Flash(h.Limits.FlashRate.Min, h.Limits.FlashRate.Max, h.tolerance()).From(o.from).Until(o.until))
			}
		}
		for _, r := range h.routes {
			for _, lamp := range h.wired(append(sh1Lamps(r.TrainRoute), r.Signal.Hp1(), r.Signal.Zs7())...) {
				Expect(h.is(lamp)).To(stayOff(outages.unless(h.askedFor(lamp, nil).plus(h.settling)).once(h.on(lamp))))
			}
			if len(lost) > 0 {
				h.expectToClear(r, h.firstAfter(lost, h.clearings(r)))
			}
		}
		for _, id := range h.PointsIDs() {
			routed := h.ofRoutes(func(r *routeHistory) spells { return when(r.Points[id] != "", r.asked...) })
			h.expectStill(id, outages.unless(routed.plus(h.settling)).once(h.motors(id).plus(h.settling)))
		}
	}),
}

// flashesWatched is enough to tell a lamp's rate.
const flashesWatched = 6

// firstAfter keeps the first occasion after each outage: the panel must work again.
func (h *history) firstAfter(outages spells, all occasions) occasions {
	return all.keep(func(o *occasion) bool {
		before := len(outages)
		outages = outages.rest(o.began.Earliest)
		return len(outages) < before
	})
}

var _ = specs.Describe(&dc60Loss, func(s *specs.Session) {
	b := on(s)
	if !b.DC60 {
		return
	}
	for _, r := range b.ControlTable() {
		It(specs.Text("route %v", r.ID), b.toClear(r, site.Supply60V), func() {
			b.clearSignal(r)
			b.startAfresh(r)
			b.turn(site.Supply60V, false)
			b.watchTwice(b.request(r))
			b.turn(site.Supply60V, true)
			b.allow(b.Limits.Restart)
			b.startAfresh(r)
			b.allow(b.request(r))
			Expect(b).To(specs.Keep(dc60Loss))
			b.givenDue(2, b.history().clearings(b.history().route(r)))
		})
	}
	It("indications", specs.Needs(site.Supply60V, site.Panel60E, site.PanelAlarm, site.PanelLit), func() {
		b.Wait(pause)
		b.turn(site.Supply60V, false)
		b.Wait((flashesWatched + 1) * b.slowestFlash())
		Expect(b).To(specs.Keep(dc60Loss))
	})
	b.checkNothingMovesWithout(site.Supply60V, &dc60Loss)
})
