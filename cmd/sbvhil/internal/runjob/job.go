// Package runjob plays a run that has passed every check.
package runjob

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/recorder"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs"
)

// Job is a run that has passed every check.
type Job struct {
	*target.Target
	Console *console.Console
	Plan    *specs.Plan
	// Record is the run as it would start today, and Earlier the one that is resumed, if any.
	Record, Earlier *record.Run
	Inputs          reports.Inputs
	Checks          []record.Check
	Language        reports.Language
	Retries         int
	// Options open the rig, if there is one.
	Options rigs.Options
	// Page is nil unless the run is watched in a browser.
	Page *livepage.Page
	// Exploration is nil where the catalogue's cases are played.
	Exploration *Exploration

	dir string
	rec *recorder.Recorder
}

// Play runs the cases that the folder still lacks, and finishes it.
func (j *Job) Play(ctx context.Context, folder *reports.Folder) error {
	hold.OutliveTerminal()
	j.dir = folder.Dir()
	j.Console.Note("Running on %s (%s clock), into %s", j.Record.Rig.Name, j.Clock(), folder.Dir())
	j.Console.Warn(j.Warnings()...)
	pending := folder.Pending()
	if j.Earlier != nil {
		j.Console.Note("Resuming: %d of %s are left.", len(pending), console.Count(len(j.Earlier.Planned), "case"))
	}
	rec := recorder.New(folder, j.Language, j.Console)
	j.rec = rec
	runner := specs.Runner{Retries: j.Retries, FailFast: j.Record.Selection.FailFast, Done: without(j.Plan.Cases(), pending)}
	err := folder.AddChecks(j.Checks...)
	j.beginPage(len(pending))
	switch {
	case err != nil:
		return rec.Finish(err)
	case len(pending) == 0 && j.Earlier != nil && j.Earlier.Stopped == "":
		return rec.Finish(nil) // only the reports are made again
	case j.File == nil:
		j.estimateForPage(ctx, runner.Done)
		return rec.Finish(hold.UntilInterrupted(ctx, func() error { return j.playOnSimulator(ctx, runner) }, func(error) {}))
	default:
		return rec.Finish(rec.Hold(ctx, j.File, j.Page.Sharing(j.Options), func(bench *rigs.Bench) error {
			return j.playOnRig(ctx, bench, runner)
		}))
	}
}

func (j *Job) playOnSimulator(ctx context.Context, runner specs.Runner) error {
	runner.Bench = simrun.Benches(j.Model, nil)
	if len(j.Sites) > 1 {
		simrun.CollectSeldom()
	}
	play := func(finished func(record.Result) error) error {
		runner.Finished = finished
		return j.runPlan(ctx, runner)
	}
	if j.Page != nil || j.Exploration != nil { // these say more between the results
		return play(j.rec.Add)
	}
	return withBacklog(j.rec.Add, play)
}

func (j *Job) playOnRig(ctx context.Context, bench *rigs.Bench, runner specs.Runner) error {
	j.Page.Show(ctx, j.Sites[0], bench.Bench)
	j.probe(bench, without(j.Plan.Cases(), runner.Done))
	if err := bench.Ready(j.Sites...); err != nil {
		return err
	}
	if j.Clock() == harness.Real {
		// A run without an estimate is still a run.
		if expected, err := simrun.Estimate(ctx, j.Plan, j.Wired, runner.Done); err == nil {
			j.Console.Expect(expected)
			j.Page.Expect(len(expected), expected)
			runner.Starting = j.Console.Starting
		}
	}
	runner.Bench = func(*site.Site) (*harness.Bench, error) { return bench.Bench, nil }
	runner.Finished = func(result record.Result) error {
		if err := j.rec.Add(result); err != nil {
			return err
		}
		if err := j.Console.Err(); err != nil {
			return fmt.Errorf("interrupted, because the console is gone: %w", err)
		}
		return nil
	}
	return j.runPlan(ctx, runner)
}

// probe only informs: its figures are estimates, and the run finds out for itself what the rig can do.
func (j *Job) probe(bench *rigs.Bench, pending []record.CaseID) {
	probe, err := bench.Probe(target.Demands(j.Sites, pending)...)
	if err != nil {
		j.Console.Warn("the rig could not be probed: " + err.Error())
		return
	}
	for _, device := range probe.Devices {
		j.Console.Note("Device %s (%s) answers in %s.", device.Device, device.Where, max(device.Inputs, device.Outputs).Round(time.Microsecond))
	}
	j.Console.Warn(probe.Concerns()...)
}

// runPlan keeps our own panics from Ginkgo, which would swallow them and go on with the next case.
func (j *Job) runPlan(ctx context.Context, runner specs.Runner) error {
	runner = j.shown(ctx, runner)
	benchFor, finished := runner.Bench, runner.Finished
	runner.Bench = func(s *site.Site) (bench *harness.Bench, err error) {
		err = exit.Guarded(func() (err error) {
			bench, err = benchFor(s)
			return err
		})
		return bench, err
	}
	runner.Finished = func(result record.Result) error { return exit.Guarded(func() error { return finished(result) }) }
	if j.Exploration != nil {
		return j.playSequences(ctx, runner)
	}
	return j.Plan.Run(ctx, runner)
}

func without(cases, these []record.CaseID) []record.CaseID {
	gone := map[record.CaseID]bool{}
	for _, id := range these {
		gone[id] = true
	}
	return slices.DeleteFunc(cases, func(id record.CaseID) bool { return gone[id] })
}
