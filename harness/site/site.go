// Package site models what one installation has and must do. Package specs/sites fills it from a file.
package site

import (
	"path"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// Kind selects the family of rules, and of reference controllers, that a site belongs to.
type Kind string

// The kinds of site.
const (
	KindCrossing     Kind = "crossing"
	KindPoints       Kind = "points"
	KindInterlocking Kind = "interlocking"
)

// Choices lists the kinds for a site file.
func (Kind) Choices() []string { return names(KindCrossing, KindPoints, KindInterlocking) }

// Site is one installation.
type Site struct {
	ID   string `yaml:"id"`
	Name string `yaml:"name"`
	// NameGerman, like the other German texts, is optional.
	NameGerman string `yaml:"name_de"`
	Kind       Kind   `yaml:"kind"`
	Railway    string `yaml:"railway"`
	Line       string `yaml:"line"`
	// SbV is the name by which rules cite the SbV that binds this site, such as "RSKE".
	SbV string `yaml:"sbv"`
	// Source cites the SbV by railway and clause.
	Source string `yaml:"source"`
	// Notes hold conflicts within the SbV, and whatever else its reports must say.
	Notes []string `yaml:"notes"`
	// NotesGerman is empty, or holds the German of each note in the same place.
	NotesGerman []string `yaml:"notes_de"`
	// NoSignOff, if set, is why no run can sign this site off.
	NoSignOff       string `yaml:"no_sign_off"`
	NoSignOffGerman string `yaml:"no_sign_off_de"`
	// Citations say, by a rule's id, what it rests on here, where the rule's own clause does not tell.
	Citations map[string]Citation `yaml:"citations"`
	// AddedSignals are patterns, such as "t2.*", of the signals that this site did not need in an earlier release.
	AddedSignals []string `yaml:"added_signals"`

	Crossing     `yaml:",inline"`
	Yard         *Yard         `yaml:"yard"`
	Interlocking *Interlocking `yaml:"interlocking"`

	// Values are the settings in force, each with where it comes from.
	Values []Value `yaml:"-"`
	// Deviations are the limits of the SbV that this site loosens.
	Deviations []Deviation `yaml:"-"`
}

// Value is one setting of a site, for people to read.
type Value struct {
	Key  string `json:"key"`
	Text string `json:"value"`
	// Assumed marks a value that neither the SbV nor the user's own file states.
	Assumed bool `json:"assumed"`
	// BorrowedFrom is set for an assumed value that is stated for other plants, and cites where.
	BorrowedFrom string `json:"borrowed_from,omitempty"`
}

// Deviation is a limit that is looser than the SbV's.
type Deviation struct {
	Key  string `json:"key"`
	SbV  string `json:"sbv"`
	Site string `json:"site"`
}

// Problem is a fault in a site, or a reason for caution, tied to the key that causes it.
type Problem struct {
	// Key is a dotted path in the site file, such as "limits.reset.min".
	Key    string
	Text   string
	Remedy string
}

// Signals lists every signal that the site has, driven ones first.
func (s *Site) Signals() []harness.Signal {
	switch s.Kind {
	case KindPoints:
		return s.Yard.Signals()
	case KindInterlocking:
		return s.Interlocking.Signals()
	default:
		return s.Crossing.Signals()
	}
}

// AddedSinceRelease tells whether the built-in site that this one is, or extends, has come to need the signal since
// an earlier release. A rig that was complete then lacks it.
func (s *Site) AddedSinceRelease(signal harness.Signal) bool {
	return slices.ContainsFunc(s.AddedSignals, func(pattern string) bool {
		matches, _ := path.Match(pattern, string(signal)) // a malformed pattern matches nothing
		return matches
	})
}

// Problems lists what makes the site unusable.
func (s *Site) Problems() []Problem {
	switch {
	case s.Kind == KindPoints && s.Yard == nil:
		return []Problem{{"kind", "a points site has no yard", "describe it under the key yard"}}
	case s.Kind == KindInterlocking && s.Interlocking == nil:
		return []Problem{{"kind", "an interlocking site has no interlocking", "describe it under the key interlocking"}}
	case s.Kind == KindPoints:
		return s.Yard.Problems()
	case s.Kind == KindInterlocking:
		return s.Interlocking.Problems()
	default:
		return s.Crossing.Problems()
	}
}

func names[T ~string](values ...T) []string {
	all := make([]string, len(values))
	for i, v := range values {
		all[i] = string(v)
	}
	return all
}
