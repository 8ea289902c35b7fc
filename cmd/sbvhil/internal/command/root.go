// Package command is the root of the command line. The packages below it hold flags and wiring, one file for each command.
package command

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "sbvhil",
		Short: "Test level-crossing and points controllers against the operating rule books (SbV)",
		Example: "  sbvhil run                                            # on the built-in simulator\n" +
			"  sbvhil run --site rske/knauber-markt --rig lab.yaml   # on your rig",
		Version:           version.Tool(),
		PersistentPreRunE: refuseEmptyOut,
		SilenceUsage:      true,
		SilenceErrors:     true,
	}
	root.SetVersionTemplate(version.Line() + "\n")
	root.SetFlagErrorFunc(explainFlagError)
	menu.Fill(root)
	addHelpAndCompletion(root)
	return root
}

// Main runs the command line and returns the exit code.
func Main() int {
	ctx, stop := hold.OutliveSignals()
	defer stop()
	err := exit.Guarded(func() error { return newRoot().ExecuteContext(ctx) })
	if err != nil && err.Error() != "" {
		fmt.Fprintln(os.Stderr, "sbvhil:", err)
	}
	return int(exit.CodeOf(err))
}
