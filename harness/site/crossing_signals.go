package site

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
)

// The crossing signals with fixed names. A track point's signals come from Detection.Signals.
const (
	K1          harness.Signal = "k1"
	K2          harness.Signal = "k2"
	K3          harness.Signal = "k3"
	K3a         harness.Signal = "k3a"
	K3b         harness.Signal = "k3b"
	NeighbourK1 harness.Signal = "neighbour.k1"
	NeighbourK2 harness.Signal = "neighbour.k2"

	ButtonHET   harness.Signal = "het"
	ButtonHAT   harness.Signal = "hat"
	ButtonET    harness.Signal = "et"
	ButtonAT    harness.Signal = "at"
	ButtonGT    harness.Signal = "gt"
	ButtonGT2   harness.Signal = "gt2"
	ChargerTest harness.Signal = "charger.test"
	KeyUS       harness.Signal = "us"
	KeyRS       harness.Signal = "rs"
	KeyES       harness.Signal = "es"
	KeyFU       harness.Signal = "fu"
	KeyHE       harness.Signal = "he"
	KeyOn       harness.Signal = "key"
	Request     harness.Signal = "request"
	Mains       harness.Signal = "mains"
	Battery     harness.Signal = "battery"

	UeL            harness.Signal = "uel"
	BarrierDown    harness.Signal = "barrier.down"
	BarrierUp      harness.Signal = "barrier.up"
	PedestrianDown harness.Signal = "pedestrian.down"
	PedestrianUp   harness.Signal = "pedestrian.up"
	USLamp         harness.Signal = "us.lamp"
	USBell         harness.Signal = "us.bell"
	Secured        harness.Signal = "secured"
	AdvanceRed     harness.Signal = "advance.red"
	JunctionGreen  harness.Signal = "junction.green"
	BatteryVolts   harness.Signal = "battery.volts"
	ChargerAmps    harness.Signal = "charger.amps"
)

func numbered[N ~int](format string, n N) harness.Signal {
	before, after, _ := strings.Cut(format, "%d")
	return harness.Signal(before + strconv.Itoa(int(n)) + after)
}

// Head is the signals of one road signal.
type Head struct {
	Name                                 string
	Red, Yellow, MainFault, ReserveFault harness.Signal
}

// RoadSignal is the head with the given number, counted from 1.
func RoadSignal(n int) Head {
	if n >= 1 && n <= MaxRoadSignals {
		return roadSignals[n-1]
	}
	return headNumbered(n)
}

// roadSignals are named once, since every duty asks for them.
var roadSignals = func() (heads [MaxRoadSignals]Head) {
	for i := range heads {
		heads[i] = headNumbered(i + 1)
	}
	return heads
}()

func headNumbered(n int) Head {
	return Head{
		Name: fmt.Sprintf("s%d", n), Red: numbered("s%d.red", n), Yellow: numbered("s%d.yellow", n),
		MainFault: numbered("fault.s%d.main", n), ReserveFault: numbered("fault.s%d.reserve", n),
	}
}

// Heads lists the crossing's road signals.
func (c *Crossing) Heads() []Head {
	heads := make([]Head, c.RoadSignals)
	for i := range heads {
		heads[i] = RoadSignal(i + 1)
	}
	return heads
}

// UeS is the monitoring signal that a train in direction d sees.
func UeS(d harness.Direction) harness.Signal { return numbered("ues%d", d) }

// Repeater is that signal's repeater.
func Repeater(d harness.Direction) harness.Signal { return numbered("uesw%d", d) }

// UeSMagnet is that signal's 1000 Hz magnet. On means active.
func UeSMagnet(d harness.Direction) harness.Signal { return numbered("ues%d.magnet", d) }

// SignalComing is the white signal that a road traffic signal shows a train in direction d.
func SignalComing(d harness.Direction) harness.Signal {
	if d == harness.Direction1 {
		return "g12"
	}
	return "g43"
}

// SwitchOnPoint is the switch-on contact of direction d.
func SwitchOnPoint(d harness.Direction) harness.Signal { return numbered("k%d", d) }

// ArmingPoint is the neighbouring plant's contact, which arms this one's in direction d.
func ArmingPoint(d harness.Direction) harness.Signal { return numbered("neighbour.k%d", d) }

// SwitchOffPoints lists the points at the crossing as direction d meets them. The last one switches off.
func (c *Crossing) SwitchOffPoints(d harness.Direction) []harness.Signal {
	switch {
	case c.Control == ByTrafficSignal:
		return c.Approach(d).Off
	case c.TwinSpacing == 0:
		return []harness.Signal{K3}
	case d == harness.Direction1:
		return []harness.Signal{K3b, K3a}
	default:
		return []harness.Signal{K3a, K3b}
	}
}

// Signals are the wires of track points: each point's own name, or a counter's two systems.
func (d Detection) Signals(points ...harness.Signal) []harness.Signal {
	if d != AxleCounter {
		return slices.Clone(points)
	}
	var systems []harness.Signal
	for _, point := range points {
		systems = append(systems, point+".sys1", point+".sys2")
	}
	return systems
}

// AuxiliaryLoops are the loops of Auto-HET and Auto-HAT. Where HET and HAT are loops, they are these.
func (c *Crossing) AuxiliaryLoops() (on, off harness.Signal) {
	if c.HETLoops {
		return ButtonHET, ButtonHAT
	}
	return "het.loop", "hat.loop"
}

// GTs lists the reset buttons.
func (c *Crossing) GTs() []harness.Signal { return []harness.Signal{ButtonGT, ButtonGT2}[:c.GT] }

// UeSLamps lists the ÜS of direction d and its repeater, as far as fitted.
func (c *Crossing) UeSLamps(d harness.Direction) []harness.Signal {
	return append(when(c.TrainWorked(), UeS(d)), when(c.TrainWorked() && c.Repeaters, Repeater(d))...)
}

// UeSMagnets lists the magnet of the ÜS of direction d, if it has one.
func (c *Crossing) UeSMagnets(d harness.Direction) []harness.Signal {
	return when(c.TrainWorked() && c.UeSMagnet, UeSMagnet(d))
}

// BarrierEnds lists the lower and the upper end positions, as far as fitted.
func (c *Crossing) BarrierEnds() (down, up []harness.Signal) {
	if c.Control == ByTrafficSignal {
		return nil, nil
	}
	road := c.Barriers != NoBarriers
	return append(when(road, BarrierDown), when(c.PedestrianBarriers, PedestrianDown)...),
		append(when(road, BarrierUp), when(c.PedestrianBarriers, PedestrianUp)...)
}

func when(fitted bool, signals ...harness.Signal) []harness.Signal {
	if !fitted {
		return nil
	}
	return signals
}
