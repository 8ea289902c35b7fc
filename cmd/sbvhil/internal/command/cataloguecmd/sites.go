// Package cataloguecmd holds the commands that tell of sites, rules and files: sites, rules, check and schema.
package cataloguecmd

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/sitesheet"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func init() { menu.Add(menu.Everyone, newSitesCommand) }

func newSitesCommand() *cobra.Command {
	var resolved bool
	cmd := &cobra.Command{
		Use:   "sites [ID|GLOB|FILE]...",
		Short: "List the built-in sites, or explain one site",
		Long: "Several sites are listed one a line, the id first. One site is explained: its equipment and limits, what is assumed,\n" +
			"the signals that a rig needs, the rules that apply, notes, deviations and warnings.",
		Example: "  sbvhil sites\n  sbvhil sites 'hgk/*'\n  sbvhil sites rske/knauber-markt\n  sbvhil sites renewal.yaml --resolved",
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return sites.IDs(), cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, refs []string) error {
			if len(refs) == 0 {
				refs = []string{"all"}
			}
			chosen, err := sites.Select(refs)
			switch {
			case err != nil:
			case len(chosen) > 1 && resolved:
				err = errors.New("--resolved writes one site file; name one site")
			case len(chosen) > 1:
				_, err = io.WriteString(cmd.OutOrStdout(), sitesheet.List(chosen))
			case resolved:
				_, err = cmd.OutOrStdout().Write(sites.Resolved(chosen[0]))
			default:
				_, err = io.WriteString(cmd.OutOrStdout(), sitesheet.Explain(chosen[0]))
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&resolved, "resolved", false, "print the site as one site file that extends nothing")
	return cmd
}
