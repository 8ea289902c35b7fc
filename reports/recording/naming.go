package recording

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
)

// claim is how good a reason there is to take a channel for a signal. Of two channels, the better claim wins.
type claim int

const (
	noClaim claim = iota
	bySpelling
	byOwnName
	byPlantName
	byMap
)

// meaning is what a channel's name says.
type meaning struct {
	Lead
	// signals has several only where the map gives them one channel.
	signals []harness.Signal
	claim   claim
	// scoped marks a name such as "DB7.k1", which may be another plant's.
	scoped bool
	doubt  string
}

// naming finds the signals that a file's names mean.
type naming struct {
	mapping *Map
	// plant finds the wanted plant's name within a channel's.
	plant *regexp.Regexp
	// outranked holds the folded names that a first reading found to have a better rival.
	outranked map[string]bool
	known     map[string]meaning
}

var lettersAndDigits = regexp.MustCompile(`[\pL\d]+`)

func newNaming(mapping *Map, plants []string, stated bool) naming {
	const fewestLetters = 4
	n := naming{mapping: mapping, outranked: map[string]bool{}, known: map[string]meaning{}}
	var choices []string
	for _, plant := range plants {
		if words := lettersAndDigits.FindAllString(plant, -1); len(words) > 0 && (stated || len(plant) >= fewestLetters) {
			choices = append(choices, strings.Join(words, `[^\pL\d]*`))
		}
	}
	if len(choices) > 0 {
		n.plant = regexp.MustCompile(`(?i)(?:^|[ ._:/"(]+)(?:(?:bü|bue)[ _]*)?(?:` + strings.Join(choices, "|") + `)(?:$|"?[._:/)]+ *| - | +)`)
	}
	return n
}

func (n *naming) signal(name string) (signal harness.Signal, sure bool) {
	if m := n.find(name); m.claim != noClaim {
		return m.signals[0], m.claim == byMap || m.claim == byOwnName
	}
	return "", false
}

func (n *naming) find(name string) meaning {
	m, known := n.known[name]
	if !known {
		if m = n.read(name); len(n.known) < 4*format.MaxChannels || m.claim != noClaim {
			n.known[strings.Clone(name)] = m
		}
	}
	return m
}

func (n *naming) read(name string) (m meaning) {
	folded := format.Fold(name)
	if n.outranked[folded] || format.Among(n.mapping.Ignore, name) {
		return m
	}
	for _, signal := range slices.Sorted(maps.Keys(n.mapping.Signals)) {
		if lead := n.mapping.Signals[signal]; lead.nameFor(signal) == folded {
			m.Lead, m.signals, m.claim = lead, append(m.signals, signal), byMap
		}
	}
	if m.claim == byMap {
		return m
	}
	written, claim := n.spelling(name)
	lead := n.mapping.Signals[written.Signal]
	if !written.Known() || roleOf(written.Signal) == harness.Analogue || lead.Channel != "" || claim == bySpelling && !n.fitsMap(written.Scope) {
		return meaning{doubt: written.Doubt}
	}
	lead.Invert = lead.Invert || written.Negated
	return meaning{Lead: lead, signals: []harness.Signal{written.Signal}, claim: claim, scoped: claim == bySpelling && written.Scope != ""}
}

func (n *naming) spelling(name string) (vocabulary.Name, claim) {
	if n.plant != nil && n.plant.MatchString(name) {
		if written := vocabulary.Read(n.plant.ReplaceAllString(name, " ")); written.Signal != "" {
			return written, byPlantName
		}
	}
	written := vocabulary.Read(name)
	if written.Literal {
		return written, byOwnName
	}
	return written, bySpelling
}

// fitsMap keeps "BUE2.het" out where the map names "BUE1.k1".
func (n *naming) fitsMap(scope string) bool {
	fits := true
	for _, lead := range n.mapping.Signals {
		if lead.Channel == "" {
			continue
		}
		if fits = strings.HasPrefix(format.Fold(strings.ReplaceAll(lead.Channel, `"`, "")), format.Fold(scope)+"."); fits {
			break
		}
	}
	return fits || scope == ""
}

// outrank leaves out each channel that another has a better claim than, and tells whether there was one.
func (n *naming) outrank(channels []channel) (found bool) {
	best, byPlant := map[harness.Signal]claim{}, false
	for _, c := range channels {
		for _, signal := range c.signals {
			best[signal] = max(best[signal], c.claim)
		}
		byPlant = byPlant || c.claim == byPlantName
	}
	for _, c := range channels {
		if c.claim < best[c.signals[0]] || byPlant && c.scoped {
			n.outranked[c.name], found = true, true
		}
	}
	if found {
		clear(n.known)
	}
	return found
}
