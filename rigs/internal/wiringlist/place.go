package wiringlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var (
	handWords  = strings.Fields("operator hand byhand vonhand bediener bedienung manuell")
	tableWords = vocabulary.Spelled(map[modbus.Table]string{
		modbus.Coil:     "coil coils spule do digitaloutput digitalausgang digitalerausgang 0x",
		modbus.Discrete: "discrete discreteinput discreteinputs inputstatus di digitalinput digitaleingang digitalereingang diskretereingang 1x",
		modbus.Input:    "inputregister inputregisters eingangsregister ir ai analoginput analogueinput analogeingang analogereingang 3x",
		modbus.Holding:  "holding holdingregister holdingregisters halteregister hr 4x",
	})
	gpioName = regexp.MustCompile(`(?i)^(?:gpio|bcm) ?(\d+)$`)
)

func (r *reader) byHand(each row) bool {
	return slices.ContainsFunc([]column{colDevice, colType, colAddress}, func(c column) bool {
		return slices.Contains(handWords, vocabulary.Squash(r.value(each, c)))
	})
}

// readPlace finds the row's one address or pin.
func (r *reader) readPlace(each row, w *Wire) error {
	cell, kind, pin := r.value(each, colAddress), r.value(each, colType), r.value(each, colPin)
	for _, col := range tableColumns {
		if own := r.value(each, col); own != "" && cell != "" {
			return fmt.Errorf("%s has several addresses; keep one", w.Signal)
		} else if own != "" {
			cell, kind = own, r.header.cells[r.header.index[col]]
		}
	}
	if gpioName.MatchString(cell) && pin == "" {
		cell, pin = "", cell
	}
	switch {
	case r.byHand(each) && pin == "" && !strings.ContainsAny(cell, "0123456789"):
		w.ByHand = true
		return nil
	case cell != "" && gpioName.MatchString(pin):
		return fmt.Errorf("%s has an address and a GPIO pin; keep one", w.Signal)
	case cell != "":
		// Beside an address, a pin is that of a connector.
		return r.readAddress(cell, bracketed.ReplaceAllString(kind, ""), w)
	case pin != "":
		return r.readPin(pin, w)
	}
	return fmt.Errorf("%s has no address; give it one, or delete the row", w.Signal)
}

func (r *reader) readPin(cell string, w *Wire) error {
	if bareNumber.MatchString(cell) && strings.EqualFold(r.header.cells[r.header.index[colPin]], "gpio") {
		cell = "GPIO" + cell
	}
	if bareNumber.MatchString(cell) {
		return fmt.Errorf("pin %s is ambiguous: it may be a place on the header or a line's number; write the line's name, like GPIO17", cell)
	}
	w.Pin = gpioName.ReplaceAllString(cell, "GPIO$1")
	return nil
}

func (r *reader) readAddress(cell, kind string, w *Wire) error {
	var ok bool
	if w.written, ok = parseAddress(cell, r.header.hex, r.marked); !ok {
		return fmt.Errorf("%.60q is no Modbus address; write it like 0, 0x10, 00001 or 40001", cell)
	}
	definition, _ := w.Signal.Definition()
	switch word := vocabulary.Squash(kind); {
	case tableWords[word] != "":
		w.Table = tableWords[word]
	case word == "" || w.written.isReference(""):
		// Whatever else the column says, a reference names its table.
	case definition.Role == harness.Analogue && (word == "input" || word == "eingang"):
		w.Table = modbus.Input
	case word == "input":
		return fmt.Errorf("the type %q is ambiguous for %s; write discrete for a digital input, or input register", kind, w.Signal)
	case definition.Role == harness.Indication && word == "eingang":
		w.Table = modbus.Discrete
	case definition.Role.Driven() && (word == "output" || word == "ausgang"):
		w.Table = modbus.Coil
	default:
		return fmt.Errorf("the type %.60q does not say in which table %s is; write coil, discrete, input register or holding", kind, w.Signal)
	}
	return nil
}
