package explore

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// The newest version of the scenario file, and limits on it that are well above real use.
const (
	format      = 2
	mostSteps   = 1000
	mostRepeats = 100_000
	longestWait = 48 * time.Hour
)

// Scenario is one sequence of steps, played from home.
type Scenario struct {
	Version int    `yaml:"version"`
	Name    string `yaml:"name"`
	// Site is the id of the site at which it was found.
	Site  string `yaml:"site,id"`
	Steps []Step `yaml:"steps"`

	// Axis is what a history of the sweep is there for.
	Axis Axis `yaml:"-"`

	doc *userfile.Document
}

func (s Scenario) signals() (all []harness.Signal) {
	for _, step := range s.Steps {
		all = append(all, step.signals()...)
	}
	return all
}

func (s Scenario) String() string { return strings.Trim(fmt.Sprint(s.Steps), "[]") }

// File is the scenario as [Load] reads it, under a comment.
func (s Scenario) File(comment ...string) []byte {
	var text []byte
	for _, line := range comment {
		text = fmt.Appendf(text, "# %s\n", strings.Join(strings.Fields(line), " "))
	}
	text = fmt.Appendf(text, "version: %d\nname: %q\nsite: %q\nsteps:\n", format, s.Name, s.Site)
	for _, step := range s.Steps {
		text = fmt.Appendf(text, "  - %s\n", step)
	}
	return text
}

// Load reads a scenario file. Whether it suits a site is for [Explorer.Check] to say.
func Load(path string) (s Scenario, err error) {
	doc, err := userfile.Load(path)
	if err == nil {
		err = doc.CheckVersion(format)
	}
	if err == nil {
		err = doc.Decode(&s)
	}
	if err != nil {
		return s, err
	}
	if s.doc, s.Name = doc, cmp.Or(s.Name, filepath.Base(path)); len(s.Steps) == 0 || len(s.Steps) > mostSteps {
		return s, userfile.Error{Position: doc.Position("steps"), Problem: fmt.Sprintf("a scenario has from 1 to %d steps, and this has %d", mostSteps, len(s.Steps)),
			Remedy: "list them under the key steps, like - {wait: 5s, press: [het]}"}
	}
	return s, nil
}
