// Package vocabulary reads the names of signals as people and their tools write them, in German or English.
//
// "K 1", "Einschaltkontakt K1", "GVL.xK1" and "k1[%I0.0]" are all k1. [Read] drops nothing that could change the
// meaning: a negation is reported, and a name that may mean something else comes back with its doubt.
package vocabulary

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sbvhil/sbvhil/harness"
)

// Name is what a written name says.
type Name struct {
	// Signal is empty if the name is none of ours.
	Signal harness.Signal
	// Negated says that the named thing is on while the signal is off, as with "/K3" or "Netzausfall".
	Negated bool
	// Literal says that it is the signal's own name, but for case and punctuation.
	Literal bool
	// Scope is the program, data block or plant before the name, such as "GVL".
	Scope string
	// Doubt names both readings of a name that may not be Signal, and says how to settle it.
	Doubt string
}

// Known tells whether the name surely is a signal's.
func (n Name) Known() bool { return n.Signal != "" && n.Doubt == "" }

const longestName = 200

var (
	wellFormed = regexp.MustCompile(`^[a-z\d._-]+$`)
	// annotation is an address or a type that a tool puts behind a name.
	annotation   = regexp.MustCompile(`(?i)\s*[(\[]\s*(%[a-z\d.]+|[iqeam]x?\d+\.\d+|0:0|bool|bit)\s*[)\]]$`)
	negationMark = regexp.MustCompile(`[!¬~]|(?:^|[\s.])/\pL|^/ `)
	overline     = strings.NewReplacer("\u0305", "")
	deviceTag    = regexp.MustCompile(`(?i)^(?:[=+][^-]*)?[-–−]\s*|\b(?:koppel)?(?:relais|relay|schütz)\b`)
	unclearMark  = regexp.MustCompile(`(?:[/\\#*']|[_ ][nN])$|^n_`)
	scopeEnd     = regexp.MustCompile(`\.|::|\\|/`)
)

// Read finds the signal that a name means.
func Read(text string) Name {
	text = strings.TrimSpace(norm.NFKC.String(text))
	if exact := harness.Signal(strings.ToLower(text)); wellFormed.MatchString(string(exact)) && isKnown(exact) {
		return Name{Signal: exact, Literal: true}
	}
	if len(text) > longestName || strings.HasPrefix(text, "//") {
		return Name{}
	}
	text = annotation.ReplaceAllString(text, "")
	bare := overline.Replace(text)
	marked := bare != text || negationMark.MatchString(bare)
	n := readScoped(unclearMark.ReplaceAllString(deviceTag.ReplaceAllString(bare, ""), ""))
	switch {
	case n.Signal == "":
		return Name{}
	case deviceTag.MatchString(bare):
		n.Doubt = "it may be the tag of a relay or other device, or the signal " + string(n.Signal) + "; write the signal that the device carries"
	case unclearMark.MatchString(bare) || marked && n.Negated:
		n.Doubt = "it may be " + string(n.Signal) + " or its negation; write " + string(n.Signal) + " or /" + string(n.Signal)
	}
	n.Negated, n.Literal = n.Negated || marked, n.Literal && !marked
	return n
}

// readScoped drops as little from the front as it must.
func readScoped(text string) Name {
	if n := readPlain(text); n.Signal != "" {
		return n
	}
	for _, end := range scopeEnd.FindAllStringIndex(text, -1) {
		scope := text[:end[0]]
		if slices.ContainsFunc(translated(tokens(scope)), func(word string) bool { return tellingScopes[word] }) || readPlain(scope).Signal != "" {
			break
		}
		if n := readPlain(text[end[1]:]); n.Signal != "" && !everydayWords[string(n.Signal)] {
			n.Scope, n.Literal = strings.Trim(scope, `" `), false
			return n
		}
	}
	return Name{}
}

var (
	// gluedPrefix is a type's letter before a name in lower case. It spares "bus" and "bat".
	gluedPrefix = regexp.MustCompile(`^[bx]([a-zäöü]+\d|[a-zäöü]{3}|gt)`)
	// scopeFirst keeps the plant in "B.k1" from being taken for such a letter.
	scopeFirst = regexp.MustCompile(`^"?\pL+"?(\.|::|\\|/)`)
)

func readPlain(text string) Name {
	if signal, found := literals().bySpelling[Squash(text)]; found {
		return Name{Signal: signal, Literal: true}
	}
	parts := tokens(text)
	if n := inAnyOrder(parts); n.Signal != "" {
		return n
	}
	if signal := byPattern(text); signal != "" {
		return Name{Signal: signal}
	}
	if scopeFirst.MatchString(text) {
		return Name{}
	}
	if gluedPrefix.MatchString(text) && !typePrefixes[parts[0]] {
		parts = append([]string{"b"}, tokens(text[1:])...)
	}
	for len(parts) > 1 && typePrefixes[parts[0]] {
		if parts = parts[1:]; everydayWords[parts[0]] {
			break
		}
		if signal, found := literals().bySpelling[strings.Join(parts, "")]; found {
			return Name{Signal: signal}
		}
		if n := inAnyOrder(parts); n.Signal != "" {
			return n
		}
	}
	return Name{}
}

// Signal finds the signal that a text means with no negation or doubt. If there is none, it gives the text in lower case.
func Signal(text string) (signal harness.Signal, known bool) {
	if n := Read(text); n.Known() && !n.Negated {
		return n.Signal, true
	}
	return harness.Signal(strings.ToLower(text)), false
}

func isKnown(s harness.Signal) bool {
	_, known := s.Definition()
	return known
}
