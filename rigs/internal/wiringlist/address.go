package wiringlist

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/modbus"
)

// Numbering is the way that a list counts addresses.
type Numbering string

// The numberings. With Unstated, the list itself must leave no doubt.
const (
	Unstated Numbering = ""
	// OnTheWire counts from 0, as rig files do.
	OnTheWire Numbering = "wire"
	// AsInManuals counts from 1, and may put the table's digit in front: 00001, 10001, 30001, 40001.
	AsInManuals Numbering = "manual"
	// ByteDotBit and WordDotBit are a PLC's addresses, whose Q0.0 is coil 0 and whose I0.0 is discrete input 0.
	ByteDotBit Numbering = "byte.bit"
	WordDotBit Numbering = "word.bit"
)

// address is an address cell, before it is known how the list counts.
type address struct {
	text   string
	number int
	// table and offset are set if the cell reads as a manual's reference: 10001 is the first discrete input.
	table  modbus.Table
	offset int
	// marked says that the cell can be nothing else: 4x0001.
	marked bool
	// bit is what follows a dot, or stands in a column of bits. A bit 0 after a dot may just be a decimal.
	bit      *int
	bitApart bool
	// area is set for a PLC's address: "Q", "I", "M" or "DB7" for a bit, and such as "IW" for a word.
	area string
}

var (
	tableByDigit    = map[string]modbus.Table{"0": modbus.Coil, "1": modbus.Discrete, "3": modbus.Input, "4": modbus.Holding}
	reference       = regexp.MustCompile(`^([0134])(\d{4,5})$`)
	markedReference = regexp.MustCompile(`^([0134])x(\d{1,5})$`)
	grouped         = regexp.MustCompile(`^[1-9]\d{0,2}[.,' ’]\d{3}$`)
	dotted          = regexp.MustCompile(`^([\da-fx]+)(?:[.,:/]|\.x| ?bit ?)(\d\d?)$`)
	notDigit        = regexp.MustCompile(`\D`)
)

// isMarked tells whether a cell is written like 4x0001. Only beside such cells is 0x0010 a coil's reference rather than hexadecimal.
func isMarked(cell string) bool {
	return markedReference.MatchString(strings.ToLower(cell)) && cell[0] != '0'
}

func parseAddress(cell string, hexColumn, markedList bool) (a address, ok bool) {
	text := strings.ToLower(cell)
	if grouped.MatchString(text) {
		text = notDigit.ReplaceAllString(text, "")
	}
	if a, ok = parsePLCAddress(cell); ok {
		return a, true
	}
	a.text = cell
	if m := dotted.FindStringSubmatch(text); m != nil {
		bit, _ := strconv.Atoi(m[2])
		text, a.bit = m[1], &bit
	}
	if m := markedReference.FindStringSubmatch(text); m != nil && markedList {
		a.table, a.marked = tableByDigit[m[1]], true
		a.offset, _ = strconv.Atoi(m[2])
		return a, true
	}
	digits, hex := strings.CutPrefix(text, "0x")
	base := 10
	if hex || hexColumn {
		base = 16
	} else if m := reference.FindStringSubmatch(text); m != nil {
		a.table = tableByDigit[m[1]]
		a.offset, _ = strconv.Atoi(m[2])
	}
	number, err := strconv.ParseUint(digits, base, 24)
	a.number = int(number)
	return a, err == nil
}

// isReference tells whether the cell reads as a manual's reference to the stated table, if there is one.
func (a address) isReference(stated modbus.Table) bool {
	return a.table != "" && a.offset > 0 && (stated == "" || stated == a.table)
}
