package phrase

import (
	"maps"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

var placeholder = regexp.MustCompile(`%(?:\[(\d+)\])?v|%%`)

// places is the set of arguments that a format uses, counted as package fmt does.
func places(format string) map[int]bool {
	used, next := map[int]bool{}, 1
	for _, match := range placeholder.FindAllStringSubmatch(format, -1) {
		if match[0] == "%%" {
			continue
		}
		if match[1] != "" {
			next, _ = strconv.Atoi(match[1])
		}
		used[next] = true
		next++
	}
	return used
}

// A failure prints the lines to add to a file in the folder de.
func TestEveryTextHasItsGerman(t *testing.T) {
	all, reported := literals(t), map[string]bool{}
	if len(all) < 50 {
		t.Fatalf("only %d texts were found, so the search is broken", len(all))
	}
	otherVerb := regexp.MustCompile(`%[-+#.\d\[\]]*[a-zA-Z]`)
	for _, l := range all {
		words := placeholder.ReplaceAllString(l.key, "")
		switch {
		case otherVerb.MatchString(words):
			t.Errorf("%s: %q has a placeholder other than %%v", l.place, l.key)
		case !HasGerman(l.key) && strings.ContainsFunc(words, unicode.IsLetter) && !reported[l.key]:
			reported[l.key] = true
			t.Errorf("%q: \"\" # %s", l.key, l.place)
		}
	}
}

func TestEachTranslationTakesTheSameArguments(t *testing.T) {
	entries, err := readEntries()
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range entries {
		if e.german == "" || !maps.Equal(places(e.english), places(e.german)) {
			t.Errorf("%s: %q does not fit %q", e.file, e.german, e.english)
		}
	}
}

// Two areas may share a text. If they mean different things by it, one must word its English differently.
func TestNoTextHasTwoTranslations(t *testing.T) {
	entries, _ := readEntries()
	first := map[string]entry{}
	for _, e := range entries {
		if earlier, seen := first[e.english]; !seen {
			first[e.english] = e
		} else if earlier.german != e.german {
			t.Errorf("%q is %q in %s, but %q in %s", e.english, earlier.german, earlier.file, e.german, e.file)
		}
	}
}
