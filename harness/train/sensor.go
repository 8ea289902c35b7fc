package train

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Sensor is a place on the track that notices trains. Its scripts have Point as their source.
type Sensor struct {
	Point     harness.Signal
	Detection site.Detection
	// Pulse and Phase are the shortest that a contact's pulse and a counter's phase may be.
	Pulse, Phase time.Duration
}

// SensorAt is the sensor at a point, with the site's shortest pulses.
func SensorAt(point harness.Signal, detection site.Detection, limits site.Limits) Sensor {
	return Sensor{point, detection, limits.ContactPulse, limits.CounterPhase}
}

const (
	// wheelReach is the length of rail over which a wheel works a contact, or both systems of a counter.
	wheelReach harness.Length = 0.15
	// slack plans a pulse a little longer than it must be, so that keeping its length does not make the next cue late.
	slack = 3 * time.Millisecond
)

// Passing is a train running over the sensor, its first axle arriving at time zero.
func (s Sensor) Passing(t Train, speed harness.Speed, d harness.Direction) harness.Script {
	pulse := max(speed.Time(wheelReach), s.Pulse+slack)
	if s.Detection == site.Loop {
		return s.pulse(speed.Time(t.Length()) + pulse)
	}
	wheel, rest := s.pulse(pulse), s.Pulse
	if s.Detection == site.AxleCounter {
		wheel, rest = s.Wheel(speed, d, FirstSystem, BothSystems, SecondSystem), s.Phase
	}
	script := make(harness.Script, 0, len(t)*len(wheel))
	var free time.Duration
	for _, axle := range t {
		at := max(speed.Time(axle), free)
		script = append(script, wheel.After(at)...)
		free = at + wheel.Length() + rest + slack
	}
	return script
}

// Standing is one wheel that stops squarely on the sensor for a time, and then rolls on.
func (s Sensor) Standing(speed harness.Speed, d harness.Direction, stop time.Duration) harness.Script {
	script := s.Passing(OneWheel(), speed, d)
	for i := len(script) / 2; i < len(script); i++ {
		script[i].At += stop
	}
	return script
}

func (s Sensor) pulse(length time.Duration) harness.Script {
	script := harness.Pulse(s.Point, length)
	script[0].Hold, script[1].Hold = s.Pulse, s.Pulse
	return script
}

// Place is where a wheel stands on an axle counter, as seen in its direction of travel.
type Place uint8

// The places.
const (
	FirstSystem  Place = 1
	SecondSystem Place = 2
	BothSystems        = FirstSystem | SecondSystem
)

// Wheel is one wheel that visits these places of an axle counter in turn, and then is clear of it.
// FirstSystem alone is a wheel that touches the counter and rolls back.
func (s Sensor) Wheel(speed harness.Speed, d harness.Direction, places ...Place) harness.Script {
	phase := max(speed.Time(wheelReach/3), s.Phase+slack)
	systems := site.AxleCounter.Signals(s.Point)
	if d == harness.Direction2 {
		systems[0], systems[1] = systems[1], systems[0]
	}
	var script harness.Script
	var was Place
	for i, place := range append(places[:len(places):len(places)], 0) {
		for n, system := range []Place{FirstSystem, SecondSystem} {
			if (was^place)&system != 0 {
				script = append(script, harness.Cue{
					At: time.Duration(i) * phase, Source: s.Point, Hold: s.Phase,
					Setting: harness.Setting{Signal: systems[n], Level: harness.LevelOf(place&system != 0)},
				})
			}
		}
		was = place
	}
	return script
}
