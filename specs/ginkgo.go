package specs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// Run runs the plan as a Ginkgo suite that prints nothing. The verdicts go to the runner;
// an error says why the run stopped, or why the rig failed.
func (p *Plan) Run(ctx context.Context, runner Runner) error {
	run := p.start(ctx, runner)
	// A suite keeps the report of each spec to its end, so each visit gets one of its own.
	for _, v := range p.visits {
		later := run.left - len(run.owed(v))
		ginkgotree.Aside(func() {
			run.declare([]visit{v}, run.declareQuietCase)
			ginkgotree.RunQuietly()
		})
		if run.stoppedBefore(later) {
			break
		}
	}
	err := run.end()
	if run.left > 0 {
		return cmp.Or(err, context.Cause(ctx), errors.New("interrupted"))
	}
	return err
}

// RunDirectly is Run on the caller's goroutine and without Ginkgo's signal handlers, for callers that cannot have them.
func (p *Plan) RunDirectly(ctx context.Context, runner Runner) error {
	run := p.start(ctx, runner)
	within := ginkgotree.Borrow(ctx)
	for _, v := range p.visits {
		for _, c := range run.owed(v) {
			_, _ = run.play(ctx, within, v, c) // the run keeps why it stopped
		}
	}
	return run.end()
}

// Test runs the plan as the Ginkgo suite of a Go test, under Ginkgo's own flags and reporters.
// Each spec has its rule's id as a label. Whatever is not a pass fails, and so does a filter that matches nothing.
// A rule whose specs are all filtered out is not selected, so its duty judges no other.
func (p *Plan) Test(t TestingT, runner Runner) {
	run := p.start(t.Context(), runner)
	run.declare(p.visits, run.declareReportedCase)
	run.filteredOut = run.askGinkgo(p)
	anySelected := len(run.filteredOut) < run.left
	suite, reporter := ginkgo.GinkgoConfiguration()
	if suite.Timeout == types.NewDefaultSuiteConfig().Timeout {
		suite.Timeout = 0
	}
	ginkgo.RunSpecs(t, "sbvhil", suite, reporter)
	if err := run.end(); err != nil {
		t.Errorf("the run stopped: %v", err)
	} else if !anySelected && !suite.DryRun {
		t.Errorf("no spec ran")
	}
}

// TestingT is the part of *testing.T that Test uses.
type TestingT interface {
	Fail()
	Errorf(format string, args ...any)
	Context() context.Context
}

// askGinkgo finds the declared cases that it will not run.
func (r *progress) askGinkgo(p *Plan) (filteredOut map[record.CaseID]bool) {
	flags, _ := ginkgo.GinkgoConfiguration()
	var preview ginkgo.Report
	ginkgotree.Aside(func() { // a preview would run the caller's reporters, and drop the caller's specs
		r.declare(p.visits, r.declareReportedCase)
		preview = ginkgo.PreviewSpecs("sbvhil", flags)
	})
	selected := map[[3]string]bool{}
	for _, spec := range preview.SpecReports {
		if texts := spec.ContainerHierarchyTexts; len(texts) == 3 && spec.State == types.SpecStatePassed {
			selected[[3]string{texts[1], texts[2], spec.LeafNodeText}] = true
		}
	}
	filteredOut = map[record.CaseID]bool{}
	for _, id := range p.Cases() {
		if !r.done[id] && !selected[[3]string{id.Site, id.Rule + ":", id.Case}] {
			filteredOut[id] = true
		}
	}
	return filteredOut
}

// declare makes a Ginkgo spec of each case that is owed.
func (r *progress) declare(visits []visit, declareCase func(visit, planned)) {
	// One ordered container, because Ginkgo shuffles and sorts anything else, and a rig does one thing at a time.
	ginkgo.Describe("", ginkgo.Ordered, ginkgo.ContinueOnFailure, func() {
		for _, v := range visits {
			ginkgo.Describe(v.site.ID, func() {
				for _, c := range r.owed(v) {
					declareCase(v, c)
				}
			})
		}
	})
}

func (r *progress) declareQuietCase(v visit, c planned) {
	ginkgo.It(c.rule.ID+": "+c.Name, types.NewCustomCodeLocation(c.rule.Clause), func(spec ginkgo.SpecContext) {
		// Nobody reads Ginkgo's report, so a panic of the runner's own functions would be lost there.
		defer func() {
			if cause := recover(); cause != nil {
				_ = r.stop(fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
			}
		}()
		_, _ = r.play(spec, under(spec), v, c) // the run keeps why it stopped
	})
}

// declareReportedCase makes a spec that fails with its case. Its container stands in the rule's file, for --focus-file.
func (r *progress) declareReportedCase(v visit, c planned) {
	rule := types.NewCustomCodeLocation(c.rule.Clause)
	own, args := rule, []any{ginkgo.Label(c.rule.ID), ginkgo.Label(c.labels...)}
	if c.spec != nil {
		if rule, own = c.described, c.spec.Location; c.spec.Focused {
			args = append(args, ginkgo.Focus)
		}
	}
	ginkgo.Describe(c.rule.ID+":", rule, func() {
		ginkgo.It(c.Name, append(args, own, func(spec ginkgo.SpecContext) {
			results, err := r.play(spec, under(spec), v, c)
			tellGinkgo(results, err, own)
		})...)
	})
}

func under(spec ginkgo.SpecContext) func(ginkgotree.Body) {
	return func(body ginkgotree.Body) { body(spec) }
}

func tellGinkgo(results []record.Result, stopped error, location types.CodeLocation) {
	if stopped != nil {
		ginkgo.Skip(stopped.Error())
	}
	var complaints []string
	for _, result := range slices.Backward(results) {
		if result.Verdict != harness.Pass {
			complaints = append(complaints, fmt.Sprintf("%s: %s: %s", result.Rule, result.Verdict, result.Reason))
		}
	}
	if len(complaints) > 0 {
		ginkgo.Fail(strings.Join(append(complaints, location.String()), "\n"))
	}
}
