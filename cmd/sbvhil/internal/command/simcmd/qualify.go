package simcmd

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/qualify"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
)

func init() { menu.Add(menu.Commissioning, newQualifyCommand) }

func newQualifyCommand() *cobra.Command {
	var out string
	var scope qualify.Scope
	var serving bool
	cmd := &cobra.Command{
		Use:   "qualify",
		Short: "Show that the specs catch seeded defects and pass conforming controllers",
		Long: "Runs the specs against the simulator with one defect at a time, and against controllers that differ wherever the SbV allows.\n" +
			"Prints the rule × defect matrix and writes it as JSON. Exits 1 if a defect survives, a rule has never failed,\n" +
			"or a conforming controller gets anything but a pass. This is evidence for an assessor, and no certification.",
		Example: "  sbvhil qualify\n  sbvhil qualify --out qualification.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if serving {
				return qualify.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout())
			}
			if err := scope.Check(); err != nil {
				return err
			}
			file, err := qualify.CreateFile(out)
			if err != nil {
				return err
			}
			report, err := qualify.Run(cmd.Context(), scope, "qualify", "--share")
			if err == nil {
				report.Tool = version.Tool()
				report.Print(cmd.OutOrStdout())
				encoder := json.NewEncoder(file)
				encoder.SetIndent("", " ")
				err = encoder.Encode(report)
			}
			if err = errors.Join(err, file.Close()); err != nil {
				return exit.With(exit.Incomplete, errors.Join(err, os.Remove(file.Name())))
			}
			fmt.Fprintln(cmd.OutOrStdout(), "Written to", file.Name())
			return exit.For(report.Verdict)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the .json `file` to write, or a folder for qualification.json (default: a new file under runs/)")
	cmd.Flags().StringSliceVar(&scope.Sites, "site", nil, "only at this built-in `site`, or those of a pattern")
	cmd.Flags().StringSliceVar(&scope.Controllers, "controller", nil, "only the defect or conforming controller of this `name` or pattern")
	cmd.Flags().StringVar((*string)(&scope.Depth), "depth", "", "run every conforming controller everywhere at this `depth`: standard or full (default: sweep each at one site)")
	cmd.Flags().BoolVar(&serving, "share", false, "do a share of another process's work")
	_ = cmd.Flags().MarkHidden("share") // fails only for a flag that does not exist
	return cmd
}
