package specs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/internal/ginkgotree"
)

// Runner says where a plan runs and who hears of it. Gomega and Ginkgo keep global state,
// so a process runs one plan at a time, and no other goroutine lists cases meanwhile.
type Runner struct {
	// Bench gives the bench for a site, once for each round. The caller closes it, after the run.
	Bench func(*site.Site) (*harness.Bench, error)
	// Retries is how often a case is repeated that the rig made inconclusive. Nothing else is ever repeated.
	Retries int
	// Done lists cases to leave out because an earlier sitting has their results.
	Done []record.CaseID
	// Starting, if set, is told of each case before it is played.
	Starting func(record.CaseID)
	// Finished gets each result. An error from it ends the run.
	Finished func(record.Result) error
	// Stepped, if set, is told of each step as it begins. The rig waits for it to return.
	Stepped func(phrase.Phrase)
	// FailFast ends the run with ErrFailedFast after the first failure, if any case is left by then.
	FailFast bool
}

// ErrFailedFast says that a run was asked to end at its first failure, and did.
var ErrFailedFast = errors.New("it was to end at the first failure")

// progress is a plan being run.
type progress struct {
	Runner
	ctx  context.Context
	done map[record.CaseID]bool
	// filteredOut holds the cases that Ginkgo's flags leave out.
	filteredOut map[record.CaseID]bool

	// mu is held while a case runs: Ginkgo returns from a second interrupt without waiting for its spec.
	mu      sync.Mutex
	siteRun *siteRun
	left    int
	stopped error
}

func (p *Plan) start(ctx context.Context, runner Runner) *progress {
	run := &progress{Runner: runner, ctx: ctx, done: map[record.CaseID]bool{}}
	for _, id := range runner.Done {
		run.done[id] = true
	}
	run.left = len(slices.DeleteFunc(p.Cases(), func(id record.CaseID) bool { return run.done[id] }))
	return run
}

// play runs one case and hands on its results. An error says why the run has stopped before it.
func (r *progress) play(interrupt context.Context, within func(ginkgotree.Body), v visit, c planned) ([]record.Result, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.stopped == nil {
		r.stopped = context.Cause(r.ctx)
	}
	if r.stopped == nil {
		r.stopped = r.arrive(v)
	}
	if r.stopped != nil {
		return nil, r.stopped
	}
	bench := r.siteRun.bench
	for _, ctx := range []context.Context{r.ctx, interrupt} {
		defer context.AfterFunc(ctx, func() { bench.Abort(fmt.Errorf("interrupted: %w", context.Cause(ctx))) })()
	}

	if r.Starting != nil {
		r.Starting(v.id(c))
	}
	var results []record.Result
	within(func(spec ginkgo.SpecContext) {
		r.siteRun.spec, r.siteRun.eventsRead = spec, 0
		results = r.siteRun.play(c)
	})
	r.finish(results)
	return results, nil
}

func (r *progress) finish(results []record.Result) {
	r.left--
	failed := false
	for _, result := range results {
		if failed = failed || result.Verdict == harness.Fail; r.stopped == nil {
			r.stopped = r.Finished(result)
		}
	}
	if r.stopped == nil {
		r.stopped = r.siteRun.bench.Err()
	}
	if r.stopped == nil && failed && r.FailFast && r.left > 0 {
		r.stopped = ErrFailedFast
	}
}

func (r *progress) arrive(v visit) error {
	if r.siteRun != nil && r.siteRun.site == v.site && r.siteRun.round == v.round {
		return nil
	}
	newPlant := plants[v.site.Kind]
	if newPlant == nil {
		return fmt.Errorf("site %q: no specs for the kind %q are built in", v.site.ID, v.site.Kind)
	}
	bench, err := r.Bench(v.site)
	if err != nil {
		return err
	}
	r.siteRun = &siteRun{visit: v.without(r.filteredOut), Runner: r.Runner, bench: bench, plant: newPlant(v.site), shared: map[string][]*playedScenario{}, notHome: map[string]bool{}}
	return nil
}

func (r *progress) owed(v visit) []planned {
	return slices.DeleteFunc(slices.Clone(v.cases), func(c planned) bool { return r.done[v.id(c)] })
}

// stoppedBefore tells whether the run has stopped, or Ginkgo was interrupted with more than so many cases left.
func (r *progress) stoppedBefore(left int) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.stopped != nil || r.left > left
}

// stop waits for a spec that Ginkgo has walked away from, and keeps any other from starting. It tells of an earlier cause.
func (r *progress) stop(cause error) (earlier error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	earlier, r.stopped = r.stopped, cmp.Or(r.stopped, cause)
	return earlier
}

func (r *progress) end() error { return r.stop(errors.New("the run is over")) }
