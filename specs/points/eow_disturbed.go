package points

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var eowDisturbed = specs.Rule{
	ID:     "eow-disturbed",
	Text:   "While the section is disturbed, by a miscount, a lost sensor or a loss of power, the indicator is blue and never white, and no command or route moves the points.",
	German: "Bei gestörtem Achszählkreis (Fehlzählung, Sensorausfall, Stromwiederkehr) zeigt der Weichenlagemelder blau, nie weiß, und weder Stellauftrag noch Fahrweg stellt die Weiche um.",
	Clause: "HGK Süd 1.6", Basis: record.Mixed, Equipment: "an EOW with counting points",
	Reasoning: "Blue is stated; the causes are not. After each of the three the counter cannot know that the section is clear.",
	Free: "Blue may flash, and WHT may throw. While the controller boots, the lamps are free, except that the detected position must not show white unless both pictures are tested. " +
		"A loss of power of under a second may go unnoticed. A sensor that is back may or may not need the reset.",
	FreeGerman: "Blau darf blinken, und die Weichenhilfstaste darf umstellen. Beim Hochlauf sind die Lampen frei; die überwachte Lage darf aber nur weiß erscheinen, wenn beide Bilder geprüft werden. " +
		"Ein Stromausfall unter einer Sekunde darf unbemerkt bleiben. Ob ein wiedergekehrter Sensor die Grundstellung braucht, ist frei.",
	Duty: duty(func(h *history) {
		for _, p := range h.eows {
			disturbed := p.disturbed.or(p.sensorLost)
			if len(disturbed) == 0 {
				continue
			}
			p.expectNoStart(disturbed, always, phrase.Of("the points' section is disturbed"))
			p.expectBlue(p.disturbed.after(h.reaction()).or(p.sensorLost), phrase.Of("the points' section is disturbed"))
			p.expectWhite(disturbed.until(nil))

			// A lamp test lights both pictures. One alone says that the points may be run over.
			for _, boot := range h.booting.and(p.disturbed.after(h.reaction())) {
				if !h.mayBeOn(p.id.White(site.Left)).touches(boot) || !h.mayBeOn(p.id.White(site.Right)).touches(boot) {
					h.expectAllOff(whites(p.id), spells{boot}, phrase.Of("the controller is booting"))
				}
			}
		}
	}),
}

var _ = specs.Describe(&eowDisturbed, func(s *specs.Session) {
	for _, p := range on(s).pointsWhere(points.countsInDepth) {
		judged := func() {
			By("the indicator is blue and never white, and no motor starts")
			Expect(s).To(keepAt(p, eowDisturbed))
		}
		sideBySide := p.sideBySide(points.countsInDepth, p.toUse, judged)
		Describe(p.title(), needing(p.toUse(p.id)), func() {
			It("an axle too many leaves", sideBySide("an axle too many leaves", func(g group) {
				g.enter(2, g.end(0)...)
				g.leave(3, g.far(0)...)
				since := g.Elapsed()
				g.tryCommand()
				g.enter(1, g.end(0)...)
				g.staysDisturbed(since)
			}))
			It("a sensor is lost", sideBySide("a sensor is lost", func(g group) {
				for i := range 2 * g.mostEnds() {
					for _, end := range g.end(i / 2) {
						g.turnOn(end.way.Last().Counter.Systems()[i%2])
					}
					if g.watchLamps(); i == 0 {
						g.tryCommand()
					}
					if i < 2*g.mostEnds()-1 {
						g.sensorsBack(g.end(i/2), i%2)
					}
				}
			}))
			It("the power comes back", needing(needs{site.Mains}), sideBySide("the power comes back", func(g group) {
				g.turnOff(site.Mains)
				g.watchLamps()
				g.turnOn(site.Mains)
				since := g.Elapsed()
				g.Wait(glance)
				g.tryCommand()
				g.staysDisturbed(since)
			}))
			for _, r := range p.firstRouteTo(p.HomeOf(p.id).Opposite()) {
				It(specs.Text("route %v is requested", r.id), needing(p.toSet(r.id)), func() {
					r.givenItCanBeSet()
					r.prepare()
					p.leave(1, p.end(0))
					r.request()
					r.waitOut()
					judged()
				})
			}
		})
	}
})

// sensorsBack mends one system at each end, and presses the reset, which a controller may insist on.
func (g group) sensorsBack(ends []access, system int) {
	for _, end := range ends {
		g.turnOff(end.way.Last().Counter.Systems()[system])
	}
	g.Wait(g.lag() + g.common.Tolerance)
	g.press(site.YardReset)
	g.WaitUntil(g.reaction(), func() bool { return !slices.ContainsFunc(g.members, func(p points) bool { return g.On(p.id.Blue()) }) })
	g.Wait(glance)
}

// staysDisturbed tries whatever might pass for the reset: a command, WHT, and time.
func (g group) staysDisturbed(since time.Duration) {
	g.settle()
	g.tryCommand()
	for _, p := range g.members {
		if p.WHT && g.Wired(p.id.WHT()) {
			g.press(p.id.WHT())
		}
	}
	By("the section stays disturbed for three minutes")
	g.Wait(since + standing - g.Elapsed() - g.reaction())
	g.tryCommand()
}
