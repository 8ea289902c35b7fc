package observe_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/crossing"
)

func observedRules(s *site.Site) (ids []string) {
	for _, rule := range crossing.ObservedRules(s) {
		ids = append(ids, rule.ID)
	}
	return ids
}

func run(t *testing.T, s *site.Site, model string, rules ...string) []record.Result {
	t.Helper()
	results, err := simrun.Trial{Site: s, Model: model, Selection: record.Selection{Rules: rules}}.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func played(result record.Result) crossing.Circumstances {
	known := crossing.Circumstances{Played: true, Direction: harness.Direction1}
	if strings.HasSuffix(result.Case, "direction 2") {
		known.Direction = harness.Direction2
	}
	return known
}

var onePassage = regexp.MustCompile(`^((longest train|dawdling engine|reset), )?direction \d$`)

// expectAgreement judges the trace of each case that is one passage, and compares the result under the case's rule.
func expectAgreement(t *testing.T, s *site.Site, model string, results []record.Result) (compared int) {
	t.Helper()
	for _, ran := range results {
		if ran.Trace == nil || ran.Verdict == harness.Inconclusive || !onePassage.MatchString(ran.Case) {
			continue
		}
		judged := judge(t, s, played(ran), ran.Trace)
		i := slices.IndexFunc(judged, func(r record.Result) bool { return r.Rule == ran.Rule && strings.HasPrefix(r.Case, "passage 1,") })
		if compared++; i < 0 {
			t.Errorf("%s %q: %s, %s was %s, and is not judged from its trace: %v", s.ID, model, ran.Rule, ran.Case, ran.Verdict, verdicts(judged))
		} else if same, _ := Equal(ran.Measurements).Match(judged[i].Measurements); !same || judged[i].Verdict != ran.Verdict || !strings.HasSuffix(judged[i].Case, ran.Case[len(ran.Case)-len("direction 1"):]) {
			t.Errorf("%s %q: %s, %s was %s %v, and its trace gives %s: %s %v %s", s.ID, model, ran.Rule, ran.Case, ran.Verdict, ran.Measurements,
				judged[i].Case, judged[i].Verdict, judged[i].Measurements, judged[i].Reason)
		}
	}
	return compared
}

func TestARunsTraceGivesTheRunsVerdictsAndIntervals(t *testing.T) {
	for _, id := range crossings {
		s := siteOf(t, id)
		for _, model := range goodModels(s) {
			NewWithT(t).Expect(expectAgreement(t, s, model, run(t, s, model, observedRules(s)...))).To(BeNumerically(">", 6))
		}
	}
}

// needsMoreThanAPassage are defects that only a spec can prove: it knows where the train's head is.
var needsMoreThanAPassage = []string{"ues-too-late", "ues-out-too-early", "ues-out-under-long-train"}

func TestRecordingsOfFaultyControllersFail(t *testing.T) {
	for _, defect := range sim.Defects() {
		s := siteOf(t, defect.Site)
		if defect.Equip(s); s.Kind != site.KindCrossing || !slices.Contains(observedRules(s), defect.Rule) || defect.Sweep {
			continue
		}
		results, failures := run(t, s, defect.Name, defect.Rule), 0
		expectAgreement(t, s, defect.Name, results)
		for _, ran := range results {
			if ran.Verdict == harness.Fail {
				recorded := sampled(from(ran.Trace, -10*time.Second), 5*time.Millisecond)
				failures += len(verdicts(judge(t, s, crossing.Circumstances{}, inPieces(recorded, 7*time.Second)...), harness.Fail))
			}
		}
		if (failures == 0) != slices.Contains(needsMoreThanAPassage, defect.Name) {
			t.Errorf("%s: a recorder's view of it has %d failures", defect.Name, failures)
		}
	}
}

func TestNoCaseOfTheCatalogueMakesAGoodControllerFail(t *testing.T) {
	for _, id := range crossings {
		s := siteOf(t, id)
		for _, model := range goodModels(s) {
			seen := map[string]bool{}
			for _, ran := range slices.Backward(run(t, s, model)) {
				if ran.Trace == nil || seen[ran.Scenario] {
					continue
				}
				seen[ran.Scenario] = true
				for view, failures := range map[string][]string{
					"as played":    verdicts(judge(t, s, played(ran), ran.Trace), harness.Fail),
					"in the field": verdicts(judge(t, s, crossing.Circumstances{}, inTheField(from(ran.Trace, -time.Minute))), harness.Fail),
				} {
					if len(failures) > 0 {
						t.Errorf("%s %q, %s, %s: %.300s", id, model, ran.Scenario, view, failures[0])
					}
				}
			}
		}
	}
}
