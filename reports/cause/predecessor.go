package cause

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// FailedCheck is an item of the checklist that stands as failed. It is a defect of its own.
type FailedCheck struct {
	checklist.Entry
	Number int
	Site   string
}

// FailedChecks numbers the failed items on from the run's causes.
func FailedChecks(run *record.Run, causes int) (failed []FailedCheck) {
	for _, site := range run.Sites {
		for _, entry := range checklist.Entries(site, run.Checks) {
			if entry.Answer.Outcome == record.Failed {
				failed = append(failed, FailedCheck{entry, causes + len(failed) + 1, site.ID})
			}
		}
	}
	return failed
}

// Found says in one sentence what was found.
func (f Failure) Found(l words.Language) string {
	if f.Finding.Verdict == "" {
		return l.Gist(f.Result)
	}
	return l.Found(f.Finding)
}

// Predecessor is what a retest needs to know of the run that it follows.
func Predecessor(run *record.Run) *record.Predecessor {
	p := &record.Predecessor{ID: run.ID, Started: run.Started}
	for _, site := range run.Sites {
		p.Sites = append(p.Sites, site.ID)
	}
	for _, retest := range Retests(run) {
		if retest.State == NotRetested {
			p.Defects = append(p.Defects, retest.EarlierDefect)
		}
	}
	causes := Of(run.Results)
	for _, c := range causes {
		p.Defects = append(p.Defects, c.asEarlier(run))
	}
	for _, check := range FailedChecks(run, len(causes)) {
		found := phrase.Of("Checklist item FAILED: %v", phrase.Both(check.Text, check.German))
		p.Defects = append(p.Defects, record.EarlierDefect{Run: run.ID, Number: check.Number, Site: check.Site, Item: check.ID, Found: found})
	}
	return p
}

func (c *Cause) asEarlier(run *record.Run) record.EarlierDefect {
	defect := record.EarlierDefect{Run: run.ID, Number: c.Number, Site: c.Site, Real: isReal(run), Swept: true,
		Found: phrase.Both(c.Worst().Found(words.English), c.Worst().Found(words.German))}
	for _, symptom := range c.Symptoms {
		defect.Symptoms = append(defect.Symptoms, symptom.Key)
	}
	// Where the rules' own cases showed it, they are enough to show that it is gone.
	hasOwn := slices.ContainsFunc(c.Results, func(r *record.Result) bool { return !r.During })
	for _, result := range c.Results {
		if !hasOwn || !result.During {
			defect.Cases = append(defect.Cases, result.CaseID)
		}
		defect.Swept = defect.Swept && result.Count > 0
	}
	return defect
}
