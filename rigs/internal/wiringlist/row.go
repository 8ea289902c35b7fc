package wiringlist

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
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

var spareWords = strings.Fields("frei reserve spare unused free nc nichtbelegt unbenutzt")

// skips tells whether a row is no wire: a repeated header, a spare terminal, a caption or a footer.
func (r *reader) skips(each row) bool {
	name := r.value(each, colSignal)
	_, known := vocabulary.Signal(name)
	placed := slices.ContainsFunc(append([]column{colAddress, colPin}, tableColumns...), func(c column) bool { return r.value(each, c) != "" })
	switch {
	case slices.Equal(each.cells, r.header.cells):
	case name == "" || slices.Contains(spareWords, vocabulary.Squash(name)):
		r.note(each.line, "skipped: the row has no signal")
	case !known && !placed && !r.byHand(each):
		r.note(each.line, "skipped: %.60q is no signal, and has no address", name)
	default:
		return false
	}
	return true
}

func (r *reader) wireOf(each row) (w Wire, err error) {
	name, known := r.value(each, colSignal), false
	if w.Signal, known = vocabulary.Signal(name); !known {
		return w, problemAt(0, vocabulary.Remedy(name), "unknown signal %.60q", name)
	}
	if len(each.cells) > len(r.header.cells) {
		return w, errors.New("the row has more cells than the header; put a value with a comma in quotes, or give the column a heading")
	}
	w.Line, w.URL, w.Comment = each.line, r.value(each, colURL), r.value(each, colComment)
	w.Device = DeviceName(r.value(each, colDevice))
	w.Pull = strings.TrimPrefix(vocabulary.Squash(r.value(each, colPull)), "pull")
	return w, cmp.Or(r.readPlace(each, &w), r.readUnit(each, &w), r.nameDevice(&w), r.readInvert(each, &w), r.readNumbers(each, &w))
}

// DeviceName is a device's name as a rig file holds it.
func DeviceName(text string) string {
	return strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(text), " ")), ".,;: ")
}

func (r *reader) readUnit(each row, w *Wire) error {
	cell := r.value(each, colUnit)
	// Under "Unit" many lists give volts and amperes.
	if cell == "" || slices.Contains([]string{"V", "A"}, strings.ToUpper(cell)) || w.Pin != "" || w.ByHand {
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

func (r *reader) nameDevice(w *Wire) error {
	const longest = 64
	switch {
	case len(w.Device) > longest:
		return fmt.Errorf("the device's name is longer than %d characters; shorten it", longest)
	case w.Device != "":
	case w.ByHand:
		w.Device = "operator"
	case w.Pin != "":
		w.Device = "gpio"
	case r.header.has(colDevice):
		return fmt.Errorf("%s has no device; name it in every row", w.Signal)
	case w.Unit != nil:
		w.Device = fmt.Sprint("unit", *w.Unit)
	default:
		w.Device = DefaultDevice
	}
	return nil
}

var ticks = vocabulary.Spelled(map[bool]string{true: "x 1 j y ✓ ✔", false: "0 n"})

func (r *reader) readInvert(each row, w *Wire) (err error) {
	cell, ticked := r.value(each, colInvert), false
	if w.Invert, ticked = ticks[strings.ToLower(cell)]; !ticked && cell != "" {
		w.Invert, err = userfile.ParseBool(cell)
	}
	return err
}

var bareNumber = regexp.MustCompile(`^[\d.,]+$`)

func (r *reader) readNumbers(each row, w *Wire) (err error) {
	if cell := r.value(each, colDelay); cell != "" && cell != "0" {
		if bareNumber.MatchString(cell) {
			cell = strings.TrimSpace(cell + " " + r.header.delayUnit)
		}
		if w.Delay, err = userfile.ParseDuration(cell); err != nil {
			return err
		}
	}
	if cell := r.value(each, colScale); cell != "" {
		if w.Scale, err = userfile.ParseNumber(cell); err == nil && w.Scale == 0 {
			return fmt.Errorf("the scale of %s is 0; write what one count is worth, like 0.01", w.Signal)
		}
	}
	return err
}
