package interlocking

import (
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// What follows from the site alone: its times, and the signals that a case needs.

func when[T any](is bool, list ...T) []T {
	if !is {
		return nil
	}
	return list
}

// label is a signal's name as the plans write it.
func label(signal site.LightSignal) string { return strings.ToUpper(string(signal)) }

func hasTrack(r site.TrainRoute) bool { return len(r.Points)+len(r.Sections) > 0 }

func (b box) tolerance() time.Duration { return b.Site.Limits.Tolerance }

// settingTime runs from the buttons to the signal. It lets the points run one after another.
func (b box) settingTime(r site.TrainRoute) time.Duration {
	return b.Limits.Reaction + time.Duration(len(r.Points))*(b.Limits.Throw+b.Limits.Reaction)
}

// throwTime runs from WGT until the interlocking knows that the points have arrived.
func (b box) throwTime() time.Duration { return b.Limits.Throw + 2*b.Limits.Reaction }

// effectTime runs from a vehicle's last axle until the interlocking has done all that the contact calls for.
func (b box) effectTime(contact harness.Signal) time.Duration {
	return slices.Max(append(when(b.Crossing != nil && b.Crossing.Contact == contact, b.Limits.CrossingOff), b.Limits.Replacement, b.Limits.Reaction))
}

// slowestFlash is the longest time from one flash to the next, or zero where nothing flashes.
func (b box) slowestFlash() time.Duration {
	if b.Limits.FlashRate.Min == 0 {
		return 0
	}
	return time.Duration(float64(time.Minute) / b.Limits.FlashRate.Min).Round(time.Millisecond)
}

// toClear is what it takes to clear a route's signal, and to come home again.
func (b box) toClear(r site.TrainRoute, more ...harness.Signal) Labels {
	byHand := b.Release == site.ReleaseByHand
	needs := slices.Concat(more, sh1Lamps(r), []harness.Signal{r.Signal.Button(), r.Target.Button(), r.Signal.Hp0(), r.Signal.Hp1(), r.ID.Set()},
		when(b.PanelKey, site.PanelKey), when(b.HaltButton, site.ButtonHaGT),
		when(byHand, site.ButtonMWT, site.ButtonFAT, r.Contact), when(!byHand || hasTrack(r), site.ButtonFHT))
	if r.Crossing {
		needs = append(needs, site.KeyOn, b.Crossing.Contact, site.CrossingRed)
	}
	for _, id := range r.PointsIDs() {
		needs = append(needs, b.toThrow(id)...)
	}
	return specs.Needs(needs...)
}

func (b box) toShowCaution(r site.TrainRoute, more ...harness.Signal) Labels {
	return b.toClear(r, append(more, site.ButtonErsGT, r.Signal.Zs7())...)
}

func (b box) toThrow(id site.PointsID, more ...harness.Signal) []harness.Signal {
	return slices.Concat(more, []harness.Signal{site.ButtonWGT, id.PanelButton()}, id.MachineSignals(b.Machines), when(b.PanelKey, site.PanelKey))
}

func toRunTram(tram site.LightSignal, more ...harness.Signal) []harness.Signal {
	return append(more, tram.TramApproach(), tram.TramExit(), tram.Hp1())
}

func sh1Lamps(r site.TrainRoute) (lamps []harness.Signal) {
	for _, signal := range r.ShuntSignals {
		lamps = append(lamps, signal.Sh1())
	}
	return lamps
}

// routesWithCaution gives one route for each signal that has a Vorsichtsignal: one that waits for the crossing, if there is one.
func (b box) routesWithCaution() (chosen []site.TrainRoute) {
	for _, signal := range b.CautionSignals {
		own := b.startingAt(signal)
		chosen = append(chosen, own[max(0, slices.IndexFunc(own, func(r site.TrainRoute) bool { return r.Crossing }))])
	}
	return chosen
}

func (b box) startingAt(signal site.LightSignal) []site.TrainRoute {
	return slices.DeleteFunc(b.ControlTable(), func(r site.TrainRoute) bool { return r.Signal != signal })
}
