package points

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

var gateRule = specs.Rule{
	ID: "gate",
	Text: "A route opens the gate, and Sh 1 comes only when it is open and locked. It closes once its sections have been occupied and cleared. " +
		"A safety edge stops it until the safety circuit is reset.",
	German: "Die Rangierstraße öffnet das Tor; Sh 1 erscheint erst, wenn es offen und verriegelt ist. Nach Besetzen und Freifahren der Abschnitte schließt es. " +
		"Ein Sicherheitskontakt hält es an, bis die Sicherheitsschaltung zurückgesetzt ist.",
	Clause: "HGK Süd 2.4.2", Basis: record.Stated, Equipment: "a gate",
	Free: "The gate may close when its route is released. After the safety circuit is reset it may go on, or need a new request. " +
		"An edge that is touched while the gate stands need not be remembered.",
	FreeGerman: "Nach der Auflösung seiner Rangierstraße darf das Tor schließen. Nach dem Zurücksetzen der Sicherheitsschaltung darf es weiterlaufen oder eine neue Anforderung brauchen. " +
		"Ein Sicherheitskontakt, der bei stehendem Tor anspricht, muss nicht gespeichert werden.",
	Duty: duty(func(h *history) {
		for _, id := range site.InOrder(h.gates) {
			g, sections := h.gates[id], h.Gates[id].ClosesAfter
			through := such(h.routes, func(r *routeHistory) bool { return r.Gate == id })
			requested := anyOf(through, func(r *routeHistory) spells { return r.asked })
			for _, r := range through {
				r.expectSet(r.grants)
				h.expectOnlyWithRoute(h.ProofOf(r.id)...)
				for _, granted := range r.grants {
					r.expectOpenUntilPassed(granted, requested)
				}
			}
			Expect(id.Opener()).To(h.beOff(h.untilReset(requested.or(g.mayBeStopped, g.mayBeHindered)).or(h.mayHaveFailed).lingering(h.reaction()).not()).When(phrase.Of("no route through the gate has been requested")))
			occupied := anyOf(sections, func(section site.SectionID) spells { return h.sections[section].occupied })
			Expect(id.Closer()).To(h.notStart(id.Closer(), occupied.after(h.lag())).When(phrase.Of("a vehicle is in the gate's sections")))

			stop := h.common.AtMost(h.Limits.GateStop)
			h.expectAllOff(needs{id.Opener(), id.Closer()}, g.stopped.after(stop.Highest()+h.slowness), phrase.Of("the safety edge has stopped the gate"))
			for _, touch := range h.presses(id.Edge()) {
				for _, motor := range (needs{id.Opener(), id.Closer()}) {
					if h.on(motor).holdsAt(touch.Earliest-h.lag()) && g.stopped.lastsTill(touch.Latest) > touch.Latest+stop.Highest() && h.trace.End > touch.Latest+stop.Highest() {
						Expect(h.condition(motor, false)).To(match.Begin(stop).After(touch.Called("the safety edge was touched")).As("gate_stop"))
					}
				}
			}
		}
	}),
}

// expectOpenUntilPassed expects the gate to close behind a vehicle that has been in each of its sections, and no sooner.
func (r *routeHistory) expectOpenUntilPassed(granted grant, requested spells) {
	id, from := r.Gate, granted.span.From
	g, sections := r.gates[id], r.Gates[id].ClosesAfter
	end := min(r.sound.lastsTill(from), r.releasing.next(from))
	mayHaveEnteredAll, enteredAll, cleared := from, from, r.established.next(from)
	for _, section := range sections {
		mayHaveEnteredAll = max(mayHaveEnteredAll, r.sections[section].clear.not().next(from))
		enteredAll = max(enteredAll, r.sections[section].occupied.after(r.lag()).next(min(cleared, granted.standsTill)))
	}
	Expect(id.Closer()).To(r.notStart(id.Closer(), between(granted.Latest+r.reaction(), min(end, mayHaveEnteredAll))).When(phrase.Of("no vehicle has been in all the gate's sections")))

	if gone := r.allClear(sections...).next(enteredAll); cleared < granted.standsTill && gone < end && g.secured.lastsTill(cleared) >= gone-r.common.Tolerance {
		stands := min(r.sound.and(r.allClear(sections...)).lastsTill(gone), requested.next(granted.span.To))
		r.expectInTime(orderAt(harness.Exactly(gone).Called("the vehicle left the gate's sections"), stands),
			r.inTime(r.Limits.Gate, 2), "gate_closing", id.Detection(r.Machines, site.GateClosed))
	}
}

