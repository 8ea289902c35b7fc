package interlocking

import (
	"slices"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/site"
)

// ruleOf is the id of the rule that judges a row of the control table.
func ruleOf(i *site.Interlocking, r site.TrainRoute) string {
	switch {
	case r.Crossing:
		return "signal-a"
	case slices.Contains(i.RouteCard, r.ID):
		return "panel-dark-routes"
	}
	return "signal-b"
}

const (
	rowFree       = "A request that cannot be served may be served later, and a signal that dropped for a fault may clear again. Points may finish a throw under a vehicle, or run back from an obstacle."
	rowFreeGerman = "Ein nicht ausführbarer Stellauftrag darf später ausgeführt werden, und ein gestörtes Signal darf wieder in Fahrt kommen. " +
		"Eine Weiche darf unter einem Fahrzeug zu Ende laufen oder vor einem Hindernis zurücklaufen."
)

// settings are the requests that the interlocking must serve, each for as long as nothing may put the signal back.
func (h *history) settings(r *routeHistory) occasions {
	blocked := []spells{h.idle, h.putBack(r), r.cautionAsked, when(!slices.Contains(h.RouteCard, r.ID), h.on(site.PanelLightingFault).plus(h.settling)...)}
	for _, id := range r.Sections {
		blocked = append(blocked, h.on(id.Occupied()).plus(h.settling))
	}
	requests := h.after(h.operated(r.Signal.Button(), r.Target.Button()), h.settingTime(r.TrainRoute)).
		unless(anyOf(r.requests, r.held).plus(h.settling), h.opposed(r)).metBy(h.on(r.Signal.Hp1()))
	for _, id := range r.PointsIDs() {
		blocked = append(blocked, h.pointsFaults(id), h.on(h.Points[id].Section.Occupied()).plus(h.settling), h.off(site.SupplyPoints).plus(h.settling))
		// Points may wait their turn behind others.
		others := anyOf(h.on(site.ButtonWGT).plus(h.settling), h.ofRoutes(func(other *routeHistory) spells {
			return when(other != r && !r.ConflictsWith(other.TrainRoute), other.requests.plus(h.settling)...)
		}))
		requests = requests.unless(anyOf(h.astray(id), h.motors(h.PointsIDs()...)).plus(h.settling)).
			keep(func(o *occasion) bool { return others.next(o.began.Earliest).from.Earliest > o.from.Latest })
	}
	return requests.until(blocked...)
}

// clearings are the times that the route's signal must show Hp 1.
func (h *history) clearings(r *routeHistory) occasions {
	if !r.Crossing {
		return h.settings(r)
	}
	keys, waiting := h.on(site.KeyOn), h.settings(r).unless(h.crossingOn()).spells()
	return h.after(keys, h.Limits.CrossingOn+h.reaction).unless(keys.latchedUntil(r.requests)).metBy(h.on(r.Signal.Hp1())).
		until(waiting.gaps(), h.trains(h.Crossing.Contact)).keep(func(o *occasion) bool {
		o.until = earlier(o.until, o.began.Plus(h.shortestReset()))
		return true
	})
}

func (h *history) expectToClear(r *routeHistory, clearings occasions) {
	hp1 := h.is(r.Signal.Hp1())
	Expect(hp1.And(h.is(r.Signal.Hp0()).Not()).Called("Hp 1 alone at %v", label(r.Signal))).To(beginInTime(clearings, "signal_clear"))
	Expect(hp1).To(stayOn(clearings))
}

