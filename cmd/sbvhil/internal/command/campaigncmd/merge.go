package campaigncmd

import (
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/compare"
	"github.com/sbvhil/sbvhil/reports/summary"
)

func init() { menu.Add(menu.Labs, newMergeCommand) }

func newMergeCommand() *cobra.Command {
	var f summaryFlags
	cmd := &cobra.Command{
		Use:   "merge DIR...",
		Short: "Join the shards of a campaign into one folder, page and JUnit file",
		Long: `Join the folders that sbvhil campaign --shard wrote.

Exit codes:
  0  every shard is there, and every row passed
  1  a rule failed, or there is a regression since the baseline
  2  a shard is doubled, the shards do not belong together, or none is usable
  3  nothing failed, but a shard is missing, cut short or altered, or a row is incomplete`,
		Example: "  sbvhil merge shards/* --out tonight --baseline last-good",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			shards, badShards := summary.OpenShards(dirs)
			baseline, badBaseline := f.openBaseline(cmd)
			if err := errors.Join(badShards, badBaseline); err != nil {
				return err
			}
			dir, err := summary.Create(f.out)
			if err != nil {
				return err
			}
			return publishSummary(shards.Merge(dir), dir, baseline, console.New(cmd.OutOrStdout()))
		},
	}
	f.addSummaryFlags(cmd)
	return cmd
}

// summaryFlags say where a campaign is summed up, and what it is compared with.
type summaryFlags struct {
	out, baseline string
	accepted      compare.Loss
}

func (f *summaryFlags) addSummaryFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.out, "out", "", "the campaign's folder, a new or empty `DIR` (default: a new folder under runs/)")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", "compare each row with the earlier campaign in `DIR`; absent or empty on the first night")
	cmd.Flags().Var(&f.accepted, "accept-loss", "margin that a timing may lose since the baseline beyond its uncertainty, such as 50ms or 10% (default none)")
}

// openBaseline gives nil if none was asked for.
func (f *summaryFlags) openBaseline(cmd *cobra.Command) (*summary.Baseline, error) {
	switch {
	case f.baseline != "":
		return summary.OpenBaseline(f.baseline, f.accepted)
	case cmd.Flags().Changed("baseline"): // an unset variable in a CI job must not switch the comparison off
		return nil, errors.New("--baseline is empty; name a folder, which need not exist yet")
	case cmd.Flags().Changed("accept-loss"):
		return nil, errors.New("--accept-loss needs a --baseline to compare with")
	default:
		return nil, nil
	}
}

// publishSummary ends the command: with nil only for a pass whose files were all written.
func publishSummary(s *summary.Summary, dir string, baseline *summary.Baseline, out *console.Console) error {
	unwritten := s.Publish(dir, baseline)
	if unwritten != nil && s.Verdict == record.Pass {
		s.Verdict = record.Incomplete
	}
	out.Note("%s", s.Text())
	if unwritten != nil {
		return exit.With(exit.CodeOf(exit.For(s.Verdict)), unwritten)
	}
	out.Note("  %s", filepath.Join(dir, summary.HTMLFile))
	return exit.For(s.Verdict)
}