var _ = specs.Describe(&gateRule, func(s *specs.Session) {
	judged := func() {
		By("the gate opens for the route, closes behind the vehicle, and stops at its safety edge")
		Expect(s).To(specs.Keep(gateRule))
	}
	for _, r := range on(s).routesWhere(func(r route) bool { return r.Gate != "" }) {
		sections := r.Gates[r.Gate].ClosesAfter
		vehicle, edge := needing(r.toOccupy(sections...)), needing(needs{r.Gate.Edge(), r.Gate.Reset()})
		Describe(r.title(), needing(r.toSet(r.id)), func() {
			It("a vehicle passes", vehicle, func() {
				r.set()
				r.passGate(r.Limits.Gate)
				r.Wait(r.Limits.Gate + r.reaction())
				judged()
				r.givenItWasDue()
			})
			for _, section := range sections {
				if end, alone := r.endAlone(section, sections); alone && len(sections) > 1 {
					It(specs.Text("a vehicle backs out of section %v", section), vehicle, func() {
						r.givenSet()
						r.enter(2, end)
						r.watchFlashing()
						r.leave(2, end)
						r.Wait(r.Limits.Gate)
						judged()
					})
				}
			}
			It("the gate is not open and locked", needing(r.Gate.MachineSignals(site.Played)), func() {
				r.givenSet()
				r.breakLock(r.Gate, jamLock)
				r.watchLamps()
				for _, fault := range []explore.Action{jamLock, weldLock, machine.Obstruct} {
					r.restore()
					r.act(explore.Step{Do: fault}, place{gate: r.Gate})
					r.request()
					r.waitOut()
				}
				judged()
			})
			It("the safety edge while opening", edge, needing(needs{r.ReleaseOf(r.id)}), func() {
				r.request()
				r.touchEdge(r.Gate.Opener())
				r.press(r.Gate.Reset())
				r.release()
				r.set()
				judged()
			})
			It("the safety edge while closing", edge, vehicle, func() {
				r.givenSet()
				r.passGate(r.reaction())
				r.touchEdge(r.Gate.Closer())
				r.request()
				r.waitOut()
				judged()
			})
		})
	}
})

// passGate runs a vehicle through the gate's sections in the route's order. It stands in each, and is always in one.
func (r route) passGate(stands time.Duration) {
	sections := slices.Clone(r.Gates[r.Gate].ClosesAfter)
	slices.SortStableFunc(sections, func(a, b site.SectionID) int { return slices.Index(r.Sections, a) - slices.Index(r.Sections, b) })
	var behind []access
	for _, id := range sections {
		end, _ := r.endAlone(id, sections)
		r.enter(2, end)
		if r.watchLamps(); behind != nil {
			r.leave(2, behind...)
		}
		r.Wait(stands)
		behind = []access{end}
	}
	r.leave(2, behind...)
}

func (y yard) breakLock(id site.GateID, fault explore.Action) {
	if fault == weldLock {
		By(specs.Text("the contact of the lock of gate %v stays closed", id))
	} else {
		By(specs.Text("the lock of gate %v fails", id))
	}
	y.Wait(0)
	y.plant().locks[id].fault = fault
}

// touchEdge touches the edge of a gate that has begun to run, and frees it again.
func (r route) touchEdge(motor harness.Signal) {
	r.WaitUntil(r.routeTime(r.id), func() bool { return r.On(motor) })
	r.Wait(r.Limits.Gate / 20)
	r.given(r.On(motor), phrase.Of("the gate was not running when its edge was to be touched"))
	r.turnOn(r.Gate.Edge())
	r.Hurry(r.Limits.GateStop)
	r.watchFlashing()
	r.turnOff(r.Gate.Edge())
	r.Wait(r.Limits.Gate)
}
