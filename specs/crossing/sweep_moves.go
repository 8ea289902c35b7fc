package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// The manners in which a vehicle moves over a sensor. A step's For is the time that each one names.
const (
	pass       explore.Action = "pass"
	space      explore.Action = "space-axles"
	pause      explore.Action = "stop-astride"
	standFirst explore.Action = "stand-on-first-axle"
	standLast  explore.Action = "stand-on-last-axle"
	creep      explore.Action = "creep"
	bounce     explore.Action = "bounce"
	touch      explore.Action = "rock-to-first-system"
	straddle   explore.Action = "rock-to-both-systems"
	overreach  explore.Action = "rock-to-second-system"
	back       explore.Action = "back-and-return"
	loseAxle   explore.Action = "lose-an-axle"
)

var moves = []explore.Action{pass, space, pause, standFirst, standLast, creep, bounce, touch, straddle, overreach, back, loseAxle}

func manner(s step) phrase.Phrase {
	switch s.Do {
	case space:
		return phrase.Of("passes, with %v between its axles,", s.For)
	case pause:
		return phrase.Of("passes, with %v before its last axle,", s.For)
	case standFirst:
		return phrase.Of("passes, standing for %v on its first axle,", s.For)
	case standLast:
		return phrase.Of("passes, standing for %v on its last axle,", s.For)
	case creep:
		return phrase.Of("passes, taking %v for each wheel,", s.For)
	case bounce:
		return phrase.Of("passes, with the contact bouncing,")
	case back:
		return phrase.Of("passes, with its first wheel backing and returning, and %v before its last axle,", s.For)
	case touch, straddle, overreach:
		return phrase.Of("passes, with its last wheel rolling back for %v,", s.For)
	case loseAxle:
		return phrase.Of("passes, with one axle unnoticed,")
	}
	return phrase.Of("passes")
}

// move is the vehicle of a journey going over a sensor in the step's manner.
func move(s step, sensor train.Sensor, j journey) (script harness.Script) {
	whole, last := sensor.Passing(j.train, j.speed, j.direction), len(j.train)-1
	switch loop := sensor.Detection == site.Loop; {
	case s.Do == pass || (loop && (s.Do == space || s.Do == loseAxle)):
		return whole
	case loop && s.Do == bounce:
		return bouncing(whole)
	case loop:
		return sensor.Standing(j.speed, j.direction, whole.Length()+s.For)
	}
	for i := range j.train {
		wheel, gap := wheelOf(s, sensor, j, i == 0, i == last), time.Duration(0)
		if i > 0 {
			gap = max(j.speed.Time(j.train[i]-j.train[i-1])-sensor.Passing(train.OneWheel(), j.speed, j.direction).Length(), sensor.Pulse)
		}
		if i > 0 && (s.Do == space || ((s.Do == pause || s.Do == back) && i == last)) {
			gap = max(s.For, sensor.Pulse)
		}
		script = append(script, wheel.After(script.Length()+gap)...)
	}
	return script
}

func wheelOf(s step, sensor train.Sensor, j journey, first, last bool) harness.Script {
	const one, both, other = train.FirstSystem, train.BothSystems, train.SecondSystem
	plain, counts := sensor.Passing(train.OneWheel(), j.speed, j.direction), sensor.Detection == site.AxleCounter
	thenPass := func(before harness.Script) harness.Script {
		return harness.Together(before, plain.After(before.Length()+max(s.For, sensor.Pulse)))
	}
	rock := map[explore.Action][]train.Place{touch: {one}, straddle: {one, both, one}, overreach: {one, both, other, both, one}}[s.Do]
	switch {
	case (s.Do == standFirst && first) || (s.Do == standLast && last):
		return sensor.Standing(j.speed, j.direction, max(s.For, sensor.Pulse))
	case s.Do == creep:
		const wheelReach = 0.15
		return sensor.Passing(train.OneWheel(), harness.SpeedOf(wheelReach, max(s.For, sensor.Pulse)), j.direction)
	case s.Do == bounce && !counts:
		return bouncing(plain)
	case last && s.Do == loseAxle && !first:
		return nil
	case last && rock != nil && counts:
		return thenPass(sensor.Wheel(j.speed, j.direction, rock...))
	case first && s.Do == back:
		backwards := sensor.Passing(train.OneWheel(), j.speed, j.direction.Opposite())
		return harness.Together(plain, backwards.After(plain.Length()+time.Second/2), plain.After(2*plain.Length()+time.Second))
	}
	return plain
}

// bouncing is a pulse of a contact that closes twice for a moment before it, and after it.
func bouncing(pulse harness.Script) harness.Script {
	const blip = 2 * time.Millisecond
	once := harness.Pulse(pulse[0].Signal, blip)
	twice := harness.Together(once, once.After(2*blip))
	pulse = pulse.After(4 * blip)
	pulse[0].Hold = 0
	return harness.Together(twice, pulse, twice.After(pulse.Length()+blip))
}
