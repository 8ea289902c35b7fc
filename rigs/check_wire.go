package rigs

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var wireKeys = map[Driver][]string{
	Modbus: {
		"device", "coil", "discrete", "input", "holding", "bit", "type", "word_order", "invert", "scale", "signed",
		"on_above", "on_below", "on_value", "off_value", "antivalent", "debounce", "delay", "period",
	},
	GPIO:     {"device", "pin", "chip", "offset", "pull", "invert", "antivalent", "debounce", "delay", "period"},
	Operator: {"device", "prompt_on", "prompt_off"},
}

func (c *checker) checkWires() {
	for _, signal := range c.signalsInFileOrder() {
		w, at := c.Signals[signal], signalKey(signal)
		_, knownSignal := signal.Definition()
		device, knownDevice := c.Devices[w.Device]
		switch {
		case len(c.errors) >= mostErrors:
			return
		case !knownSignal:
			c.fail(at, fmt.Sprintf("unknown signal %q", signal), vocabulary.Remedy(string(signal)))
		case w.Device == "":
			c.fail(at, fmt.Sprintf("%s has no device", signal), "add one, like device: "+c.deviceNames()[0])
		case !knownDevice:
			c.fail(at.sub("device"), fmt.Sprintf("%s: unknown device %q", signal, w.Device),
				cmp.Or(userfile.Suggest(w.Device, c.deviceNames()), "use a name from under devices"))
		default:
			device.Lockstep = nil // checkSharing has the better words for that clash
			c.checkWire(signal, w, station{name: w.Device, Device: device})
		}
	}
}

// checkWire judges each contact of one wire as if it were alone on its device.
func (c *checker) checkWire(signal harness.Signal, w Wire, device station) {
	at, before := signalKey(signal), len(c.errors)
	if c.checkKeys(at, device.Driver, wireKeys[device.Driver]); len(c.errors) > before {
		return
	}
	c.checkTimes(signal, w)
	c.checkAntivalent(signal, w, device.Driver)
	for i, contact := range w.contacts() {
		if contact.Antivalent = nil; i > 0 {
			at = at.sub("antivalent")
		}
		switch alone := device.with(signal, contact); {
		case len(c.errors) > before:
		case device.Driver == Modbus:
			c.checkPoint(at, signal, contact, alone)
		case device.Driver == GPIO:
			c.checkLine(at, signal, contact, alone)
		case device.Driver == Operator:
			c.checkTask(signal)
		default:
			c.checkChannel(signal, contact, alone)
		}
	}
}

func (c *checker) checkTimes(signal harness.Signal, w Wire) {
	at := signalKey(signal)
	c.checkTime(at.sub("delay"), w.Delay, 0, 10*time.Second)
	c.checkTime(at.sub("period"), w.Period, 10*time.Millisecond, time.Minute)
	if w.Period != 0 && signal != harness.Heartbeat {
		c.fail(at.sub("period"), fmt.Sprintf("%s takes no period, which is for the signal %s", signal, harness.Heartbeat), "remove it")
	}
	// Like a gap in sampling, it is time in which a dropout can pass unseen.
	debounce := valueOr(w.Debounce, 0)
	c.checkTime(at.sub("debounce"), debounce, 0, max(cmp.Or(c.MaxGap, harness.DefaultMaxGap), harness.DefaultDebounce))
	if debounce > 0 && roleOf(signal) == harness.Analogue {
		c.fail(at.sub("debounce"), fmt.Sprintf("%s is analogue, and has no edges to debounce", signal), "remove it")
	}
}

// checkLoopBack wants both ends of a loop-back wire, or neither.
func (c *checker) checkLoopBack() {
	signals := c.signalsInFileOrder()
	in := slices.IndexFunc(signals, func(s harness.Signal) bool { return s.Housekeeping() && !roleOf(s).Driven() })
	switch _, out := c.Signals[harness.LoopBackOut]; {
	case out && in < 0:
		c.fail(signalKey(harness.LoopBackOut), "the loop-back wire has no input", fmt.Sprintf("add the signal %s, on the device whose answers may be old", harness.LoopBackIn))
	case !out && in >= 0:
		c.fail(signalKey(signals[in]), "the loop-back wire has no output", fmt.Sprintf("add the signal %s, on a spare output that is wired to this input", harness.LoopBackOut))
	}
}

var coilOfManual = regexp.MustCompile(`^0\d{4,5}$`)

func (c *checker) checkPoint(at key, signal harness.Signal, w Wire, alone station) {
	given := w.tables()
	switch size := math.Abs(w.Scale); {
	case len(given) == 0:
		c.fail(at, fmt.Sprintf("%s has no address", signal), "add one of coil, discrete, input or holding")
	case len(given) > 1:
		c.fail(at, fmt.Sprintf("%s has several addresses, %s and %s", signal, given[0], given[1]), "keep one")
	case (size < 1e-9 || size > 1e6) && c.doc.Has(at.sub("scale")...):
		c.fail(at.sub("scale"), fmt.Sprintf("the scale of %s is %g, which is out of range", signal, w.Scale), "write what one count is worth, like 0.01")
	default:
		c.failWith(at, alone.modbusConfig().Check())
		if !c.inLongRowOfCoils(w) {
			c.warn(at, alone.modbusConfig().Cautions()...)
		}
		if typed := c.doc.Text(at.sub(string(given[0]))...); coilOfManual.MatchString(typed) {
			c.warn(at, fmt.Sprintf("%s is on %s %s, which looks like a number from a manual: those count from 1, and a rig file from 0", signal, given[0], typed))
		}
	}
}

// inLongRowOfCoils tells whether the coil below is wired too. Then this one is no slip, and the device no small relay board.
func (c *checker) inLongRowOfCoils(w Wire) bool {
	for _, other := range c.Signals {
		if w.Coil != nil && other.Coil != nil && other.Device == w.Device && int(*other.Coil) == int(*w.Coil)-1 {
			return true
		}
	}
	return false
}

func (c *checker) checkLine(at key, signal harness.Signal, w Wire, alone station) {
	if (w.Chip == "") != (w.Offset == nil) {
		c.fail(at, fmt.Sprintf("%s has only one of chip and offset", signal), "give both, or a pin's name alone")
		return
	}
	c.failWith(at, alone.gpioConfig().Check())
	c.warn(at, alone.gpioConfig().Cautions()...)
}

func (c *checker) checkTask(signal harness.Signal) {
	const remedy = "wire it to a modbus or gpio device, or leave it out"
	switch role := roleOf(signal); {
	case !role.Driven():
		c.fail(signalKey(signal), fmt.Sprintf("%s is sensed, and an operator cannot watch a signal without a gap", signal), remedy)
	case role == harness.Detector:
		c.fail(signalKey(signal), fmt.Sprintf("%s carries wheel pulses, which an operator cannot time", signal), remedy)
	case signal.Housekeeping():
		c.fail(signalKey(signal), fmt.Sprintf("an operator cannot give the %s", signal), remedy)
	}
}
