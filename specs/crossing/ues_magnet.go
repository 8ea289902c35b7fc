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
	Reasoning: "The magnets are stated. A magnet is there to brake a train that passes a dark ÜS, so it must be active then.",
	Free: "Under Bü 1, in its dark phases too, the magnet may be inactive. It may follow the ÜS by the tolerance, and a fault by " +
		"fault_reaction.",
	FreeGerman: "Bei Bü 1, auch in dessen Dunkelphasen, darf der Magnet unwirksam sein. Er darf dem ÜS um die Toleranz und einem Fehler um die " +
		"Fehlerreaktionszeit nachlaufen.",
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
			}
		}
	}),
}

var _ = describe(&uesMagnet, func(c *crossing) bool { return c.Site.TrainWorked() && c.Site.UeSMagnet }, func(c *crossing) {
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
})
