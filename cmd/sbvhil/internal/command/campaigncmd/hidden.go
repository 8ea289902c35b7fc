package campaigncmd

import (
	"encoding/json"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/campaign"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/rigs"
)

// A campaign runs no spec and no driver in its own process, so that one which crashes or hangs costs only its row.
func init() {
	menu.Add(menu.Labs, newCampaignEstimateCommand)
	menu.Add(menu.Labs, newCampaignRestCommand)
}

func newCampaignEstimateCommand() *cobra.Command {
	return &cobra.Command{
		Use:     campaign.EstimateCommand,
		Short:   "Read a campaign's row as JSON, and write its rig time in nanoseconds",
		Example: "  sbvhil " + campaign.EstimateCommand + " < row.json",
		Hidden:  true,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var row campaign.Settings
			if err := json.NewDecoder(cmd.InOrStdin()).Decode(&row); err != nil {
				return err
			}
			t, plan, err := planRow(row)
			if err != nil {
				return err
			}
			expected, err := simrun.Estimate(cmd.Context(), plan, t.Wired, nil)
			if err != nil {
				return err
			}
			var total time.Duration
			for _, length := range expected {
				total += length
			}
			return json.NewEncoder(cmd.OutOrStdout()).Encode(total)
		},
	}
}

func newCampaignRestCommand() *cobra.Command {
	var tool flags.RigFile
	cmd := &cobra.Command{
		Use:     campaign.RestCommand + " --rig FILE",
		Short:   "Put a rig to rest, as a campaign does after a run that crashed",
		Example: "  sbvhil " + campaign.RestCommand + " --rig lab.yaml",
		Hidden:  true,
		Args:    flags.NoRigArgument,
		RunE: func(cmd *cobra.Command, _ []string) error {
			rig, err := tool.Load(cmd)
			if err == nil {
				err = refuseFieldRig(rig)
			}
			if err != nil {
				return err
			}
			return hold.Rig(cmd.Context(), rig, tool.Options(cmd), func(bench *rigs.Bench) error { return bench.Rest() })
		},
	}
	tool.AddFlags(cmd)
	return cmd
}
