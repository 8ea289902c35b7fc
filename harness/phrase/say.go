package phrase

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
)

// String says the phrase in English.
func (p Phrase) String() string {
	if p.packed == "" && p.kind != duration && p.kind != list {
		return p.text
	}
	return string(p.appendEnglish(make([]byte, 0, usualSize)))
}

// In says the phrase in a language. What has no translation stays English.
func (p Phrase) In(tag language.Tag) string {
	if base, _, _ := tag.Raw(); base == germanBase {
		return p.german()
	}
	return p.String()
}

var germanBase = language.MustParseBase("de")

// appendEnglish does without fmt, because a sweep words millions of events.
func (p Phrase) appendEnglish(text []byte) []byte {
	switch {
	case p.kind == duration:
		return append(append(text, p.seconds()...), " s"...)
	case p.kind == list:
		for rest := p.packed; rest != ""; {
			var part Phrase
			part, rest = unpack(rest)
			if text = part.appendEnglish(text); rest != "" {
				text = append(text, p.text...)
			}
		}
		return text
	case p.kind != sentence || p.packed == "":
		return append(text, p.text...)
	}
	args := p.unpackInto(make([]Phrase, 0, usualArguments))
	for format, next := p.text, 0; ; {
		before, after, found := strings.Cut(format, "%")
		if text = append(text, before...); !found {
			return text
		}
		var placeholder bool
		if next, format, placeholder = cutPlaceholder(after, next); placeholder && next < len(args) {
			text, next = args[next].appendEnglish(text), next+1
		} else {
			text, format = append(text, '%'), strings.TrimPrefix(after, "%")
		}
	}
}

// cutPlaceholder reads what follows a percent sign: "v" stands for the next argument, and "[2]v" for the second.
func cutPlaceholder(format string, next int) (argument int, rest string, found bool) {
	if len(format) > 3 && format[0] == '[' && '1' <= format[1] && format[1] <= '9' && format[2] == ']' {
		next, format = int(format[1]-'1'), format[3:]
	}
	rest, found = strings.CutPrefix(format, "v")
	return next, rest, found
}

func (p Phrase) german() string {
	var parts []string
	var args []any
	for _, arg := range p.unpackInto(nil) {
		part := arg.german()
		parts, args = append(parts, part), append(args, part)
	}
	switch p.kind {
	case sentence:
		if !HasGerman(p.text) {
			return Of(p.text, args...).String()
		}
		return translate(p.text, args)
	case list:
		return strings.Join(parts, Of(p.text).german())
	case bilingual:
		return cmp.Or(strings.Join(parts, ""), p.text)
	case number, duration:
		// Thousands are never grouped, since 1.000 would read as another number in the other language.
		return strings.Replace(p.String(), ".", ",", 1)
	default:
		return p.text
	}
}

func (p Phrase) seconds() string {
	nanoseconds, _ := strconv.ParseInt(p.text, 10, 64)
	return decimal(time.Duration(nanoseconds).Round(time.Millisecond).Seconds())
}
