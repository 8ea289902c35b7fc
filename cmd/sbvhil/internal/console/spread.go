package console

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// series is one measurement of one case over the rounds. Different cases may rightly give different values.
type series struct {
	name, unit, inCase string
	// position tells apart measurements of one name within a case.
	position int
}

// printSpread gives, for each name of measurement, the case in which the middle of its interval varied most.
func (c *Console) printSpread(results []record.Result) {
	var order []series
	middles := map[series][]float64{}
	for _, result := range results {
		if result.Verdict == harness.Inconclusive {
			continue // its width is the rig's, and would pass for the controller's scatter
		}
		seen := map[string]int{}
		for _, m := range result.Measurements {
			s := series{m.Name, m.Unit, result.Case, seen[m.Name]}
			seen[m.Name]++
			if m.High >= endless || m.Low <= -endless {
				continue
			}
			if middles[s] == nil {
				order = append(order, s)
			}
			middles[s] = append(middles[s], (m.Low+m.High)/2)
		}
	}
	spread := func(s series) float64 { return slices.Max(middles[s]) - slices.Min(middles[s]) }
	for len(order) > 0 {
		widest := order[0]
		for _, s := range order {
			if s.name == widest.name && spread(s) > spread(widest) {
				widest = s
			}
		}
		order = slices.DeleteFunc(order, func(s series) bool { return s.name == widest.name })
		values := middles[widest]
		c.detail(c.lang.Say("%v: spread %v over %v, %v (%v)", widest.name, c.lang.Quantity(spread(widest), widest.unit),
			c.lang.Pick(Count(len(values), "round"), c.lang.Say("%v rounds", len(values))), c.lang.Range(slices.Min(values), slices.Max(values), widest.unit), widest.inCase))
	}
}
