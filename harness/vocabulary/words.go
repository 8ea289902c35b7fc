package vocabulary

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

// Words splits a text into lower-case words with no umlauts: "ÜS 1" gives "ues" and "1".
func Words(text string) []string {
	plain := umlauts.Replace(strings.ToLower(norm.NFKC.String(text)))
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Squash is a text without case, spaces and punctuation.
func Squash(text string) string { return strings.Join(Words(text), "") }

// Spelled makes a look-up from each of the space-separated spellings, as Squash leaves them, to their meaning.
func Spelled[T comparable](spellings map[T]string) map[string]T {
	meanings := map[string]T{}
	for meaning, all := range spellings {
		for spelling := range strings.FieldsSeq(all) {
			meanings[spelling] = meaning
		}
	}
	return meanings
}

var (
	hump            = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	lettersOrDigits = regexp.MustCompile(`\pL+|\d+`)
)

// tokens also splits words as programmers join them: "xS1Rot" gives "x", "s", "1" and "rot".
func tokens(text string) []string {
	return lettersOrDigits.FindAllString(strings.Join(Words(hump.ReplaceAllString(text, "$1$3 $2$4")), " "), -1)
}
