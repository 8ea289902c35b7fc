package flags

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/reports"
)

// Recording say where a run is recorded, and what its documents state.
type Recording struct {
	Out     string
	Lang    reports.Language
	verbose bool
	Who
}

func (f *Recording) AddRecordFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.Out, "out", "", "the run folder, a new or empty `DIR` (default: a new folder under runs/)")
	cmd.Flags().Var(&f.Lang, "lang", "the language of the protocol, the report and the findings shown here (default en)")
	cmd.Flags().BoolVarP(&f.verbose, "verbose", "v", false, "a line for every rule, however many sites there are")
	f.AddIdentityFlags(cmd)
	f.addFollowsFlag(cmd)
}

// CheckOut finds a folder that is taken before anybody is asked to secure a road. Only creating it makes sure.
func (f *Recording) CheckOut() error {
	present, err := os.ReadDir(f.Out)
	switch {
	case len(present) > 0:
		return fmt.Errorf("--out %s is not empty, and an earlier run is never overwritten: name a new folder, or go on with that run by --resume", f.Out)
	case f.Out == "" || errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return fmt.Errorf("--out cannot be a run folder: %w", err)
	}
	return nil
}

func (f *Recording) Console(cmd *cobra.Command) *console.Console {
	c := console.New(cmd.OutOrStdout())
	c.Verbose = f.verbose
	return c
}
