package wiringlist

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// reader turns rows into wires, and collects a screenful of what is wrong with them.
type reader struct {
	List
	name    string
	options Options
	stated  map[column]string
	anchors []anchor

	// sheet is named only where several are read.
	sheet  string
	header header
	// marked says that the list writes addresses like 4x0001.
	marked bool
	// noted holds the notes that are given only once, and skipped the names after --skip that were met.
	noted, skipped map[string]bool
	foreign        []string
	errors         []error
}

const mostErrors = 20

func (r *reader) position(line int) userfile.Position {
	if r.sheet != "" {
		return userfile.Position{File: r.name + " [" + r.sheet + "]", Line: line}
	}
	return userfile.Position{File: r.name, Line: line}
}

func (r *reader) fail(line int, err error) { r.failAt(r.position(line), err) }

func (r *reader) failAt(at userfile.Position, err error) {
	if err != nil && len(r.errors) < mostErrors {
		r.errors = append(r.errors, at.Wrap(err))
	}
}

func (r *reader) note(line int, format string, args ...any) {
	r.noteAt(r.position(line), format, args...)
}

func (r *reader) noteAt(at userfile.Position, format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf("%s: %s", at, fmt.Sprintf(format, args...)))
}

func (r *reader) noteOnce(text string) {
	if !r.noted[text] {
		r.noted[text] = true
		r.note(r.header.line, "%s", text)
	}
}

// readSheets joins the sheets, unless they look like versions of one list.
func (r *reader) readSheets(sheets []sheet) {
	var names []string
	unfinished := false
	for _, s := range sheets {
		if names = append(names, s.name); len(sheets) > 1 {
			r.sheet = s.name
		}
		unfinished = r.readRows(s.rows) == 0 || unfinished
	}
	r.sheet = ""
	switch {
	case len(sheets) > 1 && unfinished && len(r.options.Sheets) == 0:
		r.fail(0, problemAt(0, "choose one with --sheet, or repeat that for several", "the sheets %q each head a wiring list, and not all have rows", names))
	case len(r.Wires)+len(r.errors) > 0:
	case len(r.foreign) > 0:
		r.fail(0, problemAt(0, "write the names that `sbvhil rig init --site SITE` lists, or name the column that has them, like --column signal=Kommentar",
			"no row names a signal; the first is %.60q", r.foreign[0]))
	default:
		r.fail(r.header.line, errors.New("there are no signals below the headings; add a row for each"))
	}
	for _, name := range r.options.Skip {
		if !r.skipped[name] && len(r.errors) == 0 {
			r.fail(0, fmt.Errorf("no row is named %q; correct --skip", name))
		}
	}
}

// readRows counts the rows below a header. A further header begins a table with columns of its own.
func (r *reader) readRows(rows []row) (below int) {
	r.header = header{}
	for i, each := range rows {
		switch h := headerOf(each, r.stated); {
		case len(r.errors) >= mostErrors, slices.Equal(each.cells, r.header.cells):
		case h.headsList():
			if r.fail(h.line, h.twice); h.twice != nil {
				return 1
			}
			if r.header = h; len(h.unread) > 0 {
				r.note(h.line, "these columns are not read: %q", h.unread)
			}
			r.marked = r.marked || slices.ContainsFunc(rows[i:min(i+2000, len(rows))], func(each row) bool { return isMarked(h.cell(each, colAddress)) })
		case r.header.index != nil:
			below++
			r.fail(each.line, r.readRow(each))
		}
	}
	return below
}

func (r *reader) readRow(each row) error {
	if r.isWithdrawn(each) {
		return nil
	}
	name, err := r.signalOf(each)
	if err != nil || name == (vocabulary.Name{}) {
		return err
	}
	w, err := r.wireOf(each, name)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(r.Wires, func(other Wire) bool { return other.Signal == w.Signal })
	if i < 0 {
		r.Wires = append(r.Wires, w)
		return nil
	}
	switch first := &r.Wires[i]; {
	case first.At.File != w.At.File:
		return fmt.Errorf("%s is also in %s; if the sheets are versions of one list, choose one with --sheet", w.Signal, first.At)
	case isAntivalent(first, &w):
		if first.negated {
			*first, w = w, *first
		}
		first.Antivalent = &w.Place
		r.note(each.line, "%s and its negation are read as antivalent contacts", w.Signal)
		return nil
	default:
		return fmt.Errorf("%s is listed twice, first on line %d; keep one row", w.Signal, first.At.Line)
	}
}

func isAntivalent(a, b *Wire) bool {
	return a.negated != b.negated && a.Invert != b.Invert && a.Device == b.Device && a.Antivalent == nil && b.Antivalent == nil && roleOf(a.Signal) == harness.Indication
}
