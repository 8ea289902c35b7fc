package wiringlist

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

var (
	spareWords     = vocabulary.Spelled(map[bool]string{true: "frei reserve spare unused free nc nichtbelegt unbenutzt"})
	withdrawnWords = vocabulary.Spelled(map[bool]string{true: "entfaellt entfallen gestrichen geloescht ausgebaut deleted removed obsolete"})
	// mayBeRelay is a name that relays have as often as track contacts do.
	mayBeRelay = regexp.MustCompile(`(?i)^k ?\d$`)
)

// isWithdrawn tells whether a row is struck through, or says in words that it no longer holds.
func (r *reader) isWithdrawn(each row) bool {
	struck := func(col column) bool {
		_, found := each.struck[r.header.index[col]]
		return r.header.has(col) && found && r.value(each, col) == ""
	}
	var texts []string
	for _, i := range slices.Sorted(maps.Keys(each.struck)) {
		texts = append(texts, each.struck[i])
	}
	switch i := slices.IndexFunc(each.cells, func(cell string) bool { return withdrawnWords[vocabulary.Squash(cell)] }); {
	case i >= 0:
		r.note(each.line, "skipped: the row says %q", each.cells[i])
	case struck(nameColumns[slices.IndexFunc(nameColumns, r.header.has)]) || slices.ContainsFunc(placeColumns, struck):
		r.note(each.line, "skipped: the row is struck through: %.60q", texts)
	case len(texts) > 0:
		r.note(each.line, "struck through, and not read: %.60q", texts)
		return false
	default:
		return false
	}
	return true
}

// signalOf gives no name for a row that is no wire of ours: a spare terminal, a caption, or a foreign signal.
func (r *reader) signalOf(each row) (name vocabulary.Name, err error) {
	var cells []string
	for _, col := range nameColumns {
		if cell := r.value(each, col); cell != "" {
			cells = append(cells, cell)
		}
	}
	if len(cells) == 0 || spareWords[vocabulary.Squash(cells[0])] {
		r.note(each.line, "skipped: the row has no signal")
		return name, nil
	}
	i := slices.IndexFunc(cells, func(cell string) bool { return vocabulary.Read(cell).Known() })
	if i >= 0 {
		name = vocabulary.Read(cells[i])
	}
	switch {
	case r.isSkipped(cells[0], string(name.Signal)):
		r.note(each.line, "skipped, as asked: %.60q", cells[0])
		return vocabulary.Name{}, nil
	case i < 0:
		return name, r.skipForeign(each, cells)
	case i > 0 && vocabulary.Read(cells[0]).Signal != "" && !mayBeRelay.MatchString(string(vocabulary.Read(cells[0]).Signal)):
		return name, r.skipForeign(each, cells)
	case i > 0 || name.Negated || name.Scope != "":
		r.note(each.line, "%.60q is read as %s%s", cells[i], name.Signal, map[bool]string{true: ", inverted"}[name.Negated])
	}
	return name, r.checkAgreement(each, cells[i], append(cells[i+1:], r.value(each, colComment)))
}

func (r *reader) isSkipped(written, signal string) (skipped bool) {
	for _, name := range r.options.Skip {
		if strings.EqualFold(name, written) || name == signal && signal != "" {
			r.skipped[name], skipped = true, true
		}
	}
	return skipped
}

// skipForeign names a row that is not ours. One that is nearly ours is refused, lest a slip cost a signal.
func (r *reader) skipForeign(each row, cells []string) error {
	if !slices.ContainsFunc(placeColumns, func(c column) bool { return r.value(each, c) != "" }) && !r.byHand(each) {
		r.note(each.line, "skipped: %.60q is no signal, and has no address", cells[0])
		return nil
	}
	for _, cell := range cells {
		orSkip := fmt.Sprintf("or leave the row out with --skip=%q", cells[0])
		if doubt := vocabulary.Read(cell).Doubt; doubt != "" {
			return fmt.Errorf("%.60q is ambiguous: %s, %s", cell, doubt, orSkip)
		}
		if signal, found := vocabulary.Misspelt(cell); found {
			return fmt.Errorf("unknown signal %.60q; did you mean %q? Correct it, %s", cell, signal, orSkip)
		}
	}
	r.foreign = append(r.foreign, cells[0])
	r.note(each.line, "skipped: %.60q is no signal that sbvhil knows", cells[0])
	return nil
}

// checkAgreement catches a relay K1 whose function is to cut the mains.
func (r *reader) checkAgreement(each row, written string, others []string) error {
	ours := vocabulary.Read(written).Signal
	for _, other := range others {
		theirs := vocabulary.Read(other)
		switch {
		case theirs.Signal == "" || theirs.Signal == ours:
		case r.value(each, colSignal) == written && (!mayBeRelay.MatchString(written) || r.stated[colSignal] != ""):
			r.note(each.line, "the row is read as %s, although it also says %.60q", ours, other)
		default:
			heading := r.header.cells[slices.Index(each.cells, other)]
			return fmt.Errorf("the row is ambiguous: %.60q is %s, and %.60q is %s; name the column of the signals, like --column %q", written, ours, other, theirs.Signal, "signal="+heading)
		}
	}
	return nil
}
