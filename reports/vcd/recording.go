// Package vcd writes a trace as a Value Change Dump for GTKWave and PulseView, and reads such a file back.
//
// The dump is for the eye: it counts in milliseconds, since PulseView makes a sample of every tick, and shows
// uncertain and unwatched time as x. The exact trace stands in a comment before it, one fact a line.
package vcd

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Recording is a trace with what is known of its origin.
type Recording struct {
	record.CaseID
	Run       string        `json:"run,omitempty"`
	Scenario  string        `json:"scenario,omitempty"`
	Clock     harness.Clock `json:"clock,omitempty"`
	Simulated bool          `json:"simulated,omitempty"`
	// Origin is empty in a trace of the first release, which has it only in the scenario's name.
	Origin Origin `json:"origin,omitempty"`
	// Direction is that of the case's train. A trace of the first release has it only in the case's name.
	Direction harness.Direction `json:"direction,omitempty"`
	// Deviations names the limits of the SbV that the site loosens.
	Deviations string         `json:"deviations,omitempty"`
	Trace      *harness.Trace `json:"-"`
}

// Origin says who drove the signals of a trace.
type Origin string

// The origins. What was observed is not known to start from home, or to have every pulse on record.
const (
	Played   Origin = "played"
	Observed Origin = "observed"
)

// opening is how each of our files begins. The number is the version of the comment's format.
const opening = "$comment\nsbvhil trace 1\n"
