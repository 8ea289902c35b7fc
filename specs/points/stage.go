package points

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// What a step of a scenario can wait for, and do. docs/points.md says what each means.
const (
	atRest     explore.Phase = "at-rest"
	moving     explore.Phase = "moving"
	arrived    explore.Phase = "arrived"
	routeShows explore.Phase = "route-shows"

	axleIn, axleOut   explore.Action = "axle-in", "axle-out"
	prepare, request  explore.Action = "prepare", "request"
	jamLock, weldLock explore.Action = "jam-lock", "weld-lock"
	engine            explore.Action = "engine"
)

var (
	// rocksIn and rocksOut go with the depths of rocking.
	rocksIn  = []explore.Action{"rock-in-1", "rock-in-2", "rock-in-3"}
	rocksOut = []explore.Action{"rock-out-1", "rock-out-2", "rock-out-3"}
)

// place is what a step names in At. Only the fields of its kind are set.
type place struct {
	points  site.PointsID
	route   site.RouteID
	gate    site.GateID
	counter site.CounterID
	end     access
}

func placeOf[ID ~string](kind string, id ID) string { return kind + "." + string(id) }

func (a access) place() string {
	if a.way == nil {
		return placeOf("section", a.section)
	}
	return placeOf("section", a.section) + "/" + string(a.way.Last().Counter)
}

func (l *layout) places() map[string]place {
	places := map[string]place{}
	for id, p := range l.Points {
		places[placeOf("points", id)], places[placeOf("counter", p.Trailing.Counter)] = place{points: id}, place{counter: p.Trailing.Counter}
	}
	delete(places, "counter.")
	for id := range l.Routes {
		places[placeOf("route", id)] = place{route: id}
	}
	for id := range l.Gates {
		places[placeOf("gate", id)] = place{gate: id}
	}
	for id := range l.track.Sections {
		for _, end := range l.ends(id) {
			places[end.place()] = place{end: end}
		}
	}
	return places
}

func newStage(s *site.Site) *explore.Stage {
	l := layoutOf(s)
	places := l.places()
	return &explore.Stage{
		Controls: l.controlSignals(), Needs: needs{site.YardReset}, Places: site.InOrder(places),
		Phases:     []explore.Phase{atRest, moving, arrived, routeShows},
		Actions:    slices.Concat([]explore.Action{axleIn, axleOut, prepare, request, engine, jamLock, weldLock}, rocksIn, rocksOut, machine.Faults()),
		Sweep:      l.sweep,
		Draw:       l.draw,
		AcrossWrap: l.acrossWrap(),
		Play: func(s *specs.Session, steps []explore.Step) {
			y := yard{s, l}
			y.Wait(0)
			explore.Player{
				Await: func(step explore.Step) { y.await(step.Until, places[step.At]) },
				Act:   func(step explore.Step) { y.act(step, places[step.At]) },
			}.Play(s, steps)
			y.settle()
		},
	}
}

func (y yard) await(phase explore.Phase, at place) {
	switch {
	case phase == atRest:
		y.settle()
	case phase == moving:
		y.WaitUntil(y.quiet(), y.anyRuns)
	case phase == arrived && at.points != "":
		y.WaitUntil(y.throwTime(at.points), func() bool { return y.points(at.points).lie(site.Left) || y.points(at.points).lie(site.Right) })
	case phase == routeShows && at.route != "":
		y.WaitUntil(y.routeTime(at.route)+y.reaction(), y.route(at.route).shows)
	}
}

// act does what a step says, if its place is of the right kind.
func (y yard) act(step explore.Step, at place) {
	switch isFault := slices.Contains(machine.Faults(), step.Do); {
	case at.end.section != "":
		y.moveWheel(step, at.end)
	case isFault && at.points != "":
		y.points(at.points).inject(step.Do)
	case isFault && at.gate != "":
		y.injectAt(y.plant().gates[at.gate], step.Do)
	case (step.Do == jamLock || step.Do == weldLock) && at.gate != "":
		y.breakLock(at.gate, step.Do)
	case step.Do == engine && at.counter != "":
		y.approach(at.counter, train.LightEngine())
	case step.Do == prepare && at.points != "":
		y.points(at.points).alone().free()
	case step.Do == prepare && at.route != "":
		y.route(at.route).prepare()
	case step.Do == request && at.route != "":
		y.route(at.route).requestWith(shortEngine)
	}
}

// moveWheel stretches each visit to a counting point to the step's For.
func (y yard) moveWheel(step explore.Step, end access) {
	var scripts []harness.Script
	switch in, out := slices.Index(rocksIn, step.Do), slices.Index(rocksOut, step.Do); {
	case step.Do == axleIn:
		By(specs.Text("axles come in at %v: %v", end, 1))
		scripts = y.axle(end, true)
	case step.Do == axleOut:
		By(specs.Text("axles leave at %v: %v", end, 1))
		scripts = y.axle(end, false)
	case in >= 0 && end.way != nil:
		By(specs.Text("a wheel rolls onto %v from outside, and back", end))
		scripts = append(scripts, y.wheel(end.way.Last().Counter, end.way.Last().Direction, rocking[in]...))
	case out >= 0 && end.way != nil:
		By(specs.Text("a wheel rolls onto %v from inside, and back", end))
		scripts = append(scripts, y.wheel(end.way.Last().Counter, end.way.Last().Direction.Opposite(), rocking[out]...))
	}
	for i, script := range scripts {
		if length := script.Length(); step.For > length && length > 0 {
			for n := range script {
				script[n].At = time.Duration(float64(script[n].At) / float64(length) * float64(step.For)).Round(time.Millisecond)
			}
		}
		if step.Together && i == len(scripts)-1 {
			y.Start(script)
			return
		}
		y.Play(script)
		y.Wait(y.common.CounterPhase)
	}
}
