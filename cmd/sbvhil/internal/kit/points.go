package kit

import (
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// pointsExample is what the example's template knows of a yard. Sections are numbered as Circuits lists them.
type pointsExample struct {
	Title    string
	Limits   site.YardLimits
	Circuits []macro
	Counters []exampleCounter
	Points   []examplePoints
}

type (
	exampleCounter struct {
		Section, Inward int
		Sys1            macro
	}
	examplePoints struct {
		Section          int
		Throw, WHT, Blue macro
		// Each of these lists left and right.
		Detect, Motor, White string
	}
)

// plainEOW lists the yard's EOW, unless the example could not work one of them.
func plainEOW(y *site.Yard) (ids []site.PointsID) {
	for _, id := range site.InOrder(y.Points) {
		switch p := y.Points[id]; {
		case p.Operation != site.EOW:
		case p.ReleaseKey || p.Derailer.Name != "" || y.Machines != site.Played:
			return nil
		default:
			ids = append(ids, id)
		}
	}
	return ids
}

func (k *Kit) addPoints(s *site.Site) error {
	y, t := s.Yard, k.Signals
	e := pointsExample{Title: k.Title, Limits: y.Limits}
	all := y.AllSections()
	sections := site.InOrder(all)
	for n, id := range sections {
		e.Circuits = append(e.Circuits, t.macro(id.Occupied()))
		for i, counter := range slices.Concat(all[id].In, all[id].Out) {
			inward := 1
			if i >= len(all[id].In) {
				inward = -1
			}
			e.Counters = append(e.Counters, exampleCounter{n, inward, t.macro(counter.Systems()[0])})
		}
	}
	ids := plainEOW(y)
	for _, id := range ids {
		sides := func(signal func(site.Position) harness.Signal) string {
			return fmt.Sprintf("%s, %s", t.macro(signal(site.Left)), t.macro(signal(site.Right)))
		}
		e.Points = append(e.Points, examplePoints{
			Section: slices.Index(sections, y.SectionOf(id)), Throw: t.macro(id.Throw()), WHT: t.macro(id.WHT()), Blue: t.macro(id.Blue()),
			Detect: sides(func(at site.Position) harness.Signal { return id.Detection(site.Played, at) }), Motor: sides(id.Motor), White: sides(id.White),
		})
	}
	if len(ids) < len(y.Points) || len(y.Routes)+len(y.Areas)+len(y.Advance)+len(y.Lights) > 0 {
		k.ExampleRules = "eow-throw"
		k.Caveat = "The example works only the EOW, and no routes, signals or areas. So `make test` runs only " + k.ExampleRules +
			" until you empty EXAMPLE_RULES in the Makefile."
	}
	return k.render("controller.c", "examples/points.c.tmpl", e)
}
