package site

import (
	"cmp"
	"math"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// What stands in for keys that a site leaves out.
const (
	assumedWarningTime = 20 * time.Second
	// assumedDeceleration is in m/s², and generous for a freight train.
	assumedDeceleration = 1.5
)

// LeastWarningTime is the least that must pass from the first road aspect until a train reaches the crossing.
func (l Limits) LeastWarningTime() time.Duration { return cmp.Or(l.WarningTime, assumedWarningTime) }

// WarningLimit is the least warning time, with the site's tolerance.
func (l Limits) WarningLimit() harness.Limit {
	return harness.AtLeast(l.LeastWarningTime()).Tolerating(l.Tolerance)
}

// TimeToCrossing is how long a train at the site's speed takes from the switch-on point to the road.
func (c *Crossing) TimeToCrossing(d harness.Direction) time.Duration {
	a := c.Approach(d)
	return a.Speed.Time(a.Contact)
}

// TimeToSwitchOffPoint is how long such a train takes to K3. At twin crossings that lies behind the second road.
func (c *Crossing) TimeToSwitchOffPoint(d harness.Direction) time.Duration {
	a := c.Approach(d)
	return a.Speed.Time(a.Contact + c.TwinSpacing)
}

// LeastUeSDistance is the braking distance in direction d: the site's, or else what the assumed deceleration needs.
func (c *Crossing) LeastUeSDistance(d harness.Direction) harness.Length {
	if c.BrakingDistance > 0 {
		return c.BrakingDistance
	}
	metresPerSecond := float64(c.Approach(d).Speed.Distance(time.Second))
	return harness.Length(metresPerSecond * metresPerSecond / (2 * assumedDeceleration))
}

// speedThatStopsWithin is the highest speed from which the assumed deceleration stops a train in time.
func speedThatStopsWithin(l harness.Length) harness.Speed {
	return harness.SpeedOf(harness.Length(math.Sqrt(2*assumedDeceleration*float64(l))), time.Second)
}

// HasApproachTime tells whether the rule approach-time applies in direction d.
func (c *Crossing) HasApproachTime(d harness.Direction) bool {
	return c.TrainWorked() && !c.Approach(d).ContactAssumed
}

// HasWarningTime tells whether the rule warning-time applies in direction d.
func (c *Crossing) HasWarningTime(d harness.Direction) bool {
	return c.Control != ByTrafficSignal && !c.Approach(d).ContactAssumed
}

// HasUeSDistance tells whether the rule ues-distance applies in direction d.
func (c *Crossing) HasUeSDistance(d harness.Direction) bool {
	return c.TrainWorked() && !c.Approach(d).UeSAssumed
}
