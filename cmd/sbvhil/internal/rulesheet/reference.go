package rulesheet

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

const generated = "<!-- Generated from the code by `make docs`. -->\n\n"

// Reference is the manual's page of rules.
func Reference(rules []specs.Rule) string {
	var page strings.Builder
	page.WriteString(generated + "# Rules\n\n" +
		"To see what one rule demands at your site, run:\n\n    sbvhil rules switch-off --site rske/knauber-markt\n\n" +
		"That also shows its German text, how it follows from its clause, where the controller is free, and what is played.\n\n" +
		"The times on this page are the usual ones. Names such as `on_delay` are [site settings](site-files.md). The [glossary](glossary.md) explains the terms.\n")
	headings := map[site.Kind]string{site.KindCrossing: "Level crossings", site.KindPoints: "Points", site.KindInterlocking: "Interlockings"}
	var kind site.Kind
	for _, rule := range rules {
		if rule.Kinds[0] != kind {
			kind = rule.Kinds[0]
			fmt.Fprintf(&page, "\n## %s\n\n| rule | must hold | applies to | clause |\n|---|---|---|---|\n", headings[kind])
		}
		fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", rule.ID, rule.Text, rule.Equipment, rule.Clause)
	}
	return page.String()
}
