package vocabulary

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/sbvhil/sbvhil/harness"
)

// Misspelt finds the one signal that a name would be, but for a slip of one letter in a word that we do not know.
// It never exchanges a word that has a meaning, so it cannot turn one end position into the other.
func Misspelt(text string) (signal harness.Signal, found bool) {
	const shortestWord, shortestName = 3, 5
	parts, ours := Words(text), literals().words
	if len(text) > longestName || len(Squash(text)) < shortestName {
		return "", false
	}
	known := slices.Concat(slices.Collect(maps.Keys(english)), slices.Collect(maps.Keys(ours)))
	meant := map[harness.Signal]bool{}
	for _, slip := range tokens(text) {
		if _, qualifies := qualifiers[slip]; len(slip) < shortestWord || qualifies || offWords[slip] || ours[slip] || english[slip] != "" {
			continue
		}
		for _, word := range known {
			if len(word) < shortestWord || !oneSlipApart(slip, word) {
				continue
			}
			if signal, found := Signal(strings.Replace(strings.Join(parts, " "), slip, word, 1)); found {
				meant[signal] = true
			}
		}
	}
	if len(meant) != 1 {
		return "", false
	}
	return slices.Collect(maps.Keys(meant))[0], true
}

func oneSlipApart(a, b string) bool {
	if len(a)-len(b) > 1 || len(b)-len(a) > 1 {
		return false
	}
	for i := 0; i+1 < len(a); i++ {
		if a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return true
		}
	}
	return levenshtein.ComputeDistance(a, b) == 1
}

// Remedy says what to write in place of a name that is not exactly a signal's.
func Remedy(text string) string {
	n := Read(text)
	switch {
	case n.Doubt != "":
		return n.Doubt
	case n.Negated:
		return fmt.Sprintf("did you mean %q, inverted?", n.Signal)
	}
	misspelt, _ := Misspelt(text)
	for _, signal := range []harness.Signal{n.Signal, misspelt, undoubled(text), harness.Signal(strings.ToLower(text) + ".sys1")} {
		if isKnown(signal) {
			return fmt.Sprintf("did you mean %q?", signal)
		}
	}
	return "sbvhil rig init --site SITE lists the signals of a site"
}

// undoubled is a name without the keys that were struck twice.
func undoubled(text string) harness.Signal {
	return harness.Signal(slices.Compact([]rune(strings.ToLower(text))))
}
