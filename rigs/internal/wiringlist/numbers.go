package wiringlist

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var (
	bareNumber = regexp.MustCompile(`^[\d.,]+$`)
	// dataTypes has no type for those that a rig file takes by default.
	dataTypes = vocabulary.Spelled(map[modbus.ValueType]string{
		"": "bool boolean bit binaer uint16 uint word wort u16", modbus.Int16: "int16 int integer i16 s16", modbus.Uint32: "uint32 udint dword u32",
		modbus.Int32: "int32 dint i32 s32", modbus.Float32: "float32 float real f32 gleitkomma",
	})
	wordOrders = vocabulary.Spelled(map[modbus.WordOrder]string{
		modbus.HighFirst: "highfirst high highzuerst abcd msw mswfirst", modbus.LowFirst: "lowfirst low lowzuerst cdab lsw lswfirst",
	})
)

// optional reads a cell that may be empty.
func optional[T any](cell string, parse func(string) (T, error), into **T) error {
	if cell == "" {
		return nil
	}
	value, err := parse(cell)
	*into = &value
	return err
}

func (r *reader) timeIn(col column) func(string) (time.Duration, error) {
	return func(cell string) (time.Duration, error) {
		if cell == "0" {
			return 0, nil
		}
		if bareNumber.MatchString(cell) {
			cell = strings.TrimSpace(cell + " " + r.header.units[col])
		}
		return userfile.ParseDuration(cell)
	}
}

func (r *reader) readNumbers(each row, w *Wire) error {
	delay, scale := new(time.Duration(0)), new(1.0)
	err := cmp.Or(optional(r.value(each, colDelay), r.timeIn(colDelay), &delay), optional(r.value(each, colDebounce), r.timeIn(colDebounce), &w.Debounce),
		optional(r.value(each, colScale), userfile.ParseNumber, &scale))
	if err == nil && *scale == 0 {
		return fmt.Errorf("the scale of %s is 0; write what one count is worth, like 0.01", w.Signal)
	}
	if w.Delay = *delay; r.value(each, colScale) != "" {
		w.Scale = *scale
	}
	return err
}

// threshold may have its unit, which is that of the scale.
func threshold(cell string) (float64, error) {
	return userfile.ParseNumber(strings.TrimRight(cell, " VA"))
}

func wholeNumber(cell string) (int64, error) {
	return userfile.ParseInt(strings.Replace(strings.TrimSuffix(cell, ".0"), "16#", "0x", 1))
}

// readRegister reads how a signal lies in a register.
func (r *reader) readRegister(each row, w *Wire) error {
	kind, order := r.value(each, colDataType), r.value(each, colWordOrder)
	var known bool
	if w.Type, known = dataTypes[vocabulary.Squash(cmp.Or(kind, r.value(each, colType)))]; !known && kind != "" {
		return fmt.Errorf("%s cannot have the data type %.60q; write bool, uint16, int16, uint32, int32 or float32", w.Signal, kind)
	}
	if w.WordOrder, known = wordOrders[vocabulary.Squash(order)]; !known && order != "" {
		return fmt.Errorf("%.60q is no word order; write high-first or low-first", order)
	}
	if order == "" && w.Type != "" && w.Type != modbus.Int16 {
		r.note(each.line, "%s takes two registers, and its high word is taken to come first; if not, add word_order: low-first", w.Signal)
	}
	return cmp.Or(optional(r.value(each, colOnAbove), threshold, &w.OnAbove), optional(r.value(each, colOnBelow), threshold, &w.OnBelow),
		optional(r.value(each, colOnValue), wholeNumber, &w.OnValue), optional(r.value(each, colOffValue), wholeNumber, &w.OffValue))
}
