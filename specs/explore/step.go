package explore

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// Step waits, and then does at most one thing.
type Step struct {
	Wait time.Duration `yaml:"wait"`
	// Train sets off in Direction as soon as the line is free for it, and runs on during the later steps.
	Train     Vehicle           `yaml:"train"`
	Direction harness.Direction `yaml:"direction"`
	// Press presses buttons together.
	Press   []harness.Signal `yaml:"press"`
	TurnOn  harness.Signal   `yaml:"turn_on"`
	TurnOff harness.Signal   `yaml:"turn_off"`

	// Until first waits for the plant to reach a phase, for as long as a good controller may take. Wait counts from there.
	Until Phase `yaml:"until"`
	// Do is something that only this kind of plant knows. At names the place, also for Until, and For is how long it takes or lasts.
	Do  Action        `yaml:"do"`
	At  string        `yaml:"at"`
	For time.Duration `yaml:"for"`
	// Together starts the next step in the same instant, with this one's buttons still held.
	Together bool `yaml:"together"`
	// Repeat is how often Steps are played.
	Repeat int    `yaml:"repeat"`
	Steps  []Step `yaml:"steps"`
}

// Phase is a state of the plant that a step can wait for. Each Stage lists its own.
type Phase string

// Action is something that a step can do besides working a control. Each Stage lists its own.
type Action string

// Vehicle is what a step sends.
type Vehicle string

// The vehicles. One wheel passes the switch-on contact and goes no further.
const (
	OneWheel     Vehicle = "one-wheel"
	TwoAxles     Vehicle = "two-axles"
	LightEngine  Vehicle = "light-engine"
	ShortTrain   Vehicle = "short"
	LongestTrain Vehicle = "longest"
)

// Choices lists the vehicles for a scenario file.
func (Vehicle) Choices() []string {
	return []string{string(OneWheel), string(TwoAxles), string(LightEngine), string(ShortTrain), string(LongestTrain)}
}

func (s Step) signals() []harness.Signal {
	signals := append(slices.Clone(s.Press), s.TurnOn, s.TurnOff)
	for _, inner := range s.Steps {
		signals = append(signals, inner.signals()...)
	}
	return slices.DeleteFunc(signals, func(s harness.Signal) bool { return s == "" })
}

// deeds words what the step does, each as in a file.
func (s Step) deeds() (deeds []string) {
	if s.Do != "" {
		deeds = append(deeds, "do: "+string(s.Do))
	} else if s.Train != "" {
		deeds = append(deeds, "train: "+string(s.Train))
	}
	if len(s.Steps) > 0 {
		deeds = append(deeds, fmt.Sprintf("repeat: %d, steps: %s", s.Repeat, strings.ReplaceAll(fmt.Sprint(s.Steps), "} {", "}, {")))
	}
	if len(s.Press) > 0 {
		deeds = append(deeds, "press: "+strings.ReplaceAll(fmt.Sprint(s.Press), " ", ", "))
	}
	if s.TurnOn != "" {
		deeds = append(deeds, "turn_on: "+string(s.TurnOn))
	}
	if s.TurnOff != "" {
		deeds = append(deeds, "turn_off: "+string(s.TurnOff))
	}
	return deeds
}

// String is the step as a file has it.
func (s Step) String() string {
	var parts []string
	add := func(given bool, format string, value any) {
		if given {
			parts = append(parts, fmt.Sprintf(format, value))
		}
	}
	deeds := s.deeds()
	add(s.Until != "", "until: %s", s.Until)
	add(s.Wait > 0 || (len(deeds) == 0 && s.Until == ""), "wait: %ss", seconds(s.Wait))
	parts = append(parts, deeds...)
	add(s.Do != "" && s.Train != "", "train: %s", s.Train)
	add(s.Direction != 0, "direction: %d", int(s.Direction))
	add(s.At != "", "at: %q", s.At)
	add(s.For > 0, "for: %ss", seconds(s.For))
	add(s.Together, "together: %t", s.Together)
	return "{" + strings.Join(parts, ", ") + "}"
}

func seconds(d time.Duration) string { return strconv.FormatFloat(d.Seconds(), 'f', -1, 64) }
