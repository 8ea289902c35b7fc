// Package phrase keeps words as data, so that a run recorded once can be reported in English or German.
//
// A phrase is an English format with its arguments. The format is also the key of the one message catalogue,
// which is made from the files in the folder de. The only placeholders are %v and %[2]v.
//
// So that phrases fit into each other in both languages, three kinds keep to a grammar:
//
//   - An event completes "after ..." in English, and "nach ..." in German: "der letzten Achse an K3".
//   - A condition or signal is a singular noun phrase with no article in German: "Rot am Straßensignal S1".
//   - A step is a sentence with no full stop.
package phrase

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// Phrase is a text that can be said in either language. The zero value is empty.
// Two phrases are equal if they were made alike, so a phrase can be a map's key.
type Phrase struct {
	kind kind
	text string
	// packed holds the arguments in one string, which keeps the type comparable and small.
	packed string
}

type kind byte

const (
	verbatim  kind = iota // text is said as it is
	sentence              // text is a format
	list                  // text stands between the arguments
	bilingual             // text is English, and the one argument is German
	number                // text is a decimal number
	duration              // text is a count of nanoseconds
)

// Speaker is a value that knows its own words.
type Speaker interface{ Phrase() Phrase }

// Of makes a phrase of an English format. An argument is a Phrase, a Speaker, a time.Duration or a number;
// an error is translated if the catalogue has its whole text;
// anything else is printed, and never translated. A format without arguments is taken letter for letter.
func Of(format string, args ...any) Phrase {
	if format == "" {
		return Phrase{}
	}
	packed := make([]byte, 0, usualSize)
	for _, arg := range args {
		packed = argument(arg).packInto(packed)
	}
	return Phrase{sentence, format, string(packed)}
}

// Verbatim is a user's text, which is never translated.
func Verbatim(text string) Phrase { return Phrase{text: text} }

// Both is a text that brings its own German, such as that of a vendor's rule. Without German it stays English.
func Both(english, german string) Phrase {
	if german == "" {
		return Verbatim(english)
	}
	return Phrase{bilingual, english, string(Verbatim(german).packInto(nil))}
}

// Join lists the parts that are not empty. A separator such as " and " is translated too.
func Join(separator string, parts ...Phrase) Phrase {
	var last Phrase
	packed, count := make([]byte, 0, usualSize), 0
	for _, part := range parts {
		if !part.IsZero() {
			packed, last, count = part.packInto(packed), part, count+1
		}
	}
	if count <= 1 {
		return last
	}
	return Phrase{list, separator, string(packed)}
}

// List joins the words of several values.
func List[S Speaker](separator string, values []S) Phrase {
	parts := make([]Phrase, len(values))
	for i, value := range values {
		parts[i] = value.Phrase()
	}
	return Join(separator, parts...)
}

// IsZero tells whether the phrase is empty.
func (p Phrase) IsZero() bool { return p == Phrase{} }

// Phrase makes a phrase a Speaker.
func (p Phrase) Phrase() Phrase { return p }

// Or is the phrase itself, or else a plain text that was recorded in its place.
func (p Phrase) Or(text string) Phrase {
	if p.IsZero() {
		return Verbatim(text)
	}
	return p
}

// OpensWithDuration tells whether the phrase begins like "2 s after ...", which some prepositions must know.
func (p Phrase) OpensWithDuration() bool {
	return p.kind == sentence && strings.HasPrefix(p.text, "%v") && p.packed != "" && kind(p.packed[0]) == duration
}

func argument(arg any) Phrase {
	switch arg := arg.(type) {
	case Speaker:
		return arg.Phrase()
	case string:
		return Verbatim(arg)
	case time.Duration:
		return Phrase{kind: duration, text: strconv.FormatInt(int64(arg), 10)}
	case error:
		return Of(arg.Error())
	case fmt.Stringer:
		return Verbatim(arg.String())
	}
	switch value := reflect.ValueOf(arg); {
	case value.CanInt(), value.CanUint():
		return Phrase{kind: number, text: fmt.Sprint(arg)}
	case value.CanFloat() && !math.IsNaN(value.Float()) && !math.IsInf(value.Float(), 0):
		return Phrase{kind: number, text: decimal(value.Float())}
	default:
		return Verbatim(fmt.Sprint(arg))
	}
}

// decimal has at most three decimals, which is as fine as anything is measured.
func decimal(value float64) string {
	if math.Abs(value) < 1e12 {
		value = math.Round(value*1000) / 1000
	}
	if value == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
