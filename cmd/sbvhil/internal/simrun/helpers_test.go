package simrun_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func TestMain(m *testing.M) {
	simrun.CollectSeldom()
	m.Run()
}

func load(tb testing.TB, ref string) *site.Site {
	tb.Helper()
	s, err := sites.Load(ref)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func loadAll(t *testing.T, refs ...string) []*site.Site {
	t.Helper()
	all, err := sites.Select(refs)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func usersSite(t *testing.T, text string) *site.Site {
	t.Helper()
	s, err := loadText(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func loadText(t *testing.T, text string) (*site.Site, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "own.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return sites.Load(path)
}

func manual(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile("../../../../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// exampleIn loads the first site file that a page of the manual shows.
func exampleIn(t *testing.T, page string) *site.Site {
	t.Helper()
	example := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(page)
	if example == nil {
		t.Fatal("the manual has no example")
	}
	return usersSite(t, example[1])
}

func rulesAt(s *site.Site) (ids []string) {
	for _, rule := range specs.Rules() {
		if len(rule.CasesAt(s)) > 0 {
			ids = append(ids, rule.ID)
		}
	}
	return ids
}

func run(tb testing.TB, trial simrun.Trial) []record.Result {
	tb.Helper()
	results, err := trial.Run(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return results
}

func wholePlan(t *testing.T, s *site.Site, wired func(harness.Signal) bool) *specs.Plan {
	t.Helper()
	plan, err := specs.NewPlan([]*site.Site{s}, record.Selection{}, harness.Virtual, wired)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func runPlan(t *testing.T, plan *specs.Plan, bench func(*site.Site) (*harness.Bench, error)) (results []record.Result) {
	t.Helper()
	err := plan.RunDirectly(t.Context(), specs.Runner{Bench: bench, Finished: func(r record.Result) error {
		results = append(results, r)
		return nil
	}})
	if err != nil || len(results) == 0 {
		t.Fatalf("%d results, and the error %v", len(results), err)
	}
	return results
}

func wantPasses(t *testing.T, model string, results []record.Result) {
	t.Helper()
	for _, r := range results {
		if r.Verdict != harness.Pass {
			t.Errorf("%q at %s: %s, %s: %s: %s", model, r.Site, r.Rule, r.Case, r.Verdict, r.Reason)
		}
	}
}

func fails(results []record.Result, rule string) bool {
	return slices.ContainsFunc(results, func(r record.Result) bool { return r.Rule == rule && r.Verdict == harness.Fail })
}
