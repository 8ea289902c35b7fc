package simcmd

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/qualify"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
)

func init() { menu.Add(menu.Commissioning, newQualifyCommand) }

func newQualifyCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "qualify",
		Short: "Show that the specs catch seeded defects and pass conforming controllers",
		Long: "Runs the specs against the simulator with one defect at a time, and against controllers that differ wherever the SbV allows.\n" +
			"Prints the rule × defect matrix and writes it as JSON. Exits 1 if a defect survives, a rule has never failed,\n" +
			"or a conforming controller gets anything but a pass. This is evidence for an assessor, and no certification.",
		Example: "  sbvhil qualify\n  sbvhil qualify --out qualification.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			file, err := createQualification(out)
			if err != nil {
				return err
			}
			report, err := qualify.Run(cmd.Context())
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
	return cmd
}

// createQualification claims the file before the work begins, and never takes an earlier one.
func createQualification(out string) (*os.File, error) {
	switch {
	case out == "":
		out = filepath.Join("runs", time.Now().Format("qualification-20060102-150405.000.json"))
	case filepath.Ext(out) != ".json":
		out = filepath.Join(out, "qualification.json")
	}
	if err := os.MkdirAll(filepath.Dir(out), 0o777); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(out, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, os.ErrExist) {
		return nil, fmt.Errorf("%s exists already and is never overwritten; name another with --out", out)
	}
	return file, err
}
