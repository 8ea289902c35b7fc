package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

var eowReleaseKey = specs.Rule{
	ID: "eow-release-key",
	Text: "The points are locked in their preferred position and show blue until the release key makes them white. " +
		"The square key then throws them, but only when they are free, and so does the counting point on the trailing side.",
	German: "Die Weiche ist in der Vorzugslage verschlossen und zeigt Blau, bis der Freigabeschlüssel sie weiß schaltet. " +
		"Dann stellt der Vierkantschlüssel die freie Weiche um, ebenso der Achszählpunkt der stumpf befahrenen Seite.",
	Clause: "HGK Süd 2.4.3", Basis: record.Stated, Equipment: "an EOW with a release key",
	Free:       "When the key is taken back the points may return, or stay. Under a vehicle, WHT may throw them although they are locked.",
	FreeGerman: "Nach Rücknahme des Schlüssels darf die Weiche zurücklaufen oder liegen bleiben. Unter einem Fahrzeug darf die Weichenhilfstaste auch die verschlossene Weiche umstellen.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			if !p.ReleaseKey || h.channels[p.id.ReleaseKey()] == nil {
				continue
			}
			locked := h.off(p.id.ReleaseKey()).after(h.reaction())
			held := locked.and(p.lies[p.Preferred], p.steady.after(h.reaction()))
			Expect(p.id.Blue()).To(h.beOn(held.but(p.mayBeDisturbed.lingering(h.reaction()))).When(phrase.Of("the release key is not turned")))
			h.expectAllOff(whites(p.id), held, phrase.Of("the release key is not turned"))
			for _, motor := range h.motorsTo(p.id, p.Preferred.Opposite()) {
				excused := p.mayBeOverridden().and(p.clear.not().lingering(h.quiet())).or(p.mayBeHindered)
				Expect(motor).To(h.notStart(motor, locked.and(p.lies[p.Preferred].lingering(h.lag())).but(excused)).When(phrase.Of("the release key is not turned")))
			}

			p.expectWhite(always)
			p.expectNoStart(p.occupied, always, phrase.Of("the points' section is occupied"))
			p.expectThrown(p.commanded())
			p.expectToArrive(p.throwsBy(p.trailings, p.Trailing.Leg, p.free()))
		}
	}),
}

var _ = specs.Describe(&eowReleaseKey, func(s *specs.Session) {
	for _, p := range on(s).pointsWhere(func(p points) bool { return p.ReleaseKey }) {
		g, occupying := p.alone(), needing(p.toOccupy(p.SectionOf(p.id)))
		judged := func() {
			By("the points are locked and blue without the key, and with it are thrown only when free")
			Expect(s).To(keepAt(p, eowReleaseKey))
		}
		Describe(p.title(), needing(p.toThrow(p.id)), func() {
			It("locked, then released", needing(indicator(p.id)), func() {
				p.watchLamps()
				g.free()
				g.throw()
				judged()
			})
			It("the square key without the release", needing(indicator(p.id)), func() {
				p.givenTheyMove()
				g.tryCommand()
				p.restore()
				g.free()
				p.turnOff(p.id.ReleaseKey())
				p.watchLamps()
				g.tryCommand()
				judged()
			})
			It("the square key under a vehicle", occupying, func() {
				p.givenTheyMove()
				g.free()
				p.enter(2, p.end(0))
				g.tryCommand()
				judged()
			})
			if p.Trailing.Counter == "" {
				return
			}
			It("from the trailing side", needing(p.Trailing.Counter.Systems()), func() {
				p.approach(p.Trailing.Counter, train.LightEngine())
				p.settle()
				p.restore()
				p.approachFromTrailingSide()
				judged()
			})
			It("from the trailing side, under a vehicle", occupying, needing(p.Trailing.Counter.Systems()), func() {
				p.approachedUnderVehicle()
				judged()
			})
		})
	}
})

func (p points) approachFromTrailingSide() (moved bool) {
	p.layAt(p.Trailing.Leg.Opposite())
	p.approach(p.Trailing.Counter, train.LightEngine())
	moved = p.WaitUntil(p.throwTime(p.id)+glance, func() bool { return p.lie(p.Trailing.Leg) })
	p.settle()
	return moved
}

func (p points) approachedUnderVehicle() {
	p.given(p.approachFromTrailingSide(), phrase.Of("the counting point did not throw %v", p))
	p.layAt(p.Trailing.Leg.Opposite())
	p.enter(2, p.end(0))
	p.approach(p.Trailing.Counter, train.LightEngine())
	p.settle()
}
