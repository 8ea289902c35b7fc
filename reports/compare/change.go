package compare

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Change is one difference. Site, rule and case are empty where it concerns more than one.
type Change struct {
	Kind       Kind   `json:"kind"`
	Regression bool   `json:"regression"`
	Site       string `json:"site,omitempty"`
	Rule       string `json:"rule,omitempty"`
	Case       string `json:"case,omitempty"`
	// Subject names the measurement or setting. It is empty for the verdict of a case.
	Subject string `json:"subject,omitempty"`
	Old     string `json:"old"`
	New     string `json:"new"`
	Detail  string `json:"detail,omitempty"`
	// OldValue and NewValue are set for a measurement that moved. They span all rounds.
	OldValue *harness.Measurement `json:"old_value,omitempty"`
	NewValue *harness.Measurement `json:"new_value,omitempty"`
	// Loss is the least margin that was lost, whatever the true values were.
	Loss float64 `json:"margin_lost,omitempty"`

	title phrase.Phrase
}

// Kind sorts changes.
type Kind string

// The kinds. The first three are regressions.
const (
	Worse          Kind = "worse"
	NoLongerTested Kind = "no-longer-tested"
	LostMargin     Kind = "lost-margin"
	StillFailing   Kind = "still-failing"
	StillUntested  Kind = "still-untested"
	Fixed          Kind = "fixed"
	Added          Kind = "new"
	Moved          Kind = "moved"
	LimitChanged   Kind = "limit"
	SetupChanged   Kind = "setup"
)

type section struct {
	kind       Kind
	heading    phrase.Phrase
	regression bool
}

var sections = []section{
	{Worse, phrase.Of("Verdict got worse"), true},
	{NoLongerTested, phrase.Of("No longer tested"), true},
	{LostMargin, phrase.Of("Still passes, but lost margin"), true},
	{StillFailing, phrase.Of("Still FAILS, as before"), false},
	{StillUntested, phrase.Of("Tested in neither run"), false},
	{Fixed, phrase.Of("Fixed"), false},
	{Added, phrase.Of("Newly tested"), false},
	{Moved, phrase.Of("Other measurements that changed"), false},
	{LimitChanged, phrase.Of("Changed limits"), false},
	{SetupChanged, phrase.Of("Changed set-up"), false},
}

func (k Kind) rank() int {
	return slices.IndexFunc(sections, func(s section) bool { return s.kind == k })
}
