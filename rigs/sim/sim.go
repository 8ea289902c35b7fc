// Package sim holds the reference controllers, configured from a site, with their seeded defects and
// their conforming variants. They know nothing of the specs that judge them.
package sim

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/crossing"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/interlocking"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/points"
)

func families() []plc.Family {
	return []plc.Family{crossing.Family(), points.Family(), interlocking.Family()}
}

// Defect describes a controller with one seeded fault.
type Defect struct {
	Name string `json:"name"`
	// Fault says what is wrong.
	Fault string `json:"fault"`
	// Site is the id of the built-in site on which the defect is shown.
	Site string `json:"site"`
	// Rule is the id of the rule that it breaks there.
	Rule string `json:"rule"`
	// Sweep marks a defect that only the depth "full" reaches.
	Sweep bool `json:"sweep,omitempty"`

	equip func(*site.Site)
}

// Equip fits a site with what the defect needs and no built-in site has. Most need nothing.
func (d Defect) Equip(s *site.Site) {
	if d.equip != nil {
		d.equip(s)
	}
}

// Defects lists the seeded defects.
func Defects() []Defect {
	var defects []Defect
	for _, family := range families() {
		for _, d := range family.Defects {
			defects = append(defects, Defect{d.Name, d.Fault, d.Site, d.Rule, d.Sweep, d.Equip})
		}
	}
	return defects
}

// FindDefect finds the defect that a user typed, in any letter case, or suggests one.
func FindDefect(name string) (Defect, error) {
	var names []string
	for _, d := range Defects() {
		if strings.EqualFold(d.Name, name) {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return Defect{}, fmt.Errorf("unknown defect %q; %s", name, cmp.Or(userfile.Suggest(name, names), "`sbvhil defects` lists them"))
}

// Variant describes a conforming controller that differs from the reference where the SbV allows.
type Variant struct {
	Name       string `json:"name"`
	Difference string `json:"difference"`
}

// Variants lists those that differ from the reference at this site.
func Variants(s *site.Site) []Variant {
	var variants []Variant
	for _, family := range families() {
		for _, v := range family.Variants {
			if family.Kind == s.Kind && (v.Applies == nil || v.Applies(s)) {
				variants = append(variants, Variant{v.Name, v.Difference})
			}
		}
	}
	return variants
}

// New builds a controller for a site: the reference if model is empty, else the defect or variant of that name.
func New(s *site.Site, model string) (_ *Controller, err error) {
	defer func() {
		if model != "" && recover() != nil { // its first scan has reached for equipment that the site lacks
			err = fmt.Errorf("the controller %q cannot run at the site %q; `sbvhil defects` names a site for each defect", model, s.ID)
		}
	}()
	for _, family := range families() {
		if build, clockStart := builder(family, model); family.Kind == s.Kind && build != nil {
			c := newController(s, build(s))
			c.clockStart = clockStart
			return c, nil
		}
	}
	return nil, fmt.Errorf("site %q is of the kind %q, for which there is no controller %q; `sbvhil defects` names a site for each defect",
		s.ID, s.Kind, model)
}

func builder(family plc.Family, model string) (build func(*site.Site) plc.Program, clockStart time.Duration) {
	if model == "" {
		return family.Reference, 0
	}
	for _, d := range family.Defects {
		if strings.EqualFold(d.Name, model) {
			return d.Build, d.ClockStart
		}
	}
	for _, v := range family.Variants {
		if strings.EqualFold(v.Name, model) {
			return v.Build, 0
		}
	}
	return nil, 0
}
