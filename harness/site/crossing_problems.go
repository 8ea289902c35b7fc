package site

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// crossingProblems collects what is wrong with a crossing.
type crossingProblems []Problem

func (p *crossingProblems) addIf(wrong bool, key, text, remedy string) {
	if wrong {
		*p = append(*p, Problem{Key: key, Text: text, Remedy: remedy})
	}
}

// outside is the problem of a value beyond the range that could make sense, or none.
func outside[T ~int | ~int64 | ~float64](key string, value, lowest, highest T) []Problem {
	if value >= lowest && value <= highest {
		return nil
	}
	return []Problem{{key, fmt.Sprintf("%s is out of range", shown(value)), fmt.Sprintf("give %s to %s", shown(lowest), shown(highest))}}
}

// outsideIfSet is outside for a setting where zero means the default.
func outsideIfSet[T ~int | ~int64 | ~float64](key string, value, lowest, highest T) []Problem {
	if value == 0 {
		return nil
	}
	return outside(key, value, lowest, highest)
}

func shown(value any) string {
	if d, ok := value.(time.Duration); ok {
		return harness.Seconds(d)
	}
	return fmt.Sprint(value)
}

const (
	slowest, fastest  harness.Speed  = 1, 160
	nearest, furthest harness.Length = 1, 10_000
)

// Problems lists what makes the crossing unusable. Equipment that merely has no effect is no problem.
func (c *Crossing) Problems() []Problem {
	found := slices.Concat(
		outside("road_signals", c.RoadSignals, 1, MaxRoadSignals),
		outside("gt", c.GT, 0, 2),
		outsideIfSet("tracks", c.Tracks, 1, 2),
		outsideIfSet("braking_distance", c.BrakingDistance, nearest, furthest),
		c.trackProblems(),
		outside("speed", c.Speed, slowest, fastest),
		outsideIfSet("twin_spacing", c.TwinSpacing, nearest, 1000),
		c.Limits.crossingProblems())
	for d, given := range []Approach{c.Direction1, c.Direction2} {
		key := fmt.Sprintf("direction%d.", d+1)
		found = slices.Concat(found,
			outsideIfSet(key+"speed", given.Speed, slowest, fastest),
			outsideIfSet(key+"contact", given.Contact, nearest, furthest),
			outsideIfSet(key+"ues", given.UeS, nearest, furthest))
		if c.Control == ByTrafficSignal {
			found = append(found, given.contactProblems(key)...)
		}
	}
	if len(found) > 0 || !c.TrainWorked() {
		return found
	}
	return c.distanceProblems()
}

func (c *Crossing) trackProblems() (found crossingProblems) {
	found.addIf(c.DoubleTrack() && c.Control == ByTrafficSignal, "tracks",
		"a road traffic signal can be tested on one track only", "write tracks: 1")
	byKey := c.TrainWorked() && (!c.HasContact(harness.Direction1) || !c.HasContact(harness.Direction2))
	found.addIf(c.DoubleTrack() && byKey, "tracks",
		"a key that switches on does not tell the plant which track the train is on", "write tracks: 1, or switch on by contact")
	return found
}

func (c *Crossing) distanceProblems() (found crossingProblems) {
	for _, d := range harness.Directions() {
		a := c.Approach(d)
		found.addIf(a.UeS >= a.Contact, fmt.Sprintf("direction%d.ues", d),
			fmt.Sprintf("the ÜS, %.0f m before the crossing, does not come after the switch-on point at %.0f m", float64(a.UeS), float64(a.Contact)),
			"give contact and ues as distances before the crossing, contact the greater")
	}
	return found
}

// contactProblems checks the contacts that a road traffic signal names.
func (a Approach) contactProblems(key string) (found crossingProblems) {
	const remedy = "name contacts from k1 to k6"
	contacts := []harness.Signal{K1, K2, K3, "k4", "k5", "k6"}
	found.addIf(a.On == "", key+"on_contact", "a traffic signal needs a switch-on contact in each direction", remedy)
	found.addIf(a.On != "" && !slices.Contains(contacts, a.On), key+"on_contact", fmt.Sprintf("%q is not a contact", a.On), remedy)
	found.addIf(len(a.Off) == 0, key+"off_contacts", "a traffic signal needs a switch-off contact in each direction", remedy)
	for i, off := range a.Off {
		found.addIf(!slices.Contains(contacts, off), key+"off_contacts", fmt.Sprintf("%q is not a contact", off), remedy)
		found.addIf(off == a.On || slices.Contains(a.Off[:i], off), key+"off_contacts",
			fmt.Sprintf("%q comes twice in one direction", off), "name each contact once")
	}
	return found
}

