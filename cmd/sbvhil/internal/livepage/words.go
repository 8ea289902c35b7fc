package livepage

import "github.com/sbvhil/sbvhil/harness/phrase"

// vocabulary is what the templates and scripts say. A verdict or outcome is its own key.
func vocabulary() map[string]phrase.Phrase {
	return map[string]phrase.Phrase{
		"live":           phrase.Of("Live page"),
		"stop":           phrase.Of("Stop"),
		"stopping":       phrase.Of("Stopping …"),
		"close":          phrase.Of("Close"),
		"done":           phrase.Of("Done"),
		"waiting":        phrase.Of("Waiting for the rig …"),
		"watching":       phrase.Of("Watching. Nothing is driven."),
		"lost":           phrase.Of("No connection to sbvhil. What you see is old, and the state of the rig is unknown."),
		"released":       phrase.Of("The rig is no longer watched. This is what was seen last."),
		"speed":          phrase.Of("Simulator speed"),
		"fastest":        phrase.Of("to the end"),
		"driven":         phrase.Of("Driven by the rig"),
		"sensed":         phrase.Of("Sensed by the rig"),
		"all":            phrase.Of("Show the signals at rest too"),
		"on":             phrase.Of("on"),
		"off":            phrase.Of("off"),
		"stale":          phrase.Of("stale"),
		"unknown":        phrase.Of("unknown"),
		"unwired":        phrase.Of("not wired"),
		"estimate":       phrase.Of("A train's place between two contacts is an estimate."),
		"timing":         phrase.Of("Timing diagram"),
		"results":        phrase.Of("Results so far"),
		"steps":          phrase.Of("Steps"),
		"checklist":      phrase.Of("Checklist"),
		"reading":        phrase.Of("Reading"),
		"note":           phrase.Of("Remark"),
		"save":           phrase.Of("Save"),
		"report":         phrase.Of("Open the report"),
		"protocol":       phrase.Of("Open the protocol (PDF)"),
		"caveat":         phrase.Of("A pass alone is no sign-off. The protocol says whether this run is one."),
		"ended":          phrase.Of("Ended"),
		"pass":           phrase.Of("pass"),
		"fail":           phrase.Of("fail"),
		"inconclusive":   phrase.Of("inconclusive"),
		"not-tested":     phrase.Of("not tested"),
		"incomplete":     phrase.Of("incomplete"),
		"ok":             phrase.Of("ok"),
		"failed":         phrase.Of("failed"),
		"not-applicable": phrase.Of("n/a"),
		"open":           phrase.Of("open"),
	}
}
