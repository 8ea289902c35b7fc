// Package rulesheet describes the rule catalogue: at the console, and as the manual's reference pages.
package rulesheet

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// List is one line for each rule, the id first.
func List(rules []specs.Rule) string {
	width := 0
	for _, rule := range rules {
		width = max(width, len(rule.ID))
	}
	var text strings.Builder
	for _, rule := range rules {
		fmt.Fprintf(&text, "%-*s  %s\n", width, rule.ID, rule.Text)
	}
	return text.String()
}

// Explain is all that is known of a rule, with its limits and signals at one site where it applies, if any.
func Explain(ctx context.Context, rule specs.Rule, at *site.Site) (string, error) {
	var text strings.Builder
	for _, field := range append([][2]string{{"id", rule.ID}, {"must hold", rule.Text}}, fields(rule)...) {
		fmt.Fprintf(&text, "%-11s %s\n", field[0], field[1])
	}
	if at == nil {
		return text.String(), nil
	}
	// The limits are read off a run, so that they are the ones that the spec really applies.
	results, err := simrun.Trial{Site: at, Selection: record.Selection{Rules: []string{rule.ID}}}.Run(ctx)
	if err != nil {
		return "", err
	}
	if rule.AtSite != nil {
		section(&text, "Must hold at "+at.ID, []string{rule.AtSite(at).String()})
	}
	own := results[slices.IndexFunc(results, func(r record.Result) bool { return r.Rule == rule.ID && !r.During })]
	section(&text, "Done at "+at.ID+", in the case \""+own.Case+"\"", own.Steps)
	section(&text, "Expected at "+at.ID+", in that case", expectations(own))
	section(&text, "Settings there", settings(rule, at, results))
	section(&text, "Cases there, and the signals that each needs", caseLines(rule, at))
	return text.String(), nil
}

// fields are the parts of a rule that it has, besides its id and text.
func fields(rule specs.Rule) [][2]string {
	return slices.DeleteFunc([][2]string{
		{"German", rule.German}, {"clause", rule.Clause}, {"basis", strings.TrimSuffix(string(rule.Basis)+". "+rule.Reasoning, ". ")},
		{"applies to", rule.Equipment}, {"left free", rule.Free}, {"method", rule.Method},
	}, func(field [2]string) bool { return field[1] == "" })
}

func section(text *strings.Builder, heading string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(text, "\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
	}
}

func expectations(result record.Result) (lines []string) {
	for _, finding := range result.Findings {
		if !slices.Contains(lines, finding.Expected) {
			lines = append(lines, finding.Expected)
		}
	}
	return lines
}

// settings lists the equipment that the rule asks for, and the limits that it names or measures against.
func settings(rule specs.Rule, at *site.Site, results []record.Result) (lines []string) {
	limits := strings.Join([]string{rule.Text, rule.Free, rule.Method, "tolerance"}, " ")
	for _, result := range results {
		for _, m := range result.Measurements {
			limits += " " + m.Name
		}
	}
	for _, value := range at.Values {
		key := strings.Split(strings.TrimSuffix(strings.TrimSuffix(value.Key, ".min"), ".max"), ".")
		if names(rule.Equipment, key[0]) || (slices.Contains(key, "limits") && names(limits, key[len(key)-1])) {
			line := value.Key + ": " + value.Text
			if value.Assumed {
				line += " (assumed)"
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func names(text, key string) bool {
	return regexp.MustCompile(`(?i)\b` + regexp.QuoteMeta(key) + `\b`).MatchString(text)
}

func caseLines(rule specs.Rule, at *site.Site) (lines []string) {
	for _, c := range rule.CasesAt(at) {
		lines = append(lines, c.Name+": "+strings.Trim(fmt.Sprint(c.Needs), "[]"))
	}
	return lines
}
