// Package wiringlist reads a list of wires from CSV or xlsx, as spreadsheets, PLC tools and EPLAN save it.
//
// The header is found by its headings, wherever it stands. Each row below it that names a signal becomes a [Wire], and
// every other is named in a note. What could be read in two ways, above all whether addresses count from 0 or from 1,
// is an error that says how to settle it.
package wiringlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// MaxSize is the largest list that is read, in bytes.
const MaxSize = 8 << 20

// Options settles what a list leaves open.
type Options struct {
	// Sheets chooses among the sheets of a workbook.
	Sheets []string
	// Numbering goes by device; the empty name stands for all others.
	Numbering map[string]Numbering
	// Anchors say where a PLC's addresses lie on Modbus, like "Q0.0=coil:16". Columns are like "signal=Kommentar".
	Anchors, Columns []string
	// Skip names rows that are to be left out.
	Skip []string
}

// List is a wiring list, with every address as it is on the wire.
type List struct {
	Wires []Wire
	// Notes say what was skipped, and how names and addresses were read.
	Notes []string
}

// Wire is one row. It has a Table or a Pin, or is worked ByHand.
type Wire struct {
	Place
	At                userfile.Position
	Signal            harness.Signal
	Device, URL       string
	Unit              *uint8
	Pull              string
	ByHand, Invert    bool
	Delay             time.Duration
	Debounce          *time.Duration
	Scale             float64
	Type              modbus.ValueType
	WordOrder         modbus.WordOrder
	OnAbove, OnBelow  *float64
	OnValue, OffValue *int64
	Antivalent        *Place
	Comment           string

	// negated says that its name is, and polarityStated that any cell says whether it is inverted.
	negated, polarityStated bool
}

// Place is an address or a pin.
type Place struct {
	Table   modbus.Table
	Address uint16
	Bit     *uint8
	Pin     string

	written address
	// hint is the numbering that its column's heading gives.
	hint   Numbering
	signal harness.Signal
	at     userfile.Position
}

func (p *Place) String() string {
	if p.Bit != nil {
		return fmt.Sprintf("bit %d of %s %d", *p.Bit, p.Table, p.Address)
	}
	return fmt.Sprintf("%s %d", p.Table, p.Address)
}

const headerRemedy = "head one column Signal, and another Address, Adresse or Pin, or name them like --column signal=HEADING --column address=HEADING"

// Parse reads data as the list in the file of the given name.
func Parse(name string, data []byte, options Options) (*List, error) {
	r := reader{name: name, options: options, noted: map[string]bool{}, skipped: map[string]bool{}}
	var badColumn, badAnchor error
	r.stated, badColumn = statedColumns(options.Columns)
	if r.anchors, badAnchor = parseAnchors(options.Anchors); badColumn != nil || badAnchor != nil {
		return nil, errors.Join(badColumn, badAnchor)
	}
	sheets, err := r.sheetsOf(data)
	if err == nil && len(sheets) == 0 {
		err = problemAt(0, headerRemedy, "no row has the headings of a wiring list")
	}
	if err != nil {
		known, _ := errors.AsType[userfile.Error](err)
		return nil, r.position(known.Line).Wrap(err)
	}
	if r.readSheets(sheets); len(r.errors) == 0 {
		r.settleNumbering()
	}
	if len(r.errors) > 0 {
		return nil, errors.Join(r.errors...)
	}
	r.settleSupplies()
	return &r.List, nil
}

func (r *reader) sheetsOf(data []byte) ([]sheet, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, problemAt(0, "save it as xlsx or CSV, without a password", "this is an old xls workbook, or one with a password")
	case bytes.Contains(data[:min(len(data), 100)], []byte("opendocument")):
		return nil, problemAt(0, "save it as xlsx or CSV", "this is an OpenDocument file")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return r.workbookSheets(data)
	}
	text, notText := userfile.Text(r.name, data)
	if note := userfile.CodePageNote(data, text); note != "" {
		r.note(0, "%s", note)
	}
	rows, err := csvRows(text, r.stated)
	if err = cmp.Or(notText, err); err != nil || rows == nil {
		return nil, err
	}
	return []sheet{{rows: rows}}, nil
}

func problemAt(line int, remedy, format string, args ...any) error {
	return userfile.Error{Position: userfile.Position{Line: line}, Problem: fmt.Sprintf(format, args...), Remedy: remedy}
}
