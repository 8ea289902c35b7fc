package rigs

import (
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// Contact is where the second of two antivalent contacts is.
type Contact struct {
	Coil     *uint16 `yaml:"coil" help:"The address of a coil, counted from 0."`
	Discrete *uint16 `yaml:"discrete" help:"The address of a discrete input, counted from 0."`
	Input    *uint16 `yaml:"input" help:"The address of an input register, counted from 0."`
	Holding  *uint16 `yaml:"holding" help:"The address of a holding register, counted from 0."`
	Bit      *uint8  `yaml:"bit" help:"One bit of that register, from 0 to 15. Alone, it means another bit of the signal's own register."`
	Pin      string  `yaml:"pin" help:"The name of a GPIO line, such as GPIO17."`
	Chip     string  `yaml:"chip" help:"The label of a GPIO chip, for a line without a name."`
	Offset   *uint16 `yaml:"offset" help:"The line's number on that chip, counted from 0."`
}

// contacts is the wire itself, followed by its antivalent contact as a wire of its own. That one is inverted,
// so that a driver treats both alike.
func (w Wire) contacts() []Wire {
	c := w.Antivalent
	if c == nil {
		return []Wire{w}
	}
	second := w
	second.Antivalent, second.Invert, second.Bit = nil, !w.Invert, c.Bit
	second.Pin, second.Chip, second.Offset = c.Pin, c.Chip, c.Offset
	if *c != (Contact{Bit: c.Bit}) || c.Bit == nil {
		second.Coil, second.Discrete, second.Input, second.Holding = c.Coil, c.Discrete, c.Input, c.Holding
	}
	if c.Bit != nil || !slices.ContainsFunc(second.tables(), modbus.Table.Registers) {
		second.Type, second.WordOrder, second.Scale, second.Signed = "", "", 0, false
		second.OnAbove, second.OnBelow, second.OnValue, second.OffValue = nil, nil, nil, nil
	}
	return []Wire{w, second}
}

var contactKeys = map[Driver][]string{
	Modbus: {"coil", "discrete", "input", "holding", "bit"},
	GPIO:   {"pin", "chip", "offset"},
}

// checkAntivalent finds what is wrong with the pair. Each contact is then checked as a wire.
func (c *checker) checkAntivalent(signal harness.Signal, w Wire, driver Driver) {
	if w.Antivalent == nil {
		return
	}
	at := signalKey(signal).sub("antivalent")
	c.checkKeys(at, driver, contactKeys[driver])
	switch second := w.contacts()[1]; {
	case *w.Antivalent == Contact{}:
		c.fail(at, fmt.Sprintf("the antivalent contact of %s has no address", signal), "write it like {discrete: 32}, or {pin: GPIO5}")
	case roleOf(signal) == harness.Analogue || signal.Housekeeping():
		c.fail(at, fmt.Sprintf("%s cannot have an antivalent contact", signal), "remove it")
	case w.Bit != nil && second.Bit == nil && slices.ContainsFunc(second.tables(), modbus.Table.Registers):
		c.fail(at, fmt.Sprintf("%s is one bit, but its antivalent contact is a whole register", signal), "add its bit, like {input: 5, bit: 3}")
	}
}
