// Package logcmd holds the commands of the logbook: log, due and trend.
package logcmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

func init() { menu.Add(menu.Maintainers, newLogCommand) }

func newLogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "log",
		Short: "Keep each site's logbook of runs, checks, faults and repairs (Störungs- und Prüfungsbuch)",
		Example: "  sbvhil log add runs/knauber\n" +
			"  sbvhil log fault --site rske/knauber-markt --at '3.11.2026 06:40' ÜS 1 stays dark\n" +
			"  sbvhil log show",
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("say what to do: sbvhil log add, checks, fault, repair, correct or show")
		},
	}
	cmd.AddCommand(newLogAddCommand(), newLogChecksCommand(), newLogFaultCommand(), newLogRepairCommand(), newLogCorrectCommand(), newLogShowCommand())
	return cmd
}

func newLogAddCommand() *cobra.Command {
	var f shelfFlags
	var at typedDate
	cmd := &cobra.Command{
		Use:   "add DIR...",
		Short: "Enter runs, with their measurements and checklist answers",
		Long: "Enter each run in the logbook of every site that it tested. Its folder must be intact.\n" +
			"Adding a run twice changes nothing, unless it was resumed or got more answers since.",
		Example: "  sbvhil log add runs/knauber\n  sbvhil log add runs/* --logbook /srv/logbook",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, dirs []string) (err error) {
			for _, dir := range dirs {
				entries, unfit := logbook.ReadRun(dir)
				err = errors.Join(err, unfit)
				for _, e := range entries {
					err = errors.Join(err, f.enterRun(cmd, e, at))
				}
			}
			return err
		},
	}
	f.addPlace(cmd)
	cmd.Flags().Var(&at, "at", "for a run that judged a recording: when that was recorded (default: its own date)")
	return cmd
}

func (f *shelfFlags) enterRun(cmd *cobra.Command, e logbook.Entry, at typedDate) (err error) {
	if !at.IsZero() {
		if e, err = e.RecordedOn(at.Time); err != nil {
			return err
		}
	}
	return f.enter(cmd, e)
}

func (f *shelfFlags) enter(cmd *cobra.Command, e logbook.Entry) error {
	e, added, err := f.shelf().Add(cmd.Context(), e)
	if err != nil {
		return err
	}
	fmt.Fprint(cmd.OutOrStdout(), e.Receipt(f.shelf(), added, f.lang))
	return nil
}

func newLogShowCommand() *cobra.Command {
	var f shelfFlags
	var full bool
	cmd := &cobra.Command{
		Use:     "show",
		Short:   "List the entries, and check that none was changed or removed",
		Long:    "List the entries. A logbook in which one was changed or removed is listed up to that place, and the exit code is 2.",
		Example: "  sbvhil log show --site rske/knauber-markt",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			books, err := f.books(cmd.Context())
			for i, book := range books {
				separate(cmd, i)
				err = errors.Join(err, book.Show(cmd.OutOrStdout(), full))
			}
			return err
		},
	}
	f.addForReading(cmd)
	cmd.Flags().BoolVarP(&full, "verbose", "v", false, "also list hashes, every result and every answer")
	return cmd
}

// separate puts an empty line before each site but the first.
func separate(cmd *cobra.Command, index int) {
	if index > 0 {
		fmt.Fprintln(cmd.OutOrStdout())
	}
}
