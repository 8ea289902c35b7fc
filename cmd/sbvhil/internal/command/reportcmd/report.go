// Package reportcmd holds the commands that work on run folders: report, verify, sign, compare and checklist.
package reportcmd

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/recorder"
	"github.com/sbvhil/sbvhil/reports"
)

func init() { menu.Add(menu.Commissioning, newReportCommand) }

func newReportCommand() *cobra.Command {
	var lang reports.Language
	var out string
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Make a run's reports again from its journal: after a crash, or in another language",
		Long: "Make a run's reports again from its journal. A run that did not reach its end is marked incomplete.\n" +
			"A signed run, or one whose files were changed, is left as it is: use --out.\n\n" +
			"Exits 0 once the reports are written, whatever their verdict, and 1 if the folder was altered.",
		Example: "  sbvhil report runs/knauber\n  sbvhil report runs/knauber --lang de --out runs/knauber-de",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			run, err := reports.Rebuilding{Language: lang, Out: out, Describe: recorder.DescribeEarlierSite}.Of(args[0])
			if err != nil {
				return exit.ForFolder(err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "verdict: %s, with %d results and %d cases not run\n", run.Verdict, len(run.Results), len(run.Missing()))
			nameDocuments(cmd.OutOrStdout(), cmp.Or(out, args[0]))
			return nil
		},
	}
	cmd.Flags().Var(&lang, "lang", "language of report.html and protocol.pdf (default: as before)")
	cmd.Flags().StringVar(&out, "out", "", "leave DIR alone, and write an unsigned copy to this new `folder`")
	return cmd
}

func nameDocuments(w io.Writer, dir string) {
	fmt.Fprintf(w, "wrote %s and %s\n", filepath.Join(dir, reports.HTMLFile), filepath.Join(dir, reports.ProtocolFile))
}
