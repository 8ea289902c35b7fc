package specs_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	_ "github.com/onsi/ginkgo/v2" // the ginkgo command knows a suite by this import

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	_ "github.com/sbvhil/sbvhil/specs/builtin"
	"github.com/sbvhil/sbvhil/specs/internal/suiteflags"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// TestSuite is the specs of `sbvhil run` as a plain Ginkgo suite. It writes no run folder.
func TestSuite(t *testing.T) {
	rig := fromCheckout(suiteflags.Rig.Or("sim"))
	switch {
	case len(rig) > 1:
		t.Fatalf("name one rig, not %q", rig)
	case rig[0] == "sim":
		suitePlan(t, suiteflags.Sites.Or("rske/knauber-markt"), harness.Virtual, nil).Test(t, suiteRunner(referenceBench(nil)))
	default:
		suiteOnRig(t, rig[0])
	}
}

func suitePlan(t *testing.T, refs []string, clock harness.Clock, wired func(harness.Signal) bool) *specs.Plan {
	selected, err := sites.Select(fromCheckout(refs))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := specs.NewPlan(selected, record.Selection{Rules: suiteflags.Rules.Or()}, clock, wired)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// fromCheckout finds a file that was named from the top of the checkout, since a test runs in its package's folder.
func fromCheckout(names []string) (found []string) {
	for _, name := range names {
		if info, err := os.Stat(filepath.Join("..", name)); err == nil && !info.IsDir() && !filepath.IsAbs(name) {
			name = filepath.Join("..", name)
		}
		found = append(found, name)
	}
	return found
}

func suiteRunner(bench func(*site.Site) (*harness.Bench, error)) specs.Runner {
	return specs.Runner{Bench: bench, Finished: func(record.Result) error { return nil }}
}

func referenceBench(wired func(harness.Signal) bool) func(*site.Site) (*harness.Bench, error) {
	return func(s *site.Site) (*harness.Bench, error) {
		controller, err := sim.New(s, "")
		if err != nil {
			return nil, err
		}
		return controller.Bench(wired)
	}
}

func suiteOnRig(t *testing.T, path string) {
	file, err := rigs.Load(path)
	switch {
	case err != nil:
		t.Fatal(err)
	case file.Field():
		t.Fatalf("%q is a field rig: only `sbvhil run` asks whether line and road are secured, and keeps the answer", file.Name())
	case len(suiteflags.Sites.Or()) == 0:
		t.Fatalf("the rig %q needs a site to be judged against: name one with -site or SBVHIL_SITE", file.Name())
	}
	signals := file.Wired(false)
	wired := func(s harness.Signal) bool { return slices.Contains(signals, s) }
	plan := suitePlan(t, suiteflags.Sites.Or(), file.Clock(), wired)
	keepOutOfCache(t)

	ctx, stop := signal.NotifyContext(t.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	t.Cleanup(stop)
	signal.Ignore(syscall.SIGPIPE)
	if deadline, limited := t.Deadline(); limited {
		ctx = endingInTime(ctx, t, deadline, plan, wired, file.Clock())
	}
	// The first spec opens the rig, so that a dry run, or a parallel process with nothing to do, does not.
	var bench *rigs.Bench
	ginkgo.AfterSuite(func() { // after an FIt, Ginkgo ends the process with no cleanup
		if bench != nil {
			_ = bench.Close()
		}
	})
	plan.Test(withContext{t, ctx}, suiteRunner(func(*site.Site) (_ *harness.Bench, err error) {
		if bench == nil {
			if bench, err = file.Open(ctx, rigs.Options{}); err != nil {
				return nil, err
			}
			t.Cleanup(func() {
				if err := bench.Close(); err != nil {
					t.Errorf("CHECK THE RIG: %v", err)
				}
			})
		}
		return bench.Bench, bench.Rest()
	}))
}

type withContext struct {
	*testing.T
	ctx context.Context
}

func (t withContext) Context() context.Context { return t.ctx }

// endingInTime forestalls go test's timeout, which ends the process with the rig as it is.
func endingInTime(ctx context.Context, t *testing.T, deadline time.Time, plan *specs.Plan, wired func(harness.Signal) bool, clock harness.Clock) context.Context {
	const timeToRest = 15 * time.Second
	needed := timeToRest
	if clock == harness.Real {
		err := plan.RunDirectly(ctx, specs.Runner{Bench: referenceBench(wired), Finished: func(result record.Result) error {
			needed += time.Duration(result.RigSeconds * float64(time.Second))
			return nil
		}})
		if err != nil {
			t.Fatal(err)
		}
	}
	if time.Until(deadline) < needed {
		t.Fatalf("the run needs about %s, and go test would kill it earlier with the rig active: add -timeout 0", needed.Round(time.Second))
	}
	ctx, cancel := context.WithDeadlineCause(ctx, deadline.Add(-timeToRest), errors.New("go test's timeout is near: add -timeout 0"))
	t.Cleanup(cancel)
	return ctx
}

// keepOutOfCache keeps go test from answering the next run with this one's pass, whatever has become of the controller.
// Every folder that a test enters is part of its cache key, and go test removes the one that holds its log.
func keepOutOfCache(t *testing.T) {
	log := flag.Lookup("test.testlogfile").Value.String()
	if log == "" {
		return
	}
	here, err := os.Getwd()
	if err = errors.Join(err, os.Chdir(filepath.Dir(log)), os.Chdir(here)); err != nil {
		t.Fatal(fmt.Errorf("add -count 1, or this run might be answered from the cache: %w", err))
	}
}
