package modbus

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// check finds keys that contradict each other, or that would be ignored.
func (p Point) check() error {
	if _, known := tables[p.Table]; !known {
		return fmt.Errorf("%s is in table %q: use coil, discrete, input or holding", p.Signal, p.Table)
	}
	return cmp.Or(p.checkType(), p.checkAnalogue(), p.checkBit(), p.checkThresholds(), p.checkValues())
}

func (p Point) checkType() error {
	switch {
	case p.Type != "" && !slices.Contains(p.Type.Choices(), string(p.Type)):
		return fmt.Errorf("the type of %s is %q: use uint16, int16, uint32, int32 or float32", p.Signal, p.Type)
	case p.WordOrder != "" && !slices.Contains(p.WordOrder.Choices(), string(p.WordOrder)):
		return fmt.Errorf("the word_order of %s is %q: use high-first or low-first", p.Signal, p.WordOrder)
	case p.Type != "" && !p.Table.Registers():
		return fmt.Errorf("%s has a type, but %s is one bit: remove type, or use an input or holding register", p.Signal, p.place())
	case p.WordOrder == LowFirst && p.Registers() == 1:
		return fmt.Errorf("%s has a word_order, but only one word: add type uint32, int32 or float32, or remove word_order", p.Signal)
	case p.Signed && (p.Type == Uint16 || p.Type == Uint32):
		return fmt.Errorf("%s is signed, but its type %s is not: remove signed, and choose the type int16 or int32", p.Signal, p.Type)
	case p.Address == math.MaxUint16 && p.Registers() == 2:
		return fmt.Errorf("%s takes two registers, so it cannot start at 65535", p.Signal)
	}
	return nil
}

func (p Point) checkAnalogue() error {
	switch analogue := p.analogue(); {
	case math.IsNaN(p.Scale) || math.IsInf(p.Scale, 0):
		return fmt.Errorf("the scale of %s is not a number", p.Signal)
	case !analogue && !p.hasThreshold() && (p.Scale != 0 && p.Scale != 1 || p.Signed):
		return fmt.Errorf("%s is on or off, so it takes neither scale nor signed, unless on_above or on_below says when it is on", p.Signal)
	case !analogue:
		return nil
	case !p.Table.Registers():
		return fmt.Errorf("%s is analogue, but %s is one bit: use an input or holding register", p.Signal, p.place())
	case p.Invert:
		return fmt.Errorf("%s is analogue and cannot be inverted: use a negative scale", p.Signal)
	case p.Bit != nil || p.hasThreshold() || p.hasValues():
		return fmt.Errorf("%s is analogue, not on or off: remove bit, on_above, on_below, on_value and off_value", p.Signal)
	}
	return nil
}

func (p Point) checkBit() error {
	switch {
	case p.Bit == nil:
		return nil
	case *p.Bit > 15:
		return fmt.Errorf("%s is on bit %d, and a register has the bits 0 to 15: bit 16 of a double word is bit 0 of its other register", p.Signal, *p.Bit)
	case !p.Table.Registers():
		return fmt.Errorf("%s has a bit, but %s is one bit already: remove bit, or use an input or holding register", p.Signal, p.place())
	case p.Registers() == 2 || p.hasThreshold() || p.hasValues():
		return fmt.Errorf("%s is one bit, not a number: remove either bit, or type, on_above, on_below, on_value and off_value", p.Signal)
	}
	return nil
}

func (p Point) checkThresholds() error {
	switch above, below := p.thresholds(); {
	case !p.hasThreshold():
		return nil
	case !p.Table.Registers():
		return fmt.Errorf("%s has a threshold, but %s is one bit: use an input or holding register", p.Signal, p.place())
	case !(above < below): // also if either is no number
		return fmt.Errorf("%s would never be on: with both keys it is on between on_above and on_below, so keep one, or make on_above the lower", p.Signal)
	case p.hasValues():
		return fmt.Errorf("%s has both a threshold and values to write: keep on_above and on_below for a sensed signal, on_value and off_value for a driven one", p.Signal)
	}
	return nil
}

func (p Point) checkValues() error {
	least, most := p.valueType().wholeNumbers()
	switch on, off := p.values(); {
	case !p.hasValues():
		return nil
	case !p.Table.Registers():
		return fmt.Errorf("%s has on_value or off_value, but %s is one bit: remove them, or use a holding register", p.Signal, p.place())
	case !p.role().Driven():
		return fmt.Errorf("%s is sensed, and on_value and off_value are what the rig writes: use bit, or on_above and on_below", p.Signal)
	case on == off:
		return fmt.Errorf("%s would be written as %d for both on and off: give on_value and off_value different numbers", p.Signal, on)
	case min(on, off) < least || max(on, off) > most:
		return fmt.Errorf("on_value and off_value of %s must lie from %d to %d to fit its type %s: change them, or the type", p.Signal, least, most, p.valueType())
	}
	return nil
}
