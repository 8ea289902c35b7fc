package explore_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// One wheel comes in and one passes K3, the other way. A K3 that counts every wheel out may then switch off.
func TestAK3NeedNotTellDirectionsApart(t *testing.T) {
	g := NewWithT(t)
	s, err := sites.Load("generic/axle-counter")
	g.Expect(err).NotTo(HaveOccurred())
	wheel := func(place string) explore.Step {
		return explore.Step{Do: "pass", At: place, Train: explore.OneWheel, Direction: harness.Direction2}
	}
	late := wheel("crossing")
	late.Until = "past-ues"
	results, err := explorerAt(t, s.ID).Try(t.Context(), simulated("", nil), explore.Scenario{Name: "in and out", Steps: []explore.Step{wheel("switch-on"), late}})
	g.Expect(results, err).To(HaveLen(1))

	// The plant did switch off. With K3's systems exchanged, the trace shows it doing so behind a wheel that ran the other way.
	trace := results[0].Trace
	first, second := trace.Channel("k3.sys1"), trace.Channel("k3.sys2")
	first.Signal, second.Signal = second.Signal, first.Signal
	rule, _ := specs.Find("red-aspect")
	judged := specs.Judge(s, trace, rule.Duty)
	g.Expect(judged.Verdict).To(Equal(harness.Pass), judged.Reason)
}
