package record

import "github.com/sbvhil/sbvhil/harness"

// Device is one piece of measuring equipment, and what the run found out about it.
type Device struct {
	Name   string `json:"name"`
	Driver string `json:"driver"`
	// Address is the URL and unit of a device that has them.
	Address string `json:"address,omitempty"`
	// PollSeconds is the time from one sample to the next. It is zero if nothing is sensed, and in lockstep.
	PollSeconds float64 `json:"poll_s,omitempty"`
	// RoundTripSeconds is how long the device took to answer when the rig was opened.
	RoundTripSeconds float64 `json:"round_trip_s,omitempty"`
	TimeoutSeconds   float64 `json:"timeout_s,omitempty"`
	// LongestDelaySeconds is the greatest delay that the rig file states for one of its wires.
	LongestDelaySeconds float64 `json:"longest_delay_s,omitempty"`
	// Sensed and Driven count the signals that are wired to it.
	Sensed int `json:"sensed"`
	Driven int `json:"driven"`
	// StalenessSeconds is how old its answers may be. Every edge that it sensed is widened by as much.
	StalenessSeconds float64       `json:"staleness_s"`
	StalenessFrom    StalenessFrom `json:"staleness_from,omitempty"`
	// ReadsBack says that the device can tell what it drives. Without that no output can be proved.
	ReadsBack bool `json:"reads_back"`
	// Proved lists the outputs that were driven and seen to follow, and Unproved those that were driven and not seen to.
	Proved   []harness.Signal `json:"outputs_proved,omitempty"`
	Unproved []harness.Signal `json:"outputs_not_proved,omitempty"`
}

// StalenessFrom says how the age of a device's answers is known. It is empty for a device that senses nothing.
type StalenessFrom string

// The ways to know it.
const (
	NotMeasured  StalenessFrom = "not measured"
	FromReadBack StalenessFrom = "read-back"
	FromLoopBack StalenessFrom = "loop-back"
	FromRigFile  StalenessFrom = "rig file"
	// ReadDirectly is a GPIO line, which has no store between it and the harness.
	ReadDirectly StalenessFrom = "read directly"
)
