package record

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Identity says what was tested, why, and by whom.
type Identity struct {
	Serial       string `json:"serial,omitempty" yaml:"serial"`
	Firmware     string `json:"firmware,omitempty" yaml:"firmware"`
	Engineer     string `json:"engineer,omitempty" yaml:"engineer"`
	Organisation string `json:"organisation,omitempty" yaml:"organisation"`
	Customer     string `json:"customer,omitempty" yaml:"customer"`
	Place        string `json:"place,omitempty" yaml:"place"`
	// Controller is its maker and type.
	Controller string   `json:"controller,omitempty" yaml:"controller"`
	Occasion   Occasion `json:"occasion,omitempty" yaml:"occasion"`
	// Participants names who took part beside the engineer.
	Participants string `json:"participants,omitempty" yaml:"participants"`
	// Follows is set for a retest.
	Follows *Predecessor `json:"follows,omitempty" yaml:"-"`
}

// Occasion is why a plant is tested.
type Occasion string

// The occasions.
const (
	FirstAcceptance Occasion = "first"
	AfterChange     Occasion = "change"
	Periodic        Occasion = "periodic"
)

// Choices lists the occasions for an identity file.
func (Occasion) Choices() []string {
	return []string{string(FirstAcceptance), string(AfterChange), string(Periodic)}
}

// Predecessor is what a retest keeps of the run that it follows, so that its protocol needs no other folder.
type Predecessor struct {
	ID      string    `json:"id"`
	Started time.Time `json:"started"`
	Sites   []string  `json:"sites"`
	// Defects are that run's own, and those that it had taken over and not retested.
	Defects []EarlierDefect `json:"defects,omitempty"`
}

// EarlierDefect is an entry in an earlier run's list of defects.
type EarlierDefect struct {
	// Run and Number find the entry.
	Run    string        `json:"run"`
	Number int           `json:"number"`
	Site   string        `json:"site"`
	Found  phrase.Phrase `json:"found"`
	// Symptoms tell the same defect in a later run. Cases are those that it failed.
	Symptoms []string `json:"symptoms,omitempty"`
	Cases    []CaseID `json:"cases,omitempty"`
	// Swept says that only the sweep found it.
	Swept bool `json:"swept,omitempty"`
	// Real says that it was found on a real controller in real time.
	Real bool `json:"real,omitempty"`
	// Item is set, in place of cases, for a failed item of the checklist.
	Item string `json:"item,omitempty"`
}
