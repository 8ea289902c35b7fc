package linktest

import (
	"context"
	"fmt"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	_ "github.com/sbvhil/sbvhil/specs/builtin"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// trial is one case on one controller, with the verdict and rig time that a perfect link gives.
type trial struct {
	site  *site.Site
	model string
	plan  *specs.Plan
	truth record.Result
}

func (tr trial) String() string {
	return fmt.Sprintf("%s, %s at %s on controller %q", tr.truth.Rule, tr.truth.Case, tr.site.ID, tr.model)
}

// layoutRules judge where things stand along the track. A site that breaks one fails with the reference controller too.
var layoutRules = []string{"approach-time", "warning-time", "ues-distance"}

// trials pairs each seeded defect with the reference controller, on the first case that tells them apart.
// It leaves out a defect that shows as a blip: what is briefer than max_gap can pass between two samples.
func trials(t *testing.T) (all []trial) {
	g := NewWithT(t)
	for _, defect := range sim.Defects() {
		s, err := sites.Load(defect.Site)
		g.Expect(err).NotTo(HaveOccurred())
		if s.Kind != site.KindCrossing {
			continue
		}
		defect.Equip(s)
		plan, err := specs.NewPlan([]*site.Site{s}, record.Selection{Rules: []string{defect.Rule}}, harness.Real, nil)
		g.Expect(err).NotTo(HaveOccurred())
		for _, id := range plan.Cases() {
			if faulty := newTrial(g, s, defect.Name, plan, id); faulty.truth.Verdict == harness.Fail {
				good := newTrial(g, s, "", plan, id)
				if slices.Contains(layoutRules, defect.Rule) && good.truth.Verdict == harness.Fail {
					all = append(all, faulty)
					break
				}
				g.Expect(good.truth.Verdict).To(Equal(harness.Pass), "%s: %s", good, good.truth.Reason)
				if all = append(all, good); blips(faulty.truth.Trace) <= blips(good.truth.Trace) {
					all = append(all, faulty)
				}
				break
			}
		}
	}
	return all
}

func blips(trace *harness.Trace) (count int) {
	for _, channel := range trace.Channels {
		for i := 1; i < len(channel.Edges) && channel.Role == harness.Indication; i++ {
			if channel.Edges[i].At.Sub(channel.Edges[i-1].At).Low <= harness.DefaultMaxGap {
				count++
			}
		}
	}
	return count
}

func newTrial(g *WithT, s *site.Site, model string, plan *specs.Plan, id record.CaseID) trial {
	tr := trial{s, model, plan, record.Result{CaseID: id}}
	bench, err := tr.controller(g).Bench(nil)
	g.Expect(err).NotTo(HaveOccurred())
	results := tr.play(g, bench, 0)
	tr.truth = results[len(results)-1]
	return tr
}

func (tr trial) controller(g *WithT) *sim.Controller {
	controller, err := sim.New(tr.site, tr.model)
	g.Expect(err).NotTo(HaveOccurred())
	return controller
}

// play gives the failures of rules that watch every case, and then the case's own result. It closes the bench.
func (tr trial) play(g *WithT, bench *harness.Bench, retries int) (results []record.Result) {
	defer bench.Close() // over a bad link, rest may well stay unconfirmed
	// An error here is the link's, and the case has its result all the same.
	_ = tr.plan.RunDirectly(context.Background(), specs.Runner{
		Bench:    func(*site.Site) (*harness.Bench, error) { return bench, nil },
		Retries:  retries,
		Done:     slices.DeleteFunc(tr.plan.Cases(), func(id record.CaseID) bool { return id == tr.truth.CaseID }),
		Finished: func(r record.Result) error { results = append(results, r); return nil },
	})
	g.Expect(results).NotTo(BeEmpty())
	return results
}
