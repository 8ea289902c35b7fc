package sitesheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

var outcomes = map[harness.Verdict]string{harness.Pass: "will pass", harness.Inconclusive: "can fail", harness.Fail: "will fail"}

// layout has a row for each rule about the layout and each direction, and one for what cannot be shown.
func layout(s *site.Site) (rows [][]string) {
	if s.Kind != site.KindCrossing {
		return nil
	}
	for _, a := range s.AssessLayout() {
		rows = append(rows, []string{a.Rule, a.Direction.String(), outcomes[a.Verdict], fmt.Sprintf("required is %s, and the site gives %s", a.Expected, a.Seen)})
	}
	if keys := assumedDistances(s); len(keys) > 0 {
		rows = append(rows, []string{notShown(keys)})
	}
	return rows
}

// LayoutSummary is the worst that the limits alone make of the layout. It is empty where there is none to judge.
func LayoutSummary(s *site.Site) string {
	if s.Kind != site.KindCrossing || len(s.AssessLayout()) == 0 {
		return ""
	}
	worst := harness.Pass
	for _, a := range s.AssessLayout() {
		if a.Verdict.WorseThan(worst) {
			worst = a.Verdict
		}
	}
	if keys := assumedDistances(s); len(keys) > 0 {
		return outcomes[worst] + "; " + notShown(keys)
	}
	return outcomes[worst]
}

func notShown(keys []string) string {
	return "not shown where a distance is assumed: " + strings.Join(keys, ", ")
}

func assumedDistances(s *site.Site) (keys []string) {
	distances := []string{"direction1.contact", "direction1.ues", "direction2.contact", "direction2.ues"}
	for _, v := range s.Values {
		if v.Assumed && slices.Contains(distances, v.Key) && s.Control != site.ByTrafficSignal {
			keys = append(keys, v.Key)
		}
	}
	return keys
}
