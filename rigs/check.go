package rigs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// The most that one rig may have.
const (
	MaxSignals = 4096
	MaxDevices = 256
)

// mostErrors keeps the complaints to a screenful.
const mostErrors = 20

// checker collects what is wrong with a layout. It goes in the file's order, so that of two lines that clash the later is blamed.
type checker struct {
	Layout
	doc      *userfile.Document
	locate   func(path ...string) userfile.Position
	errors   []error
	warnings []string
}

// key is the path to a key of the file.
type key []string

func deviceKey(name string) key         { return key{"devices", name} }
func signalKey(name harness.Signal) key { return key{"signals", string(name)} }
func (k key) sub(name string) key       { return slices.Concat(k, key{name}) }

func (c *checker) fail(at key, problem, remedy string) {
	if len(c.errors) < mostErrors {
		c.errors = append(c.errors, userfile.Error{Position: c.locate(at...), Problem: problem, Remedy: remedy})
	}
}

// failWith places a driver's complaint, which brings its own remedy.
func (c *checker) failWith(at key, err error) {
	if err != nil {
		c.fail(at, err.Error(), "")
	}
}

func (c *checker) warn(at key, texts ...string) {
	for _, text := range texts {
		c.warnings = append(c.warnings, fmt.Sprintf("%s: %s", c.locate(at...), text))
	}
}

// check stops after the first step that finds a fault, since each relies on those before it.
func (c *checker) check() error {
	for _, step := range []func(){c.checkRig, c.checkDevices, c.checkWires, c.checkLoopBack, c.checkSharing, c.adviseOnWhole} {
		if step(); len(c.errors) > 0 {
			break
		}
	}
	return errors.Join(c.errors...)
}

func (c *checker) checkRig() {
	c.checkTime(key{"max_gap"}, c.MaxGap, time.Millisecond, time.Minute)
	switch {
	case len(c.Devices) == 0:
		c.fail(key{"devices"}, "the rig has no devices", "list them under the key devices; sbvhil rig init writes a file to start from")
	case len(c.Signals) == 0:
		c.fail(key{"signals"}, "the rig has no signals", "list them under the key signals, like k1: {device: plc, coil: 0}")
	case len(c.Devices) > MaxDevices:
		c.fail(key{"devices"}, fmt.Sprintf("more than the limit of %d devices", MaxDevices), "give each controller a rig file of its own")
	case len(c.Signals) > MaxSignals:
		c.fail(key{"signals"}, fmt.Sprintf("more than the limit of %d signals", MaxSignals), "give each controller a rig file of its own")
	}
}

// checkTime refuses a time that the file gives and no rig could mean.
func (c *checker) checkTime(at key, value, least, most time.Duration) {
	if (value < least || value > most) && c.doc.Has(at...) {
		c.fail(at, fmt.Sprintf("%s is %s, which is out of range", at[len(at)-1], c.doc.Text(at...)),
			fmt.Sprintf("write a time from %s to %s", timeText(least), timeText(most)))
	}
}

// checkKeys refuses the keys that belong to other drivers.
func (c *checker) checkKeys(at key, driver Driver, allowed []string) {
	for _, name := range c.doc.Keys(at...) {
		if !slices.Contains(allowed, name) {
			c.fail(at.sub(name), fmt.Sprintf("%s: the driver %s takes no %s", at[1], driver, name),
				"remove it; the keys here are "+strings.Join(allowed, ", "))
		}
	}
}

func (c *checker) signalsInFileOrder() []harness.Signal {
	var signals []harness.Signal
	for _, name := range c.doc.Keys("signals") {
		signals = append(signals, harness.Signal(name))
	}
	return signals
}

func (c *checker) adviseOnWhole() {
	if c.MaxGap > time.Second {
		c.warn(key{"max_gap"}, fmt.Sprintf("with max_gap %s, a lamp may fail or flash for that long unseen and still pass", timeText(c.MaxGap)))
	}
	_, hasHeartbeat := c.Signals[harness.Heartbeat]
	stations := c.stations()
	for _, name := range c.doc.Keys("devices") {
		switch i := slices.IndexFunc(stations, func(s station) bool { return s.name == name }); {
		case i < 0:
			c.warn(deviceKey(name), fmt.Sprintf("no signal uses the device %q, so it is not opened", name))
		case stations[i].Driver == GPIO && len(stations[i].driven) > 0 && !hasHeartbeat:
			c.warn(deviceKey(name), "GPIO outputs can stay on if sbvhil is killed: wire the signal heartbeat to a watchdog that cuts the relays' supply")
		}
	}
}
