package logcmd

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

type logChecks struct {
	shelfFlags
	by string
	at typedDate
}

func newLogChecksCommand() *cobra.Command {
	var o logChecks
	cmd := &cobra.Command{
		Use:   "checks [FILE]",
		Short: "Enter checklist answers that belong to no run",
		Long: "Enter checklist answers from a file, or without one at the terminal.\n" +
			"`sbvhil checklist --template --site SITE` prints a file to fill in.\n\n" +
			"Exits 1 if an item failed. It is entered all the same.",
		Example: "  sbvhil log checks --site rske/knauber-markt --by 'Prüfer 1'\n" +
			"  sbvhil log checks --site rske/knauber-markt checks.yaml",
		Args: cobra.MaximumNArgs(1),
		RunE: o.run,
	}
	o.addForWriting(cmd)
	cmd.Flags().StringVar(&o.by, "by", "", "the `NAME` of who made the checks (default: as the file says)")
	cmd.Flags().Var(&o.at, "at", "when the checks were made (default: as the file says, or now)")
	return cmd
}

func (o *logChecks) run(cmd *cobra.Command, args []string) error {
	site, err := o.oneSite(cmd.Context())
	if err != nil {
		return err
	}
	checks, err := o.collect(cmd, site.Record(), args)
	if err != nil {
		return err
	}
	e := logbook.Entry{Kind: logbook.KindChecks, Site: site, Checks: checks}
	for i, check := range checks {
		e.At, e.By = cmp.Or(o.at.Time, check.At), cmp.Or(o.by, check.By)
		checks[i].At, checks[i].By = e.At, e.By
	}
	// Ctrl-C ends the questions, and the answers so far are still entered.
	cmd.SetContext(context.WithoutCancel(cmd.Context()))
	if err := o.enter(cmd, e); err != nil || !slices.ContainsFunc(checks, func(c record.Check) bool { return c.Outcome == record.Failed }) {
		return err
	}
	return exit.With(exit.Fail, errors.New(o.lang.Say("an item failed: `sbvhil due` lists it until it is answered again")))
}

func (o *logChecks) collect(cmd *cobra.Command, s record.Site, files []string) (checks []record.Check, err error) {
	if len(files) > 0 {
		return checklist.LoadFor(files[0], []record.Site{s})
	}
	if _, err := checklist.Choose([]record.Site{s}, ""); err != nil {
		return nil, err
	}
	if logbook.Earlier(time.Now(), o.at.Time) {
		return nil, errors.New("--at lies in the future: give the day of the checks")
	}
	interview := checklist.Interview{In: cmd.InOrStdin(), Out: cmd.OutOrStdout(), Language: o.lang, Keep: func(given ...record.Check) error {
		checks = append(checks, given...)
		return nil
	}}
	err = interview.Ask(cmd.Context(), checklist.Entries(s, nil))
	return checks, err
}
