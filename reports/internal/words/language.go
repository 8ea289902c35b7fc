// Package words puts a record into English or German, from the catalogue of package phrase.
package words

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Language is that of the documents. The zero value reads as English. It serves as a command-line flag.
type Language string

// The languages.
const (
	English Language = "en"
	German  Language = "de"
)

// Phrase says a phrase, or anything else that has words.
func (l Language) Phrase(words phrase.Speaker) string {
	if l == German {
		return words.Phrase().In(language.German)
	}
	return words.Phrase().String()
}

// Say fills in a format of the catalogue, as [phrase.Of] takes it.
func (l Language) Say(format string, args ...any) string { return l.Phrase(phrase.Of(format, args...)) }

// Pick chooses between the two wordings of a text that is not in the catalogue, such as a rule's.
func (l Language) Pick(english, german string) string {
	if l == German {
		return german
	}
	return english
}

func (l Language) String() string { return string(l) }

// Set reads a flag's value.
func (l *Language) Set(name string) error {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "en", "english", "englisch":
		*l = English
	case "de", "german", "deutsch":
		*l = German
	default:
		return fmt.Errorf("there is no language %q: use en or de", name)
	}
	return nil
}

// Type is what --help shows for the flag's value.
func (Language) Type() string { return "en|de" }
