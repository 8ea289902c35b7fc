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
	colSignal     column = "signal"
	colName       column = "name"
	colFunction   column = "function"
	colDevice     column = "device"
	colModule     column = "module"
	colURL        column = "url"
	colUnit       column = "unit"
	colTable      column = "table"
	colType       column = "type"
	colDataType   column = "data_type"
	colAddress    column = "address"
	colPLCAddress column = "plc_address"
	colBit        column = "bit"
	colPin        column = "pin"
	colPull       column = "pull"
	colInvert     column = "invert"
	colContact    column = "contact"
	colDelay      column = "delay"
	colDebounce   column = "debounce"
	colScale      column = "scale"
	colWordOrder  column = "word_order"
	colOnAbove    column = "on_above"
	colOnBelow    column = "on_below"
	colOnValue    column = "on_value"
	colOffValue   column = "off_value"
	colAntivalent column = "antivalent"
	colComment    column = "comment"
)

// A column may also be headed by a table, as in a rig file; it then holds addresses.
var headings = vocabulary.Spelled(map[column]string{
	colSignal:     "signal signals signale signalname signalbezeichnung",
	colName:       "name bezeichnung tag tagname symbol symbolname symbolik symbolischeadresse symbolicaddress variable variablenname mappedvariable",
	colFunction:   "funktion function funktionstext functiontext verwendung bedeutung",
	colDevice:     "device geraet geraetename",
	colModule:     "devicename modul module baugruppe",
	colURL:        "url verbindung connection",
	colUnit:       "unit unitid slave slaveid slaveadresse slaveaddress busadresse geraeteadresse",
	colTable:      "table tabelle art kind bereich area registertype registertyp registerart modbustyp modbustype ea io eatyp iotype signalart signaltyp",
	colType:       "type typ",
	colDataType:   "datatype datentyp format datenformat",
	colAddress:    "address adresse addr adr register modbusaddress modbusadresse modbusregister registeraddress registeradresse reference referenz",
	colPLCAddress: "logicaladdress logischeadresse spsadresse plcaddress iecaddress iecadresse eaadresse ioaddress absoluteadresse operand byte",
	colBit:        "bit bitnr bitno bitnummer bitnumber bitposition bitindex bitoffset",
	colPin:        "pin gpio gpiopin",
	colPull:       "pull",
	colInvert:     "invert inverted invertiert invertieren invertierung invers negiert negation negated activelow lowaktiv",
	colContact:    "kontakt kontaktart kontakttyp contact contacttype nonc ncno schliesseroeffner oeffnerschliesser logik logic polaritaet polarity",
	colDelay:      "delay verzoegerung schaltzeit",
	colDebounce:   "debounce entprellung entprellzeit prellzeit",
	colScale:      "scale scaling skalierung skala faktor factor",
	colWordOrder:  "wordorder wortreihenfolge wortfolge",
	colOnAbove:    "onabove einueber einoberhalb einab schwelle schwellwert schaltschwelle threshold",
	colOnBelow:    "onbelow einunter einunterhalb",
	colOnValue:    "onvalue einwert wertein",
	colOffValue:   "offvalue auswert wertaus",
	colAntivalent: "antivalent antivalenz antivalenteadresse gegenkontakt",
	colComment:    "comment comments kommentar bemerkung bemerkungen anmerkung note notes remark remarks beschreibung description",
	"coil":        "coil", "discrete": "discrete discreteinput", "input": "input inputregister", "holding": "holding holdingregister",
})

var tableColumns = []column{"coil", "discrete", "input", "holding"}

// header says where each column is.
type header struct {
	row
	index map[column]int
	// units are those that headings give their numbers, as in "Delay (ms)".
	units map[column]string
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

// headerOf reads a row as headings. The user may have said what some of them mean.
func headerOf(r row, stated map[column]string) header {
	h := header{row: r, index: map[column]int{}, units: map[column]string{}}
	for i, cell := range r.cells {
		col := columnOf(cell, stated)
		first, seen := h.index[col]
		switch {
		case cell == "":
		case col == "" || seen && slices.Contains([]column{colComment, colName, colFunction, colModule}, col):
			h.unread = append(h.unread, cell)
		case seen:
			h.twice = fmt.Errorf("the columns %q and %q both give the %s; name the right one, like --column %q", r.cells[first], cell, col, string(col)+"="+cell)
		default:
			h.index[col] = i
			h.noteHints(col, cell)
		}
	}
	h.fallBack(colAddress, colPLCAddress)
	if h.has(colDevice) {
		h.fallBack(colDevice, colModule)
	}
	return h
}

func columnOf(heading string, stated map[column]string) column {
	for col, name := range stated {
		if vocabulary.Squash(name) == vocabulary.Squash(heading) {
			return col
		}
	}
	col := headings[vocabulary.Squash(bracketed.ReplaceAllString(unitOfTime.ReplaceAllString(heading, ""), ""))]
	if _, replaced := stated[col]; replaced {
		return ""
	}
	return col
}

// fallBack reads the second column only where the first is missing.
func (h *header) fallBack(first, second column) {
	switch i, found := h.index[second]; {
	case found && h.has(first):
		h.unread = append(h.unread, h.cells[i])
	case found:
		h.index[first] = i
	}
	delete(h.index, second)
}

func (h *header) noteHints(col column, heading string) {
	if unit := unitOfTime.FindStringSubmatch(heading); unit != nil {
		h.units[col] = strings.ToLower(unit[1])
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

// nameColumns may name a row's signal, the surest first.
var nameColumns = []column{colSignal, colName, colFunction}

var placeColumns = append([]column{colAddress, colPin}, tableColumns...)

func (h header) headsList() bool {
	return slices.ContainsFunc(nameColumns, h.has) && slices.ContainsFunc(placeColumns, h.has)
}

func hasHeader(rows []row, stated map[column]string) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return headerOf(r, stated).headsList() })
}

// statedColumns reads settings such as "signal=Kommentar".
func statedColumns(settings []string) (map[column]string, error) {
	stated := map[column]string{}
	for _, setting := range settings {
		key, heading, _ := strings.Cut(setting, "=")
		col := headings[vocabulary.Squash(key)]
		if col == "" || vocabulary.Squash(heading) == "" {
			return nil, fmt.Errorf("--column %q does not say what a column holds; write it like signal=Kommentar or address=Kanal", setting)
		}
		stated[col] = heading
	}
	return stated, nil
}
