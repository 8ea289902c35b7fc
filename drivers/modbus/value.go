package modbus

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
