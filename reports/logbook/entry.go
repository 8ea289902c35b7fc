// Package logbook keeps each site's book of faults and inspections (Störungs- und Prüfungsbuch).
//
// A [Shelf] is a folder with one [Book] for each site, and a book is a list of entries that only ever grows.
// A mistake is put right by a further entry, a correction; [Book.Standing] gives the entries as they then stand.
// Package due works out from a book what has to be done, and package trend how its timings move.
package logbook

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports/checklist"
)

// Format is the version of the entries that this release writes.
const Format = 1

// Kind says what an entry records.
type Kind string

// The kinds of entry.
const (
	KindRun        Kind = "run"
	KindChecks     Kind = "checks"
	KindFault      Kind = "fault"
	KindRepair     Kind = "repair"
	KindCorrection Kind = "correction"
)

// Entry is one line of a book.
type Entry struct {
	Format int `json:"format"`
	// Number counts from 1 in each book.
	Number int  `json:"number"`
	Kind   Kind `json:"kind"`
	// At is when the thing happened. In a correction it is the time that the corrected entry should have had, if any.
	At      time.Time `json:"at,omitzero"`
	Written time.Time `json:"written"`
	By      string    `json:"by,omitempty"`
	Text    string    `json:"text,omitempty"`
	// Refers is the number of the fault that was repaired, of the entry that is corrected, or of a run's first entry.
	Refers int `json:"refers,omitempty"`
	// Withdraws marks a correction after which its entry no longer counts.
	Withdraws bool `json:"withdraws,omitempty"`
	// OfRun marks the repair of what failed in a run, to which it refers.
	OfRun  bool           `json:"of_run,omitempty"`
	Site   Site           `json:"site"`
	Run    *Run           `json:"run,omitempty"`
	Checks []record.Check `json:"checks,omitempty"`
}

// Site is the installation that a book is kept for.
type Site struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Checklist holds the ids of the items that its equipment calls for.
	Checklist []string `json:"checklist,omitempty"`
	// Limits are the settings against which its readings are held.
	Limits []site.Value `json:"limits,omitempty"`
}

// Record is the site as its checklist needs it.
func (s Site) Record() record.Site {
	return record.Site{ID: s.ID, Checklist: s.Checklist, Values: s.Limits}
}

// SiteOf describes a site as it is today.
func SiteOf(s *site.Site) Site {
	return Site{s.ID, s.Name, checklist.IDsFor(s), checklist.LimitsOf(s.Values)}
}

// Simulated tells whether the entry says nothing about a real installation.
func (e Entry) Simulated() bool { return e.Run != nil && !e.Run.Real() }
