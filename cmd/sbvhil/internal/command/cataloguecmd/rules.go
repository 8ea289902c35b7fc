package cataloguecmd

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/rulesheet"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func init() { menu.Add(menu.Everyone, newRulesCommand) }

func newRulesCommand() *cobra.Command {
	var ref string
	cmd := &cobra.Command{
		Use:   "rules [ID]",
		Short: "List the rules, or explain one rule",
		Long: "The rules are listed one a line, the id first. One rule is explained: its clause, the equipment it applies to, how it is tested,\n" +
			"and at one site its limits, what is assumed and the signals that it needs.",
		Example:           "  sbvhil rules\n  sbvhil rules --site rske/spicher-strasse\n  sbvhil rules switch-off --site rske/magdalenenstrasse",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: flags.Offer(cobra.ShellCompDirectiveNoFileComp, flags.RuleCompletions),
		RunE: func(cmd *cobra.Command, args []string) error {
			refs := []string{ref}
			if ref == "" {
				refs = []string{target.DefaultSite, "all"}
			}
			candidates, err := sites.Select(refs)
			if err != nil {
				return err
			}
			if len(args) == 1 {
				return explainRule(cmd, args[0], ref, candidates)
			}
			rules := slices.DeleteFunc(specs.Rules(), func(rule specs.Rule) bool { return ref != "" && firstSiteOf(rule, candidates) == nil })
			_, err = io.WriteString(cmd.OutOrStdout(), rulesheet.List(rules))
			return err
		},
	}
	cmd.Flags().StringVar(&ref, "site", "", "list only the rules of this `site`, or explain the rule there")
	return cmd
}

func firstSiteOf(rule specs.Rule, candidates []*site.Site) *site.Site {
	for _, s := range candidates {
		if len(rule.CasesAt(s)) > 0 {
			return s
		}
	}
	return nil
}

func explainRule(cmd *cobra.Command, id, ref string, candidates []*site.Site) error {
	rule, err := specs.Lookup(id)
	if err != nil {
		return err
	}
	at := firstSiteOf(rule, candidates)
	text, err := rulesheet.Explain(cmd.Context(), rule, at)
	if err != nil {
		return err
	}
	if at == nil && ref != "" {
		text += fmt.Sprintf("\nIt does not apply to %s.\n", ref)
	}
	_, err = io.WriteString(cmd.OutOrStdout(), text)
	return err
}
