package cause

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// State is what a retest shows of an earlier defect.
type State string

// The states. Only a defect whose cases were seen to pass is closed.
const (
	Closed      State = "closed"
	StillOpen   State = "open"
	NotRetested State = "not retested"
)

// Retest is an earlier defect, and what became of it.
type Retest struct {
	record.EarlierDefect
	State State
	// Now is the number of this run's defect that keeps it open.
	Now int
}

// Phrase says what became of the defect.
func (r Retest) Phrase() phrase.Phrase {
	switch r.State {
	case Closed:
		return phrase.Of("defect closed")
	case StillOpen:
		return phrase.Of("still open: now defect %v", r.Now)
	default:
		return phrase.Of("not retested")
	}
}

// Retests goes through the defects of the run that this one follows, if any.
func Retests(run *record.Run) (retests []Retest) {
	if run.Identity.Follows == nil {
		return nil
	}
	causes := Of(run.Results)
	checks := FailedChecks(run, len(causes))
	for _, defect := range run.Identity.Follows.Defects {
		r := Retest{EarlierDefect: defect, State: NotRetested}
		if i := slices.IndexFunc(causes, r.recursIn); i >= 0 {
			r.State, r.Now = StillOpen, causes[i].Number
		} else if i := slices.IndexFunc(checks, func(c FailedCheck) bool { return c.Site == r.Site && c.ID == r.Item }); i >= 0 {
			r.State, r.Now = StillOpen, checks[i].Number
		} else if r.mendedIn(run) {
			r.State = Closed
		}
		retests = append(retests, r)
	}
	return retests
}

func (r Retest) recursIn(c *Cause) bool {
	return c.Site == r.Site && slices.ContainsFunc(c.Symptoms, func(s *Symptom) bool { return slices.Contains(r.Symptoms, s.Key) })
}

func (r Retest) mendedIn(run *record.Run) bool {
	i := slices.IndexFunc(run.Sites, func(s record.Site) bool { return s.ID == r.Site })
	switch {
	case i < 0:
		return false
	case r.Item != "":
		return slices.ContainsFunc(run.Checks, func(c record.Check) bool { return c.Site == r.Site && c.Item == r.Item && c.Outcome == record.OK })
	case r.Real && !isReal(run), r.Swept && run.Selection.Depth != record.Full:
		return false
	}
	return !slices.ContainsFunc(r.Cases, func(id record.CaseID) bool { return !casePassed(run, run.Sites[i], id) })
}

// casePassed asks for the case itself. One that only exists while it fails, since it is another rule's case or a history
// of the sweep, has passed if everything at the site was played again and judged, and the rule was kept.
func casePassed(run *record.Run, site record.Site, id record.CaseID) bool {
	var same, ruleKept, undecided int
	for _, result := range run.Results {
		isSame := result.Rule == id.Rule && result.Case == id.Case
		switch {
		case result.Site != id.Site:
		case isSame && result.Verdict != harness.Pass:
			return false
		case isSame:
			same++
		case result.Verdict == harness.Pass && result.Rule == id.Rule:
			ruleKept++
		case result.Verdict != harness.Pass && (result.Verdict != harness.Fail || result.Rule == id.Rule):
			undecided++
		}
	}
	return same > 0 || ruleKept > 0 && undecided == 0 && len(site.LeftOut)+len(site.Unwired) == 0 && len(run.Missing()) == 0
}

func isReal(run *record.Run) bool { return run.Clock == harness.Real && !run.Rig.Simulated }
