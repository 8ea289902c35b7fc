package document

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/cause"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Defect is one entry in the list of defects: a cause of failures, or a failed item of the checklist.
type Defect struct {
	Number int
	// Heading is "Defect 1", and Found says what is wrong. Where there are several sites, Found names its own.
	Heading, Found string
	Site           *Site
	Facts          []Fact
	// Case is the worst of those that it failed, and Finding the index of the finding there. A checklist's item has none.
	Case    *Case
	Finding int
}

func (d *Document) defects() (defects []*Defect) {
	for _, c := range cause.Of(d.Run.Results) {
		worst := d.cases[c.Worst().Result]
		defect := &Defect{Number: c.Number, Site: worst.Site, Found: d.at(worst.Site, c.Worst().Found(d.Language)), Facts: d.factsOf(c), Case: worst, Finding: c.Worst().Index}
		for _, result := range c.Results {
			d.cases[result].Defects = append(d.cases[result].Defects, defect)
		}
		defects = append(defects, defect)
	}
	for _, failed := range cause.FailedChecks(d.Run.Run, len(defects)) {
		check := checkOf(d.Language, failed.Entry)
		var f facts
		f.add(d.Say("Required"), joined(": ", check.Text, check.Limit))
		f.add(d.Say("Found"), joined("; ", d.Say("not in order"), check.Reading, check.Remarks))
		f.add(d.Say("Clause"), check.Clause)
		site := d.Sites[slices.IndexFunc(d.Sites, func(s *Site) bool { return s.Record.ID == failed.Site })]
		found := d.Sentence(d.Say("Checklist item FAILED: %v", joined(" – ", check.Text, check.Reading, failed.Answer.Note)))
		defects = append(defects, &Defect{Number: failed.Number, Site: site, Found: d.at(site, found), Facts: f})
	}
	for _, defect := range defects {
		defect.Heading, defect.Found = d.Say("Defect %v", defect.Number), words.Plain(defect.Found)
	}
	return defects
}

func (d *Document) factsOf(c *cause.Cause) (f facts) {
	const mostSymptoms = 4
	worst := d.cases[c.Worst().Result]
	f.add(d.Say("Required"), worst.Rule.Text)
	f.add(d.Say("Found"), c.Worst().Found(d.Language))
	f.add(d.Say("Clause"), worst.Rule.Clause)
	said := []string{c.Worst().Found(d.Language)}
	for _, symptom := range c.Symptoms[1:] {
		if found := symptom.Worst.Found(d.Language); !slices.Contains(said, found) && len(said) < mostSymptoms {
			said = append(said, found)
			f.add(d.Say("Found with it"), found)
		}
	}
	var own []*Case
	during := 0
	for _, result := range c.Results {
		if !result.During {
			own = append(own, d.cases[result])
		} else if result.Count == 0 {
			during++
		}
	}
	shown := []string{d.listCases(own, 500)}
	if during > 0 {
		shown = append(shown, d.Say("passages played for other requirements: %v", during))
	}
	if c.Histories() > 0 {
		shown = append(shown, d.Say("generated histories: %v", c.Histories()))
	}
	f.add(d.Say("Showed in"), joined("; ", shown...))
	steps := d.StepsOf(worst)
	for i, step := range steps {
		steps[i] = fmt.Sprintf("(%d) %s", i+1, step)
	}
	f.add(d.Say("Worst case"), joined(": ", d.Say("%v, %v", worst.Rule.Number, worst.Name), d.firstOf(steps, 600)))
	if file := c.ReplayFile(); file != "" {
		f.add(d.Say("To repeat it"), "sbvhil run --replay "+file)
	}
	if d.Language != words.German {
		f.add(d.Say("Signals"), d.firstOf(meanings(c.Worst().Finding.Signals), 200))
	}
	return f
}

// meanings explains signals to a reader of English, in which they go by their names in the rig file.
func meanings(signals []harness.Signal) (texts []string) {
	for _, signal := range signals {
		if definition, known := signal.Definition(); known {
			texts = append(texts, fmt.Sprintf("%s: %s", signal, definition.Meaning))
		}
	}
	return texts
}

// listCases names cases under the numbers that their rules have in the results.
func (d *Document) listCases(cases []*Case, room int) string {
	var parts []string
	for len(cases) > 0 {
		rule, names := cases[0].Rule, []string(nil)
		cases = slices.DeleteFunc(slices.Clone(cases), func(c *Case) bool {
			if c.Rule == rule {
				names = append(names, c.Name)
			}
			return c.Rule == rule
		})
		parts = append(parts, fmt.Sprintf("%s (%s)", rule.Number, d.firstOf(names, room/2)))
	}
	return d.firstOf(parts, room)
}

var figures = regexp.MustCompile(`\b[\d.,]+\b`)

// Gap is the cases that gave no verdict on the controller for one reason.
type Gap struct {
	Verdict harness.Verdict
	// Heading counts the cases, and Cases names them.
	Heading, Reason, Cases string
	// First is the first of them.
	First *Case
}

func (d *Document) gaps() (gaps []*Gap) {
	members := map[string][]*Case{}
	var order []string
	for _, site := range d.Sites {
		for c := range site.Cases() {
			if c.Verdict == harness.Pass || c.Verdict == harness.Fail || c.Result.Summary {
				continue
			}
			key := string(c.Verdict) + d.Gist(c.Result)
			if c.Verdict == harness.Inconclusive { // one trouble of the rig strikes each case at another time
				key = figures.ReplaceAllString(key, "")
			}
			if members[key] = append(members[key], c); len(members[key]) == 1 {
				order = append(order, key)
			}
		}
	}
	for _, key := range order {
		cases := members[key]
		gap := &Gap{Verdict: cases[0].Verdict, Reason: words.Plain(d.Gist(cases[0].Result)), First: cases[0]}
		if gap.Heading = d.Say("%v cases %v", len(cases), d.Verdict(gap.Verdict)); len(cases) == 1 {
			gap.Heading = d.Say("1 case %v", d.Verdict(gap.Verdict))
		}
		const mostListed = 200
		gap.Cases = d.listCases(cases[:min(len(cases), mostListed)], 300)
		gaps = append(gaps, gap)
	}
	return gaps
}
