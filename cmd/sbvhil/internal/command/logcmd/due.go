package logcmd

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/reports/logbook"
	"github.com/sbvhil/sbvhil/reports/logbook/due"
)

func init() { menu.Add(menu.Maintainers, newDueCommand) }

func newDueCommand() *cobra.Command {
	var f shelfFlags
	var on typedDate
	var all bool
	cmd := &cobra.Command{
		Use:   "due",
		Short: "List the inspections that are due or overdue, and the open faults",
		Long: "List what the logbook shows to be due by the SbV's intervals of 1, 3, 6, 12 and 24 months, and by its set days.\n" +
			"What was never done is due. A simulated, failed or incomplete run counts as no inspection.\n" +
			"A rule that failed stays listed until the same case passes, or until the rule passes after a repair.\n\n" +
			"Exits 0 if nothing needs doing, 1 if something is due, overdue, failed or an open fault,\n" +
			"and 2 for bad input or a damaged logbook.",
		Example: "  sbvhil due\n  sbvhil due --site 'rske/*' --on 31.1.2027",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			books, err := f.books(cmd.Context())
			var outcome error
			for i, book := range slices.DeleteFunc(books, func(b *logbook.Book) bool { return b.Unsound }) {
				list := due.On(cmp.Or(on.Time, time.Now()), book)
				separate(cmd, i)
				if err = errors.Join(err, list.Write(cmd.OutOrStdout(), all)); !list.Clear() {
					outcome = exit.With(exit.Fail, nil)
				}
			}
			return cmp.Or(err, outcome)
		},
	}
	f.addForReading(cmd)
	cmd.Flags().Var(&on, "on", "the day to ask about, such as 31.1.2027 (default: today)")
	cmd.Flags().BoolVar(&all, "all", false, "also list what is not due yet, with its date")
	return cmd
}
