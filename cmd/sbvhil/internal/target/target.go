// Package target reads and checks the sites and the rig that a command is aimed at, and touches no device.
package target

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const (
	SimRig      = "sim"
	DefaultSite = "rske/knauber-markt"
	// DefectiveSim starts the name under which a record knows the simulator with a defect or variant.
	DefectiveSim = "sim --defect "
)

// Target is what the flags name, read and checked. No device has been touched for it.
type Target struct {
	// Refs load the sites again.
	Refs  []string
	Sites []*site.Site
	// File is nil for the simulator, whose controller is the reference unless Model names another.
	File  *rigs.File
	Model string
	// Fitted tells of equipment that a site got for the defect.
	Fitted []string
	// Signals are those that the rig file wires.
	Signals []harness.Signal
}

// Load reports the faults of sites and rig together. Without interactive, an operator's signals count as not wired.
func Load(refs []string, rig, defect string, interactive bool) (*Target, error) {
	switch {
	case strings.EqualFold(rig, SimRig):
		return Simulated(refs, defect)
	case rig == "":
		return nil, errors.New("--rig is empty; name a rig file, or sim") // an unset variable in a CI job must not pass on the simulator
	case defect != "":
		return nil, errors.New("--defect is for the built-in simulator; to have one behind a rig file, serve it with `sbvhil sim --defect`")
	}
	t := &Target{Refs: refs}
	var badSite, badRig error
	if len(refs) > 0 {
		t.Sites, badSite = sites.Select(refs)
	}
	t.File, badRig = rigs.Load(rig)
	if err := errors.Join(badSite, badRig); err != nil {
		return nil, err
	}
	t.Signals = t.File.Wired(interactive)
	return t, nil
}

func Simulated(refs []string, model string) (*Target, error) {
	defect, noDefect := sim.FindDefect(model)
	if len(refs) == 0 {
		refs = []string{cmp.Or(defect.Site, DefaultSite)}
	}
	selected, err := sites.Select(refs)
	if err != nil {
		return nil, err
	}
	t := &Target{Refs: refs, Sites: selected, Model: strings.ToLower(model)}
	for _, s := range selected {
		if s.ID == defect.Site {
			t.Fitted = equip(s, defect)
		}
		if model == "" {
			continue
		}
		if _, err := sim.New(s, model); err != nil {
			return nil, cmp.Or(noDefect, err)
		}
	}
	return t, nil
}

// equip fits the site for the defect, and says what a site file would need to match.
func equip(s *site.Site, defect sim.Defect) (warnings []string) {
	before := strings.Split(string(sites.Resolved(s)), "\n")
	defect.Equip(s)
	for line := range strings.SplitSeq(string(sites.Resolved(s)), "\n") {
		if !slices.Contains(before, line) {
			warnings = append(warnings, fmt.Sprintf("%s: to show %s, the site was given %q; a run over a rig file needs that in its site file",
				s.ID, defect.Name, strings.TrimSpace(line)))
		}
	}
	return warnings
}

// NeedSites is for commands that act on a rig: nothing tells which installation is behind one.
func (t *Target) NeedSites() error {
	if len(t.Sites) == 0 {
		return fmt.Errorf("the rig %q needs a site to be judged against: name one with --site (`sbvhil sites` lists the built-in ones)", t.File.Name())
	}
	return nil
}

func (t *Target) Wired(s harness.Signal) bool { return t.File == nil || slices.Contains(t.Signals, s) }

func (t *Target) Clock() harness.Clock {
	if t.File == nil {
		return harness.Virtual
	}
	return t.File.Clock()
}
