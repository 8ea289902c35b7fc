package passagecmd

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/passages"
	"github.com/sbvhil/sbvhil/reports/recording"
)

func init() { menu.Add(menu.Maintainers, newJudgeCommand) }

type judgeFlags struct {
	passageFlags
	mapFile string
}

func newJudgeCommand() *cobra.Command {
	f := &judgeFlags{}
	cmd := &cobra.Command{
		Use:   "judge FILE --site SITE",
		Short: "Judge the passages in a recording: a trace of ours, or a logic analyser's or event recorder's VCD or CSV",
		Long:  "Judge the passages in a recording: a trace of ours, or a logic analyser's or event recorder's VCD or CSV.\n\n" + passageExitCodes,
		Example: "  sbvhil judge capture.vcd --site rske/knauber-markt\n" +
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
	f.addPassageFlags(cmd)
	return cmd
}

func (f *judgeFlags) judge(cmd *cobra.Command, path string) (err error) {
	t, badSite := passages.LoadSite(f.site)
	var mapping *recording.Map
	if cmd.Flags().Changed("map") {
		mapping, err = recording.LoadMap(f.mapFile)
	}
	if err := errors.Join(badSite, err); err != nil {
		return err
	}
	var file *recording.Recording
	if err := hold.UntilInterrupted(cmd.Context(), func() (err error) {
		file, err = recording.Open(path, mapping)
		return err
	}, func(error) {}); err != nil && cmd.Context().Err() != nil {
		return exit.With(exit.Incomplete, err)
	} else if err != nil {
		return err
	}
	job, err := f.prepare(cmd, t)
	if err != nil {
		return err
	}
	return job.Judge(cmd.Context(), path, file, mapping)
}
