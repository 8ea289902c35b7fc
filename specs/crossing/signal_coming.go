package crossing

import (
	"cmp"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var signalComing = specs.Rule{
	ID:     "signal-coming",
	Text:   "With the road at red, the white G signals of the train's direction light. The switch-off contact ends it.",
	German: "Zeigt die Straße Rot, leuchten die weißen G-Signale der Fahrtrichtung. Der Ausschaltkontakt beendet das.",
	Clause: "RSKE BA X", Basis: record.Stated, Equipment: "control: traffic-signal",
	Free: "The G signals may be steady or flash. Red must last until the train reaches the first switch-off contact, and may end at any " +
		"of them. Nothing is said of any other order of the contacts.",
	FreeGerman: "Die G-Signale dürfen ruhig leuchten oder blinken. Rot muss bis zum ersten Ausschaltkontakt dauern und darf an jedem von ihnen " +
		"enden. Über eine andere Reihenfolge der Kontakte ist nichts gesagt.",
	Duty: duty(func(h *history) {
		v := h.whole
		if len(v.lamps(h.reds()...)) > 0 {
			v.Expect(mapped(v.lamps(h.homeLamps()...), func(lamp harness.Condition) harness.Condition {
				return lamp.And(v.allRed(h.reds()...).Not()).Called("%v without red at every road signal", lamp)
			})).To(NeverLastOver(h.limits.Tolerance))
		}
		for _, run := range h.runsPastTrafficSignal() {
			v, lamp := h.whole.between(run.from.Earliest, run.next), site.SignalComing(run.direction)
			headPassed := run.from.Add(h.timeToUeS(run.direction)).Called("the train's head passed the signal")
			if v.Expect(v.shown(lamp)).To(ComeOnAndStay().From(run.from).Until(headPassed)) {
				v.Expect(v.red(h.reds()...)).To(StayOn().From(headPassed).Until(h.justBefore(run.reached)))
				v.Expect(append(v.shown(lamp), v.allRed(h.reds()...))).To(End(h.limits.AtMost(h.limits.HandOff)).After(run.left))
			}
		}
	}),
}

// trafficRun is a train that met the contacts of a road traffic signal in their order. Nothing else happened until next.
type trafficRun struct {
	direction           direction
	from, reached, left harness.Event
	next                time.Duration
}

// runsPastTrafficSignal lists them up to the first move that is none.
func (h *history) runsPastTrafficSignal() (runs []trafficRun) {
	type move struct {
		actuation
		contact harness.Signal
	}
	route := func(d direction) signals { return append(signals{h.Site.Approach(d).On}, h.Site.Approach(d).Off...) }
	var moves []move
	for _, contact := range slices.Compact(slices.Sorted(slices.Values(append(route(harness.Direction1), route(harness.Direction2)...)))) {
		for _, burst := range actuationsOf(h.trace, h.Site.Detection.Signals(contact)...).joined(h.axlePause()) {
			moves = append(moves, move{burst, contact})
		}
	}
	slices.SortFunc(moves, func(a, b move) int { return cmp.Compare(a.begin.Latest, b.begin.Latest) })
	for ready := longAgo; len(moves) > 0 && moves[0].begin.Earliest >= ready; {
		d := harness.Direction1
		if moves[0].contact != route(d)[0] {
			d = harness.Direction2
		}
		n := len(route(d))
		if len(moves) < n || !slices.EqualFunc(moves[:n], route(d), func(m move, contact harness.Signal) bool { return m.contact == contact }) ||
			moves[1].begin.Earliest < moves[0].begin.Latest+h.pastUeS(d) {
			break
		}
		run := trafficRun{d, moves[0].begin.Called("the first axle reached %v", label(moves[0].contact)), moves[1].begin.Called("the train reached the crossing"),
			moves[n-1].end.Called("the last axle left %v", label(moves[n-1].contact)), harness.Forever}
		if moves = moves[n:]; len(moves) > 0 {
			run.next = moves[0].begin.Earliest
		}
		runs, ready = append(runs, run), run.left.Latest+h.limits.HandOff
	}
	return runs
}

var _ = specs.Describe(&signalComing, where(func(c *crossing) bool { return !c.protects() }, func(c *crossing) {
	DescribeTable("", specs.Monthly, func(d direction) {
		By("a light engine passes")
		c.send(c.engine(d)).overCrossing()
		c.awaitDark(c.limits.HandOff+c.wholeFlash(), c.homeLamps())
		c.WaitUntil(c.limits.HandOff, c.allOff(c.reds()))
		c.Wait(c.wholeFlash())
		By("its G signals light under red before the head reaches them, and go out behind the train")
		Expect(c).To(specs.Keep(signalComing))
	}, eachDirection(c.passage, always(c.reds()), func(d direction) signals { return signals{site.SignalComing(d)} }))
}))
