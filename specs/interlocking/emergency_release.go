package interlocking

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var emergencyRelease = specs.Rule{
	ID:         "emergency-release",
	Text:       "MWT and then the signal button with FHT release a route, and the use is counted.",
	German:     "MWT und danach Signaltaste mit FHT lösen eine Fahrstraße hilfsweise auf; die Bedienung wird gezählt.",
	Clause:     "HGK Deutz 5.5 (2.6; summary, items 8 and 10)",
	Basis:      record.Stated,
	Equipment:  "routes that are released by hand",
	Free:       "FHT may work without MWT, and need not under Hp 1 or the Vorsichtsignal. A use that has no effect may be counted.",
	FreeGerman: "Die FHT darf ohne MWT wirken; bei Hp 1 oder Vorsichtsignal muss sie nicht wirken. Auch eine wirkungslose Bedienung darf gezählt werden.",
	Duty: duty(func(h *history) {
		var uses occasions
		for _, r := range when(h.Release == site.ReleaseByHand, h.routes...) {
			released := h.emergencyReleases(r)
			Expect(h.is(r.ID.Set())).To(endForGood(released, "release"))
			uses = append(uses, released...)
		}
		limit := max(h.Limits.Release, h.reaction)
		h.expectCounted(site.FHTCounter, uses, limit, h.on(site.ButtonFHT).plus(limit))
	}),
}

func (h *history) emergencyReleases(r *routeHistory) occasions {
	mayClear := anyOf(r.requests.plus(h.settingTime(r.TrainRoute)), h.on(site.KeyOn).plus(h.Limits.CrossingOn+h.reaction), r.ersGT.plus(h.reaction))
	return h.after(h.afterMWT(site.ButtonFHT, r.Signal), h.Limits.Release).
		unless(h.off(r.ID.Set()), h.on(r.Signal.Hp1()), r.caution, anyOf(h.on(site.ButtonFAT), h.on(site.ButtonFHT)).plus(h.Limits.Release+h.tolerance())).
		keep(func(o *occasion) bool { return mayClear.next(o.began.Earliest).from.Earliest > o.cause.Latest }).
		until(r.requests, r.askedAgain, h.impaired)
}

// shortestStep is how long a counter's output must stay on.
const shortestStep = 200 * time.Millisecond

// expectCounted judges that each use steps a counter within the limit, and that it steps only when it may.
func (h *history) expectCounted(counter harness.Signal, uses occasions, limit time.Duration, mayStep spells) {
	if len(h.wired(counter)) == 0 {
		return
	}
	for _, o := range uses.unless(h.on(counter).plus(h.settling)) {
		steps := h.is(counter).Except(harness.Period{From: -harness.Forever, To: o.began.Earliest})
		step := h.on(counter).next(o.began.Earliest)
		if gap := h.Trace().LongestGap; gap >= shortestStep && step.from.Earliest > o.cause.Latest+limit {
			h.Report(harness.NewFinding(harness.Inconclusive, phrase.Phrase{},
				phrase.Of("%v may last only %v, and the rig did not look for %v: poll faster", counter, shortestStep, gap), counter))
		} else if h.Trace().End > o.cause.Latest+limit+pause {
			Expect(steps).To(FirstBegin(h.Site.Limits.AtMost(limit)).After(o.cause))
		}
		if step.from.Latest < never.Latest && step.until.Latest-step.from.Earliest < shortestStep {
			Expect(steps).To(Last(h.Site.Limits.Within(site.Range{Min: shortestStep, Max: harness.Forever}), ""))
		}
	}
	idle := anyOf(mayStep, h.unpowered).gaps()
	Expect(h.is(counter)).To(stayOff(h.during(idle, 0).once(h.on(counter))))
	Expect(h.is(counter)).To(stayOff(h.during(idle, shortestStep+h.reaction))) // one that stays on can count nothing more
}

var _ = specs.Describe(&emergencyRelease, func(s *specs.Session) {
	b := on(s)
	for _, r := range when(b.Release == site.ReleaseByHand, b.ControlTable()...) {
		It(specs.Text("route %v behind the train", r.ID), b.toClear(r, site.ButtonFHT, site.FHTCounter), func() {
			uses := 1
			b.clearAndSettle(r)
			b.runTrain(r)
			if b.command(site.ButtonFHT, r.Signal); b.HaltButton {
				By("the next route is taken back with no train")
				b.setAtStop(r)
				b.command(site.ButtonFHT, r.Signal)
				uses++
			}
			Expect(b).To(specs.Keep(emergencyRelease))
			b.givenDue(uses, b.history().emergencyReleases(b.history().route(r)))
		})
		if b.HaltButton {
			It(specs.Text("route %v taken back", r.ID), b.toClear(r, site.ButtonFHT, site.FHTCounter), func() {
				b.clearAndSettle(r)
				b.command(site.ButtonHaGT, r.Signal)
				b.command(site.ButtonFHT, r.Signal)
				By("the trams have their signals again afterwards")
				b.switchPanel(false)
				for _, tram := range b.TramSignals {
					if b.Wired(toRunTram(tram)...) {
						b.runOver(tram.TramApproach(), b.Limits.Reaction)
					}
				}
				Expect(b).To(specs.Keep(emergencyRelease))
				b.givenDue(1, b.history().emergencyReleases(b.history().route(r)))
			})
		}
	}
})
