package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// What filaments and supplies do to the history.

// lampFaults are all that a plant may answer with a dark ÜS.
func (h *history) lampFaults() signals {
	faults := signals{site.KeyFU}
	for _, head := range h.heads {
		faults = append(faults, head.MainFault, head.ReserveFault)
	}
	return faults
}

func (h *history) scheduleFaults() {
	h.eachActuation(h.noteLampFault, h.lampFaults()...)
	// The mains only feeds the charger, so a plant may be dead as soon as its battery is off.
	supplies := h.supplies()
	h.eachActuation(h.losePower, supplies[len(supplies)-1])
	for _, cut := range actuationsOf(h.trace, supplies...) {
		booted := cut.end.Add(h.limits.BootTime).Called("the plant had booted")
		if cut.end.Latest < harness.Forever && (h.Site.GT == 0 || h.trace.Channel(site.ButtonGT) == nil) {
			h.schedule(harness.Exactly(booted.Latest), func() { h.bootWithoutGT(booted) })
		}
	}
}

func (h *history) noteLampFault(_ harness.Signal, a actuation) {
	if h.faultStored = true; h.current() != nil {
		h.current().freeLamps(a.begin.Earliest)
	}
}

func (h *history) losePower(_ harness.Signal, cut actuation) {
	r, _ := h.closureAt(cut.begin.Earliest)
	lost := cut.begin.Called("the plant lost its power")
	for _, c := range r.calls {
		c.cutShort(lost)
	}
	r.command, r.unexplained, h.awaitingGT, h.mayExpectVehicle = nil, true, true, true
	h.forgetDepartures()
}

// bootWithoutGT ends the freedom of a plant that has no GT to wait for, or none on record.
func (h *history) bootWithoutGT(booted harness.Event) {
	if !h.awaitingGT || !h.suppliedThroughout(booted.Latest-h.limits.BootTime, booted.Latest) {
		return
	}
	r := h.current()
	h.awaitingGT, r.lastMove = false, max(r.lastMove, booted.Latest)
	if h.faultStored = true; h.Site.GT == 0 && len(r.calls) == 0 && r.crossedUntil == longAgo {
		h.startAfresh(booted.Latest, false)
		r.command = &ending{cause: byPowerUp, after: booted, limit: h.limits.AtMost(h.limits.HandOff)}
	}
}

func (h *history) suppliedThroughout(from, to time.Duration) bool {
	return !slices.ContainsFunc(h.supplies(), func(supply harness.Signal) bool { return h.mayBeAway(supply, from, to) })
}

// withoutPower lists when every supply was cut.
func (h *history) withoutPower() []harness.Period {
	var cut harness.Each
	for _, supply := range h.supplies() {
		cut = append(cut, h.state(supply))
	}
	return cut.All().Phases()
}

// outsideReactionTimes excuses a condition for fault_reaction after each change of a filament, of FU or of a supply.
func (h *history) outsideReactionTimes(condition harness.Condition) harness.Condition {
	for _, wire := range append(h.lampFaults(), h.supplies()...) {
		if channel := h.trace.Channel(wire); channel != nil {
			for _, edge := range channel.Edges {
				if channel.Role != harness.Supply || edge.Level == harness.Off {
					condition = condition.Except(harness.Period{From: edge.At.Earliest, To: edge.At.Latest + h.limits.FaultReaction})
				}
			}
		}
	}
	return condition
}
