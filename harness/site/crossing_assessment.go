package site

import (
	"fmt"
	"math"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// The ids of the rules that judge a crossing's layout.
const (
	RuleApproachTime = "approach-time"
	RuleWarningTime  = "warning-time"
	RuleUeSDistance  = "ues-distance"
)

// Assessment is what one rule about the layout comes to in one direction.
type Assessment struct {
	Rule      string
	Direction harness.Direction
	// Verdict is inconclusive where the time that was given lies across the limit.
	Verdict harness.Verdict
	// Key is the setting that is most likely wrong.
	Key string
	// Expected and Seen are noun phrases, as in a finding. Advice says what to change, and is empty after a pass.
	Expected, Seen, Advice phrase.Phrase
	Measurement            harness.Measurement
}

// AssessLayout judges the layout from the limits alone, wherever a rule applies. An inconclusive assessment
// means that some conforming controllers would fail.
func (c *Crossing) AssessLayout() (all []Assessment) {
	for _, d := range harness.Directions() {
		if c.HasApproachTime(d) {
			all = append(all, c.AssessApproachTime(d, harness.Interval{Low: c.Limits.Reset.Min, High: c.Limits.Reset.Max}))
		}
		if c.HasWarningTime(d) {
			all = append(all, c.AssessWarningTime(d, harness.Interval{High: c.SwitchOnTime()}))
		}
		if c.HasUeSDistance(d) {
			all = append(all, c.AssessUeSDistance(d))
		}
	}
	return all
}

// AssessApproachTime judges the time from a switch-on to the reset against a train's time to K3.
func (c *Crossing) AssessApproachTime(d harness.Direction, reset harness.Interval) Assessment {
	way, running := c.Approach(d), c.TimeToSwitchOffPoint(d)
	// The reset must come later than the train, and no clock counts finer than a millisecond.
	limit := harness.AtLeast(running + time.Millisecond)
	a := Assessment{
		Rule: RuleApproachTime, Direction: d, Verdict: limit.Judge(reset), Key: keyOf(d, "contact"),
		Expected: phrase.Of("a reset later than the %v that a train at %v needs for the %v from the switch-on point to K3",
			tenths(running), way.Speed, way.Contact+c.TwinSpacing),
		Seen:        phrase.Of("a reset after %v", reset),
		Measurement: harness.Measure("reset", reset, limit),
	}
	if a.Verdict == harness.Pass {
		return a
	}
	var nearer, faster phrase.Phrase
	if usable := reset.Low - time.Millisecond; usable > 0 {
		nearer = moveContactIn(down(way.Speed.Distance(usable) - c.TwinSpacing))
		faster = raiseSpeed(up(harness.SpeedOf(way.Contact+c.TwinSpacing, usable)))
	}
	longer := running.Truncate(time.Second) + time.Second
	timer := phrase.Of("set the reset time to at least %v", longer)
	if longer > c.Limits.Reset.Max {
		timer = phrase.Of("have a reset time of at least %v approved, since the limit is %v", longer, c.Limits.Reset.Max)
	}
	a.Advice = oneOf(nearer, faster, timer)
	return a
}

// AssessWarningTime judges the road's warning, given the time from the switch-on to the first road aspect.
func (c *Crossing) AssessWarningTime(d harness.Direction, onDelay harness.Interval) Assessment {
	way, running, least := c.Approach(d), c.TimeToCrossing(d), c.Limits.LeastWarningTime()
	warning := harness.Interval{Low: running - onDelay.High, High: running - onDelay.Low}
	a := Assessment{
		Rule: RuleWarningTime, Direction: d, Verdict: c.Limits.WarningLimit().Judge(warning), Key: keyOf(d, "contact"),
		Expected:    phrase.Of("a warning of at least %v before a train at %v has covered the %v to the crossing", least, way.Speed, way.Contact),
		Seen:        phrase.Of("a warning of %v", warning),
		Measurement: harness.Measure("warning", warning, c.Limits.WarningLimit()),
	}
	if a.Verdict == harness.Pass {
		return a
	}
	needed := least + onDelay.High
	var timer phrase.Phrase
	if spare := (running - least).Truncate(100 * time.Millisecond); spare > 0 {
		timer = phrase.Of("shorten the switch-on delay to at most %v", spare)
	}
	a.Advice = oneOf(
		phrase.Of("move the switch-on point out to at least %v before the crossing", up(way.Speed.Distance(needed))),
		lowerSpeed(down(harness.SpeedOf(way.Contact, needed))), timer)
	return a
}

// AssessUeSDistance judges where the ÜS stands. It needs no measurement.
func (c *Crossing) AssessUeSDistance(d harness.Direction) Assessment {
	way, least := c.Approach(d), c.LeastUeSDistance(d)
	a := Assessment{
		Rule: RuleUeSDistance, Direction: d, Verdict: harness.Pass, Key: keyOf(d, "ues"),
		Expected:    phrase.Of("an ÜS at least the braking distance of %v before the crossing", least),
		Seen:        phrase.Of("an ÜS %v before the crossing", way.UeS),
		Measurement: harness.Measurement{Name: "ues_distance", Unit: "m", Low: float64(way.UeS), High: float64(way.UeS), Min: new(float64(least))},
	}
	var slower phrase.Phrase
	if c.BrakingDistance == 0 {
		a.Expected = phrase.Of("an ÜS at least %v before the crossing, which braking from %v needs at an assumed %v m/s²",
			harness.Length(up(least*10)/10), way.Speed, assumedDeceleration)
		slower = lowerSpeed(down(speedThatStopsWithin(way.UeS)))
	}
	if way.UeS < least-rounding {
		a.Verdict = harness.Fail
		a.Advice = oneOf(phrase.Of("move the ÜS out to at least %v before the crossing", up(least)), slower)
	}
	return a
}

func keyOf(d harness.Direction, key string) string { return fmt.Sprintf("direction%d.%s", d, key) }

// A remedy that no railway could follow is left out.

func moveContactIn(to harness.Length) phrase.Phrase {
	if to < nearest {
		return phrase.Phrase{}
	}
	return phrase.Of("move the switch-on point in to at most %v before the crossing", to)
}

func raiseSpeed(to harness.Speed) phrase.Phrase {
	if to > fastest {
		return phrase.Phrase{}
	}
	return phrase.Of("raise the speed to at least %v", to)
}

func lowerSpeed(to harness.Speed) phrase.Phrase {
	if to < slowest {
		return phrase.Phrase{}
	}
	return phrase.Of("lower the speed to at most %v", to)
}

func oneOf(remedies ...phrase.Phrase) phrase.Phrase { return phrase.Join(", or ", remedies...) }

// rounding is the error of floating-point arithmetic, which must not cost a whole metre.
const rounding = 1e-9

func up[T ~float64](value T) T   { return T(math.Ceil(float64(value) - rounding)) }
func down[T ~float64](value T) T { return T(math.Floor(float64(value) + rounding)) }

func tenths(d time.Duration) time.Duration { return d.Round(100 * time.Millisecond) }
