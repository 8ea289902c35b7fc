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

var uesMagnet = specs.Rule{
	ID:     "ues-magnet",
	Text:   "The 1000 Hz magnet of an ÜS is active unless that ÜS shows Bü 1.",
	German: "Der 1000-Hz-Magnet eines ÜS ist wirksam, solange dieses nicht Bü 1 zeigt.",
	Clause: "HGK Süd, PZB-Einrichtungen", Basis: record.Mixed, Equipment: "ues_magnet",
	Reasoning: "The magnets are stated. A magnet is there to brake a train that passes a dark ÜS, so it must be active then, and not under Bü 1.",
	Free: "The magnet has fault_reaction to become inactive under Bü 1, and may be either in its dark phases. It may follow the end of Bü 1 by the " +
		"tolerance, and a fault by fault_reaction.",
	FreeGerman: "Bei Bü 1 wird der Magnet binnen der Fehlerreaktionszeit unwirksam; in den Dunkelphasen darf er beides sein. Er darf dem Ende von Bü 1 " +
		"um die Toleranz und einem Fehler um die Fehlerreaktionszeit nachlaufen.",
	Duty: duty(func(h *history) {
		v := h.whole
		for _, track := range h.Site.EachTrack() {
			for _, d := range harness.Directions() {
				seen := v.lamps(track.Signals(site.UeSMagnet(d), site.UeS(d))...)
				if len(seen) < 2 {
					continue
				}
				wrong := h.outsideReactionTimes(seen[0].Not().And(h.flashing.ShownOrDark(seen[1]).Not()))
				for _, c := range h.callsThat(func(c *call) bool { return c.final || c.lampsUntil < harness.Forever }) {
					// Bü 1 may have begun with its dark phase, and been withdrawn before its first flash.
					end := min(c.until.Latest, c.lampsUntil)
					wrong = wrong.Except(harness.Period{From: end - h.wholeFlash(), To: end + 2*h.wholeFlash()})
				}
				v.Expect(harness.Each{wrong.Called("an inactive magnet without %v", seen[1])}).
					To(NeverLastOver(h.limits.Tolerance).Until(v.endsLess(h.wholeFlash())))
				follows := h.limits.AtMost(h.limits.FaultReaction + h.wholeFlash())
				for _, bue1 := range h.flashing.Shown(seen[1]).Phases() {
					if bue1.Length() > 2*follows.Highest() { // a shorter one may have been cut off by a fault
						v.Expect(harness.Each{seen[0].Not().Called("an inactive magnet")}).To(Begin(follows).After(harness.Exactly(bue1.From).Called("Bü 1 had begun")))
					}
				}
			}
		}
	}),
}

var _ = specs.Describe(&uesMagnet, where(func(c *crossing) bool { return c.Site.TrainWorked() && c.Site.UeSMagnet }, func(c *crossing) {
	magnet := func(d direction) signals { return append(c.Site.UeSMagnets(d), c.ues(d)...) }
	expectKept := func() {
		By("each magnet is active whenever its ÜS does not show Bü 1")
		Expect(c).To(specs.Keep(uesMagnet))
	}
	DescribeTable("", specs.Monthly, func(d direction) {
		c.givenUeSLights(d)
		expectKept()
	}, eachDirection(c.passage, magnet))

	DescribeTable("dark lamp", specs.Extra, func(d direction) {
		c.givenUeSLights(d)
		c.engineWithBrokenLamp(d, bothFilaments(site.RoadSignal(1))...)
		expectKept()
	}, eachDirection(c.passage, magnet, always(bothFilaments(site.RoadSignal(1)))))
}))
