package console

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/cause"
)

// mostReasons keeps a rule that fails in every case to a few lines. The reports have them all.
const mostReasons = 3

// printReasons explains a rule's results: each cause of its failures once, and then each other reason.
func (c *Console) printReasons(results []record.Result) {
	var lines []string
	for _, found := range cause.Of(results) {
		lines = append(lines, c.reasonLine(found.Worst().Result, len(found.Results)))
	}
	rest := slices.DeleteFunc(slices.Clone(results), func(r record.Result) bool {
		return r.Verdict == harness.Pass || r.Verdict == harness.Fail && !r.Summary
	})
	slices.SortStableFunc(rest, func(a, b record.Result) int { return cmp.Compare(a.Verdict, b.Verdict) }) // which is worst first
	for len(rest) > 0 {
		first, before := rest[0], len(rest)
		gist := c.lang.Gist(&first)
		rest = slices.DeleteFunc(rest, func(r record.Result) bool { return c.lang.Gist(&r) == gist })
		lines = append(lines, c.reasonLine(&first, before-len(rest)))
	}
	for _, line := range lines[:min(len(lines), mostReasons)] {
		c.detail(line)
	}
	if len(lines) > mostReasons {
		c.detail(c.lang.Say("further reasons, which the report gives: %v", len(lines)-mostReasons))
	}
}

func (c *Console) reasonLine(example *record.Result, cases int) string {
	name := c.lang.Case(example)
	switch {
	case cases == 2:
		name = c.lang.Say("%v and 1 other case", name)
	case cases > 2:
		name = c.lang.Say("%v and %v other cases", name, cases-1)
	}
	reason := example.Reason
	if c.german() || example.Verdict == harness.Fail && len(example.Findings) > 1 {
		reason = c.lang.Reason(example)
	}
	return name + ": " + cmp.Or(reason, string(example.Verdict))
}

// defects is the protocol's list, a line for each.
func (c *Console) defects(run *record.Run) string {
	const most = 10
	var lines []string
	causes := cause.Of(run.Results)
	for _, found := range causes {
		extent := c.lang.Say("cases: %v", len(found.Results))
		if histories := found.Histories(); histories > 0 {
			extent += "; " + c.lang.Say("generated histories: %v", histories)
		}
		line := fmt.Sprintf("%d. %s (%s; %s)", found.Number, at(run, found.Site, found.Worst().Found(c.lang)), strings.Join(found.Rules(), ", "), extent)
		lines = append(lines, printable(line))
	}
	for _, check := range cause.FailedChecks(run, len(causes)) {
		lines = append(lines, printable(fmt.Sprintf("%d. %s", check.Number, at(run, check.Site, c.lang.Say("Checklist item FAILED: %v", c.lang.Pick(check.Text, check.German))))))
	}
	if len(lines) > most {
		lines = append(lines[:most], c.lang.Say("and %v more in the list of defects", len(lines)-most))
	}
	return strings.Join(lines, "\n")
}

func at(run *record.Run, site, text string) string {
	if len(run.Sites) > 1 {
		return site + ": " + text
	}
	return text
}

func (c *Console) retests(run *record.Run) string {
	var lines []string
	for _, retest := range cause.Retests(run) {
		lines = append(lines, printable(c.lang.Say("defect %v of %v: %v", retest.Number, retest.Run, retest)))
	}
	return strings.Join(lines, "\n")
}

// replays names the scenario files that show the sweep's failures again.
func replays(run *record.Run, dir string) string {
	var lines []string
	for _, found := range cause.Of(run.Results) {
		if file := found.ReplayFile(); file != "" && len(lines) < mostReasons {
			lines = append(lines, fmt.Sprintf("%d. %s", found.Number, filepath.Join(dir, file)))
		}
	}
	return strings.Join(lines, "\n")
}
