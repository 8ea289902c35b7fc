package simcmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/kit"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func init() { menu.Add(menu.Vendors, newKitCommand) }

func newKitCommand() *cobra.Command {
	var ref, out string
	cmd := &cobra.Command{
		Use:   "kit [--site SITE] --out DIR",
		Short: "Write a folder in which C firmware, a sketch or an AVR binary is tested in lockstep",
		Long: "The folder has a small server for the site's signals, an example controller and a Makefile.\n" +
			"`make test` in it needs only make, a C compiler, and sbvhil on the path.",
		Example: "  sbvhil kit --out kit && make -C kit test\n  sbvhil kit --site generic/eow --out points-kit",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			chosen, err := sites.Select([]string{ref})
			if err != nil {
				return err
			}
			if len(chosen) != 1 {
				return fmt.Errorf("a kit is for one site, and %q names %d; name one", ref, len(chosen))
			}
			k, err := kit.New(chosen[0])
			if err == nil {
				err = k.Write(out)
			}
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "The kit for %s is in %s. Run `make test` there.\n", chosen[0].ID, out)
			if k.Caveat != "" {
				fmt.Fprintln(cmd.OutOrStdout(), k.Caveat)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&ref, "site", "rske/knauber-markt", "a built-in `SITE`, or a site file")
	cmd.Flags().StringVar(&out, "out", "", "the new `DIR` to write")
	_ = cmd.MarkFlagRequired("out") // fails only for a flag that does not exist
	return cmd
}
