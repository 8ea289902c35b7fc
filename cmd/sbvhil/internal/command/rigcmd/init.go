package rigcmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const rigInitComment = `A rig for %s.

Put in your device's url and each signal's real address. Addresses count from 0, as on the wire:
a manual's 00001 is coil 0, its 10001 discrete 0, its 30001 input 0 and its 40001 holding 0.
Give a signal "delay: 10ms" if a relay or an input filter takes that long.
Delete a signal that is not wired; the rules that need it are then not tested.
On a real road, add the line "field: true".

Beside each signal stands what it means when it is on.`

func newRigInit() *cobra.Command {
	var refs []string
	var name, url, out string
	cmd := &cobra.Command{
		Use:     "init --site SITE",
		Short:   "Write a commented rig file with the signals that a site needs",
		Example: "  sbvhil rig init --site rske/knauber-markt --out lab.yaml",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			chosen, err := sites.Select(refs)
			if err != nil {
				return err
			}
			var ids []string
			var signals []harness.Signal
			for _, s := range chosen {
				ids, signals = append(ids, s.ID), target.WithNew(signals, s.Signals())
			}
			layout := rigs.Template(name, url, signals)
			if err := layout.Check(); err != nil {
				return err
			}
			return writeRigFile(cmd, out, layout.YAML(fmt.Sprintf(rigInitComment, strings.Join(ids, ", "))))
		},
	}
	cmd.Flags().StringArrayVar(&refs, "site", nil, "a built-in `SITE`, a glob of them, or a site file; may be repeated")
	cmd.Flags().StringVar(&name, "name", "lab-1", "the rig's `NAME` in reports")
	cmd.Flags().StringVar(&url, "url", rigs.PlaceholderURL, "the Modbus device's `URL`")
	cmd.Flags().StringVar(&out, "out", "", "write to this new `FILE`, not to standard output")
	_ = cmd.MarkFlagRequired("site") // fails only for a flag that does not exist
	return cmd
}
