package logcmd

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/reports/logbook"
)

// wordedEntry is an entry whose arguments are a person's own words.
type wordedEntry struct {
	shelfFlags
	entry logbook.Entry
	at    typedDate
}

func (w *wordedEntry) addFlags(cmd *cobra.Command, when string) {
	w.addForWriting(cmd)
	cmd.Flags().Var(&w.at, "at", when)
	cmd.Flags().StringVar(&w.entry.By, "by", "", "the `NAME` of who makes the entry")
}

func (w *wordedEntry) run(cmd *cobra.Command, words []string) (err error) {
	w.entry.Text, w.entry.At = strings.Join(words, " "), w.at.Time
	if w.entry.Site, err = w.oneSite(cmd.Context()); err != nil {
		return err
	}
	return w.enter(cmd, w.entry)
}

func newLogFaultCommand() *cobra.Command {
	w := &wordedEntry{entry: logbook.Entry{Kind: logbook.KindFault}}
	cmd := &cobra.Command{
		Use:     "fault WORDS...",
		Short:   "Enter a fault, which stays open until its repair is entered",
		Example: "  sbvhil log fault --site rske/knauber-markt --at '3.11.2026 06:40' --by Zugleiter ÜS 1 stays dark",
	}
	withWords(cmd, w.run)
	w.addFlags(cmd, "when the fault was found, such as '3.11.2026 06:40' (default: now)")
	return cmd
}

func newLogRepairCommand() *cobra.Command {
	w := &wordedEntry{entry: logbook.Entry{Kind: logbook.KindRepair}}
	cmd := &cobra.Command{
		Use:     "repair WORDS...",
		Short:   "Enter the repair of an open fault, or of what failed in a run",
		Example: "  sbvhil log repair --site rske/knauber-markt --fault 7 --at '3.11.2026 09:15' lamp of S2 changed",
	}
	withWords(cmd, w.run)
	w.addFlags(cmd, "when it was repaired, such as '3.11.2026 09:15' (default: now)")
	cmd.Flags().IntVar(&w.entry.Refers, "fault", 0, "the `NUMBER` of the entry of the fault or failed run, if there are several")
	return cmd
}

func newLogCorrectCommand() *cobra.Command {
	w := &wordedEntry{entry: logbook.Entry{Kind: logbook.KindCorrection}}
	cmd := &cobra.Command{
		Use:   "correct NUMBER WORDS...",
		Short: "Put an entry right with a further one: remark on it, give its true time, or withdraw it",
		Example: "  sbvhil log correct 7 --site rske/knauber-markt it was ÜS 2, not ÜS 1\n" +
			"  sbvhil log correct 7 --site rske/knauber-markt --at '2.11.2026 06:40' wrong day\n" +
			"  sbvhil log correct 9 --site rske/knauber-markt --withdraw belongs to another crossing",
	}
	withWords(cmd, func(cmd *cobra.Command, args []string) (err error) {
		switch {
		case len(args) == 0:
			return errors.New("name the entry by its number: `sbvhil log show` lists them")
		case w.entry.Withdraws && !w.at.IsZero():
			return errors.New("give either --at or --withdraw, not both")
		}
		if w.entry.Refers, err = strconv.Atoi(args[0]); err != nil {
			return fmt.Errorf("%q is not the number of an entry: `sbvhil log show` lists them", args[0])
		}
		return w.run(cmd, args[1:])
	})
	w.addFlags(cmd, "the time that the entry should have had")
	cmd.Flags().BoolVar(&w.entry.Withdraws, "withdraw", false, "the entry stays in the book, but no longer counts")
	return cmd
}
