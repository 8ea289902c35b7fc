package points

import (
	"maps"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func routeDefects() []plc.Defect {
	table, advance := breaking("route-panel", kendenich), breaking("advance-indicator", kendenich)
	preferred, byAxle, correction := breaking("eow-preferred", kendenich), breaking("route-by-axle", kendenich), breaking("route-correction", kendenich)
	approach := site.CounterID("nsb").Systems()
	return []plc.Defect{
		table("route-omits-points", "The route to Ville Nord leaves out W93.", inRoute("to-ville", func(r *site.YardRoute) { delete(r.Points, "93") })),
		table("route-omits-protection", "The route to Hürth Mitte does not wait for protection points 9113.",
			inRoute("to-mitte", func(r *site.YardRoute) { delete(r.Points, "9113") })),
		table("route-points-crossed", "The route from Ville Nord puts W761 right instead of left.", inRoute("from-ville", func(r *site.YardRoute) { r.Points["761"] = right })),
		table("route-omits-section", "The route to the Nord-Süd-Bahn does not ask whether W92 is clear.",
			inRoute("to-nsb", func(r *site.YardRoute) { r.Sections = r.Sections[:2] })),
		table("protection-unproved", "Protection points 9113 are requested, and count as thrown after a while.", detectionByTime("9113")),
		table("target-lamp-early", "The target lamp for Hürth Mitte lights while W772 is still moving.", strayOutput("points.772.motor.left", "route.to-mitte.lamp")),
		table("sh1-held", "Ls 752 C keeps Sh 1 until the route is released, whatever happens to it.", heldOutput("signal.ls752c.sh1", "panel.kendenich.release")),
		table("sh1-outlasts-route", "Ls 308 I stays at Sh 1 when its route is released.", outlastsRelease("signal.ls308i.sh1", "panel.mitte.release")),
		table("route-over-disturbed-section", "A route takes a disturbed section for clear if no axle is counted in.", func(d *design) { d.trustsDisturbed = true }),
		table("protection-crossed", "Left and right are crossed at protection points 9113, motor and detection alike.", sidesCrossed("9113")),
		table("route-overridden", "A route that is requested throws the points of one that is set.", allowConflicts),
		breaking("route-panel", basell)("opposing-routes", "The routes into and out of the siding can be set together.", allowOpposingRoutes),
		breaking("route-panel", basell)("zs7-unasked", "N 971 shows Zs 7 whenever it is at Hp 0.", strayOutput("signal.n971.hp0", "signal.n971.zs7")),
		breaking("route-panel", hafen)("targets-crossed", "The target buttons for tracks 28 and 29 are crossed.", crossedInputs("route.to-28.request", "route.to-29.request")),

		advance("advance-crossed", "The pictures of the advance indicator of W772 are crossed.",
			crossedOutputs("advance.a772.yellow.vertical", "advance.a772.yellow.horizontal")),
		advance("advance-yellow-for-blue", "The advance indicator from Hürth Mitte shows yellow where it should show blue.",
			crossedOutputs("advance.a772-mitte.blue", "advance.a772-mitte.yellow.vertical")),
		advance("advance-early", "The advance indicator of W761 shows the new position while the points still move.",
			strayOutput("points.761.motor.left", "advance.a761.yellow.horizontal")),
		advance("advance-omits-points", "The advance indicator from Ville Nord shows yellow whatever W93 does.", func(d *design) {
			a := d.Advance["a92-ville"]
			a.Vertical = site.Lie{"92": right}
			d.Advance["a92-ville"] = a
		}),
		advance("advance-blue-dead", "The advance indicator from the Nord-Süd-Bahn never shows blue.", stuckOutput("advance.a92-nsb.blue", false)),

		preferred("no-preferred-position", "W772 stays where the last route left it.", inPoints("772", func(p *site.YardPoints) { p.Preferred = "" })),
		preferred("release-dead", "The release button at Ville Nord does nothing.", deadInputs("panel.ville.release")),

		byAxle("approach-counter-reversed", "The counting point before W92 sets the route for trains that run away from it.", crossedInputs(approach[0], approach[1])),
		byAxle("approach-route-incomplete", "The counting point before W92 does not throw W761.", inRoute("from-nsb", func(r *site.YardRoute) { delete(r.Points, "761") })),

		correction("correction-refused", "The route to the Nord-Süd-Bahn cannot be set after a wrong one.", deafAfterReleases(1)),
		correction("correction-without-effect", "After the correction the panel still takes no route.", deafAfterReleases(2)),
	}
}

func inRoute(id site.RouteID, alter func(*site.YardRoute)) change {
	return func(d *design) {
		r := d.Routes[id]
		r.Points, r.Sections = maps.Clone(r.Points), slices.Clone(r.Sections)
		alter(&r)
		d.Routes[id] = r
	}
}

func inPoints(id site.PointsID, alter func(*site.YardPoints)) change {
	return func(d *design) {
		p := d.Points[id]
		alter(&p)
		d.Points[id] = p
	}
}

// outlastsRelease keeps a lamp that was lit when its route was released, until the reset.
func outlastsRelease(lamp, release harness.Signal) change {
	return func(d *design) {
		var was, held bool
		d.alterOutputs(func(s *plc.Scan) {
			held = (held || (was && s.In.On(release))) && !s.In.On(site.YardReset)
			was = s.Out.On(lamp)
			light(s, lamp, held)
		})
	}
}

func allowConflicts(d *design) { d.conflict = func(_, _ site.RouteID) bool { return false } }

// allowOpposingRoutes leaves it to the points to keep routes apart.
func allowOpposingRoutes(d *design) {
	d.conflict = func(a, b site.RouteID) bool { return d.Routes[a].Points.Excludes(d.Routes[b].Points) }
}

// deafAfterReleases switches the panel at Hürth-Kendenich off once it has released so many routes since the reset.
func deafAfterReleases(most int) change {
	return func(d *design) {
		var release plc.Edge
		var releases int
		d.alterInputs(func(_ *plc.Scan, in plc.Levels) {
			if release.Rose(in.On("panel.kendenich.release")) {
				releases++
			}
			if in.On(site.YardReset) {
				releases = 0
			}
			in.Set("panel.kendenich.on", in.On("panel.kendenich.on") && releases < most)
		})
	}
}
