package phrase_test

import (
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness"
	_ "github.com/sbvhil/sbvhil/harness/site" // declares the signals
)

func TestEverySignalHasItsGerman(t *testing.T) {
	if len(harness.Definitions()) == 0 {
		t.Fatal("no signal is declared")
	}
	for _, definition := range harness.Definitions() {
		name := strings.Replace(definition.Pattern, "*", "0", 1)
		words := harness.Signal(name).Phrase()
		if words.String() != name || words.In(language.German) == name {
			t.Errorf("%q: \"\" # %s", definition.Pattern, definition.Meaning)
		}
	}
}
