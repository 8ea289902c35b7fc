// Package runcmd is the run command.
package runcmd

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/runjob"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/specs"
)

func init() { menu.Add(menu.Everyone, newRunCommand) }

type runFlags struct {
	flags.Target
	flags.Recording
	flags.RigAccess
	flags.Page
	exploreFlags
	selection record.Selection
	depth     string
	retries   int
	planOnly  bool
	resume    string
	checklist string
}

func newRunCommand() *cobra.Command {
	f := &runFlags{}
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Judge a controller against a site's rules, and write the run folder",
		Long: `Judge a controller against a site's rules, and write the run folder.

Exit codes:
  0  every selected rule that applies passed, and there was at least one
  1  a rule failed
  2  bad usage or a bad file; no device was touched
  3  nothing failed, but something was inconclusive or not tested,
     the rig failed or was busy, or the run was interrupted`,
		Example: `  sbvhil run                                       # on the built-in simulator
  sbvhil run --ui                                  # the same, slowly, in a browser
  sbvhil run --site rske/knauber-markt --rig lab.yaml --plan
  sbvhil run --site rske/knauber-markt --rig lab.yaml --serial 0815 --lang de
  sbvhil run --site site.yaml --rig lab.yaml --rule switch-off --repeat 10
  sbvhil run --site site.yaml --rig lockstep.yaml --fail-fast
  sbvhil run --resume runs/20261220-081500-k3v7q2xa`,
		Args: flags.Only,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	set := cmd.Flags()
	set.SortFlags = false
	f.AddSiteAndRigFlags(cmd)
	f.AddDefectFlag(cmd)
	set.Var((*flags.IDs)(&f.selection.Rules), "rule", "run only the rule with this `ID`; may be repeated")
	set.Var((*flags.IDs)(&f.selection.Skip), "skip", "leave out the rule with this `ID`; may be repeated")
	set.StringVar(&f.selection.Profile, "profile", "", "run the subset of this `NAME`: monthly is a train from each direction and the reset time")
	set.StringVar(&f.depth, "depth", "", "the `DEPTH`: standard is the sign-off, full adds the sweep (default: full in lockstep without --rule and --profile, else standard)")
	set.BoolVar(&f.selection.FailFast, "fail-fast", false, "end the run after the first failure, with all reports")
	set.IntVar(&f.selection.Repeat, "repeat", 1, "run every case `N` times, and show each measurement's spread")
	set.IntVar(&f.retries, "retry", 0, "repeat a case up to `N` times if the rig made it inconclusive; never a failure")
	set.BoolVar(&f.planOnly, "plan", false, "list the cases and their duration; touch no device and write nothing")
	set.StringVar(&f.resume, "resume", "", "go on with the run in `DIR`, with its sites, rig and selection")
	f.AddPageFlags(cmd)
	f.addExploreFlags(cmd)
	f.AddWaitFlag(cmd)
	f.AddSecuredFlag(cmd)
	f.AddRecordFlags(cmd)
	set.StringVar(&f.checklist, "checklist", "", "a `FILE` of answers to the checks that only a person can make")
	cmd.MarkFlagsMutuallyExclusive("resume", "out")
	return cmd
}

// run does whatever can be bad usage first, so that exit 2 means that no device was touched.
func (f *runFlags) run(cmd *cobra.Command) error {
	job, err := f.prepare(cmd)
	if err != nil {
		return err
	}
	if f.planOnly {
		return job.ShowPlan(cmd.Context())
	}
	if err := f.CheckOut(); err != nil {
		return err
	}
	return f.WithPage(cmd, f.Lang, func(page *livepage.Page) error {
		job.Page = page
		return f.start(cmd, job)
	})
}

func (f *runFlags) start(cmd *cobra.Command, job *runjob.Job) (err error) {
	if job.File != nil {
		if job.Record.Rig.Secured, err = f.ConfirmSecured(cmd, job.File, job.Record.Identity.Engineer); err != nil {
			return err
		}
	}
	var folder *reports.Folder
	if f.resume != "" {
		folder, err = reports.Resume(f.resume, job.Record)
	} else {
		folder, err = reports.Create(f.Out, job.Record, job.Inputs)
	}
	if err != nil {
		return err
	}
	return job.Play(cmd.Context(), folder)
}

// prepare reads and checks everything that the user gave.
func (f *runFlags) prepare(cmd *cobra.Command) (*runjob.Job, error) {
	if cmd.Flags().Changed("depth") && f.depth == "" { // an unset variable in a CI job must not drop the sweep
		return nil, errors.New("--depth is empty; write standard or full")
	}
	f.selection.Profile = strings.ToLower(f.selection.Profile)
	identity, err := f.Identity()
	if err = cmp.Or(err, flags.CheckRange("repeat", f.selection.Repeat, 1, flags.MostRounds), flags.CheckRange("retry", f.retries, 0, flags.MostRetries)); err != nil {
		return nil, err
	}
	job := &runjob.Job{Console: f.Console(cmd), Language: f.Lang, Retries: f.retries, Options: f.Options(cmd)}
	if cmd.Flags().Changed("resume") {
		if job.Earlier, err = f.takeUp(cmd, identity); err != nil {
			return nil, err
		}
	}
	if job.Target, err = f.Load(hold.IsTerminal(cmd.InOrStdin()) || f.WantsPage()); err != nil {
		return nil, f.explainResume(err)
	}
	if err := job.NeedSites(); err != nil {
		return nil, err
	}
	if err := f.makePlan(job); err != nil {
		return nil, err
	}
	if f.checklist != "" {
		if job.Checks, err = checklist.Load(f.checklist, job.Sites...); err != nil {
			return nil, err
		}
	}
	job.Record, job.Inputs = job.Describe(job.Plan)
	job.Record.Identity, job.Record.Language = identity, string(f.Lang)
	job.Record.Selection, job.Record.Selection.Sites = f.selection, job.Refs
	return job, nil
}

// makePlan decides what is played. Every other way to choose cases belongs here.
func (f *runFlags) makePlan(job *runjob.Job) (err error) {
	if job.Exploration, err = f.exploration(job.Target); err != nil {
		return err
	}
	if e := job.Exploration; e != nil {
		job.Plan = e.Explorer.Plan(e.Scenarios...)
		return nil
	}
	if f.selection.Depth, err = job.Depth(f.depth, f.selection); err != nil {
		return err
	}
	job.Plan, err = specs.NewPlan(job.Sites, f.selection, job.Clock(), job.Wired)
	return err
}
