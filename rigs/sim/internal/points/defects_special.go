package points

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// specialDefects are those of spring points, the release key, the derailer and the gate.
func specialDefects() []plc.Defect {
	const w91, w3, w80, ix site.PointsID = "91", "3", "80", "ix"
	const gateID site.GateID = "basell"
	spring, key := breaking("spring-points", villeNord), breaking("eow-release-key", godorf3)
	derailer, gate := breaking("eow-derailer", godorf80), breaking("gate", basell)
	open, locked := gateID.Detection(site.Played, site.GateOpen), gateID.Detection(site.Played, site.GateLocked)
	atGate := []harness.Signal{site.SectionID("966").Occupied(), site.SectionID("967").Occupied()}
	return []plc.Defect{
		spring("spring-no-return", "The points stay where they were trailed to.", stuckInput(w91.Suspend())),
		spring("spring-white-when-trailed", "The monitoring signal shows white in either end position.", strayOutput(w91.Detection(site.Played, left), w91.MonitorWhite())),
		spring("spring-red-dead", "The monitoring signal never shows red.", stuckOutput(w91.MonitorRed(), false)),
		spring("spring-key-dead", "The key does not suspend the return.", deadInputs(w91.Suspend())),

		key("release-key-bridged", "The points are free without the release key.", stuckInput(w3.ReleaseKey())),
		key("square-key-releases", "The square key throws the points although they are locked and show blue.", strayInput(w3.Throw(), w3.ReleaseKey())),
		key("released-stays-blue", "The indicator stays blue after the release.", stuckOutput(w3.Blue(), true)),
		key("square-key-under-vehicle", "The square key throws the points under a vehicle.", strayInput(w3.Throw(), w3.WHT())),
		key("trailing-counter-dead", "The counting point on the trailing side does not throw the points.", deadInputs(site.CounterID("3-siding").Systems()...)),

		derailer("derailer-order-reversed", "The points move first, while the derailer is still on the rail.",
			inPoints(w80, func(p *site.YardPoints) { p.Derailer.First = site.PointsFirst })),
		derailer("derailer-together", "The derailer goes back on the rail while the points still move.", strayOutput(w80.Motor(left), ix.Motor(site.OnRail))),
		derailer("derailer-unproved", "The derailer counts as off the rail once its motor has run for a while.", detectionByTime(ix)),
		derailer("wht-ignores-order", "Under a vehicle, WHT runs the points together with the derailer.", outputs(func(_, out plc.Levels) {
			out.Set(w80.Motor(right), out.On(w80.Motor(right)) || (out.On(w80.Blue()) && out.On(ix.Motor(site.OffRail))))
		})),
		derailer("derailer-left-off", "The derailer does not go back on the rail.", stuckOutput(ix.Motor(site.OnRail), false)),

		gate("gate-lock-unproved", "Sh 1 comes once the gate is open, locked or not.", inputs(func(in plc.Levels) { in.Set(locked, in.On(open)) })),
		gate("gate-open-unproved", "The gate counts as open once its lock reports, wherever it stands.", strayInput(locked, open)),
		gate("gate-both-motors", "The closing contactor pulls in with the opening one, as soon as the gate has left its end position.", outputs(func(in, out plc.Levels) {
			out.Set(gateID.Closer(), out.On(gateID.Closer()) || (out.On(gateID.Opener()) && !in.On(gateID.Detection(site.Played, site.GateClosed))))
		})),
		gate("gate-not-in-route", "Ls 979 shows Sh 1 while the gate is still opening.", strayOutput(gateID.Opener(), "signal.ls979.sh1")),
		gate("gate-closes-early", "The gate closes once W966 alone has been occupied and cleared.",
			func(d *design) { d.Gates[gateID] = site.Gate{ClosesAfter: []site.SectionID{"966"}} }),
		gate("gate-closes-after-either", "The gate closes behind a vehicle that has been on W966 or W967 alone.",
			inputs(func(in plc.Levels) { in.SetAll(in.Any(atGate...), atGate...) })),
		gate("gate-stays-open", "The gate does not close behind the vehicle.", stuckOutput(gateID.Closer(), false)),
		gate("gate-edge-dead", "The safety edge does not stop the gate.", deadInputs(gateID.Edge())),
		gate("gate-edge-unlatched", "The gate starts again as soon as the safety edge is free.",
			inputs(func(in plc.Levels) { in.Set(gateID.Reset(), !in.On(gateID.Edge())) })),
		gate("gate-edge-opening-only", "The safety edge does not stop a gate that is closing.", edgeOnlyWhileOpening(gateID)),
	}
}

func edgeOnlyWhileOpening(id site.GateID) change {
	return func(d *design) {
		var closing bool
		d.alterOutputs(func(s *plc.Scan) { closing = s.Out.On(id.Closer()) })
		d.alterInputs(func(_ *plc.Scan, in plc.Levels) { in.Set(id.Edge(), in.On(id.Edge()) && !closing) })
	}
}
