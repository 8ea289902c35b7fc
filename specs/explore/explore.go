// Package explore plays histories that nobody scripted, for the rules' duties to judge: the sweep, and random sequences.
//
// A [Scenario] is a list of steps, made from the site, drawn from a seed or read from a file. It is
// the same on any clock. Any part of a valid scenario is valid too, which lets [Shrink] cut a
// violation down to the steps that matter. A kind of site may [Register] its own [Stage]; others get one that works their controls.
package explore

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Stage is how sequences are made and played at one site.
type Stage struct {
	// Controls are the signals that a step may work, and Trains says whether it may send one.
	Controls []harness.Signal
	Trains   bool
	// Needs lists the signals without which nothing is tested.
	Needs []harness.Signal
	// Draw makes a sequence with these of the controls.
	Draw func(random *rand.Rand, controls []harness.Signal) []Step
	// Play plays the steps, and watches until whatever they made due has had its time. The duties judge.
	Play func(*specs.Session, []Step)

	// Sweep lists the histories of depth full, the same on every call.
	Sweep func() []Scenario
	// AcrossWrap is a history that starts the plant's timers at once. The sweep aims it at each wrap of the controller's clock.
	AcrossWrap []Step
	// Phases, Actions and Places are what a step may name in Until, Do and At.
	Phases  []Phase
	Actions []Action
	Places  []string
}

var stages = map[site.Kind]func(*site.Site) *Stage{}

// Register gives a kind of site a stage of its own, from an init function. Where stageFor gives nil, the general one serves.
func Register(kind site.Kind, stageFor func(*site.Site) *Stage) { stages[kind] = stageFor }

// Rule is the one under which sequences enter the record. A duty that fails adds a result of its own rule.
var Rule = specs.Rule{
	ID:     "explore",
	Text:   "Whatever valid sequence of trains, controls and faults is played, every rule holds.",
	German: "Bei jeder zulässigen Folge von Zugfahrten, Bedienungen und Fehlern gelten alle Regeln.",
	Clause: "those of the site's rules", Basis: record.Derived,
}

// Explorer makes and plays scenarios at one site.
type Explorer struct {
	site  *site.Site
	stage *Stage
	wired []harness.Signal
}

// New explores a site through a rig with the signals that wired tells of (nil means all).
func New(s *site.Site, wired func(harness.Signal) bool) (*Explorer, error) {
	e := &Explorer{site: s}
	if own := stages[s.Kind]; own != nil {
		e.stage = own(s)
	}
	if e.stage == nil && !slices.ContainsFunc(specs.Rules(), func(r specs.Rule) bool { return r.Watch != nil && len(r.CasesAt(s)) > 0 }) {
		return nil, fmt.Errorf("%s has no rule that must hold at all times, so a random sequence would judge nothing; run it without --explore", s.ID)
	}
	if e.stage == nil {
		e.stage = generalStage(s)
	}
	e.wired = slices.DeleteFunc(slices.Clone(e.stage.Controls), func(control harness.Signal) bool { return wired != nil && !wired(control) })
	if len(e.wired) == 0 && !e.stage.Trains {
		return nil, fmt.Errorf("the rig drives none of the buttons and switches of %s, so there is nothing to explore; wire some", s.ID)
	}
	return e, nil
}

// Draw makes a seed's sequence with this number. It depends on the site and on which controls are wired, and on nothing else.
func (e *Explorer) Draw(seed uint64, number int) Scenario {
	return Scenario{Name: fmt.Sprintf("seed %d, sequence %d", seed, number), Site: e.site.ID,
		Steps: e.stage.Draw(rand.New(rand.NewPCG(seed, uint64(number))), e.wired)}
}

// Plan has a case for each scenario, under its name.
func (e *Explorer) Plan(scenarios ...Scenario) *specs.Plan {
	needs := slices.DeleteFunc(slices.Clone(e.stage.Needs), e.site.AddedSinceRelease)
	cases := make([]specs.Case, len(scenarios))
	for i, scenario := range scenarios {
		cases[i] = specs.Case{Name: scenario.Name, Needs: slices.Concat(needs, scenario.signals()), Generated: true, Run: func(s *specs.Session) {
			e.stage.Play(s, scenario.Steps)
			s.Report(harness.NewFinding(harness.Pass, phrase.Phrase{}, phrase.Of("played: %v", scenario.String())))
		}}
	}
	return specs.PlanOf(e.site, Rule, cases...)
}

// Answered tells whether the controller changed any output during a case. One that never does breaks no "must not".
func Answered(result record.Result) bool {
	return result.Trace != nil && slices.ContainsFunc(result.Trace.Channels, func(c harness.Channel) bool {
		return c.Role == harness.Indication && len(c.Edges) > 0
	})
}
