package site

import "github.com/sbvhil/sbvhil/harness"

func init() {
	const signal = LightSignal("*")
	declare(harness.Switch, PanelKey, "the key has switched the panel on for the railway")
	declare(harness.Button, signal.Button(), "the signal's button, which also starts its routes, is pressed")
	declare(harness.Button, RouteTarget("*").Button(), "the target button is pressed")
	declare(harness.Button, PointsID("*").PanelButton(), "the points' button is pressed")
	declare(harness.Button, ButtonWGT, "points group button WGT is pressed")
	declare(harness.Button, ButtonMWT, "assent button MWT is pressed")
	declare(harness.Button, ButtonFAT, "route release button FAT is pressed")
	declare(harness.Button, ButtonFHT, "emergency route release button FHT is pressed")
	declare(harness.Button, ButtonErsGT, "Vorsichtsignal group button ErsGT is pressed")
	declare(harness.Button, ButtonHaGT, "signal stop group button HaGT is pressed")
	declare(harness.Button, ButtonWuT, "button WuT, which silences the alarm, is pressed")
	declare(harness.Detector, signal.TramApproach(), "a tram's axle is on the contact that clears the tram signal")
	declare(harness.Detector, signal.TramExit(), "a tram's axle is on the contact that puts the tram signal back")
	declare(harness.Fault, PanelLightingFault, "the panel's lighting has failed")
	declare(harness.Supply, Supply60V, "the interlocking's 60 V supply is connected")
	declare(harness.Supply, SupplyPoints, "the supply of the interlocking's point machines is connected")

	declare(harness.Indication, signal.Hp0(), "the signal shows Hp 0")
	declare(harness.Indication, signal.Hp1(), "the signal shows Hp 1")
	declare(harness.Indication, signal.Zs7(), "the signal shows the Vorsichtsignal Zs 7")
	declare(harness.Indication, signal.Sh1(), "the signal shows Sh 1")
	declare(harness.Indication, TrainRouteID("*").Set(), "the route is set and not yet released, whether or not the panel is lit")
	declare(harness.Indication, FHTCounter, "the counter of FHT is being stepped")
	declare(harness.Indication, ErsGTCounter, "the counter of the Vorsichtsignal is being stepped")
	declare(harness.Indication, PanelLit, "the panel's indications are lit")
	declare(harness.Indication, PanelAlarm, "an audible alarm sounds: bell, horn or buzzer")
	declare(harness.Indication, Panel60E, "the red discharge lamp 60 E is lit")
	declare(harness.Indication, signal.StopIndicator(), "the panel shows the signal at stop")
	declare(harness.Indication, signal.ProceedIndicator(), "the panel shows the signal at Hp 1")
	declare(harness.Indication, signal.CautionIndicator(), "the panel shows the signal's Vorsichtsignal")
	declare(harness.Indication, SignalFault, "the panel's signal fault indicator is lit; it may flash")
}
