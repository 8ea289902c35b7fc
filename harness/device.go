package harness

import (
	"context"
	"time"
)

// Device moves levels between the bench and one piece of equipment. The bench makes one call at a time,
// stamps the time before and after each, and retries nothing behind the record's back; nor may a device.
// Every call but a person's must end by a deadline of the device's own.
type Device interface {
	// Read samples every sensed signal afresh, in the order of its Port's Sensed.
	Read(into []Sample) error
	// Write drives signals, in order, and returns once the equipment has acknowledged them.
	Write(ctx context.Context, settings []Setting) error
	Close() error
}

// Sample is one reading of a sensed signal.
type Sample struct {
	Level Level
	// Pulsed says that since the last sample the signal left its level and came back, too quickly to be sampled.
	Pulsed bool
	// Unknown says that the device answered, but with no level: a reading that is not a number, say.
	Unknown bool
}

// Setting is a level for a driven signal.
type Setting struct {
	Signal Signal
	Level  Level
}

// ReadBacker is a Device that can tell what it is driving.
type ReadBacker interface {
	// ReadBack gives the present level of each driven signal that can be read back.
	ReadBack() ([]Setting, error)
}

// PartReadBacker is a ReadBacker that can tell of one output sooner than of all.
type PartReadBacker interface {
	// ReadBackNear is ReadBack for one signal, and for whichever others come with it at no cost.
	ReadBackNear(Signal) ([]Setting, error)
}

// WatchdogFeeder is a Device that can be spoken to although nothing of it can be read.
type WatchdogFeeder interface {
	// FeedWatchdog makes a request that changes nothing.
	FeedWatchdog() error
}

// Notifier is a Device that learns of edges between samples, so that the bench can sample at once.
type Notifier interface {
	Changed() <-chan struct{}
}

// Stepper is a Device whose controller runs on the bench's clock.
type Stepper interface {
	// Advance lets the controller run for up to limit, and stops as soon as one of its outputs changes.
	Advance(limit time.Duration) (Step, error)
}

// ClockReader is a Stepper whose controller has a clock of its own.
type ClockReader interface {
	// ControllerTime is what that clock shows.
	ControllerTime() (time.Duration, error)
}

// Step is what one Advance did.
type Step struct {
	Elapsed time.Duration
	// Blur is how long before the end of the step a change of output may have happened.
	Blur time.Duration
}

// Port is a device with the signals that are wired to it.
type Port struct {
	Name   string
	Device Device
	Driven []Wire
	Sensed []Wire
	// Poll is the time from one sample to the next on the real clock. Zero means DefaultPoll.
	Poll time.Duration
	// ByHand marks a person: never late, and as uncertain as the prompt was long.
	ByHand bool
	// Passive marks a port that only senses, also signals that a rig could drive. It is never written, nor put to rest.
	Passive bool
	// Staleness is how old its answers are known to be. The bench measures that too, and takes the greater.
	Staleness time.Duration
	// Gateway, if set, is the same for all ports whose answers come through one box, and so are equally old.
	Gateway string
}

// Wire is one signal on a port.
type Wire struct {
	Signal Signal
	// Delay is the most that a relay or filter between device and controller adds.
	Delay time.Duration
	// Debounce is how long after a sensed edge the contact may still bounce.
	Debounce time.Duration
	// Antivalent marks the second contact of a sensed signal that the port lists earlier too. The device
	// gives it inverted, so that the signal's level is known while both samples are equal.
	Antivalent bool
}

// Clock names the kind of time that a bench keeps.
type Clock string

// The three clocks. Only a real one can sign off an installation.
const (
	Real     Clock = "real"
	Lockstep Clock = "lockstep"
	Virtual  Clock = "virtual"
)

// Defaults for what a rig file may leave out, and the length of a button press.
const (
	DefaultPoll     = 10 * time.Millisecond
	DefaultDebounce = 10 * time.Millisecond
	DefaultMaxGap   = 250 * time.Millisecond
	PressTime       = 500 * time.Millisecond
)

// Rig is what a bench is built from.
type Rig struct {
	// Clock is Real, or else exactly one port's device is a Stepper.
	Clock Clock
	Ports []Port
	// MaxGap is the longest unwatched time, or late stimulus, that still gives a verdict. Zero means DefaultMaxGap.
	MaxGap time.Duration
	// HeartbeatPeriod is the time from one change of the Heartbeat signal to the next, if that is wired.
	HeartbeatPeriod time.Duration
}

// Heartbeat is toggled for a hardware watchdog for as long as a bench on the real clock lives.
const Heartbeat Signal = "heartbeat"

func init() {
	Declare(Definition{Pattern: string(Heartbeat), Role: Switch, Meaning: "toggled for a hardware watchdog while the harness lives"})
}
