package rigcmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func newRigProbe() *cobra.Command {
	var tool flags.RigFile
	var refs []string
	cmd := &cobra.Command{
		Use:   "probe --rig FILE",
		Short: "Reach each device, measure it, and say which rules the rig can resolve",
		Long: "Reach each device, measure round trips and gaps in sampling, and say for each site which rules the rig can resolve\n" +
			"and whether it is fast enough for the wheel pulses. No signal is driven away from rest.\n\n" +
			"The exit code is 3 if a device is busy or unreachable, or if a run could not give every rule a verdict.",
		Example: "  sbvhil rig probe --rig lab.yaml --site rske/knauber-markt",
		Args:    flags.NoRigArgument,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			var chosen []*site.Site
			if len(refs) > 0 {
				if chosen, err = sites.Select(refs); err != nil {
					return err
				}
			}
			rig, err := tool.Load(cmd)
			if err != nil {
				return err
			}
			options := tool.Options(cmd)
			options.Passive = rig.Field() // nobody has confirmed that the road is secured
			return hold.Rig(cmd.Context(), rig, options, func(bench *rigs.Bench) error {
				probe, err := bench.Probe(target.Demands(chosen, nil)...)
				if err != nil {
					return err
				}
				if fmt.Fprint(cmd.OutOrStdout(), probe); !probe.Fit() {
					return errors.New("this rig cannot give every rule a verdict")
				}
				return nil
			})
		},
	}
	tool.AddFlags(cmd)
	cmd.Flags().StringArrayVar(&refs, "site", nil, "a built-in `SITE`, a glob of them, or a site file; may be repeated")
	return cmd
}
