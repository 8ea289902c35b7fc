package specs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// Run runs the plan as a Ginkgo suite that prints nothing. The verdicts go to the runner;
// an error says why the run stopped, or why the rig failed.
func (p *Plan) Run(ctx context.Context, runner Runner) error {
	console := formatter.ColorableStdOut
	formatter.ColorableStdOut = io.Discard
	defer func() { formatter.ColorableStdOut = console }()

	run := p.start(ctx, runner)
	suite := types.NewDefaultSuiteConfig()
	suite.Timeout = 0 // Ginkgo's default of an hour is less than a sign-off takes
	// A suite keeps the report of each spec to its end, so each visit gets one of its own.
	for _, v := range p.visits {
		ginkgotree.Aside(func() {
			run.declare([]visit{v}, false)
			ginkgo.RunSpecs(noTest{}, "sbvhil", suite, types.ReporterConfig{Succinct: true, NoColor: true})
		})
		if run.owes(v) {
			break
		}
	}
	err := run.end()
	if run.left > 0 {
		return cmp.Or(err, context.Cause(ctx), errors.New("interrupted"))
	}
	return err
}

// RunDirectly is Run under its other released name.
func (p *Plan) RunDirectly(ctx context.Context, runner Runner) error { return p.Run(ctx, runner) }

// noTest stands in for a *testing.T: the verdict comes from the record.
type noTest struct{}

func (noTest) Fail() {}

// Test runs the plan as the Ginkgo suite of a Go test, under Ginkgo's own flags and reporters.
// Each spec has its rule's id as a label. Whatever is not a pass fails, and so does a filter that matches nothing.
func (p *Plan) Test(t TestingT, runner Runner) {
	run := p.start(t.Context(), runner)
	planned := run.left
	run.declare(p.visits, true)
	suite, reporter := ginkgo.GinkgoConfiguration()
	if suite.Timeout == types.NewDefaultSuiteConfig().Timeout {
		suite.Timeout = 0
	}
	ginkgo.RunSpecs(t, "sbvhil", suite, reporter)
	if err := run.end(); err != nil {
		t.Errorf("the run stopped: %v", err)
	} else if run.left == planned && !suite.DryRun && suite.ParallelTotal == 1 {
		t.Errorf("no spec ran")
	}
}

// TestingT is the part of *testing.T that Test uses.
type TestingT interface {
	Fail()
	Errorf(format string, args ...any)
	Context() context.Context
}

// declare makes a Ginkgo spec of each case. Where Ginkgo reports, a spec fails with its case, and FIt counts.
func (r *progress) declare(visits []visit, reporting bool) {
	// One ordered container, because Ginkgo shuffles and sorts anything else, and a rig does one thing at a time.
	ginkgo.Describe("", ginkgo.Ordered, ginkgo.ContinueOnFailure, func() {
		for _, v := range visits {
			ginkgo.Describe(v.site.ID, func() {
				for _, c := range v.cases {
					if !r.done[v.id(c)] {
						r.declareCase(v, c, reporting)
					}
				}
			})
		}
	})
}

func (r *progress) declareCase(v visit, c planned, reporting bool) {
	location := types.NewCustomCodeLocation(c.rule.Clause)
	if c.spec != nil {
		location = c.spec.Location
	}
	args := []any{location, func(spec ginkgo.SpecContext) {
		results, err := r.play(spec, v, c)
		if reporting {
			tellGinkgo(results, err, location)
		}
	}}
	if reporting {
		args = append(args, ginkgo.Label(c.rule.ID), ginkgo.Label(c.labels...))
	}
	if reporting && c.spec != nil && c.spec.Focused {
		args = append(args, ginkgo.Focus)
	}
	ginkgo.It(c.rule.ID+": "+c.Name, args...)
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

// adoptGinkgosVerdict completes the result of a case that called Fail or Skip, unless the rig may be why it did.
func adoptGinkgosVerdict(own *record.Result, report types.SpecReport) {
	if own.Verdict == harness.Fail || (own.Trace != nil && len(own.Trace.Upsets) > 0) {
		return
	}
	own.Verdict, own.Reason, own.Why = harness.NotTested, report.Failure.Message, phrase.Verbatim(report.Failure.Message)
	if report.State == types.SpecStateFailed && len(own.Lacking) == 0 {
		own.Verdict = harness.Fail
	}
}
