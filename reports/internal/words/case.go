package words

import (
	"cmp"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Case names a result's case.
func (l Language) Case(result *record.Result) string {
	name := l.Phrase(result.Title)
	if name == "" {
		name = l.keyed("case ", result.Case, result.Case)
	}
	if result.Round > 0 {
		return l.Say("%v (round %v)", name, result.Round)
	}
	return name
}

// Steps says what was done in a case.
func (l Language) Steps(result *record.Result) []string {
	if l != German || len(result.StepPhrases) == 0 {
		return result.Steps
	}
	steps := make([]string, len(result.StepPhrases))
	for i, step := range result.StepPhrases {
		steps[i] = l.Capital(l.Phrase(step))
	}
	return steps
}

// englishMeasurements names those whose identifier says too little.
var englishMeasurements = map[string]string{
	"switch_on": "switch-on delay", "switch_off": "switch-off delay", "yellow": "yellow phase", "reset": "reset time",
	"hand_off": "switch-off by hand", "barriers_up": "opening time", "bue1": "time to Bü 1", "uel": "time to ÜL",
	"throw": "throw time", "route": "route setting time", "release": "release time", "alarm": "time to alarm",
}

// Measurement names what was measured. A vendor's own name stays as typed.
func (l Language) Measurement(name string) string {
	if !phrase.HasGerman("measurement " + name) {
		return cmp.Or(englishMeasurements[name], name)
	}
	return l.keyed("measurement ", name, cmp.Or(englishMeasurements[name], strings.ReplaceAll(name, "_", " ")))
}

// keyed is the catalogue's entry for an identifier of some kind, or else the English.
func (l Language) keyed(kind, identifier, english string) string {
	if l == German && phrase.HasGerman(kind+identifier) {
		return l.Say(kind + identifier)
	}
	return english
}
