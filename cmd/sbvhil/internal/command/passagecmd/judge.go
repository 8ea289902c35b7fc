package passagecmd

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/passages"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/reports/recording"
)

func init() { menu.Add(menu.Maintainers, newJudgeCommand) }

type judgeFlags struct {
	passageFlags
	mapFile, plant string
	explain        bool
}

func newJudgeCommand() *cobra.Command {
	f := &judgeFlags{}
	cmd := &cobra.Command{
		Use:   "judge FILE --site SITE",
		Short: "Judge the passages in a recording of a PLC, an event recorder or a logic analyser",
		Long: "Judge the passages in a recording: a trace of TIA Portal, TwinCAT Scope or CODESYS, a WinCC log, a list of events or\n" +
			"samples in CSV, a VCD file, or a trace of ours. With a new kind of file, try --explain first.\n\n" + passageExitCodes,
		Example: "  sbvhil judge capture.vcd --site rske/knauber-markt\n" +
			"  sbvhil judge events.csv --explain > channels.yaml\n" +
			"  sbvhil judge events.csv --site rske/knauber-markt --map channels.yaml",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("name one recording, like: sbvhil judge capture.vcd --site SITE")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.judge(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	f.addSiteFlag(cmd)
	cmd.Flags().StringVar(&f.mapFile, "map", "", "a `FILE` that says which channel is which signal, and how exact the times are")
	cmd.Flags().StringVar(&f.plant, "plant", "", "the `NAME` of the plant, in a log of several (default: the site's id or name)")
	cmd.Flags().BoolVar(&f.explain, "explain", false, "judge nothing: show how the file is understood, and print a channel map to start from")
	f.addPassageFlags(cmd)
	return cmd
}

// load needs no site to explain a file.
func (f *judgeFlags) load(cmd *cobra.Command) (t *target.Target, options recording.Options, err error) {
	var badSite error
	if f.site != "" || !f.explain {
		t, badSite = passages.LoadSite(f.site)
	}
	if t != nil {
		options.SiteNames = passages.NamesOf(t.Sites[0])
	}
	if options.Plant = f.plant; cmd.Flags().Changed("map") {
		options.Map, err = recording.LoadMap(f.mapFile)
	}
	return t, options, errors.Join(badSite, err)
}

func (f *judgeFlags) judge(cmd *cobra.Command, path string) error {
	t, options, err := f.load(cmd)
	if err != nil {
		return err
	}
	var file *recording.Recording
	err = hold.UntilInterrupted(cmd.Context(), func() (err error) {
		if f.explain {
			return recording.Explain(cmd.OutOrStdout(), path, options)
		}
		file, err = recording.OpenWith(path, options)
		return err
	}, func(error) {})
	switch {
	case err != nil && cmd.Context().Err() != nil:
		return exit.With(exit.Incomplete, err)
	case err != nil || f.explain:
		return err
	}
	job, err := f.prepare(cmd, t)
	if err != nil {
		return err
	}
	return job.Judge(cmd.Context(), path, file, options.Map)
}
