package console

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// End prints the rules that were cut short, and the summary of the run, which lies in dir.
func (c *Console) End(run *record.Run, dir string) {
	c.Halt()
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.table.sites {
		c.printRows(s, func(*row) bool { return true })
	}
	verdict := run.Judge()
	colour := map[record.Verdict]style{record.Pass: green, record.Fail: red, record.Incomplete: yellow}[verdict]
	c.printf("\n%s: %s", c.paint(colour, strings.ToUpper(string(verdict))), counts(run))
	for _, item := range [][2]string{
		{"failed", failedRules(run)},
		{"defects", c.defects(run)},
		{"to replay", replays(run, dir)},
		{"retest", c.retests(run)},
		{"stopped", c.lang.Quoted(run.Stopped)},
		{"NOT AT REST", strings.Trim(fmt.Sprint(run.Rig.NotAtRest), "[]")},
		{"deviations", c.deviations(run)},
		{"checklist", checklist(run)},
		{"depth", c.depth(run)},
		{"clock", clock(run)},
		{"no sign-off", c.noSignOff(run)},
	} {
		lead := fmt.Sprintf("  %-13s", item[0])
		c.paragraph(lead, len(lead), item[1])
	}
	c.printf("  %-13s%s", "folder", dir)
}

func counts(run *record.Run) string {
	count := map[harness.Verdict]int{}
	for _, result := range run.Results {
		count[result.Verdict]++
	}
	text := fmt.Sprintf("%d pass, %d fail, %d inconclusive, %d not-tested",
		count[harness.Pass], count[harness.Fail], count[harness.Inconclusive], count[harness.NotTested])
	missing := len(run.Missing())
	if missing > 0 {
		text += fmt.Sprintf(", %d not run", missing)
	}
	return fmt.Sprintf("%s (%s at %s)", text, Count(len(run.Results)+missing, "case"), Count(len(run.Sites), "site"))
}

func failedRules(run *record.Run) string {
	var rules []string
	for _, result := range run.Results {
		if result.Verdict == harness.Fail && !result.Summary && !slices.Contains(rules, result.Rule) {
			rules = append(rules, result.Rule)
		}
	}
	return strings.Join(rules, ", ")
}

func (c *Console) deviations(run *record.Run) string {
	var lines []string
	for _, s := range run.Sites {
		for _, d := range s.Deviations {
			lines = append(lines, s.ID+": "+c.lang.Pick(fmt.Sprintf("%s is %s, and the SbV says %s", d.Key, d.Site, d.SbV), c.lang.Deviation(d)))
		}
	}
	return strings.Join(lines, "\n")
}

func checklist(run *record.Run) string {
	if len(run.Checks) == 0 {
		return ""
	}
	last := map[[2]string]record.Outcome{}
	for _, check := range run.Checks {
		last[[2]string{check.Site, check.Item}] = check.Outcome
	}
	count := map[record.Outcome]int{}
	for _, s := range run.Sites {
		for _, item := range s.Checklist {
			count[last[[2]string{s.ID, item}]]++
		}
	}
	return fmt.Sprintf("%d ok, %d failed, %d not applicable, %d open", count[record.OK], count[record.Failed], count[record.NotApplicable], count[""])
}

func clock(run *record.Run) string {
	var rigTime, gap float64
	for _, result := range run.Results {
		rigTime, gap = rigTime+result.RigSeconds, max(gap, result.LongestGapSeconds)
	}
	return fmt.Sprintf("%s, %s of rig time, longest sampling gap %s", run.Clock,
		duration(time.Duration(rigTime*float64(time.Second))), reports.English.Quantity(gap, "s"))
}

func (c *Console) depth(run *record.Run) string {
	if run.Selection.Depth != record.Full {
		return ""
	}
	histories := 0
	for _, result := range run.Results {
		for _, covered := range result.Coverage {
			histories += covered.Histories
		}
	}
	return c.lang.Say("full: the rules' own cases, and %v generated histories", histories)
}

func (c *Console) noSignOff(run *record.Run) string {
	var reasons, barred []string
	if run.Clock != harness.Real || run.Rig.Simulated {
		reasons = append(reasons, c.lang.Say("only a real clock on a real controller can sign off an installation"))
	}
	if run.Partial() {
		reasons = append(reasons, c.lang.Say("rules that apply were left out"))
	}
	for _, s := range run.Sites {
		if len(s.Unwired) > 0 {
			reasons = append(reasons, at(run, s.ID, c.lang.Say("not connected to the rig: %v", c.lang.Wires(s.Unwired))))
		}
		if s.NoSignOff != "" {
			barred = append(barred, s.ID+": "+c.lang.Phrase(s.Facts.NoSignOff.Or(s.NoSignOff)))
		}
	}
	return cmp.Or(strings.Join(reasons, "\n"), strings.Join(barred, "\n"))
}
