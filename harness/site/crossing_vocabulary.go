package site

import "github.com/sbvhil/sbvhil/harness"

func declare(role harness.Role, signal harness.Signal, meaning string) {
	harness.Declare(harness.Definition{Pattern: string(signal), Role: role, Meaning: meaning})
}

// declareOnEachTrack declares a signal of the first track, and its counterpart on the second.
func declareOnEachTrack(role harness.Role, signal harness.Signal, meaning string) {
	repeatedOnTrack2[signal] = true
	declare(role, signal, meaning)
	declare(role, Track2.Signal(signal), "second track: "+meaning)
}

func declareTrackPoint(declare func(harness.Role, harness.Signal, string), point harness.Signal, what string) {
	declare(harness.Detector, point, "an axle is on "+what+", or a vehicle on its loop")
	systems := AxleCounter.Signals(point)
	declare(harness.Detector, systems[0], "a wheel is on the counting system of "+what+" that direction 1 meets first")
	declare(harness.Detector, systems[1], "a wheel is on the counting system of "+what+" that direction 2 meets first")
}

func init() {
	declareTrackPoint(declareOnEachTrack, K1, "switch-on contact K1")
	declareTrackPoint(declareOnEachTrack, K2, "switch-on contact K2")
	declareTrackPoint(declareOnEachTrack, K3, "switch-off contact K3")
	declareTrackPoint(declareOnEachTrack, K3a, "K3a, behind twin crossings in direction 1")
	declareTrackPoint(declareOnEachTrack, K3b, "K3b, behind twin crossings in direction 2")
	declareTrackPoint(declare, "k4", "contact K4")
	declareTrackPoint(declare, "k5", "contact K5")
	declareTrackPoint(declare, "k6", "contact K6")
	declareTrackPoint(declareOnEachTrack, NeighbourK1, "the neighbouring plant's K1")
	declareTrackPoint(declareOnEachTrack, NeighbourK2, "the neighbouring plant's K2")

	declare(harness.Button, ButtonHET, "auxiliary switch-on HET is pressed, or its loop occupied")
	declare(harness.Button, ButtonHAT, "auxiliary switch-off HAT is pressed, or its loop occupied")
	declare(harness.Button, ButtonET, "switch-on button ET is pressed")
	declare(harness.Button, ButtonAT, "switch-off button AT is pressed")
	declare(harness.Button, ButtonGT, "reset button GT is pressed")
	declare(harness.Button, ButtonGT2, "the second reset button is pressed")
	declare(harness.Button, ChargerTest, "the charger's test button is pressed")
	declare(harness.Switch, "het.loop", "a vehicle stands on the Auto-HET loop, where HET itself is a button")
	declare(harness.Switch, "hat.loop", "a vehicle stands on the Auto-HAT loop, where HAT itself is a button")
	declare(harness.Switch, KeyUS, "key switch US is turned")
	declare(harness.Switch, KeyRS, "shunting switch RS is turned")
	declare(harness.Switch, KeyES, "key switch ES is turned")
	declare(harness.Switch, KeyFU, "filament switch FU is turned to the reserve filaments")
	declare(harness.Switch, KeyHE, "key switch HE is turned")
	declare(harness.Switch, KeyOn, "the key that switches on in place of a contact or request is turned")
	declareOnEachTrack(harness.Switch, Request, "the interlocking or signal box asks for the crossing")
	declare(harness.Supply, Mains, "the mains is connected")
	declare(harness.Supply, Battery, "the battery is connected")

	for n := 1; n <= MaxRoadSignals; n++ {
		head := RoadSignal(n)
		declare(harness.Fault, head.MainFault, "the main red filament of road signal "+head.Name+" is broken")
		declare(harness.Fault, head.ReserveFault, "the reserve red filament of road signal "+head.Name+" is broken")
		declare(harness.Indication, head.Red, "road signal "+head.Name+" gives red light, by either filament")
		declare(harness.Indication, head.Yellow, "road signal "+head.Name+" gives yellow light")
	}
	for _, d := range harness.Directions() {
		declareOnEachTrack(harness.Indication, UeS(d), "the white lamp of the ÜS of "+d.String()+" is lit")
		declareOnEachTrack(harness.Indication, UeSMagnet(d), "the 1000 Hz magnet at the ÜS of "+d.String()+" is active")
		declareOnEachTrack(harness.Indication, Repeater(d), "the white lamp of the ÜS repeater of "+d.String()+" is lit")
		declare(harness.Indication, SignalComing(d), "the white G signals of "+d.String()+" are lit")
	}
	declare(harness.Indication, UeL, "monitoring lamp ÜL is lit")
	declare(harness.Indication, BarrierDown, "the barriers are in the lower end position")
	declare(harness.Indication, BarrierUp, "the barriers are in the upper end position")
	declare(harness.Indication, PedestrianDown, "the pedestrian barriers are in the lower end position")
	declare(harness.Indication, PedestrianUp, "the pedestrian barriers are in the upper end position")
	declare(harness.Indication, USLamp, "the lamp of the US key is lit")
	declare(harness.Indication, USBell, "the bell of the US key sounds")
	declare(harness.Indication, Secured, "the plant reports itself secured")
	declare(harness.Indication, AdvanceRed, "the advance (E) signals show red")
	declare(harness.Indication, JunctionGreen, "the junction shows a green that conflicts with the railway")
	harness.Declare(
		harness.Definition{Pattern: string(BatteryVolts), Role: harness.Analogue, Meaning: "the battery's voltage", Unit: "V"},
		harness.Definition{Pattern: string(ChargerAmps), Role: harness.Analogue, Meaning: "the charging current", Unit: "A"},
	)
}
