package kit

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// crossingExample is what the example's template knows of a crossing. Its texts are C expressions.
type crossingExample struct {
	*site.Crossing
	Title                                      string
	Lights, Flashing, ByFU, CountsAxles, Armed bool
	Junction                                   bool
	ClearingMS, FlashMS                        int64
	FloatVolts, FloatAmps, BoostVolts          float64

	SwitchesOff, GoesHome, SwitchesOnUntilK3, SwitchesOnUntilHAT string

	Tracks      []exampleTrack
	Heads       []exampleHead
	BarrierEnds []exampleBarrier
	Reports     []exampleReport
}

type (
	exampleTrack struct{ Ways []exampleWay }
	exampleWay   struct {
		On, Off, Arming       macro
		NeedsHE, HasUS, ByKey bool
		Lamps, Magnets        []macro
	}
	exampleHead struct {
		Red, Yellow               macro
		MainBroken, ReserveBroken string
	}
	exampleBarrier struct{ Up, Down macro }
	exampleReport  struct {
		Macro macro
		When  string
	}
)

func (k *Kit) addCrossing(s *site.Site) error {
	const clearingTime = 3 * time.Second
	middle := func(b site.Band) float64 { return (b.Min + b.Max) / 2 }
	e := crossingExample{
		Crossing: &s.Crossing, Title: k.Title, Lights: s.Aspect == site.Lights, Flashing: s.Aspect == site.Flashing,
		ByFU: s.Changeover == site.ChangeoverByFU, CountsAxles: s.Detection == site.AxleCounter, Junction: s.Junction == site.Buestra,
		FlashMS:    int64(float64(time.Minute.Milliseconds()) / middle(s.Limits.FlashRate)),
		FloatVolts: middle(s.Limits.FloatVolts), FloatAmps: middle(s.Limits.FloatAmps), BoostVolts: middle(s.Limits.BoostVolts),
	}
	if s.AdvanceSignals || e.Junction {
		e.ClearingMS = min(clearingTime, s.SwitchOnTime()/2).Milliseconds()
	}
	e.addControls(k.Signals)
	e.addOutputs(k.Signals)
	for _, track := range s.EachTrack() {
		e.addTrack(track, k.Signals)
	}
	if e.Lights && s.Detection != site.AxleCounter && s.TwinSpacing == 0 && !slices.ContainsFunc(harness.Directions(),
		func(d harness.Direction) bool { return !s.HasContact(d) || s.Approach(d).SwitchOn != site.OnByContact }) {
		k.SketchRules, k.Pins = "yellow-phase", e.sketchPins(k.Signals)
		if err := k.render("sketch.ino", "examples/sketch.ino.tmpl", e); err != nil {
			return err
		}
	}
	return k.render("controller.c", "examples/crossing.c.tmpl", e)
}

func (e *crossingExample) addControls(t signalTable) {
	loopOn, loopOff := e.AuxiliaryLoops()
	untilK3, untilHAT := []harness.Signal{site.ButtonET}, []harness.Signal(nil)
	if e.KeyRequest {
		untilK3 = append(untilK3, site.KeyOn)
	}
	if byHET := slices.Compact([]harness.Signal{site.ButtonHET, loopOn}); e.HET == site.HETHold {
		untilHAT = byHET
	} else {
		untilK3 = append(untilK3, byHET...)
	}
	e.SwitchesOnUntilK3, e.SwitchesOnUntilHAT = t.read("||", untilK3...), t.read("||", untilHAT...)
	e.SwitchesOff, e.GoesHome = t.read("||", slices.Compact([]harness.Signal{site.ButtonAT, site.ButtonHAT, loopOff})...), t.read("&&", e.GTs()...)
}

func (e *crossingExample) addOutputs(t signalTable) {
	for _, head := range e.Crossing.Heads() {
		e.Heads = append(e.Heads, exampleHead{t.macro(head.Red), t.macro(head.Yellow), t.read("", head.MainFault), t.read("", head.ReserveFault)})
	}
	down, up := e.Crossing.BarrierEnds()
	for i := range down {
		e.BarrierEnds = append(e.BarrierEnds, exampleBarrier{t.macro(up[i]), t.macro(down[i])})
	}
	e.Reports = slices.DeleteFunc([]exampleReport{
		{t.macro(site.UeL), "secured && flash"}, {t.macro(site.Secured), "secured"},
		{t.macro(site.USLamp), "get(IN_US)"}, {t.macro(site.USBell), "get(IN_US)"},
	}, func(r exampleReport) bool { return r.Macro == noSignal })
}

func (e *crossingExample) addTrack(track site.CrossingTrack, t signalTable) {
	first := func(signals []harness.Signal) macro { return t.macro(track.Signal(signals[0])) }
	inhibited, hasUS := e.USDirection()
	var ways []exampleWay
	for _, d := range harness.Directions() {
		how, points := e.Approach(d).SwitchOn, e.SwitchOffPoints(d)
		way := exampleWay{
			On: first(e.SwitchOnSignals(d)), Off: first(e.Detection.Signals(points[len(points)-1])),
			NeedsHE: how == site.OnByContactAndHE, HasUS: hasUS && d == inhibited, ByKey: how == site.OnByKey,
			Lamps: t.macros(track.Signals(e.UeSLamps(d)...)...), Magnets: t.macros(track.Signals(e.UeSMagnets(d)...)...),
		}
		if how == site.OnByArmedContact {
			way.Arming, e.Armed = first(e.Detection.Signals(site.ArmingPoint(d))), true
		}
		ways = append(ways, way)
	}
	e.Tracks = append(e.Tracks, exampleTrack{ways})
}

// sketchPins are those that the example sketch uses.
func (e *crossingExample) sketchPins(t signalTable) []pin {
	const k1, k2, k3, yellow, red = 2, 3, 4, 8, 9
	pins := []pin{{k1, t.macro(site.K1)}, {k2, t.macro(site.K2)}, {k3, t.macro(site.K3)}}
	for _, head := range e.Heads {
		pins = append(pins, pin{yellow, head.Yellow}, pin{red, head.Red})
	}
	return pins
}
