// Package sitesheet describes sites at the console.
package sitesheet

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// List is one line for each site, the id first.
func List(all []*site.Site) string {
	var rows [][]string
	for _, s := range all {
		rows = append(rows, []string{s.ID, string(s.Kind), s.Name})
	}
	return table("", rows)
}

// Explain is all that is known of s: what it has, what that rests on, and what a run would need and check.
func Explain(s *site.Site) string {
	head := [][]string{
		{"id", s.ID}, {"name", s.Name}, {"kind", string(s.Kind)},
		{"plant", s.Facts().Plant.String()}, {"railway", s.Railway}, {"line", s.Line}, {"source", s.Source}, {"no sign-off", s.NoSignOff},
	}
	equipment, limits := values(s)
	driven, sensed := signals(s)
	return table("", slices.DeleteFunc(head, func(row []string) bool { return row[1] == "" })) +
		section("Equipment", equipment) + section("Limits", limits) +
		section("Signals that the rig drives", driven) + section("Signals that the rig senses", sensed) +
		section("Rules that apply, and whether each is stated in this site's SbV, derived from it, or borrowed from another", rules(s)) +
		section("Layout, from the limits alone", layout(s)) + section("Notes", notes(s)) +
		section("Deviations from the SbV", deviations(s)) + section("Warnings", warnings(s))
}

func values(s *site.Site) (equipment, limits [][]string) {
	for _, v := range s.Values {
		row := []string{v.Key, v.Text}
		if origin := v.Origin(); !origin.IsZero() {
			row[1] += " (" + origin.String() + ")"
		}
		switch {
		case v.Key == sites.BasedOnKey && v.Text == s.ID:
		case slices.Contains(strings.Split(v.Key, "."), "limits"):
			limits = append(limits, row)
		default:
			equipment = append(equipment, row)
		}
	}
	return equipment, limits
}

func signals(s *site.Site) (driven, sensed [][]string) {
	for _, signal := range s.Signals() {
		definition, _ := signal.Definition()
		if row := []string{string(signal), definition.Meaning}; definition.Role.Driven() {
			driven = append(driven, row)
		} else {
			sensed = append(sensed, row)
		}
	}
	return driven, sensed
}

func rules(s *site.Site) (rows [][]string) {
	for _, rule := range specs.Rules() {
		if len(rule.CasesAt(s)) > 0 {
			cited := s.Cite(rule.ID, rule.Clause, site.Basis(rule.Basis))
			rows = append(rows, []string{rule.ID, string(cited.Basis), cited.Clause})
		}
	}
	return rows
}

func notes(s *site.Site) (rows [][]string) {
	for _, note := range s.Notes {
		rows = append(rows, []string{"- " + note})
	}
	return rows
}

func deviations(s *site.Site) (rows [][]string) {
	for _, d := range s.Deviations {
		rows = append(rows, []string{d.Key, d.Site, "SbV: " + d.SbV})
	}
	return rows
}

// warnings leaves out those about deviations, which have a section of their own.
func warnings(s *site.Site) (rows [][]string) {
	conforming := *s
	conforming.Deviations = nil
	for _, w := range sites.Warnings(&conforming) {
		rows = append(rows, []string{w.Key, w.Text + "; " + w.Remedy})
	}
	return rows
}

func section(heading string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	return "\n" + heading + "\n" + table("  ", rows)
}

func table(indent string, rows [][]string) string {
	var text strings.Builder
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i, cell := range row {
			row[i] = strings.Join(strings.FieldsFunc(cell, unicode.IsControl), " ")
		}
		fmt.Fprintln(aligned, indent+strings.Join(row, "\t"))
	}
	aligned.Flush()
	return text.String()
}
