package rigs

import (
	"slices"

	"github.com/sbvhil/sbvhil/drivers/gpio"
	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/operator"
	"github.com/sbvhil/sbvhil/harness"
)

// station is a device with the wires that end at it. It speaks each driver's own terms.
type station struct {
	name string
	Device
	driven, sensed []namedWire
}

type namedWire struct {
	signal harness.Signal
	Wire
	// antivalent marks the signal's second contact.
	antivalent bool
}

// with is the station with one more wire.
func (s station) with(signal harness.Signal, w Wire) station {
	for i, contact := range w.contacts() {
		if w.drives(signal) {
			s.driven = append(s.driven, namedWire{signal, contact, i > 0})
		} else {
			s.sensed = append(s.sensed, namedWire{signal, contact, i > 0})
		}
	}
	return s
}

func (s station) unused() bool { return len(s.driven)+len(s.sensed) == 0 && s.Lockstep == nil }

// stations lists every device that has something to do, by name.
func (l Layout) stations() []station {
	names := l.deviceNames()
	all := make([]station, len(names))
	for i, name := range names {
		all[i] = station{name: name, Device: l.Devices[name]}
	}
	for _, signal := range l.orderedSignals() {
		if i, found := slices.BinarySearch(names, l.Signals[signal].Device); found {
			all[i] = all[i].with(signal, l.Signals[signal])
		}
	}
	return slices.DeleteFunc(all, station.unused)
}

func each[T any](wires []namedWire, convert func(Wire, harness.Signal) T) []T {
	converted := make([]T, len(wires))
	for i, w := range wires {
		converted[i] = convert(w.Wire, w.signal)
	}
	return converted
}

func valueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

const defaultUnit = 1

func (s station) modbusConfig() modbus.Config {
	config := modbus.Config{
		Name: s.name, URL: s.URL, Unit: valueOr(s.Unit, defaultUnit), Timeout: s.Timeout,
		WriteMultiple: s.WriteMultiple, ConnectPause: s.ConnectPause, RequestPause: s.RequestPause,
		ReadGap: s.ReadGap, MaxRead: s.MaxRead, LooseHeader: s.LooseHeader, ReadBackOffset: s.ReadBackOffset, NoReadBack: s.NoReadBack,
		Driven: each(s.driven, Wire.point), Sensed: each(s.sensed, Wire.point),
	}
	if s.Lockstep != nil {
		config.Lockstep = &modbus.Lockstep{Advance: valueOr(s.Lockstep.Advance, 0), Clock: valueOr(s.Lockstep.Clock, 0)}
	}
	return config
}

func (w Wire) point(signal harness.Signal) modbus.Point {
	p := modbus.Point{
		Signal: signal, Invert: w.Invert, Scale: w.Scale, Signed: w.Signed, Bit: w.Bit, Type: w.Type, WordOrder: w.WordOrder,
		OnAbove: w.OnAbove, OnBelow: w.OnBelow, OnValue: w.OnValue, OffValue: w.OffValue,
	}
	for _, table := range w.tables() {
		p.Table, p.Address = table, **w.slot(table)
	}
	return p
}

func (s station) gpioConfig() gpio.Config {
	return gpio.Config{Name: s.name, Driven: each(s.driven, Wire.line), Sensed: each(s.sensed, Wire.line)}
}

func (w Wire) line(signal harness.Signal) gpio.Line {
	return gpio.Line{Signal: signal, Pin: w.Pin, Chip: w.Chip, Offset: int(valueOr(w.Offset, 0)), Invert: w.Invert, Pull: w.Pull}
}

func (w Wire) task(signal harness.Signal) operator.Task {
	return operator.Task{Signal: signal, On: w.PromptOn, Off: w.PromptOff}
}

func (w namedWire) benchWire() harness.Wire {
	wire := harness.Wire{Signal: w.signal, Delay: w.Delay, Antivalent: w.antivalent}
	if !w.drives(w.signal) {
		wire.Debounce = valueOr(w.Debounce, defaultDebounce(w.signal))
	}
	return wire
}

func (s station) port(device harness.Device) harness.Port {
	port := harness.Port{
		Name: s.name, Device: device, Poll: s.Poll, ByHand: s.Driver == Operator, Staleness: s.Staleness,
		Passive: slices.ContainsFunc(s.sensed, func(w namedWire) bool { return w.Observed }),
	}
	if endpoint, err := modbus.ParseURL(s.URL); s.Driver == Modbus && err == nil && endpoint.Transport != modbus.RTU {
		port.Gateway = endpoint.String()
	}
	for _, w := range s.driven {
		if !w.antivalent { // the driver works both contacts
			port.Driven = append(port.Driven, w.benchWire())
		}
	}
	for _, w := range s.sensed {
		port.Sensed = append(port.Sensed, w.benchWire())
	}
	return port
}