// keepRow is the duty of one row of the control table.
func (h *history) keepRow(r *routeHistory) {
	h.expectToClear(r, h.clearings(r))
	h.expectNothingUnasked(r)
	if !h.Wired(r.Signal.Button(), r.Target.Button()) {
		return
	}
	hp0, hp1, set, rivals := h.is(r.Signal.Hp0()), h.is(r.Signal.Hp1()), h.is(r.ID.Set()), h.rivals(r)
	briefly := neverLastOver(h.settling, h.during(anyOf(h.impaired, rivals).gaps(), 0))
	Expect(hp0.And(hp1).Or(hp0.Or(hp1).Not()).Called("both or neither of Hp 0 and Hp 1 at %v", label(r.Signal))).To(briefly)
	for _, companion := range append(sh1Lamps(r.TrainRoute), r.ID.Set()) {
		Expect(hp1.And(h.is(companion).Not()).Called("%v without %v", hp1, companion)).To(briefly)
	}
	for _, id := range r.Sections {
		Expect(hp1).To(endForGood(h.during(h.on(id.Occupied()), h.reaction).until(rivals), "signal_stop"))
	}
	for _, id := range r.PointsIDs() {
		Expect(hp1).To(endForGood(h.during(h.off(id.Detection(h.Machines, r.Points[id])), h.reaction).until(rivals), "signal_stop"))
		Expect(hp1).To(stayOff(h.during(h.falselyDetected(id, r.Points[id]), h.reaction).until(rivals)))
		h.keepPoints(r, id)
	}
	fht := when(h.Release == site.ReleaseByTrain, h.operated(site.ButtonFHT, r.Signal.Button())...)
	Expect(set.Or(h.notAtStop(r.Signal))).To(endForGood(h.after(fht, h.Limits.Release).until(r.requests, rivals, h.impaired), "release"))
}

func (h *history) expectNothingUnasked(r *routeHistory) {
	for _, lamp := range h.wired(append(sh1Lamps(r.TrainRoute), r.Signal.Hp1(), r.ID.Set())...) {
		Expect(h.is(lamp)).To(stayOff(h.during(h.askedFor(lamp, nil).gaps(), h.reaction)))
	}
}

// askedFor is when a route that has this lamp may be asked for, other than the one left out.
func (h *history) askedFor(lamp harness.Signal, leftOut *routeHistory) spells {
	return h.ofRoutes(func(r *routeHistory) spells {
		return when(r != leftOut && slices.Contains(append(sh1Lamps(r.TrainRoute), r.Signal.Hp1(), r.ID.Set()), lamp), r.asked...)
	})
}

func (h *history) keepPoints(r *routeHistory, id site.PointsID) {
	for _, sh1 := range sh1Lamps(r.TrainRoute) {
		undetected := h.during(h.off(id.Detection(h.Machines, r.Points[id])), h.reaction)
		Expect(h.is(sh1)).To(stayOff(undetected.once(h.on(sh1)).until(h.askedFor(sh1, r).plus(h.settling))))
	}
	occupied := h.on(h.Points[id].Section.Occupied())
	Expect(h.running(id)).To(stayOff(h.during(occupied, h.reaction).once(h.underWay(id))))
	calls, faults := h.tried(site.ButtonWGT, id.PanelButton()), h.pointsFaults(id)
	locked := h.ofRoutes(func(r *routeHistory) spells { return when(r.Points[id] != "", r.held...) })
	// Until its next throw, an interlocking may be mistaken about points that were moved by force. But a throw that it begins, it must finish.
	doubted := anyOf(faults, always.starts()).latchedUntil(h.motors(id).outside(faults))
	throws := h.after(h.operated(site.ButtonWGT, id.PanelButton()), h.throwTime()).unless(anyOf(calls, h.motors(h.PointsIDs()...)).plus(h.settling))
	held := anyOf(locked, occupied, h.off(site.SupplyPoints)).plus(h.settling)
	for _, at := range site.Positions() {
		there := id.Detection(h.Machines, at)
		towards := throws.unless(h.off(id.Detection(h.Machines, at.Opposite()))).keep(func(o *occasion) bool {
			o.until = earlier(o.until, calls.next(o.cause.Latest).from) // a second call may turn them round
			return !doubted.heldBefore(o.began) || h.on(id.Motor(at)).next(o.began.Earliest).from.Latest < o.from.Earliest
		}).metBy(h.on(there))
		Expect(h.is(there)).To(beginInTime(towards.until(h.idle, faults, held, h.laterPresses()), ""))
		arrived := h.is(there)
		for _, weld := range h.bothClosed(id) {
			arrived = arrived.Except(harness.Period{From: weld.from.Earliest, To: weld.until.Latest})
		}
		Expect(h.is(id.Motor(at)).And(arrived)).To(NeverLastOver(h.settling))
	}
}

// laterPresses are the buttons that go down while WGT is not held: those of the next operation.
func (h *history) laterPresses() spells {
	return h.buttons.joined(0).outside(h.on(site.ButtonWGT))
}

func (h *history) running(id site.PointsID) harness.Condition {
	return h.is(id.Motor(site.Left)).Or(h.is(id.Motor(site.Right))).Called("the motor of points %v", id)
}
