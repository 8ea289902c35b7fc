package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var approachTime = specs.Rule{
	ID:   "approach-time",
	Text: "The reset, as measured, comes later than a train at the site's speed needs from the switch-on contact to K3.",
	German: "Die gemessene Grundstellzeit ist länger als die Zeit, die ein Zug mit der örtlichen Geschwindigkeit vom Einschaltkontakt bis " +
		"K3 braucht.",
	Clause: "RSKE DA I 1.2, 2.1.3", Basis: record.Derived, Equipment: "control: train, with a stated distance of the switch-on contact",
	Reasoning: "A plant resets itself if K3 is not reached in time. For a train that keeps its speed, that would open the road in front of " +
		"it.",
	Free:       "The rule does not apply to a direction whose distance is only assumed.",
	FreeGerman: "Für eine Richtung, deren Entfernung nur angenommen ist, gilt die Regel nicht.",
	Duty: duty(func(h *history) {
		for r, e := range h.endingsBy(byReset) {
			reset := End(harness.AtLeast(0)).After(e.after).Judge(r.red(r.soundReds()...))
			for _, d := range e.call.ways() {
				if h.Site.HasApproachTime(d) && reset.At != nil && e.call.released.Earliest-e.after.Latest <= keyTime+rigSlack {
					r.report(h.Site.AssessApproachTime(d, reset.At.Sub(e.after.Instant)), reset.At)
				}
			}
		}
	}),
}

// report enters an assessment of the layout. A failure says what to change.
func (v *view) report(a site.Assessment, at *harness.Instant) {
	f := harness.NewFinding(a.Verdict, a.Expected, a.Seen)
	if f.Measurement, f.At = &a.Measurement, at; !a.Advice.IsZero() {
		f = f.Adding(a.Advice)
	}
	v.Report(f)
}

var _ = specs.Describe(&approachTime, where(anywhere, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.strayWheel(d)
		By("the reset comes later than a train at the site's speed would reach K3")
		Expect(c).To(specs.Keep(approachTime))
	}, directionsWhere(c.Site.HasApproachTime, c.approach, always(c.reds())))
}))
