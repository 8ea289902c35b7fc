package rigs

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// File is a rig file that has passed every check.
type File struct {
	path     string
	layout   Layout // with the defaults filled in
	warnings []string
	// passive marks a file from LoadPassive, and lags holds the delays of the outputs that it reads back.
	passive bool
	lags    map[harness.Signal]time.Duration
}

// Load reads and checks the rig file at path. It touches no device.
func Load(path string) (*File, error) {
	doc, err := userfile.Load(path)
	if err != nil {
		return nil, err
	}
	return decode(path, doc, doc.Position)
}

// decode places its complaints through locate, which for an imported list points into the list.
func decode(path string, doc *userfile.Document, locate func(...string) userfile.Position, adjust ...func(*Layout)) (*File, error) {
	if err := doc.CheckVersion(Format); err != nil {
		return nil, err
	}
	c := checker{doc: doc, locate: locate}
	if err := doc.Decode(&c.Layout); err != nil {
		return nil, err
	}
	for _, change := range adjust {
		change(&c.Layout)
	}
	if err := c.check(); err != nil {
		return nil, err
	}
	c.fillDefaults(nameOf(path))
	return &File{path: path, layout: c.Layout, warnings: c.warnings}, nil
}

// Check is what [Load] would say against the layout's file.
func (l Layout) Check() error {
	_, err := l.load(nowhere)
	return err
}

func nowhere(...string) userfile.Position { return userfile.Position{} }

// load reads the layout back from its own text.
func (l Layout) load(locate func(...string) userfile.Position) (*File, error) {
	doc, err := userfile.Parse("", l.YAML(""))
	if err != nil {
		return nil, locate().Wrap(err)
	}
	return decode("", doc, locate)
}

const defaultHeartbeatPeriod = 250 * time.Millisecond

func (l *Layout) fillDefaults(name string) {
	l.Version, l.Name, l.MaxGap = Format, cmp.Or(l.Name, name), cmp.Or(l.MaxGap, harness.DefaultMaxGap)
	for name, d := range l.Devices {
		if d.Driver != Operator {
			d.Poll = cmp.Or(d.Poll, harness.DefaultPoll)
		}
		if d.Driver == Modbus {
			d.Unit, d.Timeout = new(valueOr(d.Unit, defaultUnit)), cmp.Or(d.Timeout, modbus.DefaultTimeout)
		}
		l.Devices[name] = d
	}
	for signal, w := range l.Signals {
		l.Signals[signal] = w.withoutDefaults(signal)
	}
	if w, wired := l.Signals[harness.Heartbeat]; wired {
		w.Period = cmp.Or(w.Period, defaultHeartbeatPeriod)
		l.Signals[harness.Heartbeat] = w
	}
}

// withoutDefaults drops the keys that only spell out what holds anyway, so that they do not change the rig's hash.
func (w Wire) withoutDefaults(signal harness.Signal) Wire {
	if w.Type == modbus.Uint16 {
		w.Type = ""
	}
	if w.WordOrder == modbus.HighFirst {
		w.WordOrder = ""
	}
	if valueOr(w.OnValue, 1) == 1 && valueOr(w.OffValue, 0) == 0 {
		w.OnValue, w.OffValue = nil, nil
	}
	if valueOr(w.Debounce, -1) == defaultDebounce(signal) {
		w.Debounce = nil
	}
	return w
}

// Name is what reports call the rig.
func (f *File) Name() string { return f.layout.Name }

// Field tells whether the rig acts on a real road. Nothing may be driven before line and road are secured.
func (f *File) Field() bool { return f.layout.Field }

// Simulated tells whether the controller is a simulation.
func (f *File) Simulated() bool { return f.layout.Simulated }

// MaxGap is the longest unwatched time, or late stimulus, that still gives a verdict.
func (f *File) MaxGap() time.Duration { return f.layout.MaxGap }

// Clock is the kind of time that the rig keeps.
func (f *File) Clock() harness.Clock {
	for _, d := range f.layout.Devices {
		if d.Lockstep != nil {
			return harness.Lockstep
		}
	}
	return harness.Real
}

// Wired lists the rig's signals, driven ones first. Those of an operator count only if somebody can be asked.
func (f *File) Wired(interactive bool) []harness.Signal {
	return slices.DeleteFunc(f.layout.orderedSignals(), func(s harness.Signal) bool { return !interactive && f.ByHand(s) })
}

// ByHand tells whether an operator works the signal.
func (f *File) ByHand(s harness.Signal) bool {
	return f.layout.Devices[f.layout.Signals[s].Device].Driver == Operator
}

// Drivable finds the signal that a person means by name, if the rig's equipment drives it.
func (f *File) Drivable(name string) (harness.Signal, error) {
	signal, _ := vocabulary.Signal(name)
	_, wired := f.layout.Signals[signal]
	switch {
	case !wired:
		remedy := userfile.Suggest(string(signal), strings.Fields(listed(f.Wired(false))))
		return "", userfile.Error{Position: userfile.Position{File: f.path}, Problem: fmt.Sprintf("the rig has no signal %q", name), Remedy: remedy}
	case !roleOf(signal).Driven():
		return "", fmt.Errorf("%s is sensed, not driven; sbvhil rig watch shows it", signal)
	case f.ByHand(signal):
		return "", fmt.Errorf("%s is worked by an operator, so there is no wire to check", signal)
	case signal.Housekeeping():
		return "", fmt.Errorf("%s cannot be held; it beats while any other signal is", signal)
	}
	return signal, nil
}

// Warnings lists what is allowed but often a mistake, each with file and line.
func (f *File) Warnings() []string { return slices.Clone(f.warnings) }

// Resolved is a rig file that means the same as this one, with the defaults written out.
// It does not depend on order, letter case, comments or encoding.
func (f *File) Resolved() []byte { return f.layout.render(false) }

// Record is what a run's record says of the rig before the run.
func (f *File) Record() record.Rig {
	return record.Rig{
		Name: f.Name(), Source: f.path, SHA256: fmt.Sprintf("%x", sha256.Sum256(f.Resolved())),
		Simulated: f.Simulated(), MaxGapSeconds: f.MaxGap().Seconds(),
	}
}
