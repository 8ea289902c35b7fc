package site

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// Signals lists every signal that the crossing has, driven ones first.
func (c *Crossing) Signals() []harness.Signal {
	var unique []harness.Signal
	for _, s := range slices.Concat(c.onEachTrack(c.trackSignals()), c.controls(), c.faults(), c.indications()) {
		if !slices.Contains(unique, s) {
			unique = append(unique, s)
		}
	}
	return unique
}

// SwitchOnSignals lists what a passage in direction d drives to switch the plant on.
func (c *Crossing) SwitchOnSignals(d harness.Direction) []harness.Signal {
	approach := c.Approach(d)
	switch {
	case c.Control == ByTrafficSignal:
		return c.Detection.Signals(approach.On)
	case !c.TrainWorked():
		return []harness.Signal{Request}
	case approach.SwitchOn == OnByKey:
		return []harness.Signal{KeyOn}
	}
	return slices.Concat(
		c.Detection.Signals(SwitchOnPoint(d)),
		when(approach.SwitchOn == OnByContactAndHE, KeyHE),
		when(approach.SwitchOn == OnByArmedContact, c.Detection.Signals(ArmingPoint(d))...))
}

func (c *Crossing) trackSignals() []harness.Signal {
	return slices.Concat(c.SwitchOnSignals(harness.Direction1), c.SwitchOnSignals(harness.Direction2),
		c.Detection.Signals(c.SwitchOffPoints(harness.Direction2)...),
		c.Detection.Signals(c.SwitchOffPoints(harness.Direction1)...))
}

func (c *Crossing) controls() []harness.Signal {
	loopOn, loopOff := c.AuxiliaryLoops()
	_, hasUS := c.USDirection()
	return slices.Concat(
		when(c.HET != NoHET, ButtonHET, ButtonHAT), when(c.AutoHET, loopOn), when(c.AutoHAT, loopOff),
		when(c.ET, ButtonET), when(c.AT, ButtonAT), when(c.RS, KeyRS), when(c.ES, KeyES),
		when(c.KeyRequest, KeyOn), when(hasUS, KeyUS), when(c.Changeover == ChangeoverByFU, KeyFU),
		c.GTs(), when(c.Charger && c.ChargerTestButton, ChargerTest))
}

// faults lists the supplies and filament breaks that some rule of this crossing works.
func (c *Crossing) faults() []harness.Signal {
	if c.Control == ByTrafficSignal {
		return nil
	}
	faults := append([]harness.Signal{Mains}, when(c.Battery && c.TrainWorked(), Battery)...)
	for _, head := range c.Heads() {
		faults = append(faults, when(c.Control != BySignalBox || c.Changeover == ChangeoverByFU, head.MainFault, head.ReserveFault)...)
	}
	return faults
}

func (c *Crossing) indications() []harness.Signal {
	var lamps []harness.Signal
	for _, head := range c.Heads() {
		lamps = append(append(lamps, head.Red), when(c.Aspect == Lights && c.Control != ByTrafficSignal, head.Yellow)...)
	}
	down, up := c.BarrierEnds()
	_, hasUS := c.USDirection()
	return slices.Concat(lamps, c.onEachTrack(slices.Concat(c.UeSLamps(harness.Direction1), c.UeSLamps(harness.Direction2),
		c.UeSMagnets(harness.Direction1), c.UeSMagnets(harness.Direction2))),
		when(c.Control == ByTrafficSignal, SignalComing(harness.Direction1), SignalComing(harness.Direction2)),
		when(c.HasUeL(), UeL), when(c.Control == BySignal, Secured), down, up,
		when(hasUS && c.US.Lamp, USLamp), when(hasUS && c.US.Bell, USBell),
		when(c.AdvanceSignals, AdvanceRed), when(c.Junction == Buestra, JunctionGreen),
		when(c.Charger, BatteryVolts, ChargerAmps))
}
