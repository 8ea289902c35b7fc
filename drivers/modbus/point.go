package modbus

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"

	goburrow "github.com/goburrow/modbus"

	"github.com/sbvhil/sbvhil/harness"
)

// Table is one of a unit's four address spaces, by the name that rig files use.
type Table string

// The four tables.
const (
	Coil     Table = "coil"
	Discrete Table = "discrete"
	Input    Table = "input"
	Holding  Table = "holding"
)

var tables = map[Table]struct {
	readFunction   byte
	longestRead    int
	firstInManuals uint16
}{
	Coil:     {goburrow.FuncCodeReadCoils, 2000, 1},
	Discrete: {goburrow.FuncCodeReadDiscreteInputs, 2000, 10001},
	Input:    {goburrow.FuncCodeReadInputRegisters, 125, 30001},
	Holding:  {goburrow.FuncCodeReadHoldingRegisters, 125, 40001},
}

// writable tells whether a driven signal can sit in the table.
func (t Table) writable() bool { return t == Coil || t == Holding }

// Registers tells whether the table holds 16-bit words rather than bits.
func (t Table) Registers() bool { return t == Input || t == Holding }

// Point ties a signal to an address. Unless a bit or a threshold is given, a digital signal on a register
// is on when that is not zero.
type Point struct {
	Signal harness.Signal
	Table  Table
	// Address is the one on the wire, counted from zero.
	Address uint16
	// Invert swaps on and off of a digital signal.
	Invert bool
	// Scale is the worth of one count of an analogue value. Zero means 1.
	Scale float64
	// Signed means the type Int16, where no Type is given.
	Signed bool
	// Bit, from 0 to 15, picks one of the register. A write keeps the others.
	Bit       *uint8
	Type      ValueType
	WordOrder WordOrder
	// OnAbove and OnBelow make a digital signal of an analogue value, after Scale. With both it is on between them.
	OnAbove, OnBelow *float64
	// OnValue and OffValue are written to the register in place of 1 and 0.
	OnValue, OffValue *int64
}

// Registers is how many addresses the point takes, from Address on.
func (p Point) Registers() uint16 { return p.Type.registers() }

// Mask has the bits that the point takes of each of its addresses.
func (p Point) Mask() uint16 {
	if p.Bit == nil {
		return math.MaxUint16
	}
	return 1 << *p.Bit
}

type place struct {
	table   Table
	address uint16
}

func (p place) String() string { return fmt.Sprintf("%s %d", p.table, p.address) }

func (p Point) place() place { return place{p.Table, p.Address} }

func (p Point) role() harness.Role {
	definition, _ := p.Signal.Definition()
	return definition.Role
}

func (p Point) analogue() bool     { return p.role() == harness.Analogue }
func (p Point) hasThreshold() bool { return p.OnAbove != nil || p.OnBelow != nil }
func (p Point) hasValues() bool    { return p.OnValue != nil || p.OffValue != nil }

func (p Point) valueType() ValueType {
	if p.Type == "" && p.Signed {
		return Int16
	}
	return cmp.Or(p.Type, Uint16)
}

func (p Point) thresholds() (above, below float64) {
	return *cmp.Or(p.OnAbove, new(math.Inf(-1))), *cmp.Or(p.OnBelow, new(math.Inf(1)))
}

func (p Point) values() (on, off int64) {
	return *cmp.Or(p.OnValue, new(int64(1))), *cmp.Or(p.OffValue, new(int64(0)))
}

// decoder reads a point from a reply's data, in which it is so many addresses from the first.
type decoder func(data []byte, offset int) harness.Sample

func (p Point) decoder() decoder {
	invert := p.Invert
	switch {
	case !p.Table.Registers():
		return func(data []byte, offset int) harness.Sample {
			return harness.Sample{Level: harness.LevelOf((data[offset/8]>>(offset%8)&1 == 1) != invert)}
		}
	case p.Bit != nil:
		mask := uint16(1) << *p.Bit
		return func(data []byte, offset int) harness.Sample {
			return harness.Sample{Level: harness.LevelOf((binary.BigEndian.Uint16(data[2*offset:])&mask != 0) != invert)}
		}
	}
	read, levelOf := numberReader(p.valueType(), p.WordOrder), p.levelOfNumber()
	numerator, denominator := decimalFraction(cmp.Or(p.Scale, 1))
	return func(data []byte, offset int) harness.Sample {
		number := read(data[2*offset:]) * numerator / denominator
		if math.IsNaN(number) || math.IsInf(number, 0) {
			return harness.Sample{Unknown: true} // how a PLC tells of a broken sensor
		}
		return harness.Sample{Level: levelOf(number)}
	}
}

func (p Point) levelOfNumber() func(float64) harness.Level {
	invert := p.Invert
	switch {
	case p.analogue():
		return func(number float64) harness.Level { return harness.Level(number) }
	case p.hasThreshold():
		above, below := p.thresholds()
		return func(number float64) harness.Level {
			return harness.LevelOf((above < number && number < below) != invert)
		}
	}
	// A relay board that takes commands may give them back, or only 1 and 0.
	on, off := p.values()
	return func(number float64) harness.Level {
		return harness.LevelOf((number == float64(on) || number != float64(off) && number != 0) != invert)
	}
}
