package cause

import (
	"maps"
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// root is the symptom that stands for all that were joined with this one.
func (s *Symptom) root() *Symptom {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

func (s *Symptom) join(other *Symptom) {
	if a, b := s.root(), other.root(); a != b {
		b.parent = a
	}
}

// joinEqualValues finds one wrong timer behind several rules.
func joinEqualValues(symptoms []*Symptom) {
	for i, a := range symptoms {
		for _, b := range symptoms[:i] {
			if one, other := a.failures[0], b.failures[0]; one.measured() != "" && one.measured() == other.measured() &&
				agree(*one.Finding.Measurement, *other.Finding.Measurement) {
				b.join(a)
			}
		}
	}
}

// joinEqualExpectations finds one expectation that several rules share, or that was missed once late and once for good.
func joinEqualExpectations(symptoms []*Symptom) {
	first := map[string]sighting{}
	for _, symptom := range symptoms {
		for _, failure := range symptom.failures {
			other, seen := first[failure.Finding.Expected]
			if !seen || other.measured() == "" {
				first[failure.Finding.Expected] = sighting{failure, symptom}
			}
			if seen && failure.Finding.Expected != "" && (failure.measured() == "" || other.measured() == "" || failure.measured() == other.measured()) {
				other.symptom.join(symptom)
			}
		}
	}
}

// agree allows for a tenth of the value, and for a controller's scan.
func agree(a, b harness.Measurement) bool {
	const scan = 0.2
	slack := max(math.Abs(a.Low)/10, scan)
	return a.Low <= b.High+slack && b.Low <= a.High+slack
}

// passage is one thing that was played or seen. Several cases may judge it.
type passage struct {
	scenario string
	round    int
	alone    *record.Result
}

func passageOf(result *record.Result) passage {
	if result.Scenario == "" {
		return passage{alone: result}
	}
	return passage{scenario: result.Scenario, round: result.Round}
}

// sighting is a failure with the symptom that it belongs to.
type sighting struct {
	Failure
	symptom *Symptom
}

// joinSimultaneous finds one wrong edge that several rules saw.
func joinSimultaneous(symptoms []*Symptom) {
	earlier := map[passage][]sighting{}
	for _, symptom := range symptoms {
		for _, failure := range symptom.failures {
			in := passageOf(failure.Result)
			for _, other := range earlier[in] {
				if other.symptom.root() != symptom.root() && coincide(failure, other.Failure) {
					other.symptom.join(symptom)
				}
			}
			earlier[in] = append(earlier[in], sighting{failure, symptom})
		}
	}
}

func coincide(a, b Failure) bool {
	const moment = 500 * time.Millisecond
	one, other := a.stretch(), b.stretch()
	return one.From <= other.To+moment && other.From <= one.To+moment &&
		slices.ContainsFunc(a.Finding.Signals, func(s harness.Signal) bool { return slices.Contains(b.Finding.Signals, s) })
}

// joinCompanions finds what only ever follows from another failure in the same case.
func joinCompanions(symptoms []*Symptom, byResult map[*record.Result][]*Symptom) {
	for _, symptom := range symptoms {
		leader := byResult[symptom.failures[0].Result][0].root()
		standsAlone := func(f Failure) bool { return f.measured() != "" || byResult[f.Result][0].root() != leader }
		if !slices.ContainsFunc(symptom.failures, standsAlone) {
			leader.join(symptom)
		}
	}
}

// joinRareTogether finds a plant that sometimes does nothing at all, and so fails on every signal. That two failures
// share their passages says little where one of them is in most passages, so this holds only for those in a few.
func joinRareTogether(symptoms []*Symptom, played int) {
	const rare = 4 // at most one passage in so many
	var roots []*Symptom
	passages, measures := map[*Symptom]map[passage]bool{}, map[*Symptom]bool{}
	for _, symptom := range symptoms {
		root := symptom.root()
		if passages[root] == nil {
			roots, passages[root] = append(roots, root), map[passage]bool{}
		}
		for _, failure := range symptom.failures {
			passages[root][passageOf(failure.Result)] = true
		}
		measures[root] = measures[root] || symptom.failures[0].measured() != ""
	}
	roots = slices.DeleteFunc(roots, func(root *Symptom) bool { return measures[root] || len(passages[root])*rare > played })
	for _, a := range roots {
		for _, b := range roots {
			if !slices.ContainsFunc(slices.Collect(maps.Keys(passages[b])), func(p passage) bool { return !passages[a][p] }) {
				a.join(b)
			}
		}
	}
}