// shortestProbed leaves room to probe 5 s before a minimum, after a train has cleared.
const shortestProbed = 20 * time.Second

// CommonProblems lists what is wrong with the limits that hold for every kind of site.
func (l Limits) CommonProblems() []Problem {
	return slices.Concat(
		outside("limits.tolerance", l.Tolerance, 0, 5*time.Second),
		outside("limits.contact_pulse", l.ContactPulse, time.Millisecond, time.Second),
		outside("limits.counter_phase", l.CounterPhase, time.Millisecond, time.Second))
}

func (l Limits) crossingProblems() []Problem {
	const tick, hour = time.Millisecond, time.Hour
	found := crossingProblems(slices.Concat(l.CommonProblems(),
		outsideIfSet("limits.on_delay", l.OnDelay, tick, hour),
		outsideIfSet("limits.warning_time", l.WarningTime, time.Second, hour),
		disordered("limits.yellow", l.Yellow.Min, l.Yellow.Max, tick, time.Minute),
		disordered("limits.switch_off", l.SwitchOff.Min, l.SwitchOff.Max, tick, 10*time.Minute),
		disordered("limits.reset", l.Reset.Min, l.Reset.Max, time.Second, hour),
		disordered("limits.lockout", l.Lockout.Min, l.Lockout.Max, shortestProbed, hour),
		disordered("limits.flash_rate", l.FlashRate.Min, l.FlashRate.Max, 10, 600),
		outside("limits.barriers_up", l.BarriersUp, tick, hour),
		outside("limits.fault_reaction", l.FaultReaction, tick, hour),
		outside("limits.boot_time", l.BootTime, tick, hour),
		outside("limits.auxiliary_loop", l.AuxiliaryLoop, tick, hour),
		outside("limits.hand_off", l.HandOff, tick, hour),
		outside("limits.report_delay", l.ReportDelay, tick, hour),
		outside("limits.road_cycle", l.RoadCycle, tick, hour),
		disordered("limits.float_volts", l.FloatVolts.Min, l.FloatVolts.Max, 1, 1000),
		disordered("limits.float_amps", l.FloatAmps.Min, l.FloatAmps.Max, 0, 1000),
		disordered("limits.boost_volts", l.BoostVolts.Min, l.BoostVolts.Max, 1, 1000),
		outside("limits.boost_amps", l.BoostAmps, 0.001, 1000),
		outside("limits.boost_time", l.BoostTime, time.Second, 24*hour)))
	if len(found) > 0 {
		return found
	}
	shortest := min(l.Yellow.Min, l.SwitchOff.Min)
	found.addIf(l.Tolerance >= shortest, "limits.tolerance",
		fmt.Sprintf("%s swallows the least yellow or switch-off time of %s, so that none at all would pass", shown(l.Tolerance), shown(shortest)),
		"keep the tolerance below both minimums")
	found.addIf(l.BoostVolts.Min <= l.FloatVolts.Max, "limits.boost_volts.min",
		"the end of the boost charge cannot be told from the float voltage", "keep boost_volts above float_volts")
	found.addIf(l.BoostAmps <= l.FloatAmps.Max, "limits.boost_amps",
		"the boost current cannot be told from the float current", "keep boost_amps above float_amps")
	return found
}

// disordered checks a pair of min and max, each within lowest and highest.
func disordered[T ~int64 | ~float64](key string, least, most, lowest, highest T) []Problem {
	if found := slices.Concat(outside(key+".min", least, lowest, highest), outside(key+".max", most, lowest, highest)); len(found) > 0 {
		return found
	}
	if least > most {
		return []Problem{{key + ".min", fmt.Sprintf("min %s is above max %s", shown(least), shown(most)), "give both, with min no greater than max"}}
	}
	return nil
}
