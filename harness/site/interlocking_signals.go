package site

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// The signals of an interlocking's panel. Its level crossing has KeyOn, a contact and CrossingRed.
const (
	PanelKey    harness.Signal = "panel.key"
	ButtonMWT   harness.Signal = "mwt"
	ButtonFAT   harness.Signal = "fat"
	ButtonFHT   harness.Signal = "fht"
	ButtonErsGT harness.Signal = "ersgt"
	ButtonHaGT  harness.Signal = "hagt"
	ButtonWGT   harness.Signal = "wgt"
	ButtonWuT   harness.Signal = "wut"

	PanelLightingFault harness.Signal = "fault.panel.lighting"
	Supply60V          harness.Signal = "supply.60v"
	SupplyPoints       harness.Signal = "supply.points"

	FHTCounter   harness.Signal = "fht.counter"
	ErsGTCounter harness.Signal = "ersgt.counter"
	PanelLit     harness.Signal = "panel.lit"
	PanelAlarm   harness.Signal = "panel.alarm"
	Panel60E     harness.Signal = "panel.60e"
	SignalFault  harness.Signal = "panel.signal-fault"
	CrossingRed  harness.Signal = "s1.red"
)

// LightSignal names a main, shunting or tram signal within its site, as in "a" or "n2".
type LightSignal string

func (id LightSignal) signal(part string) harness.Signal {
	return harness.Signal("signal." + string(id) + "." + part)
}

// Hp0 is the stop aspect.
func (id LightSignal) Hp0() harness.Signal { return id.signal("hp0") }

// Hp1 is the proceed aspect.
func (id LightSignal) Hp1() harness.Signal { return id.signal("hp1") }

// Zs7 is the Vorsichtsignal.
func (id LightSignal) Zs7() harness.Signal { return id.signal("zs7") }

// Sh1 is the aspect that lets a movement past a shunting signal.
func (id LightSignal) Sh1() harness.Signal { return id.signal("sh1") }

// Button is the signal's button on the panel, and the start button of its routes.
func (id LightSignal) Button() harness.Signal { return id.signal("button") }

func (id LightSignal) indicator(aspect string) harness.Signal {
	return harness.Signal("panel." + string(id) + "." + aspect)
}

// StopIndicator is the panel's lamp that says that the signal is at stop.
func (id LightSignal) StopIndicator() harness.Signal { return id.indicator("hp0") }

// ProceedIndicator is the panel's lamp that says that the signal shows Hp 1.
func (id LightSignal) ProceedIndicator() harness.Signal { return id.indicator("hp1") }

// CautionIndicator is the panel's lamp that says that the signal shows the Vorsichtsignal.
func (id LightSignal) CautionIndicator() harness.Signal { return id.indicator("zs7") }

// TramApproach is the contact by which a tram clears this signal.
func (id LightSignal) TramApproach() harness.Signal {
	return harness.Signal("tram." + string(id) + ".approach")
}

// TramExit is the contact by which a tram puts this signal back.
func (id LightSignal) TramExit() harness.Signal {
	return harness.Signal("tram." + string(id) + ".exit")
}

// RouteTarget names the place that a route leads to.
type RouteTarget string

// Button is the target button.
func (t RouteTarget) Button() harness.Signal {
	return harness.Signal("target." + string(t) + ".button")
}

// TrainRouteID names a route within its site.
type TrainRouteID string

// Set is the report that the route is set.
func (id TrainRouteID) Set() harness.Signal { return harness.Signal("route." + string(id) + ".set") }

// PanelButton is the points' button on an interlocking's panel. It throws them together with WGT.
func (id PointsID) PanelButton() harness.Signal {
	return harness.Signal("points." + string(id) + ".button")
}

// Signals lists every signal, driven ones first.
func (i *Interlocking) Signals() []harness.Signal {
	var driven, sensed []harness.Signal
	listed := map[harness.Signal]bool{}
	for _, signal := range slices.Concat(i.panelSignals(), i.lightSignals(), i.trackSignals(), i.indicatorSignals()) {
		switch definition, _ := signal.Definition(); {
		case listed[signal]:
		case definition.Role.Driven():
			driven = append(driven, signal)
		default:
			sensed = append(sensed, signal)
		}
		listed[signal] = true
	}
	return append(driven, sensed...)
}

func (i *Interlocking) panelSignals() []harness.Signal {
	return slices.Concat(
		when(i.PanelKey, PanelKey),
		when(i.HaltButton, ButtonHaGT),
		[]harness.Signal{ButtonFHT},
		when(i.Release == ReleaseByHand, ButtonMWT, ButtonFAT, FHTCounter),
		when(len(i.CautionSignals) > 0, ButtonErsGT, ErsGTCounter),
		when(len(i.Points) > 0, ButtonWGT),
		when(i.PanelLighting || i.DC60, ButtonWuT, PanelLit, PanelAlarm),
		when(i.PanelLighting, PanelLightingFault),
		when(i.DC60, Supply60V, Panel60E),
		when(i.PointsSupply, SupplyPoints))
}

func (i *Interlocking) lightSignals() (signals []harness.Signal) {
	for _, id := range i.MainSignals {
		signals = append(append(signals, id.Button(), id.Hp0(), id.Hp1()), when(i.HasCaution(id), id.Zs7())...)
	}
	for _, id := range i.ShuntSignals {
		signals = append(signals, id.Sh1())
	}
	for _, id := range i.TramSignals {
		signals = append(signals, id.TramApproach(), id.TramExit(), id.Hp1())
	}
	return signals
}

func (i *Interlocking) trackSignals() (signals []harness.Signal) {
	for _, route := range i.ControlTable() {
		signals = append(append(signals, route.Target.Button(), route.ID.Set()), when(route.Contact != "", route.Contact)...)
	}
	for _, id := range i.PointsIDs() {
		signals = append(append(signals, id.PanelButton()), id.MachineSignals(i.Machines)...)
	}
	for _, id := range i.Sections {
		signals = append(signals, id.Occupied())
	}
	if i.Crossing != nil {
		signals = append(signals, KeyOn, i.Crossing.Contact, CrossingRed)
	}
	return signals
}

// indicatorSignals come last, so that fitting them moves no other signal in a rig file that is made from this list.
func (i *Interlocking) indicatorSignals() (signals []harness.Signal) {
	for _, id := range slices.Concat(i.MainSignals, i.TramSignals) {
		signals = slices.Concat(signals,
			when(i.SignalIndicators, id.StopIndicator(), id.ProceedIndicator()),
			when(i.SignalIndicators && i.HasCaution(id), id.CautionIndicator()),
			when(i.SignalFaultIndicator && slices.Contains(i.MainSignals, id), id.Dark()))
	}
	return append(signals, when(i.SignalFaultIndicator, ButtonWuT, SignalFault, PanelAlarm)...)
}
