package rigs

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// LoadPassive reads a rig file for observing. Every signal in the result is sensed, and opening it never writes.
//
// A signal that a run would drive may here be on a discrete input, an input register, or a pin with a pull.
// On a coil or holding register it is read back. Where neither can be done, it is left out with a warning.
func LoadPassive(path string) (*File, error) {
	doc, err := userfile.Load(path)
	if err != nil {
		return nil, err
	}
	f, err := decode(path, doc, doc.Position, (*Layout).markInputs)
	if err != nil {
		return nil, err
	}
	f.passive, f.lags = true, map[harness.Signal]time.Duration{}
	for _, name := range f.layout.deviceNames() {
		if f.layout.Devices[name].Lockstep != nil {
			return nil, userfile.Error{Position: doc.Position("devices", name, "lockstep"),
				Problem: "a controller in lockstep stands still unless it is driven", Remedy: "observe one that runs on the real clock"}
		}
	}
	for _, signal := range f.layout.orderedSignals() {
		if w := f.layout.Signals[signal]; !w.drives(signal) {
			continue
		}
		if why := f.readBack(signal); why != "" {
			f.warnings = append(f.warnings, fmt.Sprintf("%s: %s is not observed: %s", doc.Position(signalKey(signal)...), signal, why))
		}
	}
	if len(f.layout.Signals) == 0 {
		return nil, userfile.Error{Position: doc.Position("signals"), Problem: "none of the signals can be sensed", Remedy: "wire them to inputs"}
	}
	return f, nil
}

func (l *Layout) markInputs() {
	for signal, w := range l.Signals {
		w.Observed = roleOf(signal).Driven() && !signal.Housekeeping() && (w.Discrete != nil || w.Input != nil || w.Pull != "")
		l.Signals[signal] = w
	}
}

// readBack senses an output where its device shows it. Any other it takes out, and says why if that is a loss.
func (f *File) readBack(signal harness.Signal) (why string) {
	w := f.layout.Signals[signal]
	delete(f.layout.Signals, signal)
	switch device := f.layout.Devices[w.Device]; {
	case signal.Housekeeping():
		return ""
	case device.Driver == Operator:
		return "an operator works it"
	case device.Driver == GPIO:
		return "its pin counts as an output, which is left alone; if it is an input, give it pull: up or pull: down"
	case device.NoReadBack:
		return "the outputs of its device cannot be read back"
	default:
		p := w.point(signal)
		f.lags[signal], w.Delay, w.Observed = w.Delay, 0, true
		if contacts := w.contacts(); len(contacts) > 1 {
			second := contacts[1].point(signal)
			echo := Wire{}.At(second.Table, second.Address+device.ReadBackOffset)
			w.Antivalent = &Contact{Coil: echo.Coil, Holding: echo.Holding, Bit: second.Bit}
		}
		f.layout.Signals[signal] = w.At(p.Table, p.Address+device.ReadBackOffset)
		return ""
	}
}

// Lag is how long after it was sensed a signal may reach the controller: the relay behind an output that is read back.
func (f *File) Lag(s harness.Signal) time.Duration { return f.lags[s] }
