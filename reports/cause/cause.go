// Package cause groups a run's failures by what most likely caused them, so that one wrong timer is one defect.
//
// Two failures at a site have one cause if
//
//   - they break the same rule in the same way: the same measurement on the same side, or the same kind of signal;
//   - they measure the same thing, and find the same wrong value;
//   - they miss the very same expectation, and not one too early and the other too late;
//   - they were seen on the same signal at the same moment of the same passage;
//   - one of them measures nothing, and only ever showed in cases that the other had failed first; or
//   - neither measures anything, and one only ever showed in the few passages in which the other did.
//
// That is a judgement from outside the controller, so a cause keeps each kind of failure that went into it.
package cause

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Cause is one defect at one site.
type Cause struct {
	// Number counts through the run, from 1.
	Number int
	Site   string
	// Symptoms are the ways in which it showed. The one seen most often comes first.
	Symptoms []*Symptom
	// Results are the cases that it failed, in the order of the run.
	Results []*record.Result
}

// Symptom is one rule broken in one way.
type Symptom struct {
	// Key is the same for the same symptom in another run.
	Key string
	// Worst is the failure furthest beyond its limit or, of equals, the one that is simplest to follow.
	Worst    Failure
	failures []Failure
	parent   *Symptom
}

// Failure is one failed finding of a case.
type Failure struct {
	Result *record.Result
	// Finding is empty for a case that failed without one.
	Finding harness.Finding
	// Index is the finding's place among the result's.
	Index int
}

// Worst is the failure that shows the cause best.
func (c *Cause) Worst() Failure { return c.Symptoms[0].Worst }

// Rules lists the rules that were broken, the main one first.
func (c *Cause) Rules() (ids []string) {
	for _, symptom := range c.Symptoms {
		if id := symptom.Worst.Result.Rule; !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Histories counts the sweep's histories that it failed.
func (c *Cause) Histories() (most int) {
	// One history may break several rules, so the counts cannot be added.
	for _, result := range c.Results {
		most = max(most, result.Count)
	}
	return most
}

// ReplayFile is a scenario in the run folder that shows it again. It is empty unless the sweep found it.
func (c *Cause) ReplayFile() string {
	file := c.Worst().Result.ReplayFile
	for _, result := range c.Results {
		file = cmp.Or(file, result.ReplayFile)
	}
	return file
}

// Of finds the causes of the failures among results, which it points into.
func Of(results []record.Result) []*Cause {
	var sites []string
	failed := map[string][]*record.Result{}
	played := map[string]map[passage]bool{}
	for i := range results {
		if played[results[i].Site] == nil {
			played[results[i].Site] = map[passage]bool{}
		}
		played[results[i].Site][passageOf(&results[i])] = true
		if r := &results[i]; r.Verdict == harness.Fail && !r.Summary {
			if failed[r.Site] == nil {
				sites = append(sites, r.Site)
			}
			failed[r.Site] = append(failed[r.Site], r)
		}
	}
	var causes []*Cause
	for _, site := range sites {
		causes = append(causes, atSite(site, failed[site], len(played[site]))...)
	}
	for i, c := range causes {
		c.Number = i + 1
	}
	return causes
}

func atSite(site string, results []*record.Result, passages int) (causes []*Cause) {
	symptoms, byResult := symptomsOf(results)
	joinEqualValues(symptoms)
	joinEqualExpectations(symptoms)
	joinSimultaneous(symptoms)
	joinCompanions(symptoms, byResult)
	joinRareTogether(symptoms, passages)
	byRoot := map[*Symptom]*Cause{}
	for _, symptom := range symptoms {
		if byRoot[symptom.root()] == nil {
			byRoot[symptom.root()] = &Cause{Site: site}
			causes = append(causes, byRoot[symptom.root()])
		}
		symptom.Worst = slices.MinFunc(symptom.failures, worseFirst)
		c := byRoot[symptom.root()]
		c.Symptoms = append(c.Symptoms, symptom)
	}
	for _, result := range results {
		for _, symptom := range byResult[result] {
			if c := byRoot[symptom.root()]; len(c.Results) == 0 || c.Results[len(c.Results)-1] != result {
				c.Results = append(c.Results, result)
			}
		}
	}
	for _, c := range causes {
		slices.SortStableFunc(c.Symptoms, func(a, b *Symptom) int {
			return cmp.Or(len(b.failures)-len(a.failures), cmp.Compare(a.Worst.intricacy(), b.Worst.intricacy()))
		})
	}
	return causes
}

func worseFirst(a, b Failure) int {
	return cmp.Or(cmp.Compare(a.margin(), b.margin()), cmp.Compare(a.intricacy(), b.intricacy()))
}

// margin goes to a hundredth, so that the rig's scatter does not choose the case.
func (f Failure) margin() float64 {
	if f.Finding.Measurement == nil {
		return 0
	}
	return math.Round(f.Finding.Measurement.Margin() * 100)
}

// intricacy prefers a rule's own cases, of which the simplest run first, and otherwise what fails early.
func (f Failure) intricacy() time.Duration {
	if f.Result.During {
		return 1 + f.stretch().To
	}
	return 0
}
