package site

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// Limits are a crossing's times and readings. Tolerance and the pulse lengths hold for every kind of site.
type Limits struct {
	// Tolerance widens every limit of time but the least time to the reset.
	Tolerance time.Duration `yaml:"tolerance"`
	// ContactPulse and CounterPhase are the shortest that the rig may deliver.
	ContactPulse time.Duration `yaml:"contact_pulse"`
	CounterPhase time.Duration `yaml:"counter_phase"`

	// OnDelay runs from the switch-on to the first road aspect. Zero means what SwitchOnTime assumes.
	OnDelay   time.Duration `yaml:"on_delay"`
	Yellow    Range         `yaml:"yellow"`
	SwitchOff Range         `yaml:"switch_off"`
	Reset     Range         `yaml:"reset"`
	// WarningTime runs from the first road aspect to the train at the crossing. Zero means what LeastWarningTime assumes.
	WarningTime time.Duration `yaml:"warning_time"`
	// Lockout runs from the last axle at K3. It is probed 5 s before Min and 5 s after Max.
	Lockout Range `yaml:"lockout"`
	// FlashRate is in flashes per minute.
	FlashRate Band `yaml:"flash_rate"`
	// BarriersUp runs from the last axle at K3 to the upper end position.
	BarriersUp time.Duration `yaml:"barriers_up"`
	// FaultReaction runs from an injected fault to a dark ÜS.
	FaultReaction time.Duration `yaml:"fault_reaction"`
	BootTime      time.Duration `yaml:"boot_time"`
	// AuxiliaryLoop is how long a vehicle may have to stand on a HET or HAT loop.
	AuxiliaryLoop time.Duration `yaml:"auxiliary_loop"`
	// HandOff runs from HAT, AT, RS or GT, or a traffic signal's switch-off contact, to the end of the aspect.
	HandOff time.Duration `yaml:"hand_off"`
	// ReportDelay runs from red at every road signal to the ÜL, the G signals or the report "secured".
	ReportDelay time.Duration `yaml:"report_delay"`
	// RoadCycle is the longest that a junction in its road programme goes without green.
	RoadCycle time.Duration `yaml:"road_cycle"`

	FloatVolts Band `yaml:"float_volts"`
	FloatAmps  Band `yaml:"float_amps"`
	// BoostVolts is where the boost charge ends.
	BoostVolts Band `yaml:"boost_volts"`
	// BoostAmps is the most that the boost charge may draw.
	BoostAmps float64       `yaml:"boost_amps"`
	BoostTime time.Duration `yaml:"boost_time"`
}

// Range is the least and the most that a time may be.
type Range struct {
	Min time.Duration `yaml:"min"`
	Max time.Duration `yaml:"max"`
}

// Band is the least and the most that a reading may be. Its key names the unit.
type Band struct {
	Min float64 `yaml:"min"`
	Max float64 `yaml:"max"`
}

// Within is r as a limit, with the site's tolerance.
func (l Limits) Within(r Range) harness.Limit {
	return harness.Between(r.Min, r.Max).Tolerating(l.Tolerance)
}

// AtMost is d as an upper limit, with the site's tolerance.
func (l Limits) AtMost(d time.Duration) harness.Limit {
	return harness.AtMost(d).Tolerating(l.Tolerance)
}

// ResetLimit is the reset time, whose minimum gets no tolerance.
func (l Limits) ResetLimit() harness.Limit {
	limit := l.Within(l.Reset)
	limit.Below = 0
	return limit
}

// AxleGap is what the time between two axles of a test train stays below. A rail contact sees only
// axles, so a good controller opens under a train with a gap as long as the switch-off delay.
func (l Limits) AxleGap() time.Duration {
	return min(2500*time.Millisecond, l.SwitchOff.Min*5/6)
}

// SwitchOnTime is the most that may pass from the switch-on to the first road aspect.
// Unless the site says, it is 2 s, or 15 s where a junction must be cleared first.
func (c *Crossing) SwitchOnTime() time.Duration {
	switch {
	case c.Limits.OnDelay > 0:
		return c.Limits.OnDelay
	case c.Junction != NoJunction || c.AdvanceSignals:
		return 15 * time.Second
	default:
		return 2 * time.Second
	}
}
