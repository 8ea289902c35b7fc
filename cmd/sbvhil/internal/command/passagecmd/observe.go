package passagecmd

import (
	"errors"
	"math"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/passages"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/rigs"
)

func init() { menu.Add(menu.Maintainers, newObserveCommand) }

type observeFlags struct {
	passageFlags
	flags.RigFile
	flags.Page
	limit    flags.Duration
	passages int
}

func newObserveCommand() *cobra.Command {
	f := &observeFlags{}
	cmd := &cobra.Command{
		Use:   "observe --site SITE --rig FILE",
		Short: "Judge real passages at a level crossing as they come, driving nothing",
		Long: "Judge real passages at a level crossing as they come, driving nothing.\n" +
			"It ends after --for or --passages, or on Ctrl-C, and then writes the reports.\n\n" + passageExitCodes,
		Example: "  sbvhil observe --site rske/knauber-markt --rig field.yaml --passages 2\n" +
			"  sbvhil observe --site rske/knauber-markt --rig field.yaml --for 48h",
		Args: flags.Only,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.observe(cmd) },
	}
	cmd.Flags().SortFlags = false
	f.addSiteFlag(cmd)
	f.AddFlags(cmd)
	cmd.Flags().Var(&f.limit, "for", "stop after this time")
	cmd.Flags().IntVar(&f.passages, "passages", 0, "stop after `N` passages")
	f.AddPageFlags(cmd)
	f.addPassageFlags(cmd)
	return cmd
}

func (f *observeFlags) observe(cmd *cobra.Command) error {
	if strings.EqualFold(f.Path, target.SimRig) {
		return errors.New("no trains run on the built-in simulator; `sbvhil sim --write-rig FILE` serves one that can be observed while `sbvhil run` plays them")
	}
	if err := flags.CheckRange("passages", f.passages, 1, math.MaxInt32); err != nil && cmd.Flags().Changed("passages") {
		return err
	}
	t, badSite := passages.LoadSite(f.site)
	file, badRig := rigs.LoadPassive(f.Path)
	if err := errors.Join(badSite, badRig); err != nil {
		return err
	}
	t.File = file
	job, err := f.prepare(cmd, t)
	if err != nil {
		return err
	}
	return f.WithPage(cmd, f.Lang, func(page *livepage.Page) error {
		return job.Observe(cmd.Context(), f.Options(cmd), passages.Until{Time: time.Duration(f.limit), Passages: f.passages}, page)
	})
}
