package specs

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Plant is what the specs of one kind of site know of an installation from one case to the next.
type Plant interface {
	// Home puts the rig to rest and brings the installation to its home state, whatever ran before.
	// It says what is amiss if it cannot see that state.
	Home(*Session) error
}

var plants = map[site.Kind]func(*site.Site) Plant{}

// RegisterPlant says how sites of a kind are brought home, from an init function.
func RegisterPlant(kind site.Kind, newPlant func(*site.Site) Plant) { plants[kind] = newPlant }

// NotHome is the error of a Plant whose controller was seen to break a rule on the way home.
// Where that rule is selected, it is on record as that rule's failure.
type NotHome struct {
	Rule string
	// Finding is judged on the session's trace as it stands, which has run on from the last case.
	Finding harness.Finding
}

func (n NotHome) Error() string { return n.Finding.String() }

// Phrase is the error in either language.
func (n NotHome) Phrase() phrase.Phrase { return n.Finding.Phrase() }

// enterNotHome records the first such failure of each rule: every later case would only repeat it.
func (s *Session) enterNotHome(broken NotHome) {
	if !slices.ContainsFunc(s.siteRun.rules, func(r *Rule) bool { return r.ID == broken.Rule }) || s.siteRun.notHome[broken.Rule] {
		return
	}
	way := &playedScenario{scenario: phrase.Of("the way home"), trace: s.siteRun.bench.Trace()}
	if result := s.siteRun.during(broken.Rule, way, &attempt{findings: []harness.Finding{broken.Finding}}); result.Verdict == harness.Fail {
		s.siteRun.notHome[broken.Rule] = true
		s.entered = append(s.entered, result)
	}
}
