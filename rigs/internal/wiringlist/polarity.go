package wiringlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var (
	ticks = vocabulary.Spelled(map[bool]string{true: "x 1 j y ✓ ✔", false: "0 n"})
	// breakContacts tells for a kind of contact or logic whether it inverts.
	breakContacts = vocabulary.Spelled(map[bool]string{
		true:  "oeffner oe nc normallyclosed ruhekontakt ruhestrom lowaktiv activelow low negativ negative invers invertiert inverted",
		false: "schliesser s no normallyopen arbeitskontakt arbeitsstrom highaktiv activehigh high positiv positive normal",
	})
	speaksOfInversion = regexp.MustCompile(`(?i)invert|negiert|öffner|low.?a[ck]tiv|a[ck]tive?.low|ruhestrom|\bnc\b`)
)

// readPolarity joins what the name, the kind of contact and the column Invert say.
func (r *reader) readPolarity(each row, name vocabulary.Name, w *Wire) error {
	tick, contact := r.value(each, colInvert), r.value(each, colContact)
	ticked, known := ticks[strings.ToLower(tick)]
	if !known && tick != "" {
		var err error
		if ticked, err = userfile.ParseBool(tick); err != nil {
			return err
		}
	}
	breaks, isContact := breakContacts[vocabulary.Squash(contact)]
	switch {
	case name.Negated && (tick != "" || breaks), breaks && tick != "" && !ticked:
		return fmt.Errorf("%s is ambiguous: two cells speak of its polarity, so it may be inverted or not; say it once, in the name or in one column", w.Signal)
	case breaks && !ticked:
		r.note(each.line, "%s is inverted, because its contact is %q", w.Signal, contact)
	case contact != "" && !isContact:
		r.note(each.line, "%.60q is neither a make nor a break contact, and is not read", contact)
	}
	w.negated, w.Invert = name.Negated, ticked || breaks || name.Negated
	w.polarityStated = name.Negated || isContact || r.header.has(colInvert)
	// Of a supply, settleSupplies has the last word.
	if i := slices.IndexFunc(each.cells, speaksOfInversion.MatchString); i >= 0 && !w.Invert && roleOf(w.Signal) != harness.Supply {
		r.note(each.line, "%s is not inverted, although its row says %.60q; if it should be, add a column Invert", w.Signal, each.cells[i])
	}
	return nil
}

// settleSupplies gives the mains and the battery the polarity of rig init, where the list says nothing of it.
func (r *reader) settleSupplies() {
	for i := range r.Wires {
		switch w := &r.Wires[i]; {
		case roleOf(w.Signal) != harness.Supply || w.ByHand || w.Invert:
		case !w.polarityStated && (w.Table == modbus.Coil || w.Pin != ""):
			w.Invert = true
			r.noteAt(w.At, "%s is inverted, as rig init has it: its relay cuts the supply when energised; if it connects the supply instead, remove invert from the rig file", w.Signal)
		default:
			r.noteAt(w.At, "warning: %s is not inverted, so its output is energised at rest; if that cuts the supply, the controller has no power: add invert: true", w.Signal)
		}
	}
}
