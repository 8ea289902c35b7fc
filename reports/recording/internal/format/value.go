package format

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

// Value is what a file says of a digital channel.
type Value uint8

// The values. A sink is never given unchanged.
const (
	Low Value = iota
	High
	Unknown
	unchanged
)

// stateWords leaves out "offen" and "geschlossen", which mean one thing of a contact and the other of a barrier.
var stateWords = vocabulary.Spelled(map[Value]string{
	High: "h high ein an on true wahr ja yes k kommt gekommen kommend kommen anstehend came come coming incoming raised belegt besetzt befahren occupied " +
		"aktiv active gesetzt set eingeschaltet betaetigt gedrueckt pressed hell leuchtet lit steigend rising",
	Low: "l low aus off false falsch nein no g geht gegangen gehend gehen went gone going outgoing cleared frei free clear unbelegt " +
		"inaktiv inactive zurueckgesetzt rueckgesetzt reset ausgeschaltet losgelassen released dunkel dark fallend falling",
	Unknown:   "x z u nan null unbekannt unknown ungueltig invalid",
	unchanged: "q quittiert quittierung quit ack acked acknowledged kq gq gekommenquittiert quittiertsystem",
})

var (
	// A panel logs true as -1, and an IEC program may write 2#1 or 16#01.
	numberOn  = regexp.MustCompile(`^(?:[+-]|2#|16#|0x)?0*1(?:[.,]0*)?(?:e[+-]?0+)?$`)
	numberOff = regexp.MustCompile(`^(?:[+-]|2#|16#|0x)?0+(?:[.,]0*)?(?:e[+-]?\d+)?$`)
)

// states reads the cells that say on or off.
type states struct {
	*Values
	// signs says that the file has "+" for on, so that "-" is off and not a blank.
	signs bool
	known map[string]Value
}

func (s *states) of(cell string) (v Value, known bool) {
	if len(cell) == 1 && cell[0]-'0' <= 1 && s.On == nil && s.Off == nil && s.Unknown == nil && s.Unchanged == nil {
		return Value(cell[0] - '0'), true
	}
	if v, known = s.known[cell]; known {
		return v, true
	}
	if v, known = s.lookUp(cell); known && len(s.known) < MaxChannels {
		if s.known == nil {
			s.known = map[string]Value{}
		}
		s.known[strings.Clone(cell)] = v
	}
	return v, known
}

func (s *states) lookUp(cell string) (v Value, known bool) {
	for v, words := range [...][]string{Low: s.Off, High: s.On, Unknown: s.Unknown, unchanged: s.Unchanged} {
		if Among(words, cell) {
			return Value(v), true
		}
	}
	switch text := strings.ToLower(cell); {
	case numberOn.MatchString(text), s.signs && text == "+":
		return High, true
	case numberOff.MatchString(text), s.signs && (text == "-" || text == "−"):
		return Low, true
	case text == "?":
		return Unknown, true
	case strings.ContainsAny(text, "/!¬~"):
		return 0, false
	}
	v, known = stateWords[vocabulary.Squash(cell)]
	return v, known
}

func (s *states) isLevel(cell string) bool {
	v, known := s.of(cell)
	return known && v <= High
}

var stateAtEnd = regexp.MustCompile(`^(.*?\S)(?:\s*[:=]\s*(\S+)|[\s,-]+\(?(\pL{2,})\)?)$`)

// inText takes a message such as "K1 belegt" apart.
func (s *states) inText(text string) (name, state string) {
	if parts := stateAtEnd.FindStringSubmatch(text); parts != nil {
		if _, known := s.of(parts[2] + parts[3]); known {
			return parts[1], parts[2] + parts[3]
		}
	}
	return text, ""
}

// assign hands a cell to the sink.
func (f *File) assign(s *states, channel int, name, cell string) error {
	switch v, known := s.of(cell); {
	case !known:
		return f.problem(f.line, fmt.Sprintf("%.40q is neither on nor off, for %.40q", cell, name),
			fmt.Sprintf("say what it means in a channel map, like values: {on: [%.40q]} (or off, unknown, unchanged); if this is no digital signal, write ignore: [%q]", cell, name))
	case v != unchanged:
		f.into.Set(channel, v)
	}
	return nil
}
