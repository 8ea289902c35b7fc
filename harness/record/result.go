package record

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// CaseID names one case of one rule at one site.
type CaseID struct {
	Site string `json:"site"`
	Rule string `json:"rule"`
	Case string `json:"case"`
	// Round counts from 1 in a run that repeats its cases, and is 0 otherwise.
	Round int `json:"round,omitempty"`
}

// Result is the outcome of one case.
type Result struct {
	CaseID
	Verdict harness.Verdict `json:"verdict"`
	// Reason is empty for a pass. It says what was expected and seen, what the rig did wrong, or what it lacks.
	Reason       string                `json:"reason"`
	Measurements []harness.Measurement `json:"measurements"`
	Findings     []harness.Finding     `json:"findings,omitempty"`
	// Title is the case's name, and Why is a reason that is no finding, each in either language.
	Title phrase.Phrase `json:"title,omitzero"`
	Why   phrase.Phrase `json:"why,omitzero"`
	// Steps says in English what was done. StepPhrases says the same in either language.
	Steps       []string        `json:"steps"`
	StepPhrases []phrase.Phrase `json:"step_phrases,omitempty"`
	// Lacking lists the signals that the case needs and the rig has not wired.
	Lacking []harness.Signal `json:"lacking,omitempty"`
	// Direction is that of the case's train, or 0 if it has none.
	Direction harness.Direction `json:"direction,omitempty"`
	// During marks a rule's failure in another rule's case, or in the sweep.
	During bool `json:"during,omitempty"`
	// Count is how many histories failed by this cause.
	Count int `json:"count,omitempty"`
	// Replay is the text of the shrunk scenario file. The run folder stores it, and sets ReplayFile.
	Replay     string `json:"-"`
	ReplayFile string `json:"replay,omitempty"`
	// Coverage says what the sweep played.
	Coverage []Coverage `json:"coverage,omitempty"`
	// Summary marks the sweep's own result. It fails only because others did, so it is no cause of its own.
	Summary bool `json:"summary,omitempty"`
	// Panicked marks a case that a panic ended, in the spec or in a simulated controller.
	Panicked bool `json:"panicked,omitempty"`
	// PassedAt is when the train passed, by a recording's own date.
	PassedAt time.Time `json:"passed_at,omitzero"`
	// Bounces counts the contact bounces that the rig filtered out.
	Bounces int `json:"bounces,omitempty"`
	// Scenario names what was played. Results of one site and round with the same scenario share that passage.
	Scenario string    `json:"scenario,omitempty"`
	Finished time.Time `json:"finished,omitzero"`
	// RigSeconds is the time on the bench's clock that this case added to the run.
	RigSeconds float64 `json:"rig_s"`
	// LongestGapSeconds is the longest time between two samples.
	LongestGapSeconds float64 `json:"longest_gap_s"`
	// LatenessSeconds is the most that a stimulus came after its time.
	LatenessSeconds float64 `json:"lateness_s"`
	// ByHand lists the signals that a person worked.
	ByHand []harness.Signal `json:"by_hand,omitempty"`
	// Attempts are the earlier, inconclusive tries of this case.
	Attempts []Result `json:"attempts,omitempty"`
	// TraceFile is the VCD file, relative to the run folder.
	TraceFile string `json:"trace,omitempty"`
	// Trace is nil where nothing was played.
	Trace *harness.Trace `json:"-"`
}

// Coverage is how many histories the sweep played along one axis.
type Coverage struct {
	Axis      phrase.Phrase `json:"axis"`
	Histories int           `json:"histories"`
}
