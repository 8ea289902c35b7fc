package points

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var pzbMagnet = specs.Rule{
	ID: "pzb-magnet",
	Text: "A signal's 2000 Hz magnet is active at Hp 0, at Zs 7 and while the signal is dark, and off at Sh 1. " +
		"For a route into track for light rail only it is active even at proceed.",
	German: "Der 2000-Hz-Gleismagnet ist bei Hp 0, Zs 7 und erloschenem Signal wirksam und bei Sh 1 gelöscht. " +
		"Bei Fahrstraßen in reine Stadtbahngleise bleibt er auch bei Fahrtstellung wirksam.",
	Clause: "HGK Süd 2.4.1, 2.4.2, 3.4.1, 3.4.2", Basis: record.Stated, Equipment: "a signal with a magnet",
	Free:       "The magnet may be active or off at Kennlicht, at Hp 1 or Hp 2 for an ordinary route, and while the controller has no power.",
	FreeGerman: "Bei Kennlicht, bei Hp 1 oder Hp 2 für eine gewöhnliche Fahrstraße und bei stromloser Steuerung darf der Gleismagnet wirksam oder gelöscht sein.",
	Duty: duty(func(h *history) {
		for _, signal := range where(h.Lights, func(s site.YardSignal) bool { return s.Magnet }) {
			magnet, routes := signal.Magnet(), h.routesFrom(signal)
			ordinary := anyOf(routes, func(r *routeHistory) spells { return only(!r.LightRail, r.mayBeClear().moved(-h.reaction(), 0)) })
			lightRail := anyOf(routes, func(r *routeHistory) spells { return only(r.LightRail, r.mayAct) })
			powered, sh1 := h.powered.after(h.reaction()), h.on(signal.Sh1())
			// The magnet may be quicker or slower than the lamps.
			shows := func(aspect spells) spells { return aspect.moved(h.reaction(), -h.reaction()).and(powered) }

			Expect(magnet).To(h.beOn(powered.but(ordinary, h.mayShowKennlicht(signal).lingering(h.reaction()))).When(phrase.Of("no ordinary route clears the signal")))
			Expect(magnet).To(h.beOn(shows(h.on(signal.Hp0()).or(h.on(signal.Zs7())).but(only(h.channels[signal.Sh1()] != nil, h.mayBeOn(signal.Sh1())))).
				but(only(h.channels[signal.Sh1()] == nil, ordinary))).When(phrase.Of("the signal shows Hp 0 or Zs 7")))
			Expect(magnet).To(h.beOn(h.on(signal.Dark()).after(h.reaction()).and(powered)).When(phrase.Of("the signal's lamps are all out")))
			Expect(magnet).To(h.beOff(shows(sh1.but(h.mayBeOn(signal.Dark()))).but(lightRail)).When(phrase.Of("the signal shows Sh 1 for an ordinary route")))
		}
	}),
}

var _ = specs.Describe(&pzbMagnet, func(s *specs.Session) {
	y := on(s)
	judged := func() {
		By("the magnet is active, except at Sh 1 for an ordinary route")
		Expect(s).To(specs.Keep(pzbMagnet))
	}
	for _, signal := range where(y.Lights, func(s site.YardSignal) bool { return s.Magnet }) {
		routes := y.routesWhere(func(r route) bool { return r.Signal == signal })
		// That a magnet stays active means more once it has been seen to go off. It need do that only for these routes.
		clearing := such(routes, func(r route) bool { return !r.LightRail && r.Proceed() == site.ProceedSh1 })
		Describe(specs.Text("%v", signal), needing(needs{signal.Hp0(), signal.Magnet()}, y.toTakeBack(y.areasAt(signal))), func() {
			for _, r := range routes {
				It(specs.Text("route %v", r.id), needing(y.toSet(r.id), needs{y.ReleaseOf(r.id)}), func() {
					for range 2 {
						r.prepare()
						y.watchLamps()
						r.givenSet()
						y.watchLamps()
						r.release()
					}
					judged()
				})
			}
			if y.Lights[signal].Zs7 {
				It("Zs 7", needing(needs{signal.GiveZs7(), signal.Zs7()}), func() {
					group{yard: y}.free(y.areasAt(signal)...)
					y.press(signal.GiveZs7())
					y.watchFlashing()
					judged()
					y.given(len(y.history().on(signal.Zs7())) > 0, phrase.Of("the signal did not show Zs 7"))
				})
			}
			if r := append(clearing, routes...)[0]; y.Lights[signal].ActiveWhenDark {
				It("dark", needing(y.toSet(r.id), needs{signal.Dark()}), func() {
					y.turnOn(signal.Dark())
					y.watchFlashing()
					y.restore()
					r.givenSet()
					y.turnOn(signal.Dark())
					y.watchFlashing()
					judged()
				})
			}
		})
	}
})
