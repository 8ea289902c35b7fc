package rulesheet

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

func TestGeneratedPagesAreCurrent(t *testing.T) {
	builtIn, err := sites.Select([]string{"all"})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"rules.md": Reference(specs.Rules()), "signals.md": Signals(harness.Definitions(), builtIn)} {
		path := filepath.Join("../../../../docs", name)
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("docs/%s is not current; run `make docs` (%v)", name, err)
		}
	}
}

func TestTheManualNamesEverySignal(t *testing.T) {
	var manual string
	for _, name := range []string{"signals.md", "points.md", "interlockings.md", "wiring.md"} {
		page, err := os.ReadFile(filepath.Join("../../../../docs", name))
		if err != nil {
			t.Fatal(err)
		}
		manual += string(page)
	}
	// The pages write a capital letter, or a number, for a name from the site file.
	manual = regexp.MustCompile(`\.[A-Z2]\b`).ReplaceAllString(manual, ".*")
	for _, d := range harness.Definitions() {
		first := strings.NewReplacer(".sys1", "", ".sys2", "").Replace(regexp.MustCompile(`\bs\d\.`).ReplaceAllString(d.Pattern, "s1."))
		if !strings.Contains(manual, "`"+d.Pattern+"`") && !strings.Contains(manual, "`"+first+"`") {
			t.Errorf("the manual lacks %s", d.Pattern)
		}
	}
}

func TestEveryRuleCarriesItsRequirement(t *testing.T) {
	for _, rule := range specs.Rules() {
		for field, text := range map[string]string{"Text": rule.Text, "German": rule.German, "Clause": rule.Clause,
			"Basis": string(rule.Basis), "Free": rule.Free, "FreeGerman": rule.FreeGerman, "Equipment": rule.Equipment} {
			if text == "" {
				t.Errorf("%s has no %s", rule.ID, field)
			}
		}
		if rule.Duty == nil && rule.ID != "ues-distance" { // no history moves a signal
			t.Errorf("%s has no duty", rule.ID)
		}
		if strings.Contains(string(rule.Basis), "derived") && rule.Reasoning == "" {
			t.Errorf("%s is derived, and gives no reasoning", rule.ID)
		}
	}
}
