package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var panelIndicators = specs.Rule{
	ID:     "panel-indicators",
	Text:   "The panel's indicators show what the tram and railway signals show: stop, Hp 1 or the Vorsichtsignal.",
	German: "Die Hauptsignalmelder und Vorsichtsignalmelder der Stelltafel zeigen, was die Signale der Straßenbahn und der Eisenbahn zeigen: Halt, Hp 1 oder das Vorsichtsignal.",
	Clause: "HGK Deutz 5.5 (2.1, 2.3)",
	Basis:  record.Mixed,
	Reasoning: "That a tram's Hp 1 is shown, with the panel off, is stated. Before setting a route the signaller must read from the panel that all signals " +
		"are at stop and no Vorsichtsignal shows. That is worth something only if the indicators follow the signals.",
	Equipment:  "signal indicators on the panel",
	Free:       "While the panel is off, every indicator but that of a tram's Hp 1 may be dark. Nothing is judged while a signal, the lighting or the supply has failed.",
	FreeGerman: "Bei ausgeschalteter Stelltafel dürfen alle Melder außer denen für Hp 1 der Straßenbahn dunkel sein. Bei gestörtem Signal, gestörter Ausleuchtung oder Stromversorgung wird nichts bewertet.",
	Duty: duty(func(h *history) {
		faulty := anyOf(h.impaired, h.on(site.PanelLightingFault).plus(h.settling))
		repeats := func(indicator harness.Signal, aspect harness.Condition, mayBeDark spells) {
			if len(h.wired(append(aspect.Signals, indicator)...)) < 2 {
				return
			}
			Expect(h.is(indicator).And(aspect.Not()).Called("%v without %v", indicator, aspect)).To(neverLastOver(h.settling, h.during(faulty.gaps(), 0)))
			Expect(aspect.And(h.is(indicator).Not()).Called("%v without %v", aspect, indicator)).To(neverLastOver(h.settling, h.during(anyOf(faulty, mayBeDark).gaps(), 0)))
		}
		for _, signal := range h.MainSignals {
			repeats(signal.StopIndicator(), h.is(signal.Hp0()), h.idle)
			repeats(signal.ProceedIndicator(), h.is(signal.Hp1()), h.idle)
			repeats(signal.CautionIndicator(), h.is(signal.Zs7()), h.idle)
		}
		for _, tram := range h.TramSignals {
			repeats(tram.StopIndicator(), h.is(tram.Hp1()).Not().Called("Halt at %v", label(tram)), h.idle)
			repeats(tram.ProceedIndicator(), h.is(tram.Hp1()), nil)
		}
	}),
}

var _ = specs.Describe(&panelIndicators, func(s *specs.Session) {
	b := on(s)
	linger := func() { b.watchTwice(b.Limits.Reaction) }
	for _, tram := range when(b.SignalIndicators, b.TramSignals...) {
		It(specs.Text("tram at %v", label(tram)), specs.Needs(toRunTram(tram, site.PanelKey, tram.StopIndicator(), tram.ProceedIndicator())...), func() {
			b.clearTramSignal(tram)
			linger()
			b.switchPanel(true)
			linger()
			b.seeTramOff(tram)
			linger()
			Expect(b).To(specs.Keep(panelIndicators))
		})
	}
	for _, r := range when(b.SignalIndicators, b.ControlTable()...) {
		caution := when(b.HasCaution(r.Signal), site.ButtonErsGT, r.Signal.Zs7(), r.Signal.CautionIndicator())
		It(specs.Text("route %v", r.ID), b.toClear(r, append(caution, r.Signal.StopIndicator(), r.Signal.ProceedIndicator())...), func() {
			b.switchPanel(true)
			linger()
			b.clearSignal(r)
			if linger(); len(caution) > 0 {
				b.command(site.ButtonHaGT, r.Signal)
				b.press(site.ButtonErsGT, r.Signal.Button())
				b.await(r.Signal.Zs7(), b.Limits.Reaction)
				linger()
			}
			Expect(b).To(specs.Keep(panelIndicators))
		})
	}
})
