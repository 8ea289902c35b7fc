package points

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

var advanceIndicator = specs.Rule{
	ID: "advance-indicator",
	Text: "An advance indicator shows how the points lie: in yellow where it stands on the requested route or, with none, on the preferred way; " +
		"in blue elsewhere, if the points lie in the protecting position.",
	German: "Der vorgezogene Weichenlagemelder zeigt die Weichenlage: gelb im angeforderten Fahrweg oder in der Vorzugslage, " +
		"blau außerhalb des Fahrwegs, wenn die Weichen in Schutzstellung liegen.",
	Clause: "HGK Süd 1.6", Basis: record.Stated, Equipment: "an advance indicator",
	Free: "Outside the protecting position an indicator that is not yellow may be blue or dark, and the bar of a blue one is not judged. " +
		"While points move or are occupied, and while a route is being set or released, no picture is due.",
	FreeGerman: "Außerhalb der Schutzstellung darf ein nicht gelber Weichenlagemelder blau oder dunkel sein; der Balken eines blauen wird nicht bewertet. " +
		"Während des Umlaufs, bei Besetzung und beim Einstellen oder Auflösen eines Fahrwegs wird kein Bild verlangt.",
	Duty: duty(func(h *history) {
		tabled := such(h.routes, func(r *routeHistory) bool { return len(r.Indicators) > 0 })
		routed := anySet(tabled)
		for _, id := range site.InOrder(h.Advance) {
			a := h.Advance[id]
			listed := anyOf(tabled, func(r *routeHistory) spells { return only(r.Indicators[string(id)] != "", r.mayAct) })
			bypassed := anyOf(tabled, func(r *routeHistory) spells { return r.established }).but(listed.lingering(h.reaction()))
			mayBeYellow := listed.or(only(a.Preferred, bypassed.not()))

			for _, picture := range site.Pictures() {
				lie, yellow := a.Lie(picture), id.Yellow(picture)
				if len(lie) == 0 {
					continue
				}
				Expect(yellow).To(h.beOff(h.mayBeLying(lie).not().but(h.booting)).OrFlash().When(phrase.Of("the points are not detected as it shows")))
				Expect(yellow).To(h.beOff(always.but(mayBeYellow).after(h.reaction()).but(h.booting)).When(phrase.Of("the indicator stands outside the way")))
				h.expectShown(cellOf(yellow, h.LampsOf(id)), anyOf(tabled, func(r *routeHistory) spells { return only(r.Indicators[string(id)] == picture, r.established) }), phrase.Of("a route that lists it is set"))
				if a.Preferred && h.PreferredLie().Includes(lie) {
					h.expectShown(cellOf(yellow, h.LampsOf(id)), h.calmlyLying(h.PreferredLie()).but(routed).after(h.reaction()), phrase.Of("no route is set, and the points lie in their preferred position"))
				}
			}
			if len(a.Protecting) > 0 {
				settled := routed.not().after(h.reaction()).or(bypassed)
				h.expectShown(cellOf(id.Blue(), h.LampsOf(id)), h.calmlyLying(a.Protecting).after(h.reaction()).and(settled).but(mayBeYellow), phrase.Of("the points protect, outside the way"))
			}
		}
	}),
}

// calmlyLying is where points lie like this with nothing on them and nothing amiss.
func (h *history) calmlyLying(lie site.Lie) spells {
	return h.lying(lie).and(h.working, allOf(site.InOrder(lie), func(id site.PointsID) spells {
		p := h.points[id]
		return p.steady.and(p.clear).but(p.mayBeHandled) // an indicator may go dark on the command, before the motor starts
	}))
}

var _ = specs.Describe(&advanceIndicator, func(s *specs.Session) {
	y := on(s)
	var all needs
	for _, id := range site.InOrder(y.Advance) {
		a := y.Advance[id]
		all = slices.Concat(all, y.LampsOf(id), y.toWatch(slices.Concat(site.InOrder(a.Vertical), site.InOrder(a.Horizontal), site.InOrder(a.Protecting))...))
	}
	judged := func() {
		By("each advance indicator shows how its points lie")
		Expect(s).To(specs.Keep(advanceIndicator))
	}
	if len(all) == 0 {
		return
	}
	It("no route is set", needing(all), func() {
		y.watchFlashing()
		judged()
		y.given(slices.ContainsFunc(all, func(lamp harness.Signal) bool { return !explore.RoleOf(lamp).Driven() && y.On(lamp) }) ||
			!slices.ContainsFunc(site.InOrder(y.Advance), func(id site.AdvanceID) bool { return y.Advance[id].Preferred }), phrase.Of("no advance indicator was lit"))
	})
	for _, r := range y.routesWhere(func(r route) bool { return len(r.Indicators) > 0 }) {
		Describe(r.title(), needing(y.toSet(r.id)), func() {
			It("set", needing(all), func() {
				r.givenItCanBeSet()
				judged()
				r.givenItWasDue()
			})
			for _, id := range site.InOrder(y.Advance) {
				picture := r.Indicators[string(id)]
				if picture == "" || y.routesWhere(func(first route) bool { return first.Indicators[string(id)] == picture })[0].id != r.id {
					continue
				}
				for _, behind := range site.InOrder(y.Advance[id].Lie(picture)) {
					It(specs.Text("%v %v, detection lost at %v", id, phrase.Of(string(picture)), y.points(behind)), needing(y.toBreak(behind), needs{id.Yellow(picture)}), func() {
						r.givenSet()
						y.points(behind).inject(machine.LoseDetection)
						y.watchFlashing()
						judged()
					})
				}
			}
		})
	}
})
