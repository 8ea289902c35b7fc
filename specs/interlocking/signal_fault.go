package interlocking

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var signalFault = specs.Rule{
	ID:     "signal-fault",
	Text:   "With the panel on, a railway signal that goes dark lights the signal fault indicator and rings the bell. WuT interrupts the bell, and the indicator stays.",
	German: "Erlischt bei eingeschalteter Stelltafel ein Signal der Eisenbahn, leuchtet der Signal-Störmelder und der Wecker ertönt. Die WuT unterbricht den Wecker; der Melder bleibt.",
	Clause: "HGK Deutz 5.5 (legend of the panel)",
	Basis:  record.Derived,
	Reasoning: "The legend only names a signal fault indicator and a button that interrupts the bell. A signal with no light is a signal fault on any reading, " +
		"and the legend has no other fault for the bell to announce.",
	Equipment: "a signal fault indicator",
	Free: "The indicator may flash. Both may stay on after the repair until WuT is pressed, or come on briefly with the panel's key. " +
		"Faults of the tram signals, and faults with the panel off, are not judged.",
	FreeGerman: "Der Melder darf blinken. Melder und Wecker dürfen nach der Entstörung bis zur WuT anstehen und beim Einschalten kurz ansprechen. " +
		"Störungen der Straßenbahnsignale und Störungen bei ausgeschalteter Stelltafel werden nicht bewertet.",
	Duty: duty(func(h *history) {
		if !h.SignalFaultIndicator {
			return
		}
		failed, wut := h.failedSignals(), h.on(site.ButtonWuT)
		off := anyOf(h.off(site.PanelKey), h.unpowered, h.on(site.PanelLightingFault)).plus(h.settling)
		changes := off
		for _, signal := range h.MainSignals {
			dark := h.on(signal.Dark())
			h.expectAlarm(dark, off)
			changes = anyOf(changes, dark.starts().plus(h.settling), dark.ends().plus(h.settling))
		}
		Expect(h.is(site.SignalFault).Not()).To(neverLastOver(longestDarkPhase, h.during(failed, h.reaction).once(off).until(off)))
		Expect(h.is(site.PanelAlarm)).To(stayOff(h.after(wut, h.reaction).unless(failed.gaps()).until(changes)))
		h.expectNoFalseAlarm(site.SignalFault)
	}),
}

// longestDarkPhase lets the indicator flash at any usual rate.
const longestDarkPhase = 1500 * time.Millisecond

var _ = specs.Describe(&signalFault, func(s *specs.Session) {
	b := on(s)
	for _, signal := range when(b.SignalFaultIndicator, b.MainSignals...) {
		needs := append(when(b.PanelKey, site.PanelKey), signal.Dark(), site.ButtonWuT, site.SignalFault, site.PanelAlarm)
		It(specs.Text("%v", label(signal)), specs.Needs(needs...), func() {
			b.switchPanel(true)
			for _, dark := range []bool{true, false} {
				b.turn(signal.Dark(), dark)
				b.Wait(2 * longestDarkPhase)
				b.press(site.ButtonWuT)
				b.watchTwice(max(b.Limits.Reaction, longestDarkPhase))
			}
			Expect(b).To(specs.Keep(signalFault))
		})
	}
})
