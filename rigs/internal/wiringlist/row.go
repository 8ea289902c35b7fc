package wiringlist

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// blank treats a dash as people mean it.
func blank(cell string) bool { return strings.Trim(cell, "-–—") == "" }

func (r *reader) value(each row, col column) string {
	if cell := r.header.cell(each, col); !blank(cell) {
		return cell
	}
	return ""
}

// wireOf reads a row that names a signal.
func (r *reader) wireOf(each row, name vocabulary.Name) (w Wire, err error) {
	if len(each.cells) > len(r.header.cells) {
		return w, errors.New("the row has more cells than the header; put a value with a comma in quotes, or give the column a heading")
	}
	w.Signal, w.At, w.URL, w.Comment = name.Signal, r.position(each.line), r.value(each, colURL), r.commentOf(each, name)
	w.Pull = strings.TrimPrefix(vocabulary.Squash(r.value(each, colPull)), "pull")
	return w, cmp.Or(r.readPlace(each, &w), r.readAntivalent(each, &w), r.readUnit(each, &w), r.nameDevice(each, &w),
		r.readPolarity(each, name, &w), r.readNumbers(each, &w), r.readRegister(each, &w))
}

func (r *reader) commentOf(each row, name vocabulary.Name) string {
	for _, col := range []column{colComment, colFunction, colName} {
		if cell := r.value(each, col); cell != "" && (col == colComment || vocabulary.Read(cell) != name) {
			return cell
		}
	}
	return ""
}

// DeviceName is a device's name as a rig file holds it.
func DeviceName(text string) string {
	return strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(text), " ")), ".,;: ")
}

func (r *reader) readUnit(each row, w *Wire) error {
	cell := r.value(each, colUnit)
	// Under "Unit" many lists give volts and amperes.
	if cell == "" || slices.Contains([]string{"V", "A"}, strings.ToUpper(cell)) || w.Pin != "" || w.ByHand || w.written.area != "" && !bareNumber.MatchString(cell) {
		return nil
	}
	unit, err := userfile.ParseInt(cell)
	if err != nil || unit < 0 || unit > 255 {
		return fmt.Errorf("%.60q is no Modbus unit; write a number from 0 to 255", cell)
	}
	w.Unit = new(uint8(unit))
	return nil
}

// DefaultDevice names the Modbus device of a list that names none.
const DefaultDevice = "io"

// nameDevice takes a module for a device, unless it is just a card of a PLC.
func (r *reader) nameDevice(each row, w *Wire) error {
	const longest = 64
	module := r.value(each, colModule)
	isCard := w.written.area != "" && !r.header.has(colURL) && w.Unit == nil
	if w.Device = DeviceName(cmp.Or(r.value(each, colDevice), module)); isCard && module != "" {
		w.Device = ""
		r.noteOnce("the modules are taken for cards of one PLC, and are no devices of their own")
	}
	switch {
	case len(w.Device) > longest:
		return fmt.Errorf("the device's name is longer than %d characters; shorten it", longest)
	case w.Device != "":
	case w.ByHand:
		w.Device = "operator"
	case w.Pin != "":
		w.Device = "gpio"
	case r.header.has(colDevice), r.header.has(colModule) && !isCard:
		return fmt.Errorf("%s has no device; name it in every row", w.Signal)
	case w.Unit != nil:
		w.Device = fmt.Sprint("unit", *w.Unit)
	default:
		w.Device = DefaultDevice
	}
	return nil
}
