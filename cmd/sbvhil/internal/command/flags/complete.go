package flags

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Complete has the shell complete a flag in the same way in every command that has one of that name.
func Complete(cmd *cobra.Command) {
	const orFiles, only = cobra.ShellCompDirectiveDefault, cobra.ShellCompDirectiveNoFileComp
	for name, complete := range map[string]cobra.CompletionFunc{
		"site":    Offer(orFiles, func() []string { return append(sites.IDs(), "all") }),
		"rule":    Offer(only, RuleCompletions),
		"skip":    Offer(only, RuleCompletions),
		"defect":  Offer(only, defectCompletions),
		"profile": Offer(only, func() []string { return []string{specs.ProfileMonthly} }),
		"depth":   Offer(only, func() []string { return []string{string(record.Standard), string(record.Full)} }),
		"lang":    Offer(only, func() []string { return []string{string(reports.English), string(reports.German)} }),
		"resume":  cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	} {
		_ = cmd.RegisterFlagCompletionFunc(name, complete) // fails where there is no such flag, or the command completes it itself
	}
	for _, sub := range cmd.Commands() {
		Complete(sub)
	}
}

// Offer gives only the choices that fit, since the shell turns to files only if there is none.
func Offer(directive cobra.ShellCompDirective, choices func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return slices.DeleteFunc(choices(), func(choice string) bool { return !strings.HasPrefix(choice, typed) }), directive
	}
}

func RuleCompletions() (choices []string) {
	for _, rule := range specs.Rules() {
		choices = append(choices, cobra.CompletionWithDesc(rule.ID, rule.Text))
	}
	return choices
}

func defectCompletions() (choices []string) {
	for _, defect := range sim.Defects() {
		choices = append(choices, cobra.CompletionWithDesc(defect.Name, defect.Fault))
	}
	return choices
}
