package simcmd

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

func init() {
	menu.Add(menu.Vendors, func() *cobra.Command {
		return &cobra.Command{
			Use:     "defects",
			Short:   "List the defects that can be seeded into the simulator",
			Long:    "One line for each: its name, the rule that it breaks, the site that it is shown on, and what is wrong.",
			Example: "  sbvhil defects\n  sbvhil run --defect switch-off-early",
			Args:    cobra.NoArgs,
			RunE: func(cmd *cobra.Command, _ []string) error {
				table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
				for _, d := range sim.Defects() {
					fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", d.Name, d.Rule, d.Site, d.Fault)
				}
				return table.Flush()
			},
		}
	})
}
