package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// The sites on which defects are shown.
const (
	oneEOW    = "generic/eow"
	kendenich = "hgk/kendenich-ville"
	villeNord = "hgk/ville-nord-w91"
	godorf3   = "hgk/godorf-eow-3"
	godorf80  = "hgk/godorf-eow-80"
	hafen     = "hgk/godorf-hafen"
	bruehlOst = "hgk/bruehl-ost-w953"
	basell    = "hgk/berzdorf-basell"
	wesseling = "hgk/wesseling"
)

const (
	left, right = site.Left, site.Right
	// w1 is the points of generic/eow.
	w1 site.PointsID = "1"
)

// breaking makes the defects of one rule at one site.
func breaking(rule, at string) func(name, fault string, changes ...change) plc.Defect {
	return func(name, fault string, changes ...change) plc.Defect {
		return plc.Defect{Name: name, Fault: fault, Site: at, Rule: rule, Build: build(changes...)}
	}
}

func eowDefects() []plc.Defect {
	throw, wht, noEnd := breaking("eow-throw", oneEOW), breaking("eow-wht", oneEOW), breaking("eow-no-end-position", oneEOW)
	detectLeft, detectRight := w1.Detection(site.Played, left), w1.Detection(site.Played, right)
	return []plc.Defect{
		throw("motor-crossed", "The motor's left and right wires are crossed.", crossedOutputs(w1.Motor(left), w1.Motor(right))),
		throw("detection-crossed", "The left and right detection contacts are crossed.", crossedInputs(detectLeft, detectRight)),
		throw("indicator-crossed", "The indicator shows left for right.", crossedOutputs(w1.White(left), w1.White(right))),
		throw("indicator-early", "The indicator shows the new position as soon as the motor runs.", strayOutput(w1.Motor(right), w1.White(right))),
		throw("indicator-both", "The left picture stays lit beside the right one.", strayOutput(w1.White(right), w1.White(left))),
		throw("indicator-white-dead", "The white picture of the right position never lights.", stuckOutput(w1.White(right), false)),
		throw("motor-cut-early", "The motor is cut out after two seconds, before the blades have arrived.", func(d *design) { d.Limits.Throw = 2 * time.Second }),
		throw("throw-late", "The motor starts so late that the throw takes too long.", func(d *design) { d.startDelay = d.Limits.Throw * 2 / 3 }),
		breaking("eow-throw", kendenich)("sides-crossed", "Left and right are crossed at W93, motor and detection alike.", sidesCrossed("93")),
		breaking("eow-throw", hafen)("commands-crossed", "The buttons of EOW 55 and 56 are crossed.", crossedInputs("points.55.throw", "points.56.throw")),

		wht("wht-dead", "WHT does nothing.", deadInputs(w1.WHT())),
		wht("wht-like-button", "WHT is wired to the ordinary command, and so does nothing under a vehicle.", crossedInputs(w1.WHT(), w1.Throw())),

		noEnd("white-after-trailing", "Points that have lost their detection show their last position again after 10 s.", whiteWithoutDetection(10*time.Second, false)),
		noEnd("white-after-obstruction", "Points that have not arrived show the commanded position after 15 s.", whiteWithoutDetection(15*time.Second, true)),
		noEnd("detection-by-time", "The points count as arrived once the motor has run for a while.", detectionByTime(w1)),
		noEnd("detection-one-contact", "The right position is assumed whenever the left is not detected.",
			inputs(func(in plc.Levels) { in.Set(detectRight, !in.On(detectLeft)) })),
		noEnd("trailing-unnoticed", "The indicator keeps its picture until the next command.", heldOutput(w1.White(left), w1.Throw())),
		noEnd("white-without-power", "The indicator keeps its picture when the controller has no mains.",
			outputs(func(in, out plc.Levels) { out.Set(w1.White(left), out.On(w1.White(left)) || !in.On(site.Mains)) })),
		noEnd("throw-resumed", "A throw that a loss of mains broke off goes on when the mains is back, whatever stands on the points.", resumesThrow),
		breaking("eow-no-end-position", kendenich)("preferred-at-power-up",
			"When the mains is back, the sections count as clear and the points run to their preferred position.", resetsAtPowerUp),
	}
}

func resumesThrow(d *design) {
	var running, broken site.Position
	d.alterOutputs(func(s *plc.Scan) {
		if !s.In.On(site.Mains) {
			broken = running
			return
		}
		running = ""
		for _, p := range site.Positions() {
			if s.In.On(w1.Detection(site.Played, p)) && broken == p {
				broken = ""
			}
			if light(s, w1.Motor(p), broken == p); s.Out.On(w1.Motor(p)) {
				running = p
			}
		}
	})
}

func resetsAtPowerUp(d *design) {
	var mains plc.Edge
	d.alterInputs(func(s *plc.Scan, in plc.Levels) {
		if mains.Rose(in.On(site.Mains)) {
			in.Set(site.YardReset, true)
			s.Reached(s.Now + plc.ContactTravel)
		}
	})
}

// whiteWithoutDetection lets W1 count as detected once it has not been for a while, after a failed throw or else with none.
func whiteWithoutDetection(after time.Duration, failed bool) change {
	return func(d *design) {
		var lost plc.Delay
		onPoints(func(p *points, s *plc.Scan) {
			if lost.Held(s, p.own.lies == "", after) && p.failed == failed {
				p.own.lies = p.last
			}
		})(d)
	}
}
