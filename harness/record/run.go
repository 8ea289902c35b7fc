// Package record is the one record of a run. Every report is made from it, and result.json is its JSON form.
package record

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Format is the version of the run folder that this release writes.
const Format = 1

// Run is everything known of one run.
type Run struct {
	Format  int           `json:"format"`
	ID      string        `json:"id"`
	Verdict Verdict       `json:"verdict"`
	Clock   harness.Clock `json:"clock"`
	// Tool is the version of sbvhil.
	Tool     string    `json:"tool"`
	Started  time.Time `json:"started"`
	Finished time.Time `json:"finished,omitzero"`
	// Stopped says why the run ended before its last case, or why the rig failed after it.
	Stopped   string    `json:"stopped,omitempty"`
	Selection Selection `json:"selection"`
	Identity  Identity  `json:"identity"`
	Rig       Rig       `json:"rig"`
	Sites     []Site    `json:"sites"`
	Rules     []Rule    `json:"rules"`
	// Planned lists the cases that the run set out to judge. One without a result leaves it incomplete.
	Planned []CaseID `json:"planned"`
	// Titles holds the planned cases' names in either language, by their English, so that one without a result has it too.
	Titles  map[string]phrase.Phrase `json:"titles,omitempty"`
	Results []Result                 `json:"results"`
	// Checks are the answers to the checklist, in the order given. The last answer to an item counts.
	Checks []Check `json:"checks,omitempty"`
	// Resumptions lists each time that the run was taken up again.
	Resumptions []Resumption `json:"resumptions,omitempty"`
	// Language is that of the documents, "en" or "de".
	Language string `json:"language,omitempty"`
}

// Resumption is a break in a run.
type Resumption struct {
	At time.Time `json:"at"`
	// Stopped and NotAtRest say how the run had ended before.
	Stopped   string           `json:"stopped,omitempty"`
	NotAtRest []harness.Signal `json:"not_at_rest,omitempty"`
	// Results is how many results there were by then.
	Results int `json:"results"`
	// Tool, Engineer and Secured are those with which it went on.
	Tool     string        `json:"tool"`
	Engineer string        `json:"engineer,omitempty"`
	Secured  *Confirmation `json:"secured,omitempty"`
}

// Unclosed is what Stopped says of a run that had no chance to say why it ended.
const Unclosed = "the run did not reach its end: it was killed, lost power, or is still going"

// Selection is what the user asked for.
type Selection struct {
	// Sites are the ids, globs and files as they were given, so that a resumed run can load them again.
	Sites   []string `json:"sites,omitempty"`
	Rules   []string `json:"rules,omitempty"`
	Skip    []string `json:"skip,omitempty"`
	Profile string   `json:"profile,omitempty"`
	// Repeat is how many rounds are run; 0 and 1 both mean one.
	Repeat int `json:"repeat,omitempty"`
	// Depth is empty for Standard.
	Depth Depth `json:"depth,omitempty"`
	// FailFast ends the run after its first failure.
	FailFast bool `json:"fail_fast,omitempty"`
}

// Depth is how much a run plays.
type Depth string

// The depths. Full adds the sweep to each rule's own cases.
const (
	Standard Depth = "standard"
	Full     Depth = "full"
)

// Rig is the rig as the run found and left it.
type Rig struct {
	Name string `json:"name"`
	// Source is "sim", or the path of the rig file or recording.
	Source string `json:"source"`
	// SHA256 is the hash of the resolved rig.
	SHA256 string `json:"sha256"`
	// Simulated marks a rig whose controller is one of ours, on any clock.
	Simulated     bool    `json:"simulated"`
	MaxGapSeconds float64 `json:"max_gap_s"`
	// Recording marks a run that judged a file. Observed marks one that only watched a plant in service.
	Recording bool `json:"recording,omitempty"`
	Observed  bool `json:"observed,omitempty"`
	// Devices are the measuring equipment.
	Devices []Device `json:"devices,omitempty"`
	// Secured is the engineer's confirmation on a field rig.
	Secured *Confirmation `json:"secured,omitempty"`
	// NotAtRest lists the signals that may still be active after the run.
	NotAtRest []harness.Signal `json:"not_at_rest,omitempty"`
}

// Confirmation is a statement that a person agreed to.
type Confirmation struct {
	Statement string    `json:"statement"`
	By        string    `json:"by,omitempty"`
	At        time.Time `json:"at"`
}

// Site is what the reports say of one site.
type Site struct {
	ID     string    `json:"id"`
	Name   string    `json:"name"`
	Kind   site.Kind `json:"kind"`
	Source string    `json:"source"`
	// SHA256 is the hash of the resolved site.
	SHA256     string           `json:"sha256"`
	Notes      []string         `json:"notes,omitempty"`
	NoSignOff  string           `json:"no_sign_off,omitempty"`
	Values     []site.Value     `json:"values,omitempty"`
	Deviations []site.Deviation `json:"deviations,omitempty"`
	// Facts is empty in a run that was recorded before it was kept.
	Facts site.Facts `json:"facts,omitzero"`
	// Bases say, by a rule's id, what the rule rests on at this site.
	Bases map[string]site.Citation `json:"bases,omitempty"`
	// LeftOut lists the rules that apply here but were not selected, or only in part. Any makes the run partial.
	LeftOut []string `json:"left_out,omitempty"`
	// Checklist holds the ids of the checks that a person must make here. The run folder fills it in.
	Checklist []string `json:"checklist,omitempty"`
	// Unwired lists the signals that the rig lacks, whose cases were left out. Any withholds the sign-off.
	Unwired []harness.Signal `json:"unwired,omitempty"`
	// Absent lists all of the site's signals that the rig lacks.
	Absent []harness.Signal `json:"absent,omitempty"`
	// Requirements holds, by rule id, the texts that quote this site's limits.
	Requirements map[string]phrase.Phrase `json:"requirements,omitempty"`
}

// Rule is a requirement, in both languages of the sign-off documents.
type Rule struct {
	ID     string `json:"id"`
	Text   string `json:"text"`
	German string `json:"text_de"`
	// Clause cites the SbV by railway and clause.
	Clause string `json:"clause"`
	Basis  Basis  `json:"basis"`
	// Free and FreeGerman say where the controller may do as it likes.
	Free       string `json:"free,omitempty"`
	FreeGerman string `json:"free_de,omitempty"`
}

// Basis says how a rule stands to its clause.
type Basis string

// The bases.
const (
	Stated  Basis = "stated"
	Derived Basis = "derived"
	// Mixed rules are stated in part; their reasoning says which.
	Mixed Basis = "stated and derived"
)
