package vocabulary

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/sbvhil/sbvhil/harness"
	_ "github.com/sbvhil/sbvhil/harness/site" // declares the built-in signals
)

// index finds the signals whose names have no part from a site file.
type index struct {
	declared   int
	bySpelling map[string]harness.Signal
	byWords    map[string]harness.Signal
	// words are those of all signal names.
	words map[string]bool
}

var latest struct {
	sync.Mutex
	*index
}

// literals is made anew when a vendor's build has declared more signals.
func literals() *index {
	definitions := harness.Definitions()
	latest.Lock()
	defer latest.Unlock()
	if latest.index != nil && latest.declared == len(definitions) {
		return latest.index
	}
	latest.index = &index{len(definitions), map[string]harness.Signal{}, map[string]harness.Signal{}, map[string]bool{}}
	for _, d := range definitions {
		for _, word := range tokens(d.Pattern) {
			latest.words[word] = true
		}
		if !strings.Contains(d.Pattern, "*") {
			latest.bySpelling[Squash(d.Pattern)], latest.byWords[asSet(Words(d.Pattern))] = harness.Signal(d.Pattern), harness.Signal(d.Pattern)
		}
	}
	return latest.index
}

func asSet(words []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(words))), " ")
}

func translated(parts []string) (words []string) {
	for _, part := range parts {
		words = append(words, strings.Fields(cmp.Or(english[part], part))...)
	}
	return words
}

func isNumber(word string) bool { return word[0] <= '9' }

// withNumbers joins each number to its word. A road signal's may stand anywhere, as in "Rot 1".
func withNumbers(parts []string) (words []string) {
	colour := slices.Contains(parts, "red") || slices.Contains(parts, "yellow")
	for _, part := range parts {
		switch last := len(words) - 1; {
		case fillers[part]:
		case last >= 0 && isNumber(part) && numbered[words[last]]:
			words[last] += strings.TrimLeft(part, "0")
		case last >= 0 && words[last] == "k3" && (part == "a" || part == "b"):
			words[last] += part
		case isNumber(part) && colour:
			words = append(words, "s"+strings.TrimLeft(part, "0"))
		default:
			words = append(words, part)
		}
	}
	return words
}

// withoutRepeats drops what the other words say already: "Einschaltkontakt K1" has "k" beside "k1".
func withoutRepeats(words []string) []string {
	has := func(prefixes ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(prefixes, word) })
	}
	implied := map[string]bool{
		"t1": true, "k": has("k1", "k2"), "s": has("red", "yellow"), "ues": has("ues1", "ues2"), "bue1": has("ues1", "ues2"),
		"gt": has("gt2"), "red": has("fault") && has("main", "reserve"), "barrier": has("pedestrian"),
	}
	if i := slices.Index(words, "gt1"); i >= 0 {
		words[i] = "gt"
	}
	return slices.DeleteFunc(words, func(word string) bool { return implied[word] })
}

// inAnyOrder finds the signal with just these words, or with these but for qualifiers that suit it.
func inAnyOrder(parts []string) Name {
	words := withoutRepeats(withNumbers(translated(parts)))
	if signal, found := literals().byWords[asSet(words)]; found {
		return Name{Signal: signal}
	}
	core := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		_, qualifies := qualifiers[word]
		return qualifies || offWords[word]
	})
	n := Name{Signal: literals().byWords[asSet(core)]}
	definition, _ := n.Signal.Definition()
	for _, word := range words {
		q, qualifies := qualifiers[word]
		switch {
		case offWords[word] && (definition.Role == harness.Supply || definition.Role == harness.Indication):
			n.Negated = !n.Negated
		case offWords[word], qualifies && q.suits != "" && q.suits != definition.Role:
			return Name{}
		case q.negates:
			n.Negated = !n.Negated
		}
	}
	return n
}

var looseNumber = regexp.MustCompile(`\.(\d)`)

// byPattern finds a signal that has a name from a site file in it. Its words must be in order.
func byPattern(text string) harness.Signal {
	for _, words := range [][]string{Words(text), translated(Words(text))} {
		dotted := strings.Join(words, ".")
		for _, spelling := range []string{dotted, looseNumber.ReplaceAllString(dotted, "$1")} {
			if isKnown(harness.Signal(spelling)) {
				return harness.Signal(spelling)
			}
		}
	}
	return ""
}
