package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// tidyUp works whichever controls the indications call for, as far as they are wired. Where a control
// has no effect it tries the next way, so that one fault does not keep every other rule from being tested.
func (b box) tidyUp() {
	if len(b.plant().asked) > 0 && b.PanelKey && !b.On(site.PanelKey) {
		b.switchPanel(true)
	} else {
		b.Wait(b.Limits.Reaction + b.tolerance())
	}
	// The panel stays on until the end, so that a request that was waiting shows.
	for _, tram := range b.TramSignals {
		// Every exit is tried while any tram signal is clear, since its lamp may be the wrong tram's.
		if slices.ContainsFunc(b.TramSignals, func(t site.LightSignal) bool { return b.mayBeOn(t.Hp1(), t.TramApproach()) }) && b.Wired(tram.TramExit()) {
			b.seeTramOff(tram)
		}
	}
	for _, signal := range b.MainSignals {
		b.halt(signal)
	}
	several := len(b.plant().asked) > 1
	for _, r := range b.ControlTable() {
		if b.takeBack(r) && several {
			b.Wait(b.Limits.Reaction + b.tolerance())
		}
	}
	b.restorePoints()
	b.switchCrossingOff()
	if b.Wired(site.ButtonWuT) && b.flashes(site.PanelAlarm, site.SignalFault, site.Panel60E) {
		b.switchPanel(true)
		b.press(site.ButtonWuT)
		b.allow(b.Limits.Reaction)
	}
}

// mayBeOn tells whether a lamp is on or, without its wire, whether its cause has been driven since the last time at home.
func (b box) mayBeOn(lamp, cause harness.Signal) bool {
	return b.On(lamp) || (!b.Wired(lamp) && b.SinceDriven(cause) <= b.Elapsed()-b.plant().lastHome)
}

// flashes tells whether any of these lamps or alarms is on, or comes on again within a flash.
func (b box) flashes(signals ...harness.Signal) bool {
	return b.WaitUntil(b.slowestFlash(), func() bool { return slices.ContainsFunc(signals, b.On) })
}

func (b box) halt(signal site.LightSignal) {
	caution := b.HasCaution(signal) && b.mayBeOn(signal.Zs7(), site.ButtonErsGT)
	if (caution || b.On(signal.Hp1())) && b.HaltButton && b.Wired(site.ButtonHaGT, signal.Button()) {
		b.switchPanel(true)
		b.press(site.ButtonHaGT, signal.Button())
		b.allowUntil(b.Limits.Reaction, func() bool { return !b.On(signal.Hp1()) && !b.On(signal.Zs7()) })
	}
	if caution {
		b.allowUntil(b.Limits.Caution.Max, func() bool { return !b.On(signal.Zs7()) })
	}
}

// takeBack prefers a train and FAT to FHT, since every use of FHT has to be accounted for. It tells whether it used either.
func (b box) takeBack(r site.TrainRoute) (used bool) {
	unseen, byHand := b.plant().asked[r.ID] && (hasTrack(r) || !b.Wired(r.ID.Set())), b.Release == site.ReleaseByHand
	delete(b.plant().asked, r.ID)
	released := func() bool { return !b.On(r.ID.Set()) }
	if (!unseen && released()) || !b.Wired(r.Signal.Button()) || (byHand && !b.Wired(site.ButtonMWT)) {
		return false
	}
	if b.switchPanel(true); byHand && !released() && b.Wired(r.Contact, site.ButtonFAT) {
		if b.SinceDriven(r.Contact) > b.SinceDriven(r.Target.Button()) {
			b.send(r.Contact, train.LightEngine(), testSpeed)
		}
		b.Wait(max(0, b.Limits.Replacement+b.tolerance()-b.SinceDriven(r.Contact)))
		b.pressWith(site.ButtonFAT, r.Signal)
		unseen = !b.allowUntil(b.Limits.Release, released)
	}
	if (unseen || !released()) && b.Wired(site.ButtonFHT) {
		b.pressWith(site.ButtonFHT, r.Signal)
		b.Wait(b.Limits.Release + b.tolerance())
	}
	return true
}

func (b box) pointsStand() bool {
	return !slices.ContainsFunc(b.plant().machines, func(m *machine.Machine) bool { return m.Runs(b.Session) })
}

// awaitPoints lets the interlocking finish any throw, such as one that it had kept for later.
func (b box) awaitPoints() {
	if !b.pointsStand() {
		b.WaitSteady(time.Duration(len(b.Points))*2*b.throwTime(), b.Limits.Reaction+pause, b.pointsStand)
	}
}

func (b box) restorePoints() {
	b.awaitPoints()
	for _, m := range b.plant().machines {
		if b.lacksEndPosition(m) && b.Wired(site.ButtonWGT, m.ID.PanelButton()) {
			b.switchPanel(true)
			b.press(site.ButtonWGT, m.ID.PanelButton())
			b.allowUntil(b.throwTime(), func() bool { return !b.lacksEndPosition(m) && b.pointsStand() })
		}
	}
}

func (b box) switchCrossingOff() {
	if b.Crossing == nil || (!b.mayBeOn(site.CrossingRed, site.KeyOn) && !b.flashes(site.CrossingRed)) {
		return
	}
	dark, flash := func() bool { return !b.On(site.CrossingRed) }, b.slowestFlash()+b.tolerance()
	if b.Wired(b.Crossing.Contact) {
		b.runOver(b.Crossing.Contact, b.Limits.CrossingOff)
	}
	b.WaitSteady(b.Limits.CrossingReset+pause, flash, dark)
}
