package rulesheet

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/specs"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

func TestGeneratedPagesAreCurrent(t *testing.T) {
	for name, want := range map[string]string{"rules.md": Reference(specs.Rules()), "signals.md": Signals(harness.Definitions())} {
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
