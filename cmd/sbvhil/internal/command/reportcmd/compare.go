package reportcmd

import (
	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/compare"
)

func init() { menu.Add(menu.Vendors, newCompareCommand) }

func newCompareCommand() *cobra.Command {
	format, accepted := compare.Text, compare.Loss{}
	cmd := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Show what changed between two runs, and fail on a regression",
		Long: "Compare two runs, each given as its folder or its result.json.\n\n" +
			"A regression is a verdict that got worse, a case that is no longer tested, or a passing timing\n" +
			"that moved by more than its uncertainty and lost margin. A failure that was there before is none.\n\n" +
			"Exits 0 without a regression, 1 with one, and 2 for bad input or runs with nothing in common.",
		Example: "  sbvhil compare runs/v2.3 runs/v2.4\n" +
			"  sbvhil compare last-good/result.json runs/nightly --accept-loss 50ms --format markdown",
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			comparison, err := compareRuns(args[0], args[1], accepted)
			if err != nil {
				return err
			}
			if err := comparison.Write(cmd.OutOrStdout(), format); err != nil || !comparison.Regression {
				return err
			}
			return exit.With(exit.Fail, nil)
		},
	}
	cmd.Flags().Var(&format, "format", "how to write the comparison")
	cmd.Flags().Var(&accepted, "accept-loss", "margin that a timing may lose beyond its uncertainty, such as 50ms or 10% (default none)")
	return cmd
}

func compareRuns(oldPath, newPath string, accepted compare.Loss) (*compare.Comparison, error) {
	older, err := reports.ReadResult(oldPath)
	if err != nil {
		return nil, err
	}
	newer, err := reports.ReadResult(newPath)
	if err != nil {
		return nil, err
	}
	return compare.Runs(older, newer, accepted)
}
