package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var tramBlocked = specs.Rule{
	ID:         "tram-blocked",
	Text:       "With the panel switched on for the railway, a tram clears no signal.",
	German:     "Ist die Stelltafel für die Eisenbahn eingeschaltet, stellt keine Straßenbahn ein Signal auf Fahrt.",
	Clause:     "HGK Deutz 5.5 (2.2)",
	Basis:      record.Stated,
	Equipment:  "tram signals",
	Free:       "A tram that is on its contact as the key is turned may still get its signal. A blocked tram may be served later.",
	FreeGerman: "Eine Straßenbahn, die beim Einschalten schon auf ihrem Kontakt ist, darf ihr Signal noch erhalten. Eine blockierte Anforderung darf später ausgeführt werden.",
	Duty: duty(func(h *history) {
		for _, tram := range h.TramSignals {
			arriving := h.on(tram.TramApproach()).joined(longestAxleGap).plus(h.settling)
			Expect(h.is(tram.Hp1())).To(stayOff(h.during(h.on(site.PanelKey), h.reaction).once(arriving).once(h.on(tram.Hp1()))))
		}
	}),
}

var _ = specs.Describe(&tramBlocked, func(s *specs.Session) {
	b := on(s)
	for _, tram := range b.TramSignals {
		It(specs.Text("tram at %v", label(tram)), specs.Needs(toRunTram(tram, site.PanelKey)...), func() {
			b.clearTramSignal(tram)
			b.seeTramOff(tram)
			b.switchPanel(true)
			b.runOver(tram.TramApproach(), 2*b.Limits.Reaction)
			Expect(b).To(specs.Keep(tramBlocked))
		})
	}
})
