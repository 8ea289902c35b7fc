package points

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

// Each function here moves a vehicle at each of several ends, side by side.

func (y yard) wheel(over site.CounterID, d harness.Direction, places ...train.Place) harness.Script {
	return train.SensorAt(over.Point(), site.AxleCounter, y.common).Wheel(shunting, d, places...)
}

var passing = []train.Place{train.FirstSystem, train.BothSystems, train.SecondSystem}

// rocking lists a wheel that rolls back from the first system, from both, and from the second.
var rocking = [][]train.Place{
	{train.FirstSystem},
	{train.FirstSystem, train.BothSystems, train.FirstSystem},
	{train.FirstSystem, train.BothSystems, train.SecondSystem, train.BothSystems, train.FirstSystem},
}

// run takes axles in over the ends, or out, through the neighbouring sections if need be.
// It returns as soon as the controller can know of the last one.
func (y yard) run(axles int, inwards bool, ends []access) {
	for range axles {
		pause := betweenWheels
		for _, end := range ends {
			for _, script := range y.axle(end, inwards) {
				y.Wait(pause)
				done, _ := y.Play(script).Last(script[0].Source)
				y.WaitTill(harness.Event{Instant: done})
				pause = y.common.CounterPhase
			}
		}
	}
	y.Wait(y.common.CounterPhase)
}

// axle is one axle's way in or out, counting point by counting point.
func (y yard) axle(end access, inwards bool) (scripts []harness.Script) {
	if end.way == nil {
		count := y.plant().axles
		if inwards {
			count[end.section]++
		} else if count[end.section] > 0 {
			count[end.section]--
		}
		return []harness.Script{{{Source: end.section.Occupied(), Setting: harness.Setting{Signal: end.section.Occupied(), Level: harness.LevelOf(count[end.section] > 0)}}}}
	}
	for _, step := range end.way {
		if inwards {
			scripts = append(scripts, y.wheel(step.Counter, step.Direction, passing...))
		} else {
			scripts = slices.Insert(scripts, 0, y.wheel(step.Counter, step.Direction.Opposite(), passing...))
		}
	}
	return scripts
}

func (a access) Phrase() phrase.Phrase {
	if a.way == nil {
		return phrase.Of("section %v", a.section)
	}
	return phrase.Of("counting point %v", a.way.Last().Counter)
}

func (y yard) enter(axles int, ends ...access) {
	By(specs.Text("axles come in at %v: %v", phrase.List(", ", ends), axles))
	y.run(axles, true, ends)
}

func (y yard) leave(axles int, ends ...access) {
	By(specs.Text("axles leave at %v: %v", phrase.List(", ", ends), axles))
	y.run(axles, false, ends)
}

// rock has a wheel from inside the section roll onto a counting point, to each depth, and back.
func (y yard) rock(ends ...access) {
	By(specs.Text("a wheel rolls onto %v to each depth, and back", phrase.List(", ", ends)))
	for _, places := range rocking {
		for _, end := range ends {
			y.Wait(betweenWheels)
			y.Play(y.wheel(end.way.Last().Counter, end.way.Last().Direction.Opposite(), places...))
		}
	}
}

// shortEngine has passed a counting point before the machines that it starts are far on their way.
var shortEngine = train.Even(4, 0.5)

// approach runs an engine over a counting point that gives a command.
func (y yard) approach(over site.CounterID, engine train.Train) {
	By(specs.Text("an engine passes counting point %v", over))
	y.Wait(betweenWheels)
	y.Play(train.SensorAt(over.Point(), site.AxleCounter, y.common).Passing(engine, shunting, harness.Direction1))
}
