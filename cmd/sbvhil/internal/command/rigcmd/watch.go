package rigcmd

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/rigwatch"
	"github.com/sbvhil/sbvhil/rigs"
)

func newRigWatch() *cobra.Command {
	var tool flags.RigFile
	var limit flags.Duration
	cmd := &cobra.Command{
		Use:     "watch --rig FILE",
		Short:   "Show the sensed signals and their edges as they come, driving nothing",
		Example: "  sbvhil rig watch --rig lab.yaml\n  sbvhil rig watch --rig lab.yaml --for 2min > edges.txt",
		Args:    flags.NoRigArgument,
		RunE: func(cmd *cobra.Command, _ []string) error {
			rig, err := tool.Load(cmd)
			if err != nil {
				return err
			}
			options := tool.Options(cmd)
			options.Passive = true
			return hold.Rig(cmd.Context(), rig, options, func(bench *rigs.Bench) error {
				return rigwatch.Follow(cmd.Context(), bench, rigwatch.NewDisplay(cmd.OutOrStdout(), bench), time.Duration(limit))
			})
		},
	}
	tool.AddFlags(cmd)
	cmd.Flags().Var(&limit, "for", "stop after this time, not only on Ctrl-C")
	return cmd
}
