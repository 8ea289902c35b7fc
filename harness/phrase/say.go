package phrase

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
)

// String says the phrase in English.
func (p Phrase) String() string { return p.say(false) }

// In says the phrase in a language. What has no translation stays English.
func (p Phrase) In(tag language.Tag) string {
	base, _, _ := tag.Raw()
	return p.say(base == germanBase)
}

var germanBase = language.MustParseBase("de")

func (p Phrase) say(german bool) string {
	switch p.kind {
	case sentence:
		return p.fill(german)
	case list:
		var parts []string
		for part := range p.arguments() {
			parts = append(parts, part.say(german))
		}
		return strings.Join(parts, Of(p.text).say(german))
	case bilingual:
		for translation := range p.arguments() {
			if german {
				return translation.text
			}
		}
	case number:
		return localNumber(p.text, german)
	case duration:
		nanoseconds, _ := strconv.ParseInt(p.text, 10, 64)
		return localNumber(decimal(time.Duration(nanoseconds).Round(time.Millisecond).Seconds()), german) + " s"
	case verbatim:
	}
	return p.text
}

func (p Phrase) fill(german bool) string {
	args := make([]any, 0, 4)
	for arg := range p.arguments() {
		args = append(args, arg.say(german))
	}
	switch {
	case german && HasGerman(p.text):
		return translate(p.text, args)
	case len(args) == 0:
		return p.text
	default:
		return fmt.Sprintf(p.text, args...)
	}
}

// localNumber never groups thousands, since 1.000 would read as another number in the other language.
func localNumber(digits string, german bool) string {
	if german {
		return strings.Replace(digits, ".", ",", 1)
	}
	return digits
}
