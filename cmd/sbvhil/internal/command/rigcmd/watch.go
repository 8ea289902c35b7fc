package rigcmd

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/rigwatch"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

type watchFlags struct {
	flags.RigFile
	flags.Page
	limit flags.Duration
	site  string
}

func newRigWatch() *cobra.Command {
	f := &watchFlags{}
	cmd := &cobra.Command{
		Use:   "watch --rig FILE",
		Short: "Show the sensed signals and their edges as they come, driving nothing",
		Example: "  sbvhil rig watch --rig lab.yaml\n  sbvhil rig watch --rig lab.yaml --for 2min > edges.txt\n" +
			"  sbvhil rig watch --rig lab.yaml --ui --site rske/knauber-markt",
		Args: flags.NoRigArgument,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.watch(cmd) },
	}
	f.AddFlags(cmd)
	cmd.Flags().Var(&f.limit, "for", "stop after this time, not only on Ctrl-C")
	f.AddPageFlags(cmd)
	cmd.Flags().StringVar(&f.site, "site", "", "with --ui: the `SITE` that the page draws, a built-in id or a site file")
	return cmd
}

func (f *watchFlags) watch(cmd *cobra.Command) error {
	drawn, badSite := f.loadSite()
	rig, badRig := f.Load(cmd)
	if err := errors.Join(badSite, badRig); err != nil {
		return err
	}
	options := f.Options(cmd)
	options.Passive = true
	return f.WithPage(cmd, "", func(page *livepage.Page) error {
		page.Begin(&record.Run{Rig: rig.Record()})
		err := hold.Rig(cmd.Context(), rig, options, func(bench *rigs.Bench) error {
			page.Show(cmd.Context(), drawn, bench.Bench)
			return rigwatch.Follow(cmd.Context(), bench, rigwatch.NewDisplay(cmd.OutOrStdout(), bench), time.Duration(f.limit))
		})
		page.End(livepage.Ending{Rest: livepage.Undriven, Trouble: err})
		return err
	})
}

// loadSite gives nil if none is named.
func (f *watchFlags) loadSite() (*site.Site, error) {
	switch {
	case f.site == "":
		return nil, nil
	case !f.WantsPage():
		return nil, errors.New("--site is for the diagram of --ui; add that, or leave it out")
	}
	return sites.Load(f.site)
}
