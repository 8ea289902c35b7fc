package wiringlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var (
	handWords  = strings.Fields("operator hand byhand vonhand bediener bedienung manuell")
	tableWords = vocabulary.Spelled(map[modbus.Table]string{
		modbus.Coil:     "coil coils spule do da dq ro relaisausgang digitaloutput digitalausgang digitalerausgang 0x",
		modbus.Discrete: "discrete discreteinput discreteinputs inputstatus di de digitalinput digitaleingang digitalereingang diskretereingang 1x",
		modbus.Input:    "inputregister inputregisters eingangsregister ir ai ae analoginput analogueinput analogeingang analogereingang 3x",
		modbus.Holding:  "holding holdingregister holdingregisters halteregister hr ao aa analogausgang 4x",
	})
	gpioName = regexp.MustCompile(`(?i)^(?:gpio|bcm) ?(\d+)$`)
)

func (r *reader) byHand(each row) bool {
	return slices.ContainsFunc([]column{colDevice, colModule, colTable, colType, colAddress}, func(c column) bool {
		return slices.Contains(handWords, vocabulary.Squash(r.value(each, c)))
	})
}

// kindOf is the cell that names the table. A column headed Type may hold that, or the type of the data.
func (r *reader) kindOf(each row) string {
	kind := r.value(each, colType)
	if _, isDataType := dataTypes[vocabulary.Squash(kind)]; isDataType || kind == "" || tableWords[vocabulary.Squash(r.value(each, colTable))] != "" {
		return r.value(each, colTable)
	}
	return kind
}

// readPlace finds the row's one address or pin.
func (r *reader) readPlace(each row, w *Wire) error {
	cell, kind, pin := r.value(each, colAddress), r.kindOf(each), r.value(each, colPin)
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
		return cmp.Or(r.readAddress(cell, bracketed.ReplaceAllString(kind, ""), w.Signal, &w.Place), r.readBit(each, w))
	case pin != "":
		return r.readPin(pin, &w.Place)
	}
	return fmt.Errorf("%s has no address; give it one, or leave it out with --skip %[1]s", w.Signal)
}

func (r *reader) readPin(cell string, p *Place) error {
	if bareNumber.MatchString(cell) && r.header.has(colPin) && strings.EqualFold(r.header.cells[r.header.index[colPin]], "gpio") {
		cell = "GPIO" + cell
	}
	if bareNumber.MatchString(cell) {
		return fmt.Errorf("pin %s is ambiguous: it may be a place on the header or a line's number; write the line's name, like GPIO17", cell)
	}
	p.Pin = gpioName.ReplaceAllString(cell, "GPIO$1")
	return nil
}

func (r *reader) readAddress(cell, kind string, signal harness.Signal, p *Place) error {
	var ok bool
	if p.written, ok = parseAddress(cell, r.header.hex, r.marked); !ok {
		return fmt.Errorf("%.60q is no Modbus address; write it like 0, 0x10, 00001, 40001.3 or %%Q0.1", cell)
	}
	p.signal, p.hint = signal, r.header.numbering
	switch word, role := vocabulary.Squash(kind), roleOf(signal); {
	case tableWords[word] != "":
		p.Table = tableWords[word]
	case word == "" || p.written.isReference("") || p.written.area != "":
		// Whatever else the column says, a reference names its table.
	case role == harness.Analogue && (word == "input" || word == "eingang"):
		p.Table = modbus.Input
	case word == "input":
		return fmt.Errorf("the type %q is ambiguous for %s; write discrete for a digital input, or input register", kind, signal)
	case role == harness.Indication && slices.Contains([]string{"eingang", "e", "i", "in"}, word):
		p.Table = modbus.Discrete
	case role.Driven() && slices.Contains([]string{"output", "ausgang", "a", "q", "o", "out"}, word):
		p.Table = modbus.Coil
	default:
		return fmt.Errorf("the type %.60q does not say in which table %s is; write coil, discrete, input register or holding", kind, signal)
	}
	return nil
}

func (r *reader) readBit(each row, w *Wire) error {
	cell := r.value(each, colBit)
	if cell == "" {
		return nil
	}
	bit, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(strings.TrimSuffix(strings.ToLower(cell), ".0"), "bit")))
	switch a := &w.written; {
	case err != nil || bit < 0 || bit > 15:
		return fmt.Errorf("%.60q is no bit; write a number from 0, the least significant, to 15", cell)
	case a.bit != nil && *a.bit != bit && (*a.bit != 0 || a.area != ""):
		return fmt.Errorf("the address %s has another bit than the column, which says %d; keep one", a.text, bit)
	case a.bit == nil:
		a.text = fmt.Sprintf("%s.%d", a.text, bit)
	}
	w.written.bit, w.written.bitApart = &bit, true
	return nil
}

// readAntivalent takes the second address to be in the table of the first, unless it says otherwise.
func (r *reader) readAntivalent(each row, w *Wire) error {
	cell := r.value(each, colAntivalent)
	if cell == "" {
		return nil
	}
	if w.Antivalent = (&Place{}); w.Pin != "" {
		return r.readPin(cell, w.Antivalent)
	}
	kind := string(cmp.Or(w.Table, w.written.table))
	if m := tableAndAddress.FindStringSubmatch(cell); m != nil {
		kind, cell = m[1], m[2]
	}
	if strings.EqualFold(kind, string(modbus.Input)) {
		kind = "input register"
	}
	err := r.readAddress(cell, kind, w.Signal, w.Antivalent)
	if w.Antivalent.written.isReference("") {
		w.Antivalent.Table = ""
	}
	return err
}

var tableAndAddress = regexp.MustCompile(`(?i)^\{?(coil|discrete|input|holding):? *(\S+?)\}?$`)

func roleOf(s harness.Signal) harness.Role {
	definition, _ := s.Definition()
	return definition.Role
}
