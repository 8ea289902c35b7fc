// Package document is what the HTML report and the protocol say, in one language. They only lay it out.
// Every string in it is plain text on one line.
package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Document is a whole run in words.
type Document struct {
	words.Language
	Run *digest.Digest
	ID  string
	// Subject names the site, or says how many there are.
	Subject string
	// Result is the outcome in one sentence, and Tally counts the cases by verdict.
	Result, Tally string
	// NoSignOff lists the reasons why this run cannot sign an installation off.
	NoSignOff []string
	// Deviates tells whether any site loosens a limit of the SbV.
	Deviates bool
	// Alerts are what is wrong beyond single cases.
	Alerts  []string
	Sites   []*Site
	Defects []*Defect
	// Gaps are the cases that have no verdict on the controller, by their reason.
	Gaps    []*Gap
	Retests []Retest

	cases map[*record.Result]*Case
}

// Fact is one labelled statement. One without a text is to be filled in by hand.
type Fact struct{ Label, Text string }

// facts collects the statements that have a text.
type facts []Fact

func (f *facts) add(label, text string) {
	if text != "" {
		f.ask(label, text)
	}
}

// ask keeps the label even without a text.
func (f *facts) ask(label, text string) { *f = append(*f, Fact{words.Plain(label), words.Plain(text)}) }

// Of puts a run into words.
func Of(run *digest.Digest, l words.Language) *Document {
	d := &Document{Language: l, Run: run, ID: words.Plain(run.ID), Tally: tally(l, run.Counts), cases: map[*record.Result]*Case{}}
	for _, s := range run.BySite {
		d.Sites = append(d.Sites, d.siteOf(s))
		d.Deviates = d.Deviates || len(s.Deviations) > 0
	}
	d.Subject = l.Say("%v sites", len(d.Sites))
	if len(d.Sites) == 1 {
		d.Subject = d.Sites[0].Name
	}
	d.Defects, d.Gaps, d.Retests = d.defects(), d.gaps(), d.retests()
	d.NoSignOff, d.Alerts, d.Result = d.noSignOff(), d.alerts(), d.result()
	return d
}

// Compact tells whether there are too many sites to print everything about each.
func (d *Document) Compact() bool {
	const mostSitesInFull = 5
	return len(d.Sites) > mostSitesInFull
}

// at names a site where the document has several.
func (d *Document) at(site *Site, text string) string {
	if len(d.Sites) == 1 || text == "" {
		return text
	}
	return site.Name + ": " + text
}

func tally(l words.Language, counts digest.Counts) string {
	var parts []string
	for _, verdict := range digest.Verdicts {
		if counts[verdict] > 0 && verdict == harness.Fail {
			parts = append(parts, l.Say("%v fail", counts[verdict]))
		} else if counts[verdict] > 0 {
			parts = append(parts, l.Say("%v %v", counts[verdict], l.Verdict(verdict)))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), l.Say("no cases"))
}

// joined joins the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}

// firstOf lists as many parts as fit into so many characters, but at least one, and counts the rest.
func (d *Document) firstOf(parts []string, room int) string {
	for i, part := range parts {
		if room -= len(part) + len("; "); room < 0 && i > 0 {
			return d.Say("%v; and %v more", strings.Join(parts[:i], "; "), len(parts)-i)
		}
	}
	return strings.Join(parts, "; ")
}
