package rulesheet

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

const generated = "<!-- Generated from the code by `make docs`. -->\n\n"

// Reference is the manual's page of rules.
func Reference(rules []specs.Rule) string {
	var page strings.Builder
	page.WriteString(generated + "# Rules\n\n" +
		"To see what one rule demands at your site, run:\n\n    sbvhil rules switch-off --site rske/knauber-markt\n\n" +
		"That also shows its German text, why it follows from its clause, where the controller is free, and the steps of its cases.\n\n" +
		"This page lists all rules. A *stated* rule is in the SbV. A *derived* one follows from its clause. The times are the usual ones,\n" +
		"and names such as `on_delay` are [site settings](site-files.md). The [glossary](glossary.md) explains the terms.\n")
	headings := map[site.Kind]string{site.KindCrossing: "Level crossings", site.KindPoints: "Points", site.KindInterlocking: "Interlockings"}
	var kind site.Kind
	for _, rule := range rules {
		if rule.Kinds[0] != kind {
			kind = rule.Kinds[0]
			fmt.Fprintf(&page, "\n## %s\n\n| rule | must hold | applies to | clause | basis |\n|---|---|---|---|---|\n", headings[kind])
		}
		fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s |\n", rule.ID, rule.Text, rule.Equipment, rule.Clause, rule.Basis)
	}
	return page.String()
}

// Signals is the manual's page of signal names.
func Signals(definitions []harness.Definition) string {
	var page strings.Builder
	page.WriteString(generated + "# Signals\n\n" +
		"These are the names that a rig file may wire; `sbvhil sites ID` lists those of one site. A `*` stands for a name from the site file.\n\n" +
		"| role | how the rig works it | at rest |\n|---|---|---|\n" +
		"| detector | timed pulses. A contact is on under each axle, for at least 40 ms, and a loop under the whole train. A wheel gives a counter's sys1, both, sys2, neither in direction 1, and the reverse in direction 2, each phase for at least 10 ms. A slow link may delay a pulse, but never shortens or reorders it | off |\n" +
		"| button | pressed for 500 ms | off |\n| switch, fault | held | off |\n| supply | held | on |\n" +
		"| indication | sensed as it is: a flashing lamp is seen flashing | |\n| analogue | sensed, in its unit | |\n")
	for _, driven := range []bool{true, false} {
		heading := map[bool]string{true: "Driven by the rig", false: "Sensed by the rig"}[driven]
		fmt.Fprintf(&page, "\n## %s\n\n| signal | role | on means |\n|---|---|---|\n", heading)
		for _, d := range definitions {
			if d.Role.Driven() == driven {
				fmt.Fprintf(&page, "| `%s` | %s | %s |\n", d.Pattern, strings.TrimSuffix(string(d.Role)+", "+d.Unit, ", "), d.Meaning)
			}
		}
	}
	return page.String()
}
