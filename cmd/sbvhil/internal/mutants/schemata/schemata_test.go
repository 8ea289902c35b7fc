package schemata_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/mutants/schemata"
)

func TestEachMutantOfTheReferenceAloneComesAliveByItsNumber(t *testing.T) {
	mutated, err := schemata.Of("testdata/counter")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	build := []string{"build", "-o", filepath.Join(dir, "counter.exe")}
	for path, content := range mutated.Files {
		build = append(build, filepath.Join(dir, filepath.Base(path)))
		if err := os.WriteFile(build[len(build)-1], content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.Command("go", build...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	got := map[string]string{}
	for _, m := range append(mutated.Mutants, schemata.Mutant{Name: "none"}) {
		run := exec.Command(build[2])
		run.Env = append(os.Environ(), fmt.Sprintf("%s=%d", schemata.Switch, m.Number))
		output, err := run.Output()
		if err != nil {
			t.Fatal(err)
		}
		got[m.Name] = string(output)
	}
	want := map[string]string{
		"none":                          "5",
		"counter.step: drop `by > 0`":   "5",
		"counter.step: negate `by > 0`": "0",
		"counter.step: move the boundary of `by > 0`":   "5",
		"counter.step: add 1 to `0`":                    "5",
		"counter.step: delete `c.count = c.count + by`": "0",
		"counter.step: swap the sign in `c.count + by`": "-5",
		"reference: delete `c.step(by)`":                "0",
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
