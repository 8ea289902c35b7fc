package flags

import (
	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
)

// Target name the sites, and the rig or simulated controller that stands for them.
type Target struct {
	Sites       []string
	Rig, Defect string
}

func (f *Target) AddSiteAndRigFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.Sites, "site", nil, "a `SITE`: a built-in id, a pattern like 'rske/*', all, or a site file; may be repeated (on sim: "+target.DefaultSite+")")
	cmd.Flags().StringVar(&f.Rig, "rig", target.SimRig, "a rig `FILE`, or sim for the built-in simulator")
}

func (f *Target) AddDefectFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.Defect, "defect", "", "give the simulator the seeded defect or the variant of this `NAME`")
}

// Load reads and checks the files. Without interactive, an operator's signals count as not wired.
func (f *Target) Load(interactive bool) (*target.Target, error) {
	return target.Load(f.Sites, f.Rig, f.Defect, interactive)
}
