package observe_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/crossing"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const knauber = "rske/knauber-markt"

// crossings has one site of each kind of equipment.
var crossings = []string{knauber, "generic/flashing", "generic/axle-counter", "generic/bleckede", "rske/el-332", "rske/am-schildchen",
	"rske/hitzbroicher-weg", "rske/evonik-2", "rske/kapellenstrasse", "rske/spicher-strasse", "hgk/werkstrasse-degussa", "hgk/siegburger-strasse"}

func siteOf(t testing.TB, id string) *site.Site {
	t.Helper()
	selected, err := sites.Select([]string{id})
	if err != nil {
		t.Fatal(err)
	}
	return selected[0]
}

var thorough = flag.Bool("thorough", false, "try every variant at every site, with more random traffic")

// goodModels gives the reference, and each site another share of the variants.
func goodModels(s *site.Site) []string {
	shares := len(crossings)
	models := []string{""}
	for i, v := range sim.Variants(s) {
		if *thorough || i%shares == slices.Index(crossings, s.ID)%shares {
			models = append(models, v.Name)
		}
	}
	return models
}

func judge(t testing.TB, s *site.Site, known crossing.Circumstances, pieces ...*harness.Trace) (results []record.Result) {
	t.Helper()
	observer, err := crossing.NewObserver(s, known, func(seen crossing.Sighting) error {
		results = append(results, seen.Results...)
		return nil
	})
	for _, piece := range pieces {
		if err == nil {
			err = observer.Add(piece)
		}
	}
	if err == nil {
		err = observer.End()
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range results {
		if strings.Contains(result.Reason, "panicked") {
			t.Fatal(result.Reason)
		}
	}
	return results
}

func verdicts(results []record.Result, only ...harness.Verdict) (lines []string) {
	for _, r := range results {
		if len(only) == 0 {
			lines = append(lines, fmt.Sprintf("%s: %s: %s", r.Case, r.Rule, r.Verdict))
		} else if r.Verdict == only[0] {
			lines = append(lines, fmt.Sprintf("%s: %s: %s", r.Case, r.Rule, r.Reason))
		}
	}
	return lines
}
