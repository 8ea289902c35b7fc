package kit

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// macro is a signal's name in C.
type macro string

// noSignal stands in the examples for a signal that the site lacks.
const noSignal macro = "NONE"

// wire is one line of signals.h.
type wire struct {
	Name           harness.Signal
	Macro          macro
	Meaning, Table string
	Address        uint16
	Supply         bool
}

type signalTable []wire

// pin is one line of pins.h.
type pin struct {
	Number int
	Macro  macro
}

var notInName = regexp.MustCompile(`[^A-Z0-9]`)

func tableOf(signals []harness.Signal, layout rigs.Layout) (table signalTable) {
	for _, signal := range signals {
		definition, _ := signal.Definition()
		w, prefix := wire{Name: signal, Meaning: inComment(definition.Meaning), Supply: definition.Role == harness.Supply}, "OUT_"
		switch at := layout.Signals[signal]; {
		case at.Coil != nil:
			w.Table, w.Address, prefix = "COIL", *at.Coil, "IN_"
		case at.Discrete != nil:
			w.Table, w.Address = "DISCRETE", *at.Discrete
		default:
			w.Table, w.Address, w.Meaning = "INPUT_REGISTER", *at.Input, w.Meaning+", in "+definition.Unit
		}
		// A site may have both a-b and a_b.
		w.Macro = macro(prefix + notInName.ReplaceAllString(strings.ToUpper(string(signal)), "_"))
		for slices.ContainsFunc(table, func(other wire) bool { return other.Macro == w.Macro }) {
			w.Macro += "_"
		}
		table = append(table, w)
	}
	return table
}

func (t signalTable) macro(signal harness.Signal) macro {
	if i := slices.IndexFunc(t, func(w wire) bool { return w.Name == signal }); i >= 0 {
		return t[i].Macro
	}
	return noSignal
}

func (t signalTable) macros(signals ...harness.Signal) (macros []macro) {
	for _, signal := range signals {
		if m := t.macro(signal); m != noSignal {
			macros = append(macros, m)
		}
	}
	return macros
}

// read is the C expression that joins those of the signals that the site has by an operator.
func (t signalTable) read(operator string, signals ...harness.Signal) string {
	var terms []string
	for _, m := range t.macros(signals...) {
		terms = append(terms, "get("+string(m)+")")
	}
	if len(terms) == 0 {
		return "false"
	}
	return strings.Join(terms, " "+operator+" ")
}

// inComment keeps a user's text from ending a C comment, or the line.
func inComment(text string) string {
	return strings.NewReplacer("*/", "* /", "/*", "/ *").Replace(strings.Join(strings.Fields(text), " "))
}
