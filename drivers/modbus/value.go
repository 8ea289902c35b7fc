package modbus

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// ValueType is how a number lies in one register, or in two.
type ValueType string

// The types. The zero value means Uint16.
const (
	Uint16  ValueType = "uint16"
	Int16   ValueType = "int16"
	Uint32  ValueType = "uint32"
	Int32   ValueType = "int32"
	Float32 ValueType = "float32"
)

// Choices lists the types for a rig file.
func (ValueType) Choices() []string {
	return []string{string(Uint16), string(Int16), string(Uint32), string(Int32), string(Float32)}
}

// WordOrder says which half of a 32-bit value is at the lower address.
type WordOrder string

// The orders. The zero value means HighFirst.
const (
	HighFirst WordOrder = "high-first"
	LowFirst  WordOrder = "low-first"
)

// Choices lists the orders for a rig file.
func (WordOrder) Choices() []string { return []string{string(HighFirst), string(LowFirst)} }

func (t ValueType) registers() uint16 {
	if t == Uint32 || t == Int32 || t == Float32 {
		return 2
	}
	return 1
}

// wholeNumbers is the range of those that the type holds exactly.
func (t ValueType) wholeNumbers() (least, most int64) {
	switch t {
	case Int16:
		return math.MinInt16, math.MaxInt16
	case Uint32:
		return 0, math.MaxUint32
	case Int32:
		return math.MinInt32, math.MaxInt32
	case Float32:
		return -1 << 24, 1 << 24
	default:
		return 0, math.MaxUint16
	}
}

// swapped turns a 32-bit value into the order of its registers, and back.
func (o WordOrder) swapped(value uint32) uint32 {
	if o == LowFirst {
		return bits.RotateLeft32(value, 16)
	}
	return value
}

// numberReader gives the function from the bytes of a reply, starting at the value's first, to its number.
func numberReader(t ValueType, order WordOrder) func(data []byte) float64 {
	long := func(data []byte) uint32 { return order.swapped(binary.BigEndian.Uint32(data)) }
	switch t {
	case Int16:
		return func(data []byte) float64 { return float64(int16(binary.BigEndian.Uint16(data))) }
	case Uint32:
		return func(data []byte) float64 { return float64(long(data)) }
	case Int32:
		return func(data []byte) float64 { return float64(int32(long(data))) }
	case Float32:
		var last uint32
		var number float64
		return func(data []byte) float64 {
			if raw := long(data); raw != last {
				last, number = raw, asWritten(math.Float32frombits(raw))
			}
			return number
		}
	default:
		return func(data []byte) float64 { return float64(binary.BigEndian.Uint16(data)) }
	}
}

// asWritten reads 0.1 as 0.1 and not as 0.10000000149, so that a reading exactly on a limit stays on it.
func asWritten(value float32) float64 {
	var text [32]byte
	number, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], float64(value), 'g', -1, 32)), 64)
	return number
}

// registersOf lays a whole number out as the type asks.
func registersOf(number int64, t ValueType, order WordOrder) []uint16 {
	if t.registers() == 1 {
		return []uint16{uint16(number)}
	}
	long := uint32(number)
	if t == Float32 {
		long = math.Float32bits(float32(number))
	}
	long = order.swapped(long)
	return []uint16{uint16(long >> 16), uint16(long)}
}

// decimalFraction writes 0.01 as 1/100. One division of whole numbers rounds once, so a reading that is
// exactly on a limit stays on it.
func decimalFraction(scale float64) (numerator, denominator float64) {
	const exactDigits = 15
	_, decimals, _ := strings.Cut(strconv.FormatFloat(scale, 'f', -1, 64), ".")
	if len(decimals) > exactDigits {
		return scale, 1
	}
	denominator = math.Pow10(len(decimals))
	return math.Round(scale * denominator), denominator
}
