package reportcmd

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func init() { menu.Add(menu.Commissioning, newChecklistCommand) }

type checklistOptions struct {
	answers, site, by string
	template          bool
	lang              reports.Language
}

func newChecklistCommand() *cobra.Command {
	var o checklistOptions
	cmd := &cobra.Command{
		Use:   "checklist [DIR]",
		Short: "Answer the checks that only a person can make, for a run's protocol",
		Long: "Answer the checks that only a person can make: at the terminal, or from a file. Readings are judged against\n" +
			"their limits, and the reports are made again. Items without an answer are printed as open.\n\n" +
			"Exits 1 if an item stands as failed.",
		Example: "  sbvhil checklist runs/knauber\n" +
			"  sbvhil checklist --template --site rske/knauber-markt --lang de > checks.yaml\n" +
			"  sbvhil checklist runs/knauber --answers checks.yaml",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case o.template:
				return o.printTemplate(cmd, args)
			case len(args) == 0:
				return errors.New("name a run folder, or use --template")
			default:
				return exit.ForFolder(o.answer(cmd, args[0]))
			}
		},
	}
	cmd.Flags().StringVar(&o.answers, "answers", "", "read the answers from this `file`")
	cmd.Flags().BoolVar(&o.template, "template", false, "print a file of answers to fill in, for DIR or --site")
	cmd.Flags().StringVar(&o.site, "site", "", "the `site` that was checked, if the run has several")
	cmd.Flags().StringVar(&o.by, "by", "", "`name` of who made the checks (default: the run's engineer)")
	cmd.Flags().Var(&o.lang, "lang", "language of the questions and reports (default: the run's)")
	cmd.MarkFlagsMutuallyExclusive("answers", "template")
	return cmd
}

func (o checklistOptions) printTemplate(cmd *cobra.Command, args []string) error {
	var chosen record.Site
	if len(args) > 0 {
		run, err := reports.Open(args[0])
		if err != nil {
			return err
		}
		if chosen, err = checklist.Choose(run.Sites, o.site); err != nil {
			return err
		}
		o.lang = cmp.Or(o.lang, reports.Language(run.Language))
	} else if o.site != "" {
		s, err := sites.Load(o.site)
		if err != nil {
			return err
		}
		if chosen, err = checklist.Choose([]record.Site{checklist.SiteOf(s)}, ""); err != nil {
			return err
		}
	}
	return checklist.Template(cmd.OutOrStdout(), chosen, o.lang)
}

func (o checklistOptions) answer(cmd *cobra.Command, dir string) error {
	folder, err := reports.Reopen(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := o.collect(cmd, folder); err != nil {
		return err
	}
	if err := folder.Publish(o.lang); err != nil {
		return err
	}
	run := folder.Run()
	if checklist.WriteSummary(cmd.OutOrStdout(), run, cmp.Or(o.lang, reports.Language(run.Language))) {
		err = exit.With(exit.Fail, nil)
	}
	nameDocuments(cmd.OutOrStdout(), dir)
	return err
}

func (o checklistOptions) collect(cmd *cobra.Command, folder *reports.Folder) error {
	keep := func(checks ...record.Check) error {
		for i := range checks {
			checks[i].By = cmp.Or(o.by, checks[i].By)
		}
		return folder.AddChecks(checks...)
	}
	run := folder.Run()
	if o.answers == "" || o.site != "" {
		chosen, err := checklist.Choose(run.Sites, o.site)
		if err != nil {
			return err
		}
		run.Sites = []record.Site{chosen}
	}
	if o.answers == "" {
		interview := checklist.Interview{In: cmd.InOrStdin(), Out: cmd.OutOrStdout(), Language: cmp.Or(o.lang, reports.Language(run.Language)), Keep: keep}
		return interview.Ask(cmd.Context(), checklist.Entries(run.Sites[0], run.Checks))
	}
	checks, err := checklist.LoadFor(o.answers, run.Sites)
	if err != nil {
		return err
	}
	return keep(checks...)
}
