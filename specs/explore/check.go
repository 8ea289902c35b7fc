package explore

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// Check finds the steps of a scenario that cannot be played at the site.
func (e *Explorer) Check(s Scenario) error { return e.check(s, s.Steps, 1, "steps") }

func (e *Explorer) check(s Scenario, steps []Step, times int, path ...string) error {
	var problems []error
	for i, step := range steps {
		here := append(slices.Clip(path), strconv.Itoa(i))
		problem, remedy := e.fault(step, times)
		if problem == "" {
			problem, remedy = e.unknownName(step)
		}
		switch {
		case problem == "":
			problems = append(problems, e.check(s, step.Steps, times*step.Repeat, append(here, "steps")...))
		case s.doc == nil:
			problems = append(problems, fmt.Errorf("%s, step %s: %s; %s", s.Name, step, problem, remedy))
		default:
			problems = append(problems, userfile.Error{Position: s.doc.Position(here...), Problem: problem, Remedy: remedy})
		}
	}
	return errors.Join(problems...)
}

// fault says what is wrong with the shape of a step that is played so many times.
func (e *Explorer) fault(step Step, times int) (problem, remedy string) {
	directed := slices.Contains(harness.Directions(), step.Direction)
	switch {
	case len(step.deeds()) > 1:
		return "this step does several things", "give each a step of its own"
	case min(step.Wait, step.For) < 0 || max(step.Wait, step.For) > longestWait:
		return "the wait is out of range", "write a time up to 48 h"
	case (step.Repeat != 0) != (len(step.Steps) > 0), step.Repeat < 0, step.Repeat > mostRepeats/times:
		return fmt.Sprintf("repeat needs steps, and a count from 1 to %d in all", mostRepeats), "write it like {repeat: 3, steps: [{press: [het]}, {wait: 5s}]}"
	case step.Do != "" && (directed || step.Direction == 0):
	case step.Train != "" && !e.stage.Trains:
		return "no trains can be sent at " + e.site.ID, "press its contacts instead"
	case step.Train != "" && !directed, step.Direction != 0 && (!directed || (step.Train == "" && step.Until == "")):
		return "a train needs direction 1 or 2, and a control takes none", "write it like {train: short, direction: 1}"
	}
	return "", ""
}

func (e *Explorer) unknownName(step Step) (problem, remedy string) {
	for _, signal := range (Step{Press: step.Press, TurnOn: step.TurnOn, TurnOff: step.TurnOff}).signals() {
		if !slices.Contains(e.stage.Controls, signal) {
			return fmt.Sprintf("%q is nothing that a step can work at %s", signal, e.site.ID),
				cmp.Or(userfile.Suggest(string(signal), texts(e.stage.Controls)), "name a button, switch, supply or fault of the site")
		}
	}
	for _, choice := range []struct {
		key, given string
		known      []string
	}{{"until", string(step.Until), texts(slices.Concat(e.stage.Phases, wrapPhases()))}, {"do", string(step.Do), texts(e.stage.Actions)}, {"at", step.At, e.stage.Places}} {
		if choice.given == "" || slices.Contains(choice.known, choice.given) {
			continue
		}
		if remedy = "leave it out"; len(choice.known) > 0 {
			remedy = "write one of " + strings.Join(choice.known, ", ")
		}
		return fmt.Sprintf("%s: %q is not known at %s", choice.key, choice.given, e.site.ID), remedy
	}
	return "", ""
}

func texts[T ~string](names []T) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = string(name)
	}
	return all
}
