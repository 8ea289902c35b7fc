package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var cautionTimeout = specs.Rule{
	ID:         "caution-timeout",
	Text:       "The Vorsichtsignal goes out by itself after 300 s, or the site's own time.",
	German:     "Das Vorsichtsignal erlischt nach 300 s oder der für die Anlage festgelegten Zeit von selbst.",
	Clause:     "HGK Deutz 5.5 (2.6)",
	Basis:      record.Stated,
	Equipment:  "a Vorsichtsignal",
	Free:       "A train, a release, the panel's key or Hp 1 may end it sooner. A second ErsGT may start its time again.",
	FreeGerman: "Eine Fahrt, eine Auflösung, das Ausschalten der Stelltafel oder Hp 1 dürfen es früher löschen. Eine zweite Bedienung der ErsGT darf die Zeit neu beginnen lassen.",
	AtSite: func(s *site.Site) phrase.Phrase {
		return phrase.Of("The Vorsichtsignal goes out by itself after %v.", s.Limits.Within(s.Interlocking.Limits.Caution))
	},
	Duty: duty(func(h *history) {
		for _, r := range h.routes {
			for _, lamp := range h.wired(r.Signal.Zs7()) {
				for _, o := range h.timeouts(r) {
					Expect(h.is(lamp).Except(harness.Period{From: -harness.Forever, To: o.cause.Earliest})).To(Last(h.Site.Limits.Within(h.Limits.Caution), "caution"))
				}
				// Whatever else happens, it is out by then, and stays out.
				Expect(h.is(lamp)).To(stayOff(h.after(h.onsets(r), h.Limits.Caution.Max).until(r.ersGT.starts(), r.cautionAskedAgain)))
				Expect(h.is(lamp)).To(stayOff(h.during(anyOf(r.ersGT, r.caution.starts()).gaps(), 2*h.Limits.Caution.Max)))
			}
		}
	}),
}

// onsets are the moments at which the Vorsichtsignal came, with the answer to its own ErsGT surely over.
func (h *history) onsets(r *routeHistory) spells {
	return r.caution.each(func(s spell) spell { return spell{s.from.MovedTo(harness.Exactly(s.from.Latest)), s.from} })
}

// timeouts are the Vorsichtsignale that were given for a route and then left alone, until they went out or were overdue.
func (h *history) timeouts(r *routeHistory) occasions {
	ends := anyOf(h.idle, h.putBack(r), r.cautionAskedAgain, r.requests, h.on(site.KeyOn).plus(h.Limits.CrossingOn+h.settling), h.on(r.Signal.Hp1()))
	for _, id := range r.PointsIDs() {
		ends = anyOf(ends, h.astray(id))
	}
	for _, id := range r.Sections {
		ends = anyOf(ends, h.on(id.Occupied()).starts(), h.on(id.Occupied()).ends())
	}
	return h.after(h.onsets(r), 0).unless(h.off(r.ID.Set())).until(ends).keep(func(o *occasion) bool {
		return o.until.Earliest > min(r.caution.next(o.began.Latest).until.Latest, o.cause.Latest+h.Limits.Caution.Max)+h.settling
	})
}

var _ = specs.Describe(&cautionTimeout, func(s *specs.Session) {
	b := on(s)
	for _, r := range b.routesWithCaution() {
		It(specs.Text("%v", label(r.Signal)), b.toShowCaution(r), func() {
			b.showCaution(r)
			By("it is cancelled and given again, and must then show for its whole time")
			b.Wait((b.Limits.Caution.Max - b.Limits.Caution.Min) / 2)
			b.command(site.ButtonHaGT, r.Signal)
			b.press(site.ButtonErsGT, r.Signal.Button())
			b.await(r.Signal.Zs7(), b.Limits.Reaction)
			b.allow(b.Limits.Caution.Max + b.Limits.Reaction)
			Expect(b).To(specs.Keep(cautionTimeout))
			b.givenDue(1, b.history().timeouts(b.history().route(r)))
		})
	}
})
