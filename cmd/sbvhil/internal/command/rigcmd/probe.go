package rigcmd

import (
	"cmp"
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
		Long: "Reach each device, measure how fast and how fresh its answers are, and print the lines that the rig file lacks.\n" +
			"Say for each site which rules the rig can resolve, and whether it is fast enough for the wheel pulses.\n\n" +
			"Each output is driven for a moment, to see that it follows. On a field rig nothing is driven without --secured.\n\n" +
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
			options.Probing = true
			secured, _ := cmd.Flags().GetBool("secured")
			if options.Passive = rig.Field() && !secured; options.Passive {
				fmt.Fprintln(cmd.ErrOrStderr(), "This is a field rig, so no output is tried. Once line and road are secured, add --secured.")
			}
			return hold.Rig(cmd.Context(), rig, options, func(bench *rigs.Bench) error {
				var untried error
				if !options.Passive {
					untried = bench.TryOutputs(chosen...)
				}
				probe, err := bench.Probe(target.Demands(chosen, nil)...)
				if err != nil {
					return cmp.Or(untried, err)
				}
				if fmt.Fprint(cmd.OutOrStdout(), probe); untried == nil && !probe.Fit() {
					return errors.New("this rig cannot give every rule a verdict")
				}
				return untried
			})
		},
	}
	tool.AddFlags(cmd)
	tool.AddSecuredFlag(cmd)
	cmd.Flags().StringArrayVar(&refs, "site", nil, "a built-in `SITE`, a glob of them, or a site file; may be repeated")
	return cmd
}
