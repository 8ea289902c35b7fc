package wiringlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// column is what a column means, by its English heading.
type column string

const (
	colSignal  column = "signal"
	colName    column = "name"
	colDevice  column = "device"
	colURL     column = "url"
	colUnit    column = "unit"
	colType    column = "type"
	colAddress column = "address"
	colPin     column = "pin"
	colPull    column = "pull"
	colInvert  column = "invert"
	colDelay   column = "delay"
	colScale   column = "scale"
	colComment column = "comment"
)

// A column may also be headed by a table, as in a rig file; it then holds addresses.
var headings = vocabulary.Spelled(map[column]string{
	colSignal:  "signal signals signale signalname signalbezeichnung",
	colName:    "name bezeichnung tag funktion function",
	colDevice:  "device devicename geraet geraetename modul module baugruppe",
	colURL:     "url verbindung connection",
	colUnit:    "unit unitid slave slaveid slaveadresse slaveaddress busadresse geraeteadresse",
	colType:    "type typ table tabelle art kind bereich area registertype registertyp registerart modbustyp modbustype",
	colAddress: "address adresse addr adr register modbusaddress modbusadresse registeraddress registeradresse reference referenz",
	colPin:     "pin gpio gpiopin",
	colPull:    "pull",
	colInvert:  "invert inverted invertiert invertieren invertierung negiert activelow lowaktiv",
	colDelay:   "delay verzoegerung schaltzeit",
	colScale:   "scale scaling skalierung skala faktor factor",
	colComment: "comment comments kommentar bemerkung bemerkungen anmerkung note notes remark remarks beschreibung description",
	"coil":     "coil", "discrete": "discrete discreteinput", "input": "input inputregister", "holding": "holding holdingregister",
})

var tableColumns = []column{"coil", "discrete", "input", "holding"}

// header says where each column is.
type header struct {
	row
	index map[column]int
	// delayUnit is the unit that the heading gives its numbers, as in "Delay (ms)".
	delayUnit string
	// hex and numbering are what the heading says of its addresses, as in "Address (hex, 0-based)".
	hex       bool
	numbering Numbering
	unread    []string
	twice     error
}

var (
	bracketed  = regexp.MustCompile(`[(\[].*[)\]]`)
	fromZero   = regexp.MustCompile(`(0|zero|null)bas|(ab|from)0$`)
	fromOne    = regexp.MustCompile(`(1|one|eins)bas|(ab|from)1$`)
	unitOfTime = regexp.MustCompile(`(?i)(?:\s+in)?[\s_/(\[]+(?:in )?(ms|s)[)\]]?$`)
)

func headerOf(r row) header {
	h := header{row: r, index: map[column]int{}}
	for i, cell := range r.cells {
		col, known := headings[vocabulary.Squash(bracketed.ReplaceAllString(unitOfTime.ReplaceAllString(cell, ""), ""))]
		first, seen := h.index[col]
		switch {
		case cell == "":
		case !known || seen && (col == colComment || col == colName):
			h.unread = append(h.unread, cell)
		case seen:
			h.twice = fmt.Errorf("the columns %q and %q both give the %s; rename or delete one", r.cells[first], cell, col)
		default:
			h.index[col] = i
		}
		h.noteHints(col, cell)
	}
	h.settleName()
	return h
}

func (h *header) noteHints(col column, heading string) {
	if unit := unitOfTime.FindStringSubmatch(heading); col == colDelay && unit != nil {
		h.delayUnit = strings.ToLower(unit[1])
	}
	if col != colAddress && !slices.Contains(tableColumns, col) {
		return
	}
	hint := vocabulary.Squash(bracketed.FindString(heading))
	h.hex = h.hex || strings.Contains(hint, "hex") && !strings.Contains(hint, "de")
	switch {
	case fromZero.MatchString(hint):
		h.numbering = OnTheWire
	case fromOne.MatchString(hint):
		h.numbering = AsInManuals
	}
}

// settleName reads "Name" as the signal only where no column is headed so.
func (h *header) settleName() {
	i, found := h.index[colName]
	switch {
	case !found:
	case !h.has(colSignal):
		h.index[colSignal] = i
	case !h.has(colComment):
		h.index[colComment] = i
	default:
		h.unread = append(h.unread, h.cells[i])
	}
}

func (h header) has(col column) bool {
	_, found := h.index[col]
	return found
}

func (h header) cell(r row, col column) string {
	if i, found := h.index[col]; found && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// findHeader skips whatever stands above the first row that names a signal column and a place column.
func findHeader(rows []row) (h header, below []row, found bool) {
	for i, r := range rows {
		h = headerOf(r)
		if h.has(colSignal) && (h.has(colAddress) || h.has(colPin) || slices.ContainsFunc(tableColumns, h.has)) {
			return h, rows[i+1:], true
		}
	}
	return header{}, nil, false
}
