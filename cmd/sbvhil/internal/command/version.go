package command

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
)

// release is set by -ldflags "-X github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command.release=v1.2.3".
var release string

func init() {
	version.Release = release
	menu.Add(menu.Everyone, func() *cobra.Command {
		return &cobra.Command{
			Use:     "version",
			Short:   "Show the version, which every report also states",
			Example: "  sbvhil version",
			Args:    cobra.NoArgs,
			Run:     func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), version.Line()) },
		}
	})
}
