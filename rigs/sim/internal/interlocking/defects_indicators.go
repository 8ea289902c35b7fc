package interlocking

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func indicatorDefects() []plc.Defect {
	const indicators, signalFault = "panel-indicators", "signal-fault"
	return []plc.Defect{
		defect("poll-tram-indicators-crossed", indicators, poll, "the panel shows C's Hp 1 at F, and F's at C",
			outputs(crossed(signalC.ProceedIndicator(), signalF.ProceedIndicator()))),
		defect("poll-tram-indicator-needs-key", indicators, poll, "the panel shows a tram's Hp 1 only with the key at HGK",
			outputs(forced(false, unless(site.PanelKey), signalC.ProceedIndicator()))),
		defect("poll-key-shows-trams-at-stop", indicators, poll, "with the key at HGK the panel shows F at stop, whatever F shows",
			outputs(forced(true, while(site.PanelKey), signalF.StopIndicator()))),
		defect("poll-stop-indicator-dead", indicators, poll, "the panel never shows B at stop", outputs(isolated(signalB.StopIndicator()))),
		defect("poll-indicator-follows-route", indicators, poll, "the panel shows A at Hp 1 while A still waits for the crossing",
			outputs(forced(true, anyRoute(func(r *route) bool { return r.set && !r.spent && r.lamp == routeA }), signalA.ProceedIndicator()))),
		defect("poll-caution-indicator-dead", indicators, poll, "the panel never shows A's Vorsichtsignal", outputs(isolated(signalA.CautionIndicator()))),

		defect("poll-signal-fault-unlit", signalFault, poll, "the signal fault indicator gives no light", outputs(isolated(site.SignalFault))),
		defect("poll-signal-fault-silent", signalFault, poll, "a signal fails without the bell", outputs(isolated(site.PanelAlarm))),
		defect("poll-b-not-supervised", signalFault, poll, "the failure of B is not noticed",
			inputs(isolated(signalB.Dark())), outputs(forced(false, while(signalB.Dark()), signalB.Hp0(), signalB.Hp1(), signalB.Zs7()))),
		defect("poll-wut-isolated", signalFault, poll, "WuT does not interrupt the bell", inputs(isolated(site.ButtonWuT))),
		defect("poll-wut-puts-indicator-out", signalFault, poll, "WuT also puts the signal fault indicator out",
			outputs(forced(false, func(c *controller, _ *plc.Scan) bool { return !c.panel.alarm }, site.SignalFault))),
		defect("poll-signal-fault-always", signalFault, poll, "the signal fault indicator is lit whenever the panel is on", outputs(forced(true, while(site.PanelKey), site.SignalFault))),
	}
}
